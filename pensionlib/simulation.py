"""The parts of :meth:`Economy.simulate` as functions, for use with shocks of your own."""

from collections.abc import Callable

from ._support.checks import Array, Seed
from ._support.time_steps import step_through
from .economy import Economy, Paths, Sampling

__all__ = ["Sampling", "drive", "next_rate", "next_variance", "simulate"]


def simulate(
    economy: Economy,
    n_paths: int,
    years: int,
    seed: Seed,
    steps_per_year: int,
    sampling: Sampling = "plain",
) -> Paths:
    """Draw four independent Brownian motions, and drive the economy with them."""
    return economy.simulate(n_paths, years, seed, steps_per_year, sampling=sampling)


def drive(
    economy: Economy,
    brownian: Array,
    steps_per_year: int,
    wait_for: Callable[[int], None] = lambda k: None,
) -> Paths:
    """The paths that the given W produces. ``wait_for(k)`` returns once W is known at date k."""
    arrays = step_through(economy._market, brownian, steps_per_year, wait_for)
    return Paths(economy=economy, **arrays)


def next_variance(economy: Economy, variance: Array, dB: Array, h: float) -> Array:
    """ν after one step of h years, in which its Brownian motion moves by dB."""
    return economy._market.variance.after(variance, dB, h)


def next_rate(economy: Economy, rate: Array, dB: Array, h: float) -> Array:
    """r after one step of h years, in which its Brownian motion moves by dB."""
    return economy._market.rate.after(rate, dB, h)
