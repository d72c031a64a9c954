"""Identities and properties of the optimal policy."""

from functools import cache
from unittest import mock

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import trapezoid
from support.sampling import BASE, CORRELATED, STEADY, assert_mean, simulated

import pensionlib as pl
from pensionlib import step_error

SCHEMES = [
    pl.Scheme(),
    pl.Scheme(guarantee=0.5, initial_fund_years=0, debt_limit_years=-1, baseline_investment=20),
    pl.Scheme(demography=pl.Demography(workforce=(100, 60), extend="trend")),
]


def optimum(scheme=None, economy=BASE, **planner):
    return pl.optimal_policy(simulated(economy), scheme, pl.Planner(**planner))


@pytest.mark.parametrize(
    ("economy", "theta", "surplus"), [(BASE, 4, 0.05), (BASE, 4, 0.25), (CORRELATED, 0.8, 0.25)]
)
def test_the_pensions_and_what_is_left_cost_exactly_the_initial_fund(economy, theta, surplus):
    # Five years, since H X is nearly lognormal: much later its standard error means little.
    paths = simulated(economy, 10_000, years=5, steps_per_year=12)
    outcome = pl.optimal_policy(paths, planner=pl.Planner(theta=theta, initial_surplus=surplus))
    assert (outcome.solvent[:, -1].mean() < 0.5) == (surplus == 0.25)
    price, retirees = outcome.state_price_density, 30 + paths.times / 2
    paid = trapezoid(price * retirees * outcome.surplus, paths.times)
    assert_mean(price[:, -1] * outcome.cushion[:, -1] + paid, 585)


def test_the_state_price_density_prices_the_bank_account_and_equity():
    paths = simulated(CORRELATED, 10_000, years=5, steps_per_year=12)
    price = pl.optimal_policy(paths).state_price_density[:, -1]
    assert_mean(price * np.exp(paths.rate_integral[:, -1]), 1)
    assert_mean(price * paths.equity[:, -1], 1)


def test_with_a_fixed_fund_weight_depletion_ignores_the_fund_and_wage_growth():
    base = optimum(fund_weight=1296)
    scheme = pl.Scheme(initial_fund_years=2, debt_limit_years=-1)
    richer = optimum(scheme, pl.Economy(wage_growth=0.03), fund_weight=1296)
    assert_array_equal(richer.depletion_time, base.depletion_time)
    assert_allclose(richer.surplus, 3 * base.surplus)


def test_with_equal_weights_the_population_changes_only_the_depletion_time():
    boom, steady = optimum(), optimum(STEADY)
    assert (boom.depletion_time <= steady.depletion_time).all()
    assert (boom.depletion_time < steady.depletion_time).any()
    assert_allclose(boom.surplus[boom.solvent], steady.surplus[boom.solvent])
    assert_allclose(boom.risky_share[boom.solvent], steady.risky_share[boom.solvent])


def test_the_size_of_the_population_does_not_matter():
    larger = optimum(pl.Scheme(demography=pl.Demography(workforce=5e7)))
    assert_allclose(larger.pension, optimum().pension)
    assert_allclose(larger.depletion_time, optimum().depletion_time)


def test_the_hedgeable_sensitivity_moves_the_portfolio_but_not_the_surplus():
    base = optimum(economy=CORRELATED)
    bolder = optimum(economy=CORRELATED, delta=(0.3, -0.2, -0.2, -0.2))
    both = base.solvent & bolder.solvent
    assert_allclose(bolder.surplus[both], base.surplus[both])
    extra_share = 0.3 / (4 * np.sqrt(base.paths.variance))
    assert_allclose((bolder.risky_share - base.risky_share)[both], extra_share[both])
    assert (bolder.solvent != base.solvent).any()


def test_the_clock_is_proportional_to_the_initial_surplus():
    assert_allclose(optimum(initial_surplus=0.1).depletion_clock, 2 * optimum().depletion_clock)


@pytest.mark.parametrize("theta", [1 - 1e-9, 1 + 1e-9])
def test_the_policy_is_continuous_at_logarithmic_utility(theta):
    near, at = optimum(theta=theta), optimum(theta=1)
    assert_allclose(near.pension, at.pension, rtol=1e-6)
    assert_allclose(near.depletion_time, at.depletion_time, rtol=1e-6)


@pytest.mark.filterwarnings("ignore:With steps_per_year")
@mock.patch.object(step_error, "_trial", cache(step_error._trial.__wrapped__))  # keep them all
@settings(max_examples=100, derandomize=True, database=None, deadline=None)
@given(
    theta=st.floats(0.3, 3) | st.floats(3, 200),
    delta=st.tuples(*[st.floats(-1, 1)] * 4),
    years=st.integers(1, 150),
    economy=st.sampled_from([BASE, CORRELATED]),
    scheme=st.sampled_from(SCHEMES),
)
@example(theta=0.3, delta=(1, -1, 1, 1), years=150, economy=CORRELATED, scheme=SCHEMES[1])
@example(theta=0.3, delta=(-1, 1, -1, -1), years=150, economy=BASE, scheme=SCHEMES[2])
@example(theta=200, delta=(1, -1, 1, 1), years=150, economy=CORRELATED, scheme=SCHEMES[0])
@example(theta=1, delta=(0, 0, 0, 0), years=150, economy=BASE, scheme=SCHEMES[0])
def test_the_policy_is_always_admissible_and_finite(theta, delta, years, economy, scheme):
    paths = economy.simulate(n_paths=30, years=years, seed=years)
    outcome = pl.optimal_policy(paths, scheme, pl.Planner(theta=theta, delta=delta))
    assert np.isfinite([outcome.pension, outcome.fund, outcome.investment]).all()
    assert (outcome.pension >= outcome.minimum_pension).all()
    assert (outcome.fund >= outcome.bound).all()
    tau = outcome.depletion_time
    assert ((tau > 0) & ((tau <= years) | np.isinf(tau))).all()
    assert 0 < outcome.summary()["value"].iloc[0] <= years
