"""Solve a scheme for a target chance of survival."""

from dataclasses import replace

from . import _checks as check
from .measures import Estimate, estimate_quantile
from .optimum import optimal_policy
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

    >>> from pensionlib import Economy
    >>> paths = Economy().simulate(n_paths=2000)
    >>> round(largest_surplus(paths, years=30, probability=0.9).value, 2)
    0.03
    """
    check.instance("paths", paths, Paths)
    column = paths._column("years", check.number("years", years, above=0, at_most=paths.years))
    check.number("probability", probability, above=0, below=1, hint="90% is 0.9.")
    if paths.n_paths * min(probability, 1 - probability) < 1 - 1e-9:
        raise ValueError(
            f"probability={probability} is too extreme for {paths.n_paths:,} paths: simulate more."
        )
    outcome = optimal_policy(paths, scheme, planner)
    first_surplus = optimal_policy(paths.select(0), scheme, planner).relative_surplus[0, 0]
    # On each path, the initial surplus that would empty the fund at exactly that date.
    affordable = first_surplus / outcome.depletion_clock[:, column]
    return estimate_quantile(affordable, 1 - probability)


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
    own ``initial_fund_years`` plays no part.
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
    surplus = largest_surplus(paths, one_year, planner, years=years, probability=probability)
    cushion = planner.initial_surplus / surplus.value
    error = cushion * surplus.standard_error / surplus.value
    return Estimate(scheme.debt_limit_years + cushion, error, surplus.paths)
