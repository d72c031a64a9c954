"""Solve a scheme for a target chance of survival."""

from collections.abc import Callable
from dataclasses import replace
from math import inf, nextafter

import numpy as np

from .. import floors, step_error
from .._support import checks as check
from .._support.warnings import warn
from ..economy import Paths
from ..engine import Rule, follow_rule
from ..measures import Estimate, estimate_quantile
from ..optimum import evaluate
from ..outcome import Outcome
from ..planner import Planner
from ..random_demography import require_match
from ..scheme import Scheme
from ..summary import debt_in_words
from . import _for_rules

# At the exact edge one more fund ends on the target date, and does not count as lasting. The
# answer stays inside the edge by this fraction, which is far more than the clock's rounding error.
_MARGIN = 1e-10


def largest_surplus(
    paths: Paths,
    scheme: Scheme | None = None,
    planner: Planner | None = None,
    *,
    years: float,
    probability: float,
    rule: Callable[[float], Rule] | None = None,
) -> Estimate:
    """The largest initial surplus with which the fund lasts ``years`` with that probability.

    The clock A is proportional to the initial surplus, so the answer is a quantile and needs no
    search. The planner's own ``initial_surplus`` or ``fund_weight`` plays no part.

    At least that share of these paths lasts with the answer. If they could afford more than a
    :class:`Planner` accepts, the answer is 1 (100%), and a warning says how much more.

    To last is to stay above the bound K, however deep in debt that is. Where K falls below zero,
    a warning says what the funds owe.

    ``rule`` takes the place of the planner. It is a function from a surplus to a rule, and a higher
    surplus must not make the fund safer. The answer is then searched for between 0 and 1, to four
    digits, in about 20 runs of :func:`follow_rule`. If every surplus meets the target, or none
    does, that is a ``ValueError``.

    >>> from pensionlib import Economy, fixed_surplus
    >>> paths = Economy().simulate(n_paths=2000)
    >>> round(largest_surplus(paths, years=30, probability=0.9).value, 2)
    0.03
    >>> half_in_equity = lambda top_up: fixed_surplus(0.5, top_up)
    >>> round(largest_surplus(paths, years=10, probability=0.9, rule=half_in_equity).value, 1)
    0.1
    """
    scheme = Scheme() if scheme is None else scheme
    if rule is not None:
        _check_for_rule(paths, scheme, planner, years, probability)
        surplus = _for_rules.surplus(paths, scheme, rule, years, probability)
        _warn_of_debt(follow_rule(paths, scheme, rule(surplus.value)), years)
        return surplus
    planner = Planner() if planner is None else planner
    surplus = _affordable_surplus(paths, scheme, planner, years, probability)
    if not surplus.value <= 1:  # it is NaN if it is too large for a float
        affordable = f"{surplus.value:.4g}" if np.isfinite(surplus.value) else "any size"
        warn(
            f"The fund could afford an initial surplus of {affordable}. A Planner pays at most "
            "1 (100%), so that is the answer. Ask for more years, or for a smaller fund."
        )
        surplus = Estimate(1.0, 0.0, surplus.paths)
    if floors.may_borrow(scheme):
        paying = replace(planner, initial_surplus=surplus.value, fund_weight=None)
        _warn_of_debt(evaluate(paths, scheme, paying), years)
    return surplus


def _checked_column(paths: Paths, years: float, probability: float) -> int:
    check.instance("paths", paths, Paths)
    column = paths._column("years", check.number("years", years, above=0, at_most=paths.years))
    check.number("probability", probability, above=0, below=1, hint="90% is 0.9.")
    if paths.n_paths * min(probability, 1 - probability) < 1 - 1e-9:
        raise ValueError(
            f"probability={probability} is too extreme for {paths.n_paths:,} paths: simulate more."
        )
    return column


def _check_for_rule(
    paths: Paths, scheme: Scheme, planner: Planner | None, years: float, probability: float
) -> None:
    if planner is not None:
        raise ValueError("Give planner or rule, not both: a rule does not consult the planner.")
    check.instance("scheme", scheme, Scheme)
    _checked_column(paths, years, probability)
    require_match(scheme.demography, paths.n_paths, paths.years)


def _affordable_surplus(
    paths: Paths, scheme: Scheme, planner: Planner, years: float, probability: float
) -> Estimate:
    column = _checked_column(paths, years, probability)
    outcome = evaluate(paths, scheme, planner)
    first_path = evaluate(paths.select(0), floors.as_forecast(scheme), planner)
    first_surplus = first_path.relative_surplus[0, 0]
    # On each path, the initial surplus that would empty the fund at exactly that date.
    affordable = first_surplus / outcome.depletion_clock[:, column]
    _warn_of_step(paths, scheme, planner, estimate_quantile(affordable, 0.9).value)
    counts = np.arange(paths.n_paths + 1)
    must_last = counts[counts / paths.n_paths >= probability][0]
    edge = float(np.sort(affordable)[-must_last])
    quantile = estimate_quantile(affordable, 1 - probability, groups=paths.groups)
    return quantile._replace(value=edge * (1 - _MARGIN) if np.isfinite(edge) else np.nan)


def _warn_of_step(paths: Paths, scheme: Scheme, planner: Planner, surplus: float) -> None:
    """Judge the step at a surplus that empties most funds: one that lasts would hide the error."""
    if not surplus > 0:
        return
    if surplus > 1:  # a Planner refuses it, but the clock is the same with a smaller fund
        cushion = scheme.initial_fund_years - scheme.debt_limit_years
        scheme = replace(scheme, initial_fund_years=cushion / surplus, debt_limit_years=0)
    paying = replace(planner, initial_surplus=min(surplus, 1), fund_weight=None)
    if message := step_error.for_optimum(paths, scheme, paying):
        warn(message)


def required_fund(
    paths: Paths,
    scheme: Scheme | None = None,
    planner: Planner | None = None,
    *,
    years: float,
    probability: float,
    rule: Rule | None = None,
) -> Estimate:
    """The ``initial_fund_years`` that pays the planner's initial surplus and lasts ``years``.

    For a given chance of survival, the affordable surplus is proportional to F₀ − K₀. The scheme's
    own ``initial_fund_years`` plays no part. It ignores debt, and warns of it, as
    :func:`largest_surplus` does.

    ``rule`` takes the place of the planner. Here it is one rule, such as
    ``fixed_surplus(0.5, 0.05)``, that a larger fund must not make less safe. The answer is then
    searched for, up to 1,000 years of contributions. The rule is followed many times, so one that
    keeps a memory must clear it at time 0.
    """
    scheme = Scheme() if scheme is None else scheme
    if rule is not None:
        _check_for_rule(paths, scheme, planner, years, probability)
        needed = _for_rules.cushion(paths, scheme, rule, years, probability)
        fund = scheme.debt_limit_years + needed.value
        _warn_of_debt(follow_rule(paths, replace(scheme, initial_fund_years=fund), rule), years)
        return needed._replace(value=fund)
    planner = Planner() if planner is None else planner
    check.instance("scheme", scheme, Scheme)
    check.instance("planner", planner, Planner)
    if planner.initial_surplus is None:
        raise ValueError(
            "planner must have an initial_surplus: with fund_weight given, the depletion time "
            "does not depend on the initial fund."
        )
    one_year = replace(scheme, initial_fund_years=scheme.debt_limit_years + 1)
    surplus = _affordable_surplus(paths, one_year, planner, years, probability)
    cushion = planner.initial_surplus / surplus.value
    error = cushion * surplus.standard_error / surplus.value
    # Rounded up, since adding a large debt limit could otherwise round part of the cushion away.
    fund = nextafter(scheme.debt_limit_years + cushion, inf)
    if np.isfinite(fund) and floors.may_borrow(scheme):
        _warn_of_debt(evaluate(paths, replace(scheme, initial_fund_years=fund), planner), years)
    return Estimate(fund, error, surplus.paths)


def _warn_of_debt(outcome: Outcome, years: float) -> None:
    if not floors.may_borrow(outcome.scheme):
        return
    paths = outcome.paths
    debt, column = outcome.debt_years, paths.column(years)
    if debt.any():
        facts = debt_in_words(paths.times, debt, column)
        if not debt[:, column].any():
            facts += f", but {debt_in_words(paths.times, debt)}"
        warn(
            "The target ignores debt: a fund counts as lasting while it is above its bound, which "
            f"here falls below zero. With this answer, {facts}."
        )
