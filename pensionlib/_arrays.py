"""Arrays with a row for each path and a column for each date."""

import numpy as np

from ._checks import Array


def by_date(n_paths: int, n_times: int) -> Array:
    """Zeros, stored date by date, so that a step through time reads adjacent memory."""
    return np.zeros((n_paths, n_times), order="F")


def running_sum(increments: Array) -> Array:
    """0, x₁, x₁ + x₂, … along each path."""
    n_paths, n_steps = increments.shape
    total = by_date(n_paths, n_steps + 1)
    for k in range(n_steps):  # several times faster than np.cumsum on this layout
        np.add(total[:, k], increments[:, k], out=total[:, k + 1])
    return total


def integral(values: Array, step: float) -> Array:
    """∫ values ds from 0 to each date, by the trapezium rule."""
    total = by_date(*values.shape)
    for k in range(values.shape[1] - 1):
        total[:, k + 1] = total[:, k] + (values[:, k] + values[:, k + 1]) * (step / 2)
    return total


def read_only(values: Array) -> Array:
    """Guard an array that many results share against a change in place."""
    values.flags.writeable = False
    return values


def checked_exp(name: str, logarithm: Array, advice: str) -> Array:
    if logarithm.max() > np.log(np.finfo(float).max):
        raise ValueError(f"{name} is too large for a float with these parameters. {advice}")
    return np.exp(logarithm)
