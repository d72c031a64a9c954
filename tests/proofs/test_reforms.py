"""The algebra of the chapter on reforms."""

import numpy as np
import pytest
import sympy as sp
from scipy.integrate import cumulative_trapezoid

import pensionlib as pl


def test_the_bracket_is_a_parabola_about_the_free_share():
    theta, nu = sp.symbols("theta nu", positive=True)
    share, reward = sp.symbols("w reward", real=True)
    sigma, free = share * sp.sqrt(nu), reward / (theta * sp.sqrt(nu))
    square = reward**2 / (2 * theta) - theta / 2 * nu * (share - free) ** 2
    assert sp.simplify(sigma * reward - theta / 2 * sigma**2 - square) == 0


@pytest.mark.parametrize("theta", [0.8, 4])
def test_a_mandate_changes_the_speed_of_the_clock_by_the_chapters_factor(theta):
    paths, planner = pl.Economy().simulate(n_paths=5, years=3), pl.Planner(theta=theta)
    free = pl.optimal_policy(paths, planner=planner)
    limited = pl.optimal_policy(paths, pl.Scheme(risky_share_limits=(0, 0.4)), planner)
    reward = paths.risk_premium + planner.split_delta(paths.economy).hedgeable
    share = reward / (theta * np.sqrt(paths.variance))
    gap = paths.variance * (share.clip(0, 0.4) - share) ** 2
    # The library holds the share over each step, so the sum stops at the step before.
    factor = np.exp((theta - 1) / 2 * (gap.cumsum(axis=1) - gap) / paths.steps_per_year)
    speed = free.payout_rate * (1 - free.depletion_clock)
    clock = cumulative_trapezoid(speed * factor, paths.times, initial=0)
    assert free.solvent.all()
    assert np.allclose(clock, limited.depletion_clock)
    assert not np.allclose(clock, free.depletion_clock)
