"""Brownian motions from scrambled Sobol points, built coarse to fine.

The steps of each motion are a sum of cosine waves with standard normal weights. The transform is
orthonormal, so the steps are independent normals and every path is an exact Brownian motion. The
slowest waves decide most of a path, and their weights are the ones that Sobol points spread evenly.
"""

from concurrent.futures import ThreadPoolExecutor
from inspect import signature
from typing import Any

import numpy as np
from scipy.special import ndtri

from ._checks import Array

# Fewer would be a little more precise, and would leave the standard error itself uncertain.
SCRAMBLES = 16
# Of each motion. Sobol points for the faster waves too would cost more time than they save.
_SLOW_WAVES = 16
# Sobol points are most even along their axes. Any rotation keeps the motions independent; this one
# turns the first axis towards the base case's Lᵀδ, the mix of shocks that moves its clock most.
_ROTATION = np.array([[1, 1, 1, 1], [-1, 1, -1, 1], [-1, -1, 1, 1], [-1, 1, 1, -1]]) / 2


def scramble_labels(n_paths: int) -> Array:
    """The scrambles take turns, so that the first few paths are an even sample too."""
    return np.arange(n_paths) % SCRAMBLES


def fill(brownian: Array, step: float, generator: np.random.Generator) -> None:
    """Fill in W after its first date."""
    from scipy.fft import dct  # here, since plain sampling should not wait for it to load

    n_motions, n_paths, n_times = brownian.shape
    slow = _even_normals(n_motions * min(_SLOW_WAVES, n_times - 1), n_paths, generator)
    slow = np.einsum("ij,wjp->iwp", _ROTATION, slow.reshape(-1, n_motions, n_paths))

    def build(i: int, seed: int) -> None:
        motion, first = brownian[i].T, slow[i]
        weights = motion[1:]
        weights[: len(first)] = first
        np.random.default_rng(seed).standard_normal(out=weights[len(first) :])
        steps = dct(weights, type=4, norm="ortho", axis=0, overwrite_x=True)
        for k in range(n_times - 1):
            np.add(motion[k], steps[k] * step**0.5, out=motion[k + 1])

    with ThreadPoolExecutor(max_workers=2) as pool:
        list(pool.map(build, range(n_motions), generator.integers(2**63, size=(n_motions,))))


def _even_normals(dimensions: int, n_paths: int, generator: np.random.Generator) -> Array:
    from scipy.stats.qmc import Sobol

    seeding = "rng" if "rng" in signature(Sobol).parameters else "seed"  # renamed in SciPy 1.15
    normals = np.empty((dimensions, n_paths))
    for scramble, seed in enumerate(generator.integers(2**63, size=min(SCRAMBLES, n_paths))):
        own = normals[:, scramble::SCRAMBLES]
        seeded: dict[str, Any] = {seeding: int(seed)}
        sobol = Sobol(dimensions, **seeded)
        points = sobol.random_base2((own.shape[1] - 1).bit_length())[: own.shape[1]]
        # From the corner of its cell to the middle, since a point at 0 would give −inf.
        own[:] = ndtri(points.T + 0.5 / sobol.maxn)
    return normals
