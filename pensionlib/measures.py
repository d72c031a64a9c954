"""Statistics over paths, each with its standard error."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ._support import checks as check
from ._support.checks import Array

# To find a heavy tail: the share of the variance from one path that is worth a closer look,
_VISIBLE_PART = 0.02
# the fewest paths from which to estimate a tail (it takes a sample of 29),
_SHORTEST_TAIL = 8
# and, in a smaller sample, how many typical distances from the median count as far out.
_FAR_OUT = 20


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


class HeavyTailedMean(Estimate):
    """A mean that rests on rare paths, so that its standard error is no guide."""

    median: float = np.nan

    def __repr__(self) -> str:
        return f"{super().__repr__()}; heavy tail, so ± is unreliable; median {self.median:.3g}"


def estimate_mean(values: ArrayLike, *, groups: ArrayLike | None = None) -> Estimate:
    """The mean of one value for each path, with standard error s / √n.

    That assumes independent values, which those of Sobol paths are not: pass their
    ``groups=paths.groups``, and the error comes from the spread between the groups instead.

    If the largest values suggest an infinite variance, the estimate shows as having a heavy tail,
    with the median beside it. Quote the median then.

    >>> estimate_mean([1, 2, 3, 4])
    2.50 ± 0.65 (4 paths)
    """
    x = np.asarray(values)
    wanted = "one finite number for each path (for τ, use capped_depletion_time)"
    x = check.finite_array("values", x * 1 if x.dtype == bool else x, wanted, shape=(x.size,))
    labels = _checked_groups(groups, len(x))
    if len(x) < 2:
        return Estimate(float(x[0]) if len(x) else np.nan, np.nan, len(x))
    scale = np.abs(x).max() or 1.0  # or squaring very large or small values would overflow
    x /= scale
    numbers = float(scale * x.mean()), float(scale * _standard_error(x, labels)), len(x)
    if not _has_heavy_tail(x):
        return Estimate(*numbers)
    estimate = HeavyTailedMean(*numbers)
    estimate.median = float(scale * np.median(x))
    return estimate


def _has_heavy_tail(x: Array) -> bool:
    """Whether one path is a visible part of the variance, and the tail suggests worse to come.

    Hill's index of the tail must exceed 1/2, where the variance ends, by its own standard error.
    A sample too small for that must have one value far out from the rest.
    The explorers' statistics.js applies the same test.
    """
    squares = (x - x.mean()) ** 2
    if squares.max() <= _VISIBLE_PART * squares.sum():
        return False
    median = np.median(x)
    distances = np.sort(np.abs(x - median))
    distances = distances[distances > 1e-9 * abs(median)]  # the rest differ by rounding alone
    m = int(1.5 * len(distances) ** 0.5)
    if m < _SHORTEST_TAIL:
        return bool(m and distances[-1] > _FAR_OUT * distances[(len(distances) - 1) // 2])
    tail = np.log(distances[-m - 1 :])
    return bool(tail[1:].mean() - tail[0] > 0.5 + 0.5 / m**0.5)


def estimate_quantile(
    values: ArrayLike, level: float, *, groups: ArrayLike | None = None
) -> Estimate:
    """A quantile of one value for each path; missing if it falls among infinite values.

    The standard error is read off the sorted values, from the width of a 95% interval for the
    share of paths below the quantile. It assumes independent values, unless you pass ``groups``
    as for :func:`estimate_mean`.
    """
    level = check.number("level", level, above=0, below=1)
    x = np.asarray(values, dtype=float)
    if x.ndim != 1 or np.isnan(x).any():
        raise ValueError("values must be one number for each path, and none may be NaN.")
    labels = _checked_groups(groups, len(x))
    if not len(x):
        return Estimate(np.nan, np.nan, 0)
    share_error = np.sqrt(level * (1 - level) / len(x))
    if labels is not None:
        below = x <= np.quantile(x, level, method="inverted_cdf")
        # If every path is below the quantile, the groups agree exactly and suggest an error of 0.
        # Keep the error of independent paths then, unless there is only one group.
        one_sided = below.all() and labels.any()
        share_error = share_error if one_sided else _standard_error(1.0 * below, labels)
    reach = 1.96 * np.nan_to_num(share_error)
    levels = np.clip([level - reach, level, level + reach], 0, 1)
    low, value, high = np.quantile(x, levels, method="inverted_cdf").tolist()
    is_known = len(x) > 1 and np.isfinite(high - low + share_error)
    error = (high - low) / (2 * 1.96) if is_known else np.nan
    return Estimate(value if np.isfinite(value) else np.nan, error, len(x))


def _checked_groups(groups: ArrayLike | None, n: int) -> Array | None:
    """The groups numbered from 0, or None if each value is alone in its group."""
    if groups is None:
        return None
    wanted = f"one number for each of the {n:,} values: index it as you indexed them"
    labels = check.finite_array("groups", groups, wanted, shape=(n,))
    if (np.diff(labels) > 0).all():
        return None
    return pd.factorize(labels)[0]


def _standard_error(x: Array, labels: Array | None) -> float:
    if labels is None:
        return x.std(ddof=1) / len(x) ** 0.5
    # Sums and not means, since a condition such as solvency leaves groups of unequal size.
    sums = np.bincount(labels, x - x.mean())
    return (len(sums) * sums.var(ddof=1)) ** 0.5 / len(x) if len(sums) > 1 else np.nan


def over_time(
    times: Array,
    values: Array,
    mask: Array,
    quantiles: Sequence[float],
    groups: Array | None = None,
) -> pd.DataFrame:
    """Date by date, the mean, median and quantiles over the paths that ``mask`` picks."""
    levels = [check.number("quantiles", q, at_least=0, at_most=1) for q in np.ravel(quantiles)]
    rows, means = [], []
    for k in range(len(times)):
        x = values[:, k][mask[:, k]].astype(float)  # True and False count as 1 and 0
        mean = estimate_mean(x, groups=None if groups is None else groups[mask[:, k]])
        # Sorting first is quicker than letting np.quantile select each level.
        spread = np.quantile(np.sort(x), [0.5, *levels]) if len(x) else [np.nan] * (1 + len(levels))
        rows.append([mean.paths, mean.value, mean.standard_error, *spread])
        means.append(mean)
    columns = ["paths", "mean", "standard_error", "median", *(f"q{100 * q:g}" for q in levels)]
    return flagged(pd.DataFrame(rows, index=pd.Index(times, name="year"), columns=columns), means)


def flagged(table: pd.DataFrame, estimates: Iterable[Estimate]) -> pd.DataFrame:
    """Add the column ``heavy_tail`` if a row needs it: 0 or 1, so that a row stays numeric."""
    flags = [int(isinstance(estimate, HeavyTailedMean)) for estimate in estimates]
    return table.assign(heavy_tail=flags) if any(flags) else table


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
