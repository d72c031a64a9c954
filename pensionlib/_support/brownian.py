"""Four independent Brownian motions W, from plain random numbers or from Sobol points."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from inspect import signature
from math import ceil
from typing import Any

import numpy as np
from scipy.special import ndtri

from .checks import Array
from .threads import helper, share_out

# The helper thread draws the dates in at most this many batches, since each batch takes memory.
_MOST_BATCHES = 200
# Fewer scrambles would give slightly more precise means, but an unreliable standard error.
SCRAMBLES = 16
# The waves of each motion that get Sobol points. More would cost more time than they save.
_SLOW_WAVES = 16
# Sobol points are most even along their axes. Any rotation keeps the motions independent; this one
# turns the first axis towards the base case's Lᵀδ, the mix of shocks that moves its clock most.
_ROTATION = np.array([[1, 1, 1, 1], [-1, 1, -1, 1], [-1, -1, 1, 1], [-1, 1, 1, -1]]) / 2


def at_start(n_paths: int, n_times: int) -> Array:
    """W, with shape (4, n_paths, n_times), stored date by date and filled in at t = 0 alone."""
    brownian = np.empty((4, n_times, n_paths)).transpose(0, 2, 1)
    brownian[..., 0] = 0
    return brownian


@contextmanager
def filling_plain(
    brownian: Array, steps_per_year: int, generator: np.random.Generator
) -> Iterator[Callable[[int], object]]:
    """Fill in W on a helper thread, and give a function that waits until date k is ready.

    Drawing takes as long as stepping the economy, so the two run side by side. The dates are drawn
    in order, which makes the result the same with or without the thread.
    """
    _, n_paths, n_times = brownian.shape
    shocks, width = np.empty(n_paths), ceil(n_times / _MOST_BATCHES)

    def draw(first: int) -> None:
        for k in range(first, min(first + width, n_times)):
            for motion in brownian:
                generator.standard_normal(out=shocks)
                np.multiply(shocks, steps_per_year**-0.5, out=shocks)
                np.add(motion[:, k - 1], shocks, out=motion[:, k])

    with helper() as start:
        waits = [start(partial(draw, first)) for first in range(1, n_times, width)]
        yield lambda k: waits[(k - 1) // width]()


def scramble_labels(n_paths: int) -> Array:
    """The scrambles take turns, so that the first few paths are an even sample too."""
    return np.arange(n_paths) % SCRAMBLES


def fill_sobol(brownian: Array, step: float, generator: np.random.Generator) -> None:
    """Fill in W from scrambled Sobol points.

    The steps of each motion are a sum of cosine waves with standard normal weights. The transform
    is orthonormal, so the steps are independent normals and every path is an exact Brownian motion.
    The slowest waves decide most of a path, so their weights are the ones that get Sobol points.
    """
    from scipy.fft import dct  # here, since plain sampling should not wait for it to load

    n_motions, n_paths, n_times = brownian.shape
    slow = _even_normals(n_motions * min(_SLOW_WAVES, n_times - 1), n_paths, generator)
    slow = np.einsum("ij,wjp->iwp", _ROTATION, slow.reshape(-1, n_motions, n_paths))
    seeds = generator.integers(2**63, size=(n_motions,))

    def build(i: int) -> None:
        motion, first = brownian[i].T, slow[i]
        weights = motion[1:]
        weights[: len(first)] = first
        np.random.default_rng(seeds[i]).standard_normal(out=weights[len(first) :])
        steps = dct(weights, type=4, norm="ortho", axis=0, overwrite_x=True)
        for k in range(n_times - 1):
            np.add(motion[k], steps[k] * step**0.5, out=motion[k + 1])

    share_out(build, range(n_motions))


def _even_normals(dimensions: int, n_paths: int, generator: np.random.Generator) -> Array:
    from scipy.stats.qmc import Sobol

    seeding = "rng" if "rng" in signature(Sobol).parameters else "seed"  # renamed in SciPy 1.15
    normals = np.empty((dimensions, n_paths))
    for scramble, seed in enumerate(generator.integers(2**63, size=min(SCRAMBLES, n_paths))):
        own = normals[:, scramble::SCRAMBLES]
        seeded: dict[str, Any] = {seeding: int(seed)}
        sobol = Sobol(dimensions, **seeded)
        points = sobol.random_base2((own.shape[1] - 1).bit_length())[: own.shape[1]]
        # Move each point to the middle of its grid cell, since a point at 0 would give −inf.
        own[:] = ndtri(points.T + 0.5 / sobol.maxn)
    return normals
