"""Statistics over paths, each with its standard error."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from . import _checks as check
from ._checks import Array


class Estimate(NamedTuple):
    """A Monte Carlo estimate, its standard error and the number of paths behind it.

    With no paths the value is missing (NaN), and with fewer than two so is the standard error.
    """

    value: float
    standard_error: float
    paths: int

    def __repr__(self) -> str:
        if np.isnan(self.value):
            return f"missing ({self.paths:,} paths)"
        if not self.standard_error > 1e-12 * abs(self.value):
            return f"{self.value:.6g} ({self.paths:,} paths)"
        digits = max(0, 1 - int(np.floor(np.log10(self.standard_error))))
        return f"{self.value:.{digits}f} ± {self.standard_error:.{digits}f} ({self.paths:,} paths)"


def estimate_mean(values: ArrayLike) -> Estimate:
    """The mean of one value for each path, with standard error s / √n.

    >>> estimate_mean([1, 2, 3, 4])
    2.50 ± 0.65 (4 paths)
    """
    x = np.asarray(values)
    wanted = "one finite number for each path (for τ, use capped_depletion_time)"
    x = check.finite_array("values", x * 1 if x.dtype == bool else x, wanted, shape=(x.size,))
    if len(x) < 2:
        return Estimate(float(x[0]) if len(x) else np.nan, np.nan, len(x))
    scale = np.abs(x).max() or 1.0  # the squares of very large or small values leave the floats
    x /= scale
    return Estimate(float(scale * x.mean()), float(scale * x.std(ddof=1) / len(x) ** 0.5), len(x))


def estimate_quantile(values: ArrayLike, level: float) -> Estimate:
    """A quantile of one value for each path; missing if it falls among infinite values.

    The number of paths below a quantile is binomial, so the standard error is read off the sorted
    values, from the width of a 95% interval for that number.
    """
    level = check.number("level", level, above=0, below=1)
    x = np.asarray(values, dtype=float)
    if x.ndim != 1 or np.isnan(x).any():
        raise ValueError("values must be one number for each path, and none may be NaN.")
    if not len(x):
        return Estimate(np.nan, np.nan, 0)
    reach = 1.96 * np.sqrt(level * (1 - level) / len(x))
    levels = np.clip([level - reach, level, level + reach], 0, 1)
    low, value, high = np.quantile(x, levels, method="inverted_cdf").tolist()
    error = (high - low) / (2 * 1.96) if len(x) > 1 and np.isfinite(high - low) else np.nan
    return Estimate(value if np.isfinite(value) else np.nan, error, len(x))


def over_time(times: Array, values: Array, mask: Array, quantiles: Sequence[float]) -> pd.DataFrame:
    """Date by date, the mean, median and quantiles over the paths that ``mask`` picks."""
    levels = [check.number("quantiles", q, at_least=0, at_most=1) for q in np.ravel(quantiles)]
    rows = []
    for k in range(len(times)):
        x = values[:, k][mask[:, k]]
        mean = estimate_mean(x)
        # Sorting first is quicker than letting np.quantile select each level.
        spread = np.quantile(np.sort(x), [0.5, *levels]) if len(x) else [np.nan] * (1 + len(levels))
        rows.append([mean.paths, mean.value, mean.standard_error, *spread])
    columns = ["paths", "mean", "standard_error", "median", *(f"q{100 * q:g}" for q in levels)]
    return pd.DataFrame(rows, index=pd.Index(times, name="year"), columns=columns)


def indexation_rate(payments: Array, first: Array) -> Array:
    """y such that Σ paymentsᵢ = first Σ (1 + y)ⁱ over i = 0, …, n − 1, for each path.

    >>> indexation_rate(np.array([[100, 102, 104.04]]), np.array([100])).round(6)
    array([0.02])
    """
    n, target = payments.shape[1], payments.sum(axis=1) / first
    if (target <= 1).any():
        raise ValueError("No indexation rate exists: the payments total less than the first one.")
    powers = np.arange(n)[:, None]
    # Newton's method on log Σ exp(i x), which is convex in x = log(1 + y) and so cannot diverge.
    log_target = np.log(target)
    x = (log_target - np.log(n)) / ((n - 1) / 2)
    for _ in range(100):
        largest = np.maximum((n - 1) * x, 0)
        terms = np.exp(powers * x - largest)
        total = terms.sum(axis=0)
        step = (largest + np.log(total) - log_target) * total / (powers * terms).sum(axis=0)
        x -= step
        if np.abs(step).max() < 1e-7:  # the error left is about the square of the last step
            break
    return np.expm1(x)
