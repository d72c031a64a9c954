"""Whether the time step is short enough for the fund's mean life, and what to pass if not.

No formula covers all the ways in which a step can be too long, so the error is measured. A small
trial sample of the same economy is stepped both ways on the same shocks. It is kept, so that a new
policy costs only two small clocks.
"""

from dataclasses import replace
from functools import lru_cache
from math import ceil, log
from typing import Any

import numpy as np

from . import floors, policy
from ._support.checks import Array
from .economy import Economy, Paths
from .measures import estimate_mean
from .outcome import Outcome
from .planner import Planner
from .scheme import Scheme
from .simulation import drive

_TOLERANCE = 0.15  # years
_AIM = 0.1  # years; the advice aims below the tolerance, to leave a margin
_TRIAL_PATHS, _TRIAL_HORIZONS = 256, (10, 40, 100)
# Steps a year at which the trial's economy is stepped, and at which its clock is then read.
_FINE, _READ = 64, 16
_MOST_STEPS = 2_000
# The error shrinks like step^order. Below this order it comes from rare dips of ν towards zero,
# which a trial of so few paths would miss.
_LOWEST_ORDER = 0.25
# A fund whose risky share stays below this cannot profit much from a dip of ν.
_MODEST_SHARE = 1.5
_VARIANCE = ("initial_variance", "long_run_variance", "variance_reversion", "variance_volatility")
_NEGLIGIBLE_SPEED = 0.002  # a relative error in the clock's speed, worth under 0.1 years in 40
# The cushion's usual volatility over a step, at which a rule's error nears _TOLERANCE.
_LARGEST_SWING = 0.135


def for_optimum(
    paths: Paths, scheme: Scheme, planner: Planner, economy: Economy | None = None
) -> str:
    """What to tell the user, or nothing if the step will do.

    The trial is run in ``economy``, which is by default that of the paths.
    """
    # Wages reach the clock only through its schedule, so one trial serves for all wages.
    economy, steps = (economy or paths.economy)._with_base_wages(), paths.steps_per_year
    if (economy, scheme, planner) == (Economy(), Scheme(), Planner()) and steps > 1:
        return ""  # a test shows that the step suits the base case, so it needs no trial
    pull = economy.variance_reversion * economy.long_run_variance
    sigma = economy.variance_volatility
    # 1/ν has no variance once σ² passes κ ν̄, and the error then fades ever more slowly.
    order = 1 if sigma**2 <= pull else max(2 * pull / sigma**2 - 1, 1e-6)
    limits = scheme.risky_share_limits
    # When the variance dips η soars, and a fund without tight limits buys a lot of equity.
    chases = limits is None or max(map(abs, limits)) > _MODEST_SHARE
    order = order if chases else 1
    calm = (2 * pull / 3) ** 0.5
    calmer = f"a variance_volatility below {calm:.2g}" if order < 1 else "milder parameters"
    tried = max(n for n in (1, 2, 4) if n <= steps)
    gap = _trial_gap(economy, paths, scheme, planner, tried)
    if order < _LOWEST_ORDER and gap and planner.theta != 1:  # at θ = 1 the clock ignores η
        fault = "the variance dips so near to zero that a fund's mean life may be off by years"
        return _advice(steps, fault, np.inf, calmer)

    # The trial's own short steps still hold this share of the error, so the gap understates it.
    unseen = max((tried / _FINE) ** order, tried / _READ)
    error = gap / (1 - unseen) * (tried / steps) ** order
    needed = steps * np.exp(min(log(error / _AIM) / order, 50)) if error > _TOLERANCE else 0
    speed, slower = _fastest_move(economy, planner, steps, chases)
    if speed > max(_FINE, steps, needed):  # even the trial's steps are too long to see it
        return _advice(steps, "this economy moves too fast to be followed", speed, slower)
    fault = f"a fund's mean life may be off by up to about {error:.1f} years"
    return _advice(steps, fault, needed, calmer) if needed else ""


def _fastest_move(
    economy: Economy, planner: Planner, steps: int, chases: bool
) -> tuple[float, str]:
    """Its speed, per year, and how to slow it down."""
    kappa, theta = economy.variance_reversion, planner.theta
    moves = [
        (kappa, "a lower variance_reversion"),
        (economy.rate_reversion, "a lower rate_reversion"),
    ]
    # A tiny ν₀ is soon gone, but its huge η is held for the whole of the first step.
    first_step = economy.equity_premium**2 / economy.initial_variance / steps
    if chases and first_step * abs(1 / theta - 1) / (2 * theta) > _NEGLIGIBLE_SPEED:
        rise = kappa * economy.long_run_variance / economy.initial_variance
        moves.append((rise, "a higher initial_variance"))
    return max(moves)


def for_rule(outcome: Outcome) -> str:
    """Judge a rule by its economy and by the risks that it took.

    It cannot be run on the trial's paths, since a rule such as ``replay`` fits only its own.
    """
    paths, rows = outcome.paths, slice(8 * _TRIAL_PATHS)
    steps, economy = paths.steps_per_year, paths.economy
    share, solvent = outcome._values("risky_share")[rows], outcome._values("solvent")
    if np.abs(share).max() <= _MODEST_SHARE:  # then dips of ν matter no more than in the base case
        base = {name: getattr(Economy, name) for name in _VARIANCE}
        economy = replace(economy, **base)
    if message := for_optimum(paths, Scheme(), Planner(), economy):
        return message

    swings = np.abs(share) * np.sqrt(paths.variance[rows] / steps)
    risk = np.median(swings[solvent[rows]]) / _LARGEST_SWING
    if risk > 1 and not solvent.all():  # leverage compounds differently over long steps
        needed = steps * 2 * risk**3
    else:
        cushion, lives = outcome._values("cushion")[rows], outcome.capped_depletion_time[rows]
        missed = _years_after_unseen_ruin(paths.times, cushion, swings, lives)
        needed = steps * 2 * (missed / _AIM) ** 2 if missed > _AIM else 0  # error ∝ √step
    fault = "this rule risks so much in one step that the fund's mean life may be off"
    return _advice(steps, fault, needed, "a rule that holds less equity") if needed else ""


def _years_after_unseen_ruin(times: Array, cushion: Array, swings: Array, lives: Array) -> float:
    """The mean life gained by funds that touch their bound between two dates, and recover.

    A Brownian bridge from x to y with variance v touches 0 with probability exp(−2 x y / v).
    """
    growth = cushion[:, 1:] / np.where(cushion[:, :-1] > 0, cushion[:, :-1], np.inf)
    touches = (growth > 0) * np.exp(-2 * growth / np.clip(swings[:, :-1], 1e-9, 1e9) ** 2)
    ruined = 1 - np.cumprod(1 - touches, axis=1)
    years_left = np.clip(lives[:, None] - times[1:], 0, times[1])
    return float(np.mean(np.sum(ruined * years_left, axis=1)))


def _advice(steps: int, fault: str, needed: float, remedy: str) -> str:
    opening = f"With steps_per_year={steps}, {fault}."
    if needed > _MOST_STEPS:
        return f"{opening} Even {_MOST_STEPS:,} steps a year may not mend that: pass {remedy}."
    return (
        f"{opening} Pass steps_per_year={4 * ceil(needed / 4)} when you simulate; if memory is "
        'short, take fewer paths and sampling="sobol".'
    )


def _trial_gap(
    economy: Economy, paths: Paths, scheme: Scheme, planner: Planner, steps: int
) -> float:
    """How far the mean life moves between long and short steps, plus two standard errors."""
    # A random population would not match the trial's paths, and adds nothing to the step's error.
    scheme = floors.as_forecast(scheme)
    years = min(paths.years, _TRIAL_HORIZONS[-1])
    horizon = next(t for t in _TRIAL_HORIZONS if t >= years)
    # Read at the user's dates and interpolated, since a user's function may know no others.
    log_payout = policy.log_payout_per_retiree(paths, scheme, planner)
    lives = []
    for trial in _trial(economy, horizon, steps):
        trial = trial._first_years(years)
        schedule = np.interp(trial.times, paths.times, log_payout)
        schedule += np.log(scheme.demography.retirees(trial.times))
        sums = policy.mandate_sums(trial, planner, scheme.risky_share_limits)
        tau = policy.depletion_time(trial.times, policy.run_clock(trial, planner, schedule, sums))
        lives.append(np.minimum(tau, years))
    gap = estimate_mean(lives[0] - lives[1])
    return abs(gap.value) + 2 * gap.standard_error


@lru_cache(maxsize=2)
def _trial(economy: Economy, years: int, steps: int) -> tuple[Paths, Paths]:
    # Drawn in one go, which for so few paths is much quicker than Economy.simulate.
    brownian = np.random.default_rng(0).normal(0, _FINE**-0.5, (4, years * _FINE + 1, _TRIAL_PATHS))
    brownian[:, 0] = 0
    fine = drive(economy, brownian.cumsum(axis=1, out=brownian).transpose(0, 2, 1), _FINE)
    # Copies of every few dates, so that the memory of the finest arrays can be freed.
    dates = slice(None, None, _FINE // _READ)
    arrays: dict[str, Any] = {name: np.copy(x[..., dates]) for name, x in fine._arrays().items()}
    kept = Paths(economy=economy, times=fine.times[dates], **arrays)
    return kept.coarsen(steps), kept
