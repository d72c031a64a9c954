import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose
from sampling import STEADY, assert_mean, constant_economy, simulated

import pensionlib as pl

INDEBTED = pl.Scheme(debt_limit_years=-1, baseline_investment=10)


def test_a_fixed_drawdown_keeps_its_share_and_its_payout_rate():
    outcome = pl.follow_rule(simulated(), INDEBTED, pl.fixed_drawdown(0.6, 0.04))
    assert_allclose(outcome.risky_share, 0.6)
    assert_allclose((30 + outcome.times / 2) * outcome.surplus, 0.04 * outcome.cushion)


def test_a_fixed_mix_earns_its_share_of_the_premium():
    paths = simulated(constant_economy(rate=0.03), 5000, years=5, steps_per_year=24)
    outcome = pl.follow_rule(paths, STEADY, pl.fixed_drawdown(0.6, 0.04))
    assert_mean(outcome.fund[:, -1], 585 * np.exp((0.03 + 0.6 * 0.04 - 0.04) * 5))


def test_a_fixed_surplus_is_paid_while_the_fund_lasts():
    outcome = pl.follow_rule(simulated(), INDEBTED, pl.fixed_surplus(0.5, 0.15))
    assert 0.2 < outcome.solvent.mean() < 0.8
    assert_allclose(outcome.relative_surplus, 0.15 * outcome.solvent)
    assert_allclose(outcome.risky_share, 0.5 * outcome.solvent)


@pytest.mark.parametrize("horizon", [10, 25])
def test_mertons_rule_empties_the_fund_at_its_horizon(horizon):
    outcome = pl.follow_rule(simulated(), pl.Scheme(), pl.merton_rule(horizon))
    assert_allclose(outcome.depletion_time, horizon)


@pytest.mark.parametrize("theta", [0.8, 1, 4])
def test_mertons_rule_is_the_forward_policy_that_ends_at_the_same_date(theta):
    economy = constant_economy(rate=0.03)
    paths = simulated(economy, 50, years=2, steps_per_year=200)
    planner = pl.Planner(theta=theta, delta=(0, 0, 0, 0), initial_surplus=0.1)
    m = (0.03 - (1 - theta) * (0.03 + 0.2**2 / (2 * theta))) / theta
    horizon = -np.log(1 - m / 0.1) / m
    merton = pl.follow_rule(paths, STEADY, pl.merton_rule(horizon, economy, planner))
    forward = pl.optimal_policy(paths, STEADY, planner)
    assert_allclose(merton.risky_share, forward.risky_share, rtol=1e-3)
    assert_allclose(30 * merton.surplus / merton.cushion, forward.payout_rate, rtol=1e-3)


def test_without_growth_or_impatience_mertons_rule_pays_in_equal_parts():
    economy = constant_economy(rate=0, equity_premium=0)
    rule = pl.merton_rule(20, economy, pl.Planner(beta=0))
    outcome = pl.follow_rule(simulated(economy, n_paths=2), STEADY, rule)
    assert_allclose(outcome.surplus[:, :80], 585 / 20 / 30)


@pytest.mark.parametrize(
    "rule", [pl.fixed_drawdown(0.5, 0.05), pl.fixed_surplus(0.5, 0.05), pl.merton_rule(25)]
)
def test_a_rule_can_go_to_another_process_and_its_outcome_come_back(rule):
    assert rule.__name__ == "rule"
    job = pickle.dumps((simulated(), STEADY, rule))
    result = pickle.loads(pickle.dumps(pl.follow_rule(*pickle.loads(job))))
    assert_allclose(result.fund, pl.follow_rule(simulated(), STEADY, rule).fund)


@pytest.mark.parametrize(
    ("make", "arguments", "field"),
    [
        (pl.fixed_drawdown, (50, 0.05), "risky_share"),
        (pl.fixed_drawdown, (0.5, 5), "drawdown"),
        (pl.fixed_surplus, (0.5, -0.1), "relative_surplus"),
        (pl.merton_rule, (0,), "horizon"),
        (pl.merton_rule, (10, pl.Planner()), "economy"),
    ],
)
def test_bad_arguments(make, arguments, field):
    with pytest.raises(ValueError, match=f"^{field} must be"):
        make(*arguments)
