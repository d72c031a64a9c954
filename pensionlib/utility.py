"""The planner's utilities U and V, and the criterion that they add up to."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from . import floors
from ._support import checks as check
from ._support.arrays import checked_exp, integral_until
from ._support.checks import Array
from .economy import Paths
from .optimum import OptimalOutcome
from .outcome import Outcome

_ADVICE = "Bring theta nearer to 1."


def fund_utility(optimum: OptimalOutcome, outcome: Outcome | None = None) -> Array:
    """U = Zᵘ (F − K)^(1−θ) / (1−θ), for the fund of ``outcome`` (by default the optimum's own).

    The preferences Zᵘ are those of ``optimum``. They end at its τ, from which U is 0. For θ ≥ 1
    a fund that reaches its bound sooner has utility −inf.

    For θ = 1, U = Zᵘ log(F − K) + G. No policy can change G, which starts at 0 and makes the
    utility consistent: dG = −Zᵘ (r + (d₁ + η)² / 2 + c log(c / Nʳ) − c) dt for payout rate c.
    Under a mandate, σ (d₁ + η) − σ² / 2 at the optimal volatility σ replaces (d₁ + η)² / 2.
    """
    outcome = _judged(optimum, outcome)
    log_weight = optimum.planner.theta * optimum._log_fund_root()
    utility = _power_utility(optimum, log_weight, outcome._values("cushion"))
    if optimum.planner.theta != 1:
        return utility
    paths, retirees = optimum.paths, optimum.scheme.demography.retirees(optimum.times)
    d1 = optimum.planner.split_delta(paths.economy).hedgeable
    c = np.where(optimum.solvent, optimum.payout_rate, 1)
    gain = (d1 + paths.risk_premium) ** 2 / 2
    if optimum.scheme.risky_share_limits is not None:
        sigma = optimum.risky_share * np.sqrt(paths.variance)
        gain = sigma * (d1 + paths.risk_premium - sigma / 2)
    drift = paths.rate + gain + c * np.log(c / retirees) - c
    return utility - _integral_until_depletion(optimum, optimum.fund_weight * drift)


def retiree_utility(optimum: OptimalOutcome, outcome: Outcome | None = None) -> Array:
    """V = Nʳ ω Z (p − pᵐⁱⁿ)^(1−θ) / (1−θ), or Nʳ ω Z log(p − pᵐⁱⁿ) for θ = 1.

    It is counted until the τ of ``optimum``. For θ ≥ 1 the bare minimum has utility −inf.
    """
    outcome = _judged(optimum, outcome)
    log_retirees = np.log(optimum.scheme.demography.retirees(optimum.times))
    log_weight = log_retirees + optimum.planner.theta * optimum._log_retiree_root
    return _power_utility(optimum, log_weight, outcome._values("surplus"))


def criterion(optimum: OptimalOutcome, outcome: Outcome | None = None) -> Array:
    """U(t, F) + ∫ V(s, p) ds along each path, stopped at the τ of ``optimum``.

    Its mean stays level for the optimal policy, and cannot rise for any other ``outcome`` on the
    same paths and scheme. In continuous time that is proved while (1 − 1/θ) (μ − r) stays within
    ±(κ ν̄ / σ − σ / 2), with σ that of the variance. It is negative for θ > 1.

    >>> from pensionlib import Economy, optimal_policy
    >>> optimum = optimal_policy(Economy().simulate(n_paths=10))
    >>> bool(np.isclose(criterion(optimum)[0, 0], 1296 * 585**-3 / -3, atol=0))
    True
    """
    flow = retiree_utility(optimum, outcome)
    return fund_utility(optimum, outcome) + _integral_until_depletion(optimum, flow)


def _judged(optimum: OptimalOutcome, outcome: Outcome | None) -> Outcome:
    check.instance("optimum", optimum, OptimalOutcome)
    optimum.paths._require_room()
    if outcome is None:
        return optimum
    check.instance("outcome", outcome, Outcome)
    if not (_same_paths(optimum.paths, outcome.paths) and _same_scheme(optimum, outcome)):
        raise ValueError("outcome must be on the same paths and scheme as optimum.")
    return outcome


def _same_paths(first: Paths, second: Paths) -> bool:
    """By value, since paths that were pickled or simulated again are a new object."""
    pairs = zip(first._arrays().values(), second._arrays().values(), strict=True)
    return first is second or (
        (first.economy, first.years) == (second.economy, second.years)
        and all(np.array_equal(*pair) for pair in pairs)
    )


def _same_scheme(first: Outcome, second: Outcome) -> bool:
    """By what they do, since a copy of a function or of a random population is not equal to it."""

    def effects(outcome: Outcome) -> Iterator[Any]:
        paths, scheme = outcome.paths, outcome.scheme
        yield scheme.risky_share_limits or ()
        yield floors.initial_cushion(paths, scheme)
        yield scheme.demography.retirees(paths.times)
        yield outcome._values("minimum_pension")
        yield outcome._values("bound")

    return first.scheme == second.scheme or all(
        map(np.array_equal, effects(first), effects(second))
    )


def _power_utility(optimum: OptimalOutcome, log_weight: Array, amount: Array) -> Array:
    theta, counted = optimum.planner.theta, optimum.solvent
    positive = counted & (amount > 0)
    log_amount = np.log(np.where(positive, amount, 1))
    log_size = np.where(positive, log_weight + (1 - theta) * log_amount, -np.inf)
    if positive.any() and log_size.max() < np.log(np.finfo(float).tiny):
        raise ValueError(f"The utility is too small for a float with these parameters. {_ADVICE}")
    size = checked_exp("The utility", log_size, _ADVICE)
    utility = size * log_amount if theta == 1 else size / (1 - theta)
    return np.where(counted & ~positive, -np.inf if theta >= 1 else 0, utility)


def _integral_until_depletion(optimum: OptimalOutcome, flow: Array) -> Array:
    return integral_until(flow, optimum.times, optimum.depletion_time)
