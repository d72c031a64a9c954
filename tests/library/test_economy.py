import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support.sampling import BASE, CORRELATED, DENSE

import pensionlib as pl

DIRECTIONS = np.array([[1, 0], [0.6, 0.8], [-0.8, 0.6], [0, 1]])
SINGULAR = {
    "one shock": np.ones((4, 4)),
    "two shocks": DIRECTIONS @ DIRECTIONS.T,
    "variance mirrors equity": [[1, -1, 0, 0], [-1, 1, 0, 0], [0, 0, 1, 0.5], [0, 0, 0.5, 1]],
}


def test_the_cholesky_factor_is_the_papers():
    expected = np.eye(4)
    expected[1, :2] = -0.7, 0.51**0.5
    assert_allclose(BASE.cholesky, expected)
    assert_allclose(CORRELATED.cholesky, np.linalg.cholesky(DENSE))


@pytest.mark.parametrize("name", SINGULAR)
def test_a_singular_correlation_matrix_is_valid(name):
    economy = pl.Economy(correlation=SINGULAR[name])
    lower = economy.cholesky
    assert_allclose(lower @ lower.T, SINGULAR[name], atol=1e-12)
    assert_array_equal(lower, np.tril(lower))
    outcome = pl.optimal_policy(economy.simulate(n_paths=50))
    assert np.isfinite([outcome.pension, outcome.fund]).all()


def test_with_one_shock_every_sensitivity_is_hedgeable():
    economy = pl.Economy(correlation=SINGULAR["one shock"])
    assert_allclose(np.hstack(pl.Planner().split_delta(economy)), [-0.6, 0, 0, 0])


def test_the_equity_drift_is_constant_unless_it_is_tied_to_the_rate():
    assert BASE.risk_premium(0.25, 0.01) == pytest.approx((0.07 - 0.01) / 0.5)
    tied = pl.Economy(premium_over="current_rate")
    assert tied.risk_premium(0.25, 0.01) == pytest.approx(0.04 / 0.5)


def test_a_seed_fixes_the_shocks_in_any_economy_and_for_any_horizon():
    short, long = BASE.simulate(5, years=2, seed=3), BASE.simulate(5, years=4, seed=3)
    assert_array_equal(short.variance, long.variance[:, :9])
    assert_array_equal(short.brownian, CORRELATED.simulate(5, years=2, seed=3).brownian)


@pytest.mark.parametrize("seeds", [(1, 2), (None, None), (2**62, 2**62 + 1)])
def test_other_seeds_give_other_paths(seeds):
    first, second = (BASE.simulate(5, years=1, seed=seed).rate[:, -1] for seed in seeds)
    assert (first != second).all()
