"""What a scheme fixes before any policy is chosen: contributions and the two floors."""

from dataclasses import replace

import numpy as np

from ._support import checks as check
from ._support.arrays import EVERY_DATE, by_date, integral, running_sum
from ._support.checks import Array
from .economy import Paths
from .random_demography import RandomDemography, forecast_of
from .scheme import Scheme


def as_forecast(scheme: Scheme) -> Scheme:
    """The scheme with its population's forecast in place of random paths. They agree at t = 0."""
    if isinstance(scheme.demography, RandomDemography):
        return replace(scheme, demography=scheme.demography.forecast)
    return scheme


def contribution_rates(scheme: Scheme, times: Array) -> Array:
    """α at each of the times."""
    rate, hint = scheme.contribution_rate, "15% is 0.15, and t is in years from the start."
    return check.over_times("contribution_rate", rate, times, above=0, below=1, hint=hint)


def initial_contributions(paths: Paths, scheme: Scheme) -> float:
    """C₀ = α₀ e₀ Nʷ₀."""
    rate = float(contribution_rates(scheme, paths.times[:1])[0])
    return rate * paths.economy.initial_wage * forecast_of(scheme.demography).workers(0)


def contributions(paths: Paths, scheme: Scheme, dates: slice = EVERY_DATE) -> Array:
    """C = α e Nʷ."""
    times = paths.times[dates]
    rates = contribution_rates(scheme, times)
    return _wage(paths, dates) * (rates * scheme.demography.workers(times))


def initial_cushion(paths: Paths, scheme: Scheme) -> float:
    """F₀ − K₀."""
    years = scheme.initial_fund_years - scheme.debt_limit_years
    return years * initial_contributions(paths, scheme)


def payg_pension(paths: Paths, scheme: Scheme, dates: slice = EVERY_DATE) -> Array:
    """C / Nʳ = α e / DR."""
    times = paths.times[dates]
    rates = contribution_rates(scheme, times)
    return _wage(paths, dates) * (rates / scheme.demography.dependency_ratio(times))


def minimum_pension(paths: Paths, scheme: Scheme, dates: slice = EVERY_DATE) -> Array:
    """pᵐⁱⁿ, as the scheme's guarantee defines it."""
    if isinstance(scheme.guarantee, str):
        return payg_pension(paths, scheme, dates)
    wage = _wage(paths, dates)
    if not callable(scheme.guarantee):
        return scheme.guarantee * wage
    minimum = by_date(*wage.shape)
    for k, t in enumerate(paths.times[dates]):
        name = f"guarantee({t:g}, wage)"
        minimum[:, k] = check.per_path(name, scheme.guarantee(t, wage[:, k]), paths.n_paths)
        check.number(name, minimum[:, k].min(), above=0)
    return minimum


def initial_minimum_pension(paths: Paths, scheme: Scheme) -> float:
    """pᵐⁱⁿ₀, which is the same on every path."""
    return float(minimum_pension(paths.select(0), as_forecast(scheme))[0, 0])


def baseline_investment(paths: Paths, scheme: Scheme) -> Array:
    """πᴷ at each date."""
    return check.over_times("baseline_investment", scheme.baseline_investment, paths.times)


def may_borrow(scheme: Scheme) -> bool:
    """Whether K can leave 0, and so whether a solvent fund can be in debt."""
    return bool(scheme.guarantee != "payg" or scheme.debt_limit_years or scheme.baseline_investment)


def bound(paths: Paths, scheme: Scheme) -> Array:
    """K = exp(∫r) (K₀ + ∫ exp(−∫r) ((C − pᵐⁱⁿ Nʳ) ds + πᴷ (dBˢ + η ds)))."""
    bank_account = np.exp(paths.rate_integral)
    initial = scheme.debt_limit_years * initial_contributions(paths, scheme)
    present_value = np.full_like(bank_account, initial)
    if scheme.guarantee != "payg":
        saving = payg_pension(paths, scheme) - minimum_pension(paths, scheme)
        saving *= scheme.demography.retirees(paths.times)
        present_value += integral(saving / bank_account, 1 / paths.steps_per_year)
    if scheme.baseline_investment:
        gains = baseline_investment(paths, scheme)[:-1] * excess_returns(paths)
        present_value += running_sum(gains / bank_account[:, :-1])
    return bank_account * present_value


def excess_returns(paths: Paths) -> Array:
    """dBˢ + η dt over each step: what a unit of π earns."""
    return np.diff(paths.brownian[0] + paths.premium_integral)


def _wage(paths: Paths, dates: slice) -> Array:
    """The paths keep the whole array once it is asked for, which a few dates do not justify."""
    return paths.wage if dates == EVERY_DATE else paths._wage_at(dates)
