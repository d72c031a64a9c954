"""Step the variance, the rate and their running sums along a given Brownian motion."""

from collections.abc import Callable
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from .arrays import by_date, running_sum
from .checks import Array

_PATHS_IN_CACHE = 10_000


class Variance(NamedTuple):
    """dν = κ (ν̄ − ν) dt + σ √ν dB."""

    start: float
    level: float
    kappa: float
    sigma: float

    def after(self, variance: Array, dB: Array, h: float) -> Array:
        """One step of dy = (c / y − κ y / 2) dt + σ dB / 2 for y = √ν, with c = κ ν̄ / 2 − σ² / 8.

        As in Alfonsi (2005), the drift is implicit: the new y solves a quadratic that has exactly
        one positive root. Only about half of the drift is taken at the end of the step. Taking all
        of it there would make the spread of ν too narrow at quarterly steps.
        """
        c, implicit = self._constants(h)
        y = np.sqrt(variance)
        # c / y fades as y rises, so however small y is, it adds at most √(2 c h) in a step.
        pull = np.minimum(c / y, np.sqrt(2 * c * h) / (h - implicit))
        known = y + (pull - self.kappa / 2 * y) * (h - implicit) + self.sigma / 2 * dB
        slope = 1 + self.kappa / 2 * implicit
        root = (known + np.sqrt(known**2 + 4 * slope * c * implicit)) / (2 * slope)
        return root**2

    def shocks(self, series: Array, h: float) -> Array:
        """The dB of each step of a series. The quadratic that ``after`` solves is linear in dB."""
        c, implicit = self._constants(h)
        y = np.sqrt(series[1:])
        calm = np.sqrt(self.after(series[:-1], np.zeros(1), h))
        return 2 / self.sigma * (y - calm) * (1 + implicit * (self.kappa / 2 + c / (y * calm)))

    def _constants(self, h: float) -> tuple[float, float]:
        """c, and the length of the step's implicit part."""
        c = self.kappa * self.level / 2 - self.sigma**2 / 8
        # Once κ h exceeds 2, an implicit half would let ν overshoot its level and oscillate.
        return c, h * max(1 / 2, 1 - 1 / (self.kappa * h))


class Rate(NamedTuple):
    """dr = a (b − r) dt + σ dB."""

    start: float
    b: float
    a: float
    sigma: float

    def after(self, rate: Array, dB: Array, h: float) -> Array:
        """One step, with the exact mean and variance."""
        spread = self.sigma * np.sqrt(-np.expm1(-2 * self.a * h) / (2 * self.a * h))
        return self.b + (rate - self.b) * np.exp(-self.a * h) + spread * dB

    def shocks(self, series: Array, h: float) -> Array:
        """The dB of each step of a series. ``after`` is linear in dB."""
        calm, shocked = (self.after(series[:-1], np.array(dB), h) for dB in (0, 1))
        return (series[1:] - calm) / (shocked - calm)


class Market(NamedTuple):
    """What the steps need to know of an economy. The wage plays no part in them."""

    variance: Variance
    rate: Rate
    cholesky: Array
    risk_premium: Callable[[Array, Array], Array]


def step_through(
    market: Market,
    brownian: Array,
    steps_per_year: int,
    wait_for: Callable[[int], object] = lambda k: None,
) -> dict[str, Any]:
    """The arrays of a ``Paths``, by name. ``wait_for(k)`` returns once W is known at date k."""
    _, n_paths, n_times = brownian.shape
    h = 1 / steps_per_year
    variance = by_date(n_paths, n_times, market.variance.start)
    rate = by_date(n_paths, n_times, market.rate.start)
    interest, premium, squared, ito = (by_date(n_paths, n_times) for _ in range(4))
    for k, first in product(range(n_times - 1), range(0, n_paths, _PATHS_IN_CACHE)):
        wait_for(k + 1)
        rows = slice(first, first + _PATHS_IN_CACHE)
        now, then = (rows, k), (rows, k + 1)
        dW = brownian[:, rows, k + 1] - brownian[:, rows, k]
        # einsum, unlike @, never uses threads, so the result cannot depend on their number.
        dB_variance, dB_rate = np.einsum("ij,jp->ip", market.cholesky[1:3], dW)
        variance[then] = market.variance.after(variance[now], dB_variance, h)
        rate[then] = market.rate.after(rate[now], dB_rate, h)
        interest[then] = interest[now] + (rate[now] + rate[then]) * (h / 2)
        # η is held at its value at the start of the step in all three sums, which makes
        # exp(−∫η dW¹ − ∫η²/2) an exact martingale however long the step.
        eta = market.risk_premium(variance[now], rate[now])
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


def premium_sums(eta: Array, dW: Array, h: float) -> dict[str, Any]:
    """The same three sums of η, all at once, when η and dW¹ are known for every step."""
    return {
        "premium_integral": running_sum(eta * h),
        "squared_premium_integral": running_sum(eta**2 * h),
        "premium_ito_integral": running_sum(eta * dW),
    }
