"""The optimal policy's closed forms, in logarithms so that no θ takes them out of range.

Throughout, d = Lᵀδ, with d₁ its hedgeable part and d⊥ the rest. A formula that takes ``dates``
works out only those columns of its array.
"""

from typing import NamedTuple

import numpy as np

from . import floors
from ._support.arrays import EVERY_DATE, accumulate, by_date, in_groups_of_dates, integral
from ._support.checks import Array
from .economy import Paths
from .planner import Planner
from .random_demography import forecast_of
from .scheme import Scheme

# A clock with a speed of exp(600) empties any fund at once, and can still be summed in a float.
_LARGEST_LOG = 600
_CELLS_IN_CACHE = 20_000


class Sums(NamedTuple):
    """What equity adds to ∫r under a mandate: after the planner's charge for risk, and in fact."""

    gain: Array  # ∫ (σ* (η + d₁) − θ σ*² / 2) ds
    growth: Array  # ∫ (σ* η − σ*² / 2) ds + ∫ σ* dW¹


def mandate_sums(paths: Paths, planner: Planner, limits: tuple[float, float] | None) -> Sums | None:
    """The sums of σ* = √ν clip((η + d₁) / (θ √ν), low, high), or None if there are no limits.

    With volatility σ, the criterion's drift holds σ (η + d₁) − θ σ² / 2. That is a parabola, so its
    peak within the limits is the free peak, clipped. The sums that the paths store cannot give the
    integrals of this σ*, so each policy has two of its own.

    σ* is held over each step, as η is in the paths' own sums. So limits that never bind give the
    free policy at any step, and not only in the limit.
    """
    if limits is None:
        return None
    theta, d1 = planner.theta, planner.split_delta(paths.economy).hedgeable
    h, (n_paths, n_times) = 1 / paths.steps_per_year, paths.rate.shape
    gain, growth = by_date(n_paths, n_times), by_date(n_paths, n_times)
    width = max(1, _CELLS_IN_CACHE // n_paths)
    for first in range(0, n_times - 1, width):
        last = min(first + width, n_times - 1)
        now, then = np.s_[:, first:last], np.s_[:, first + 1 : last + 1]
        volatility = np.sqrt(paths.variance[now])
        # η for ν = 1 is μ − r. Dividing that by √ν saves taking the slow square root again.
        eta = paths.economy.risk_premium(1, paths.rate[now]) / volatility
        reward = eta + d1
        sigma = np.minimum(
            np.maximum(reward / theta, limits[0] * volatility), limits[1] * volatility
        )
        np.multiply(sigma * h, reward - theta / 2 * sigma, out=gain[then])
        dW = paths.brownian[0][then] - paths.brownian[0][now]
        np.multiply(sigma, (eta - sigma / 2) * h + dW, out=growth[then])
        for total in (gain, growth):
            accumulate(total[:, first : last + 1])
    return Sums(gain, growth)


def log_retiree_root(paths: Paths, scheme: Scheme, planner: Planner) -> Array:
    """log (Z ω)^(1/θ) at each date, where Z = Nʷ(0)^(−θ) exp(−β t)."""
    log_omega = np.log(planner.weights(scheme.demography, paths.times))
    log_workers = np.log(forecast_of(scheme.demography).workers(0))
    return (log_omega - planner.beta * paths.times) / planner.theta - log_workers


def log_initial_fund_root(paths: Paths, scheme: Scheme, planner: Planner) -> float:
    """log (Zᵘ₀)^(1/θ), given or solved from p₀ − pᵐⁱⁿ₀ = (F₀ − K₀) (Z₀ ω₀ / Zᵘ₀)^(1/θ)."""
    if planner.fund_weight is not None:
        return np.log(planner.fund_weight) / planner.theta
    assert planner.initial_surplus is not None
    surplus = planner.initial_surplus * floors.initial_minimum_pension(paths, scheme)
    cushion = floors.initial_cushion(paths, scheme)
    retiree_root = log_retiree_root(paths, floors.as_forecast(scheme), planner)[0]
    return retiree_root + np.log(cushion / surplus)


def log_utility_discount(
    paths: Paths, planner: Planner, mandate: Sums | None = None, dates: slice = EVERY_DATE
) -> Array:
    """log ξ = (1−θ) ∫r + (1−θ)/(2θ) ∫(d₁ + η)² + |d|² t / 2 − d·W.

    Under a mandate, σ* (d₁ + η) − θ σ*² / 2 takes the place of (d₁ + η)² / (2θ).
    """
    theta, (d1, d_perp) = planner.theta, planner.split_delta(paths.economy)
    d, c = np.array([d1, *d_perp]), (1 - theta) / (2 * theta)
    total = np.einsum("i,ipt->pt", -d, paths.brownian[..., dates])
    total += (1 - theta) * paths.rate_integral[:, dates]
    if mandate is not None:
        total += (1 - theta) * mandate.gain[:, dates]
        total += np.sum(d**2) / 2 * paths.times[dates]
        return total
    total += c * paths.squared_premium_integral[:, dates]
    total += 2 * c * d1 * paths.premium_integral[:, dates]
    total += (c * d1**2 + np.sum(d**2) / 2) * paths.times[dates]
    return total


def log_state_price_density(paths: Paths, planner: Planner, dates: slice = EVERY_DATE) -> Array:
    """log H = −θ log (Y / Y₀) = −∫r − ∫η²/2 − ∫η dW¹ + d⊥·W⊥ − |d⊥|² t / 2."""
    d_perp = planner.split_delta(paths.economy).unhedgeable
    total = np.einsum("i,ipt->pt", d_perp, paths.brownian[1:, :, dates])
    total -= paths.rate_integral[:, dates]
    total -= paths.squared_premium_integral[:, dates] / 2
    total -= paths.premium_ito_integral[:, dates]
    total -= np.sum(d_perp**2) / 2 * paths.times[dates]
    return total


def log_driver_growth(
    paths: Paths, planner: Planner, mandate: Sums | None, dates: slice = EVERY_DATE
) -> Array:
    """log (Y / Y₀) = log (X̂ / X₀) + log ξ / θ, where X̂ is the cushion if it paid nothing out."""
    if mandate is None:
        return log_state_price_density(paths, planner, dates) / -planner.theta
    log_xi = log_utility_discount(paths, planner, mandate, dates)
    return paths.rate_integral[:, dates] + mandate.growth[:, dates] + log_xi / planner.theta


def log_payout_per_retiree(paths: Paths, scheme: Scheme, planner: Planner) -> Array:
    """log (Z ω / Zᵘ₀)^(1/θ) at each date."""
    return log_retiree_root(paths, scheme, planner) - log_initial_fund_root(paths, scheme, planner)


def depletion_clock(
    paths: Paths, scheme: Scheme, planner: Planner, mandate: Sums | None = None
) -> Array:
    """A = ∫ Nʳ (Z ω ξ / Zᵘ₀)^(1/θ) ds. Pass the ``mandate``'s sums to save making them again."""
    mandate = mandate or mandate_sums(paths, planner, scheme.risky_share_limits)
    log_retirees = np.log(scheme.demography.retirees(paths.times))
    schedule = log_retirees + log_payout_per_retiree(paths, scheme, planner)
    return run_clock(paths, planner, schedule, mandate)


def run_clock(
    paths: Paths, planner: Planner, log_speed_without_xi: Array, mandate: Sums | None = None
) -> Array:
    """∫ ξ^(1/θ) times the rest of the clock's speed, given for each date or each path and date."""

    def speed_at(dates: slice) -> Array:
        log_speed = log_utility_discount(paths, planner, mandate, dates) / planner.theta
        log_speed += log_speed_without_xi[..., dates]
        return np.exp(np.minimum(log_speed, _LARGEST_LOG, out=log_speed), out=log_speed)

    speed = in_groups_of_dates(paths.n_paths, len(paths.times), speed_at)
    return integral(speed, 1 / paths.steps_per_year, out=speed)


def depletion_time(times: Array, clock: Array) -> Array:
    """τ = the first time that A reaches 1, interpolated within the step; inf if it never does."""
    tau = np.full(len(clock), np.inf)
    rows = np.flatnonzero(clock[:, -1] >= 1)
    after = (clock < 1).sum(axis=1, dtype=np.int32)[rows]
    low, high = clock[rows, after - 1], clock[rows, after]
    tau[rows] = times[after - 1] + (1 - low) / (high - low) * (times[after] - times[after - 1])
    return tau


def risky_share(
    paths: Paths,
    planner: Planner,
    limits: tuple[float, float] | None = None,
    dates: slice = EVERY_DATE,
) -> Array:
    """(d₁ + η) / (θ √ν) within the limits: the share of the cushion F − K held in equity."""
    d1 = planner.split_delta(paths.economy).hedgeable
    variance = paths.variance[:, dates]
    eta = paths.economy.risk_premium(variance, paths.rate[:, dates])
    free = (d1 + eta) / (planner.theta * np.sqrt(variance))
    return free if limits is None else free.clip(*limits)
