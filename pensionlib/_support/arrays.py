"""Arrays with a row for each path and a column for each date."""

from collections.abc import Callable

import numpy as np

from .checks import Array
from .threads import share_out

EVERY_DATE = slice(None)
# With fewer paths than this, np.cumsum is quicker than a loop over the dates.
_MANY_PATHS = 1000


def by_date(n_paths: int, n_times: int, start: float = 0) -> Array:
    """An array with only its first date filled in.

    It is stored date by date, so that a step through time reads adjacent memory.
    """
    values = np.empty((n_paths, n_times), order="F")
    values[:, 0] = start
    return values


def running_sum(increments: Array) -> Array:
    """0, x₁, x₁ + x₂, … along each path."""
    n_paths, n_steps = increments.shape
    total = by_date(n_paths, n_steps + 1)
    for k in range(n_steps):  # several times faster than np.cumsum on this layout
        np.add(total[:, k], increments[:, k], out=total[:, k + 1])
    return total


def accumulate(steps: Array) -> None:
    """Replace x₀, x₁, x₂, … along each path by x₀, x₀ + x₁, x₀ + x₁ + x₂, …, in place."""
    if len(steps) < _MANY_PATHS:
        np.cumsum(steps, axis=1, out=steps)
        return
    for k in range(1, steps.shape[1]):
        steps[:, k] += steps[:, k - 1]


def integral(values: Array, step: float, out: Array | None = None) -> Array:
    """∫ values ds from 0 to each date, by the trapezium rule. ``out`` may be ``values`` itself."""
    out = by_date(*values.shape) if out is None else out
    if len(values) < _MANY_PATHS:
        np.cumsum((values[:, :-1] + values[:, 1:]) * (step / 2), axis=1, out=out[:, 1:])
        out[:, 0] = 0
        return out
    total = np.zeros(len(values))
    for k in range(values.shape[1] - 1):
        area = (values[:, k] + values[:, k + 1]) * (step / 2)
        out[:, k] = total
        total += area
    out[:, -1] = total
    return out


def integral_until(flow: Array, times: Array, end: Array) -> Array:
    """The trapezium rule, except that the step holding a path's end keeps its first value."""
    lengths = np.clip(end[:, None] - times[:-1], 0, np.diff(times))
    heights = np.where(times[1:] < end[:, None], (flow[:, :-1] + flow[:, 1:]) / 2, flow[:, :-1])
    return running_sum(lengths * heights)


def in_groups_of_dates(n_paths: int, n_times: int, formula: Callable[[slice], Array]) -> Array:
    """Fill an array from ``formula(dates)``, a few dates at a time and on two threads.

    Small groups keep the formula's intermediate arrays in the processor's cache.
    """
    values, width = by_date(n_paths, n_times), max(1, 60_000 // n_paths)

    def fill(first: int) -> None:
        values[:, first : first + width] = formula(slice(first, first + width))

    share_out(fill, range(0, n_times, width))
    return values


def read_only(values: Array) -> Array:
    """Guard an array that many results share against a change in place."""
    values.flags.writeable = False
    return values


def checked_exp(name: str, logarithm: Array, advice: str) -> Array:
    if logarithm.max() > np.log(np.finfo(float).max):
        raise ValueError(f"{name} is too large for a float with these parameters. {advice}")
    return np.exp(logarithm)
