"""Solve a scheme for a target chance of survival."""

from copy import copy
from dataclasses import replace

import numpy as np

from . import _checks as check
from . import _step_error, floors
from ._debt import debt_in_words
from ._warnings import warn
from .measures import Estimate, estimate_quantile
from .optimum import evaluate
from .paths import Paths
from .planner import Planner
from .scheme import Scheme


def largest_surplus(
    paths: Paths,
    scheme: Scheme | None = None,
    planner: Planner | None = None,
    *,
    years: float,
    probability: float,
) -> Estimate:
    """The largest initial surplus with which the fund lasts ``years`` with that probability.

    The clock A is proportional to the initial surplus, so the answer is a quantile and needs no
    search. The planner's own ``initial_surplus`` or ``fund_weight`` plays no part.

    To last is to stay above the bound K, however deep in debt that is. Where K falls below zero,
    a warning says what the funds owe.

    >>> from pensionlib import Economy
    >>> paths = Economy().simulate(n_paths=2000)
    >>> round(largest_surplus(paths, years=30, probability=0.9).value, 2)
    0.03
    """
    scheme = Scheme() if scheme is None else scheme
    planner = Planner() if planner is None else planner
    surplus = _affordable_surplus(paths, scheme, planner, years, probability)
    if np.isfinite(surplus.value):
        _warn_of_debt(paths, scheme, _paying(planner, surplus.value), years)
    return surplus


def _affordable_surplus(
    paths: Paths, scheme: Scheme, planner: Planner, years: float, probability: float
) -> Estimate:
    check.instance("paths", paths, Paths)
    column = paths._column("years", check.number("years", years, above=0, at_most=paths.years))
    check.number("probability", probability, above=0, below=1, hint="90% is 0.9.")
    if paths.n_paths * min(probability, 1 - probability) < 1 - 1e-9:
        raise ValueError(
            f"probability={probability} is too extreme for {paths.n_paths:,} paths: simulate more."
        )
    outcome = evaluate(paths, scheme, planner)
    first_surplus = evaluate(paths.select(0), scheme, planner).relative_surplus[0, 0]
    # On each path, the initial surplus that would empty the fund at exactly that date.
    affordable = first_surplus / outcome.depletion_clock[:, column]
    # Funds that outlive the horizon hide the step's error, so judge it where most end in time.
    lavish = estimate_quantile(affordable, 0.9).value
    if lavish > 0 and (message := _step_error.for_optimum(paths, scheme, _paying(planner, lavish))):
        warn(message)
    return estimate_quantile(affordable, 1 - probability, groups=paths.groups)


def _paying(planner: Planner, initial_surplus: float) -> Planner:
    paying = copy(planner)  # not replace, which refuses a surplus above 100%
    check.store(paying, "initial_surplus", initial_surplus)
    check.store(paying, "fund_weight", None)
    return paying


def required_fund(
    paths: Paths,
    scheme: Scheme | None = None,
    planner: Planner | None = None,
    *,
    years: float,
    probability: float,
) -> Estimate:
    """The ``initial_fund_years`` that pays the planner's initial surplus and lasts ``years``.

    For a given chance of survival, the affordable surplus is proportional to F₀ − K₀. The scheme's
    own ``initial_fund_years`` plays no part. It ignores debt, and warns of it, as
    :func:`largest_surplus` does.
    """
    scheme = Scheme() if scheme is None else scheme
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
    fund = scheme.debt_limit_years + cushion
    if fund > scheme.debt_limit_years and np.isfinite(fund):
        _warn_of_debt(paths, replace(scheme, initial_fund_years=fund), planner, years)
    return Estimate(fund, error, surplus.paths)


def _warn_of_debt(paths: Paths, scheme: Scheme, planner: Planner, years: float) -> None:
    if not floors.may_borrow(scheme):
        return
    outcome = evaluate(paths, scheme, planner)
    debt, column = outcome.debt_years, paths.column(years)
    if debt.any():
        facts = debt_in_words(paths.times, debt, column)
        if not debt[:, column].any():
            facts += f", but {debt_in_words(paths.times, debt)}"
        warn(
            "The target ignores debt: a fund counts as lasting while it is above its bound, which "
            f"here falls below zero. With this answer, {facts}."
        )
