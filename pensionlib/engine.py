"""The plain engine: step the fund's budget equation under any rule."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from . import floors, step_error
from ._support import checks as check
from ._support.checks import Array
from ._support.frozen import copied, uncopied
from ._support.memory import require_room
from ._support.quantities import kept_quantity
from ._support.warnings import warn
from .economy import Paths
from .outcome import Outcome
from .random_demography import require_match
from .scheme import Scheme

# A relative difference that counts as rounding error, and the error of a few float operations.
_ROUNDING, _FLOAT_ERROR = 1e-12, 8 * np.finfo(float).eps


@dataclass(frozen=True, kw_only=True, eq=False)
class State:
    """What a rule sees at the start of a step. Arrays hold one value for each path.

    Attributes:
        time: t, in years from the start.
        column: The column of the paths' arrays that holds this time.
        step: The length of a step, in years.
        retirees: Nʳ, the number of retirees: an array only if the population is random.
        baseline_investment: πᴷ, the investment at the bound.
        fund: F, the buffer fund.
        cushion: F − K, which is 0 where the fund is depleted.
        minimum_pension: pᵐⁱⁿ, the least that the rule may pay.
        wage: e, the average wage.
        rate: r, the interest rate.
        volatility: √ν, the volatility of equity.
        risk_premium: η, the expected excess return per unit of π.
    """

    time: float
    column: int
    step: float
    retirees: float | Array
    baseline_investment: float
    fund: Array
    cushion: Array
    minimum_pension: Array
    wage: Array
    rate: Array
    volatility: Array
    risk_premium: Array


Rule = Callable[[State], tuple[Array | float, Array | float]]


def follow_rule(paths: Paths, scheme: Scheme, rule: Rule) -> Outcome:
    """dF = (r F + C − p Nʳ) dt + π (dBˢ + η dt), where ``rule(state)`` returns (π, p).

    π is the amount in equity times the volatility √ν. K obeys the same equation under (πᴷ, pᵐⁱⁿ),
    so the engine steps the difference F − K. A fund that reaches its bound stays there, and the
    rule's answers for it are ignored. A loss that would overshoot the bound within one step stops
    at the bound. So it warns of a rule that risks too much in one step, and of an economy
    that the step cannot follow.

    A fund is depleted when a step leaves nothing of its cushion. A step that takes only a fraction
    (up to 99.8%) leaves it solvent, however small it has become. Such a cushion is held at 10⁻¹² of
    its start, or of one step's minimum pensions if that is more. A smaller cushion could not pay a
    surplus that shows in a float.

    A risky share outside the scheme's ``risky_share_limits`` is moved to the nearer limit, except
    that a fund which pays out all it has in a step is not made to invest.

    >>> from pensionlib import Economy
    >>> def all_in_cash(state):
    ...     return 0, 1.05 * state.minimum_pension
    >>> paths = Economy(wage_volatility=0, rate_volatility=0).simulate(n_paths=1)
    >>> follow_rule(paths, Scheme(), all_in_cash).depletion_time.round()
    array([20.])
    """
    outcome = step_rule(paths, scheme, rule)
    if message := step_error.for_rule(outcome):
        warn(message)
    return outcome


def step_rule(paths: Paths, scheme: Scheme, rule: Rule) -> Outcome:
    """:func:`follow_rule` without its warning, for a search that would repeat it."""
    check.instance("paths", paths, Paths)
    check.instance("scheme", scheme, Scheme)
    if not callable(rule):
        raise ValueError(f"rule must be a function from a State to (π, p); got {rule!r}.")
    require_match(scheme.demography, paths.n_paths, paths.years)
    require_room(paths.n_paths, len(paths.times), arrays=10)
    h, retirees = 1 / paths.steps_per_year, scheme.demography.retirees(paths.times).T
    minimum, bound = floors.minimum_pension(paths, scheme), floors.bound(paths, scheme)
    baseline, returns = floors.baseline_investment(paths, scheme), floors.excess_returns(paths)
    cushion, surplus, share = (np.zeros(minimum.shape, order="F") for _ in range(3))
    cushion[:, 0] = floors.initial_cushion(paths, scheme)
    tau = np.full(paths.n_paths, np.inf)

    for k, t in enumerate(paths.times):
        now, volatility = cushion[:, k], np.sqrt(paths.variance[:, k])
        solvent = now > 0
        if not solvent.any():
            break
        state = State(
            time=float(t),
            column=k,
            step=h,
            retirees=retirees[k].copy(),
            baseline_investment=baseline[k],
            fund=bound[:, k] + now,
            cushion=now.copy(),
            minimum_pension=minimum[:, k].copy(),
            wage=paths.wage[:, k],
            rate=paths.rate[:, k],
            volatility=volatility.copy(),
            risk_premium=paths.risk_premium[:, k],
        )
        investment, pension = _ask(rule, state, solvent, minimum[:, k])
        extra_investment = np.where(solvent, investment - baseline[k], 0.0)
        surplus[:, k] = np.where(solvent, np.maximum(pension - minimum[:, k], 0), 0)
        np.divide(extra_investment, now * volatility, out=share[:, k], where=solvent)
        kept = now - retirees[k] * surplus[:, k] * h
        minimum_bill = retirees[k] * minimum[:, k] * h
        has_money = kept > _ROUNDING * now + _FLOAT_ERROR * minimum_bill
        if scheme.risky_share_limits is not None:
            allowed = _within(scheme.risky_share_limits, share[:, k], has_money)
            moved = allowed != share[:, k]
            extra_investment[moved] = (allowed * now * volatility)[moved]
            share[:, k] = allowed
        if k + 1 < len(paths.times):
            interest = np.exp(paths.rate_integral[:, k + 1] - paths.rate_integral[:, k])
            later = interest * (kept + extra_investment * returns[:, k])
            # A fund that pays out everything can be left with a speck, from rounding or from that
            # step's investment. It ends all the same.
            speck = _ROUNDING * np.maximum(cushion[0, 0], minimum_bill)
            ends = solvent & (later <= np.where(has_money, 0, speck))
            lasts = now[ends] / (now[ends] - np.minimum(later[ends], 0))
            tau[ends] = np.minimum(t + h * lasts, paths.times[k + 1])
            cushion[:, k + 1] = np.where(solvent & ~ends, np.maximum(later, speck), 0)

    stepped = {"cushion": cushion, "surplus": surplus, "risky_share": share}
    return RuleOutcome(paths=paths, scheme=scheme, depletion_time=tau, stepped=stepped)


def _within(limits: tuple[float, float], share: Array, has_money: Array) -> Array:
    """Clip the shares, but let a fund that has paid out everything hold no equity.

    If the mandate forced it to invest, a lucky return would bring the empty fund back to life.
    """
    low, high = limits
    return np.where(has_money, share.clip(low, high), share.clip(min(low, 0), max(high, 0)))


def _ask(rule: Rule, state: State, solvent: Array, minimum: Array) -> tuple[Array, Array]:
    """The rule's (π, p), checked on the paths where it counts."""
    with np.errstate(divide="ignore", invalid="ignore"):  # a rule may divide by an empty fund
        answer = rule(state)
    when = f"at t = {state.time:g}"
    if not isinstance(answer, tuple | list) or len(answer) != 2:
        raise ValueError(f"rule must return the pair (π, p); {when} it did not.")
    investment, pension = (
        check.per_path(
            f"The rule's {name} {when}",
            np.where(solvent, x, 0) if np.shape(x) == solvent.shape else x,
            len(solvent),
        )
        for name, x in zip(("investment π", "pension p"), answer, strict=True)
    )
    if (solvent & (pension < minimum * (1 - _ROUNDING))).any():
        raise ValueError(
            f"The rule's pension p must be >= state.minimum_pension; {when} it is not."
        )
    return investment, pension


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class RuleOutcome(Outcome):
    """An outcome whose arrays were filled step by step."""

    stepped: dict[str, Array] = copied()

    @kept_quantity
    def surplus(self, dates: slice) -> Array:
        return uncopied(self, "stepped")["surplus"][:, dates]

    @kept_quantity
    def cushion(self, dates: slice) -> Array:
        return uncopied(self, "stepped")["cushion"][:, dates]

    @kept_quantity
    def risky_share(self, dates: slice) -> Array:
        return uncopied(self, "stepped")["risky_share"][:, dates]
