"""Ready-made rules for the plain engine. They are not closures, so that they can be pickled."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy.special import exprel

from . import policy
from ._support import checks as check
from ._support.checks import Array
from .economy import Economy
from .engine import Rule, State
from .optimum import OptimalOutcome
from .planner import Planner


def fixed_drawdown(risky_share: float, drawdown: float) -> Rule:
    """Keep a fixed share of the cushion in equity, and pay out a fixed fraction of it a year.

    ``fixed_drawdown(0, 0)`` pays the minimum pension and leaves the fund in the bank.
    """
    risky_share = _checked_share(risky_share)
    drawdown = check.number("drawdown", drawdown, at_least=0, at_most=1, hint="5% is 0.05.")
    return _rule(_pay_drawdown, risky_share, drawdown)


def fixed_surplus(risky_share: float, relative_surplus: float) -> Rule:
    """Keep a fixed share in equity, and top the minimum pension up by a fixed fraction."""
    risky_share = _checked_share(risky_share)
    rho = check.number(
        "relative_surplus", relative_surplus, at_least=0, at_most=1, hint="5% is 0.05."
    )
    return _rule(_pay_top_up, risky_share, rho)


def merton_rule(
    horizon: float, economy: Economy | None = None, planner: Planner | None = None
) -> Rule:
    """Hold η / (θ √ν) in equity and pay out m / (1 − exp(−m (T − t))) of the cushion a year.

    This is Merton's rule for a planner who values nothing after the horizon T, with
    m = (β − (1−θ) (r + η² / (2θ))) / θ. It is optimal when r, η and the population are constant.
    Here m uses the economy's long-run rate and variance, and the share uses the current η and ν.
    Only the planner's θ and β matter.
    """
    horizon = check.number("horizon", horizon, above=0)
    economy = Economy() if economy is None else economy
    planner = Planner() if planner is None else planner
    check.instance("economy", economy, Economy)
    check.instance("planner", planner, Planner)
    theta, r = planner.theta, economy.long_run_rate
    eta = economy.risk_premium(economy.long_run_variance, r)
    m = (planner.beta - (1 - theta) * (r + eta**2 / (2 * theta))) / theta
    return _rule(_pay_annuity, horizon, theta, float(m))


def replay(plan: OptimalOutcome, *, paying: Rule | None = None) -> Rule:
    """Repeat an optimal plan's decisions, path by path, on whatever fund there is.

    The rule pays out the plan's fraction of the cushion, and all that is left once the plan has
    ended. It invests the rest at the planner's risky share, within the plan's limits. Follow it on
    the plan's own paths to step the optimum as any rule is stepped, or on another economy's paths
    from the same seed to see what a planner with the wrong beliefs does.

    Args:
        plan: The result of :func:`optimal_policy`.
        paying: A rule whose pension is paid in place of the plan's. Its investment is ignored.

    >>> import pensionlib as pl
    >>> believed = pl.Economy().simulate(n_paths=100)
    >>> true = pl.Economy(equity_premium=0.02).simulate(n_paths=100)
    >>> mistaken = pl.follow_rule(true, pl.Scheme(), replay(pl.optimal_policy(believed)))
    >>> mistaken.fund.shape
    (100, 161)
    """
    check.instance("plan", plan, OptimalOutcome)
    if paying is None:
        rate = np.where(plan.solvent, plan.payout_rate, plan.paths.steps_per_year)
        paying = _rule(_pay_fraction, rate)
    elif not callable(paying):
        raise ValueError(f"paying must be a rule, such as fixed_surplus(0, 0.05); got {paying!r}.")
    share = policy.risky_share(plan.paths, plan.planner, plan.scheme.risky_share_limits)
    return _rule(_invest_the_rest, share, plan.paths.steps_per_year, paying)


def _rule(pay: Callable[..., tuple[Array | float, Array | float]], *settings: Any) -> Rule:
    rule = partial(pay, *settings)
    vars(rule)["__name__"] = "rule"  # so that it can be used wherever a plain function is
    return rule


def _pay_drawdown(risky_share: float, drawdown: float, state: State) -> tuple[Array, Array]:
    surplus = drawdown * state.cushion / state.retirees
    return _investment(state, risky_share), state.minimum_pension + surplus


def _pay_top_up(risky_share: float, rho: float, state: State) -> tuple[Array, Array]:
    return _investment(state, risky_share), (1 + rho) * state.minimum_pension


def _pay_annuity(horizon: float, theta: float, m: float, state: State) -> tuple[Array, Array]:
    def annuity(years: float) -> float:
        return years * float(exprel(-m * years))  # (1 − exp(−m years)) / m, also at m = 0

    # The fraction due over a whole step, so that the last step empties the fund exactly.
    paid = annuity(state.step) / annuity(max(horizon - state.time, state.step))
    surplus = paid * state.cushion / (state.step * state.retirees)
    share = (1 - paid) * state.risk_premium / (theta * state.volatility)
    return _investment(state, share), state.minimum_pension + surplus


def _pay_fraction(rate: Array, state: State) -> tuple[float, Array]:
    return 0, state.minimum_pension + rate[:, state.column] * state.cushion / state.retirees


def _invest_the_rest(
    share: Array, steps_per_year: int, paying: Rule, state: State
) -> tuple[Array, Array | float]:
    n_paths, n_times = share.shape
    if (len(state.fund), state.step) != (n_paths, 1 / steps_per_year) or state.column >= n_times:
        raise ValueError(
            f"This plan can be replayed only on {n_paths:,} paths of at most "
            f"{(n_times - 1) // steps_per_year} years, with steps_per_year={steps_per_year}."
        )
    _, pension = paying(state)
    spent = (pension - state.minimum_pension) * state.retirees * state.step
    rest = np.maximum(state.cushion - spent, 0)
    return state.baseline_investment + share[:, state.column] * rest * state.volatility, pension


def _checked_share(share: float) -> float:
    return check.number("risky_share", share, at_least=-10, at_most=10, hint="50% is 0.5.")


def _investment(state: State, risky_share: Array | float) -> Array:
    return state.baseline_investment + risky_share * state.cushion * state.volatility
