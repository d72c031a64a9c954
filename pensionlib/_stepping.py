"""Step the variance, the rate and their running sums along a given Brownian motion."""

from __future__ import annotations

from collections.abc import Callable
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np

from ._arrays import by_date
from ._checks import Array

if TYPE_CHECKING:
    from .economy import Economy

_PATHS_IN_CACHE = 10_000


def step_through(
    economy: Economy,
    brownian: Array,
    steps_per_year: int,
    wait_for: Callable[[int], None] = lambda k: None,
) -> dict[str, Any]:
    """The arrays of a ``Paths``, by name."""
    _, n_paths, n_times = brownian.shape
    h, cholesky = 1 / steps_per_year, economy.cholesky
    variance = by_date(n_paths, n_times, economy.initial_variance)
    rate = by_date(n_paths, n_times, economy.initial_rate)
    interest, premium, squared, ito = (by_date(n_paths, n_times) for _ in range(4))
    for k, first in product(range(n_times - 1), range(0, n_paths, _PATHS_IN_CACHE)):
        wait_for(k + 1)
        rows = slice(first, first + _PATHS_IN_CACHE)
        now, then = (rows, k), (rows, k + 1)
        dW = brownian[:, rows, k + 1] - brownian[:, rows, k]
        # einsum, unlike @, never uses threads, so the result cannot depend on their number.
        dB_variance, dB_rate = np.einsum("ij,jp->ip", cholesky[1:3], dW)
        variance[then] = next_variance(economy, variance[now], dB_variance, h)
        rate[then] = next_rate(economy, rate[now], dB_rate, h)
        interest[then] = interest[now] + (rate[now] + rate[then]) * (h / 2)
        # η is held at its value at the start of the step in all three sums, which makes
        # exp(−∫η dW¹ − ∫η²/2) an exact martingale however long the step.
        eta = economy.risk_premium(variance[now], rate[now])
        premium[then] = premium[now] + eta * h
        squared[then] = squared[now] + eta**2 * h
        ito[then] = ito[now] + eta * dW[0]
    return {
        "times": np.arange(n_times) / steps_per_year,
        "brownian": brownian,
        "variance": variance,
        "rate": rate,
        "rate_integral": interest,
        "premium_integral": premium,
        "squared_premium_integral": squared,
        "premium_ito_integral": ito,
    }


def next_variance(economy: Economy, variance: Array, dB: Array, h: float) -> Array:
    """dy = (c / y − κ y / 2) dt + σ dB / 2 for y = √ν, where c = κ ν̄ / 2 − σ² / 8.

    As in Alfonsi (2005), the drift is implicit: the new y solves a quadratic that has exactly one
    positive root. Only a share of the drift is taken at the end of the step, close to one half,
    which keeps the spread of ν right at quarterly steps, where the fully implicit step narrows it.
    """
    kappa, sigma, c, implicit = _variance_constants(economy, h)
    y = np.sqrt(variance)
    # c / y fades as y rises, so however small y is, it adds at most √(2 c h) in a step.
    pull = np.minimum(c / y, np.sqrt(2 * c * h) / (h - implicit))
    known = y + (pull - kappa / 2 * y) * (h - implicit) + sigma / 2 * dB
    slope = 1 + kappa / 2 * implicit
    root = (known + np.sqrt(known**2 + 4 * slope * c * implicit)) / (2 * slope)
    return root**2


def variance_shocks(economy: Economy, variance: Array, h: float) -> Array:
    """The inverse of ``next_variance`` along a series: its quadratic in √ν is linear in dB."""
    kappa, sigma, c, implicit = _variance_constants(economy, h)
    y = np.sqrt(variance[1:])
    calm = np.sqrt(next_variance(economy, variance[:-1], np.zeros(1), h))
    return 2 / sigma * (y - calm) * (1 + implicit * (kappa / 2 + c / (y * calm)))


def _variance_constants(economy: Economy, h: float) -> tuple[float, float, float, float]:
    """κ, σ, c, and the length of the step's implicit part."""
    kappa, sigma = economy.variance_reversion, economy.variance_volatility
    c = kappa * economy.long_run_variance / 2 - sigma**2 / 8
    # Beyond κh = 2, a half would overshoot the long-run level and oscillate around it.
    return kappa, sigma, c, h * max(1 / 2, 1 - 1 / (kappa * h))


def next_rate(economy: Economy, rate: Array, dB: Array, h: float) -> Array:
    """dr = a (b − r) dt + σ dB, with the exact mean and variance over the step."""
    a, b = economy.rate_reversion, economy.long_run_rate
    spread = economy.rate_volatility * np.sqrt(-np.expm1(-2 * a * h) / (2 * a * h))
    return b + (rate - b) * np.exp(-a * h) + spread * dB


def rate_shocks(economy: Economy, rate: Array, h: float) -> Array:
    """The inverse of ``next_rate`` along a series: it is linear in dB."""
    calm, shocked = (next_rate(economy, rate[:-1], np.array(dB), h) for dB in (0, 1))
    return (rate[1:] - calm) / (shocked - calm)
