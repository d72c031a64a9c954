"""Draw the Brownian motions, and drive the economy with them."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TYPE_CHECKING, Literal

import numpy as np

from . import _checks as check
from . import _sobol
from ._checks import Array, Seed
from ._memory import require_room
from ._stepping import next_rate, next_variance, step_through
from .paths import Paths

if TYPE_CHECKING:
    from .economy import Economy

__all__ = ["drive", "next_rate", "next_variance", "simulate"]

Sampling = Literal["plain", "sobol"]


def simulate(
    economy: Economy,
    n_paths: int,
    years: int,
    seed: Seed,
    steps_per_year: int,
    sampling: Sampling = "plain",
) -> Paths:
    """Draw four independent Brownian motions, and drive the economy with them."""
    n_paths = check.whole_number("n_paths", n_paths, at_least=1)
    years = check.whole_number("years", years, at_least=1)
    steps_per_year = check.whole_number("steps_per_year", steps_per_year, at_least=1)
    check.one_of("sampling", sampling, ("plain", "sobol"))
    n_times = years * steps_per_year + 1
    require_room(n_paths, n_times)

    generator = np.random.default_rng(check.seed(seed))
    brownian = np.empty((4, n_times, n_paths)).transpose(0, 2, 1)
    brownian[..., 0] = 0
    if sampling == "sobol":
        _sobol.fill(brownian, 1 / steps_per_year, generator)
        arrays = step_through(economy, brownian, steps_per_year)
        return Paths(economy=economy, _scrambles=_sobol.scramble_labels(n_paths), **arrays)
    shocks = np.empty(n_paths)

    def draw(k: int) -> None:
        for motion in brownian:
            generator.standard_normal(out=shocks)
            np.multiply(shocks, steps_per_year**-0.5, out=shocks)
            np.add(motion[:, k - 1], shocks, out=motion[:, k])

    # Drawing takes as long as stepping, so it runs ahead on one other thread, in a fixed order.
    with ThreadPoolExecutor(max_workers=1) as helper:
        drawn = {k: helper.submit(draw, k) for k in range(1, n_times)}
        return drive(economy, brownian, steps_per_year, wait_for=lambda k: drawn[k].result())


def drive(
    economy: Economy,
    brownian: Array,
    steps_per_year: int,
    wait_for: Callable[[int], None] = lambda k: None,
) -> Paths:
    """The paths that the given W produces. ``wait_for(k)`` returns once W is known at date k."""
    return Paths(economy=economy, **step_through(economy, brownian, steps_per_year, wait_for))
