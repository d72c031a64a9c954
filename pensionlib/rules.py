"""Ready-made rules for the plain engine. They are not closures, so that they can be pickled."""

from collections.abc import Callable
from functools import partial

from scipy.special import exprel

from . import _checks as check
from ._checks import Array
from .economy import Economy
from .engine import Rule, State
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


def _rule(pay: Callable[..., tuple[Array, Array]], *settings: float) -> Rule:
    rule = partial(pay, *settings)
    vars(rule)["__name__"] = "rule"  # as a function has one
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


def _checked_share(share: float) -> float:
    return check.number("risky_share", share, at_least=-10, at_most=10, hint="50% is 0.5.")


def _investment(state: State, risky_share: Array | float) -> Array:
    return state.baseline_investment + risky_share * state.cushion * state.volatility
