import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support.sampling import STEADY, assert_mean, constant_economy, simulated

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


def test_a_replayed_plan_converges_on_its_closed_form():
    def error(steps_per_year):
        paths = simulated(pl.Economy(), 200, years=30, steps_per_year=steps_per_year)
        plan = pl.optimal_policy(paths, INDEBTED)
        stepped = pl.follow_rule(paths, INDEBTED, pl.replay(plan))
        gap = np.abs(stepped.capped_depletion_time - plan.capped_depletion_time)
        assert gap.max() <= 2 / steps_per_year
        column = paths.column(10)
        return np.abs(np.log(stepped.cushion[:, column] / plan.cushion[:, column])).mean()

    # Euler's strong error halves when the step is quartered, so falls fourfold here.
    assert error(64) < error(4) / 2


def test_a_replay_with_wrong_beliefs_loses_the_missing_premium_on_what_it_held():
    believed, true = (simulated(pl.Economy(equity_premium=p), 500) for p in (0.04, 0.03))
    plan, column = pl.optimal_policy(believed), believed.column(5)
    hoped, got = (pl.follow_rule(x, pl.Scheme(), pl.replay(plan)) for x in (believed, true))
    assert_allclose(got.risky_share[:, :column], hoped.risky_share[:, :column])
    held = hoped.risky_share[:, :column].sum(axis=1) / believed.steps_per_year
    lost = np.log(hoped.cushion[:, column] / got.cushion[:, column])
    assert_allclose(lost.mean(), 0.01 * held.mean(), rtol=0.02)  # equal to first order in the step


def test_a_replay_can_pay_by_another_rule_and_invests_past_the_plans_end():
    paths = simulated()
    plan = pl.optimal_policy(paths)
    rule = pickle.loads(pickle.dumps(pl.replay(plan, paying=pl.fixed_drawdown(5, 0.04))))
    outcome = pl.follow_rule(paths, pl.Scheme(), rule)
    free = (0.14 + paths.risk_premium) / (4 * np.sqrt(paths.variance))
    assert (outcome.solvent & ~plan.solvent).any()
    assert_allclose(outcome.risky_share, (1 - 0.04 / 4) * free * outcome.solvent)
    assert_allclose((30 + outcome.times / 2) * outcome.surplus, 0.04 * outcome.cushion)


@pytest.mark.parametrize("other", [{"n_paths": 1}, {"years": 3}, {"steps_per_year": 12}])
def test_a_plan_is_not_replayed_on_paths_of_another_shape(other):
    own = {"n_paths": 5, "years": 2}
    rule = pl.replay(pl.optimal_policy(pl.Economy().simulate(**own)), paying=pl.fixed_surplus(0, 0))
    with pytest.raises(ValueError, match="only on 5 paths of at most 2 years"):
        pl.follow_rule(pl.Economy().simulate(**own | other), pl.Scheme(), rule)


def test_replay_takes_a_plan_and_a_rule():
    with pytest.raises(ValueError, match="plan must be of type OptimalOutcome"):
        pl.replay(pl.Planner())
    with pytest.raises(ValueError, match="paying must be a rule"):
        pl.replay(pl.optimal_policy(simulated()), paying=0.05)
