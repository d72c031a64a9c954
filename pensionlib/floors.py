"""What a scheme fixes before any policy is chosen: contributions and the two floors."""

from dataclasses import replace

import numpy as np

from . import _checks as check
from ._arrays import by_date, integral, running_sum
from ._checks import Array
from .paths import Paths
from .random_demography import RandomDemography, forecast_of
from .scheme import Scheme


def as_forecast(scheme: Scheme) -> Scheme:
    """With no shocks to its population, which changes nothing at t = 0."""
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


def contributions(paths: Paths, scheme: Scheme) -> Array:
    """C = α e Nʷ."""
    rates = contribution_rates(scheme, paths.times)
    return paths.wage * (rates * scheme.demography.workers(paths.times))


def initial_cushion(paths: Paths, scheme: Scheme) -> float:
    """F₀ − K₀."""
    years = scheme.initial_fund_years - scheme.debt_limit_years
    return years * initial_contributions(paths, scheme)


def payg_pension(paths: Paths, scheme: Scheme) -> Array:
    """C / Nʳ = α e / DR."""
    rates = contribution_rates(scheme, paths.times)
    return paths.wage * (rates / scheme.demography.dependency_ratio(paths.times))


def minimum_pension(paths: Paths, scheme: Scheme) -> Array:
    """pᵐⁱⁿ, as the scheme's guarantee defines it."""
    if isinstance(scheme.guarantee, str):
        return payg_pension(paths, scheme)
    if not callable(scheme.guarantee):
        return scheme.guarantee * paths.wage
    minimum = by_date(*paths.wage.shape)
    for k, t in enumerate(paths.times):
        name = f"guarantee({t:g}, wage)"
        minimum[:, k] = check.per_path(name, scheme.guarantee(t, paths.wage[:, k]), paths.n_paths)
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
