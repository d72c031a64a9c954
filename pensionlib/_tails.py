"""Whether a sample's mean rests on rare paths. The explorers' statistics.js does the same."""

import numpy as np

from ._checks import Array

_VISIBLE_PART = 0.02
_SHORTEST_TAIL = 8  # paths, which takes a sample of 29
_FAR_OUT = 20


def has_heavy_tail(x: Array) -> bool:
    """Whether one path is a visible part of the variance, and the tail suggests worse to come.

    Hill's index of the tail must exceed 1/2, where the variance ends, by its own standard error.
    A sample too small for that must have one value far out from the rest.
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
