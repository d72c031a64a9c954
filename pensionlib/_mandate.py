"""σ* = √ν clip((η + d₁) / (θ √ν), low, high): the optimal volatility under a mandate.

With volatility σ, the criterion's drift holds σ (η + d₁) − θ σ² / 2. That is a parabola, so its
peak within limits is the free peak, clipped. The sums that the paths store cannot give the
integrals of σ*, so each policy has two of its own.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ._arrays import by_date
from ._checks import Array
from .paths import Paths
from .planner import Planner

_CELLS_IN_CACHE = 20_000


class Sums(NamedTuple):
    """What equity adds to ∫r: in the planner's eyes, and in the logarithm of the fund."""

    gain: Array  # ∫ (σ* (η + d₁) − θ σ*² / 2) ds
    growth: Array  # ∫ (σ* η − σ*² / 2) ds + ∫ σ* dW¹

    def dates(self, columns: slice) -> Sums:
        return Sums(self.gain[:, columns], self.growth[:, columns])


def sums(paths: Paths, planner: Planner, limits: tuple[float, float] | None) -> Sums | None:
    """None without limits. The paths must have all their dates.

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
        eta = paths.economy.risk_premium(1, paths.rate[now]) / volatility  # one root, not two
        reward = eta + d1
        sigma = np.minimum(
            np.maximum(reward / theta, limits[0] * volatility), limits[1] * volatility
        )
        np.multiply(sigma * h, reward - theta / 2 * sigma, out=gain[then])
        dW = paths.brownian[0][then] - paths.brownian[0][now]
        np.multiply(sigma, (eta - sigma / 2) * h + dW, out=growth[then])
        for total in (gain, growth):
            _accumulate(total[:, first : last + 1])
    return Sums(gain, growth)


def _accumulate(steps: Array) -> None:
    if len(steps) < 1000:  # the loop pays only when each date is a lot of work
        np.cumsum(steps, axis=1, out=steps)
        return
    for k in range(1, steps.shape[1]):
        steps[:, k] += steps[:, k - 1]
