"""The minimum pension and the bound K that each kind of scheme implies."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support.sampling import CORRELATED, STEADY, constant_economy, simulated

import pensionlib as pl


def outcome_of(paths=None, **scheme):
    return pl.optimal_policy(paths or simulated(), pl.Scheme(**scheme))


def test_the_payg_minimum_spends_exactly_the_contributions():
    outcome = outcome_of(demography=pl.Demography(workforce=(80, 40)), contribution_rate=0.2)
    t = outcome.times
    workers, ratio = 80 - t, 0.3 + t / 200
    assert_allclose(outcome.minimum_pension * ratio * workers, 0.2 * outcome.paths.wage * workers)
    assert_allclose(outcome.fund[:, 0], 0.2 * 39 * 80)
    assert_array_equal(outcome.bound, 0)


def test_a_fund_can_start_from_nothing_and_its_debt_limit_accrues_interest():
    borrowed, endowed = outcome_of(initial_fund_years=0, debt_limit_years=-1), outcome_of()
    assert_allclose(borrowed.fund[:, 0], 0, atol=1e-9)
    assert_allclose(borrowed.bound, -585 * np.exp(borrowed.paths.rate_integral))
    assert_allclose(borrowed.pension, endowed.pension)


@pytest.mark.parametrize("ratio", [0.4, 0.6])
def test_the_bound_of_a_fixed_benefit_ratio_has_a_closed_form(ratio):
    paths = simulated(constant_economy(rate=0.03, wage_volatility=0), n_paths=2)
    outcome = outcome_of(paths, demography=STEADY.demography, guarantee=ratio)
    saving, t = 585 - ratio * 39 * 30, paths.times
    expected = saving * (np.exp(0.03 * t) - np.exp(0.02 * t)) / (0.03 - 0.02)
    assert_allclose(outcome.bound[0], expected, rtol=1e-5)
    assert_allclose(outcome.minimum_pension, ratio * paths.wage)
    assert_allclose(outcome.pension[:, 0], 1.05 * ratio * 39)


def test_a_guarantee_can_be_any_function_of_time_and_the_wage():
    outcome = outcome_of(guarantee=lambda t, wage: np.maximum(20 + t / 10, 0.4 * wage))
    expected = np.maximum(20 + outcome.times / 10, 0.4 * outcome.paths.wage)
    assert_allclose(outcome.minimum_pension, expected)
    assert_array_equal(outcome_of(guarantee=lambda t, wage: 15).minimum_pension, 15)


@pytest.mark.parametrize("answer", [0, np.nan, [15, 16], "15"])
def test_a_bad_guarantee_is_named_with_its_date(answer):
    with pytest.raises(ValueError, match=r"guarantee\(2, wage\) must be"):
        outcome_of(guarantee=lambda t, wage: 15 if t < 2 else answer).summary()


@pytest.mark.parametrize("baseline", [30, lambda t: 30 - 4 * t], ids=["number", "function"])
def test_the_fund_and_its_bound_obey_their_budget_equations(baseline):
    paths, h = simulated(CORRELATED, 50, years=10, steps_per_year=200), 1 / 200
    outcome = outcome_of(paths, guarantee=0.45, debt_limit_years=-2, baseline_investment=baseline)
    retirees = 30 + paths.times / 2
    returns = np.diff(paths.brownian[0]) + paths.risk_premium[:, :-1] * h

    def euler(start, pension, investment):
        balance, net = np.full(50, float(start)), 15 * paths.wage - pension * retirees
        for k in range(2000):
            balance += (paths.rate[:, k] * balance + net[:, k]) * h
            balance += investment[..., k] * returns[:, k]
        return balance

    # Balances are in the thousands; Euler's own error is below 0.5% of that.
    at_bound = baseline(paths.times) if callable(baseline) else np.full(2001, baseline)
    assert np.abs(outcome.bound[:, -1] - euler(-1170, 0.45 * paths.wage, at_bound)).mean() < 2
    assert np.abs(outcome.fund[:, -1] - euler(585, outcome.pension, outcome.investment)).mean() < 10


def test_after_depletion_only_the_minimum_and_the_baseline_are_left():
    outcome = outcome_of(guarantee=0.45, debt_limit_years=-0.5, baseline_investment=30)
    gone = outcome.times >= outcome.depletion_time[:, None]
    assert gone.any() and not gone.all()
    assert_array_equal(outcome.pension[gone], outcome.minimum_pension[gone])
    assert_array_equal(outcome.fund[gone], outcome.bound[gone])
    assert_array_equal(outcome.investment[gone], 30)
    for name in ("risky_share", "fund_weight", "payout_rate"):
        assert_array_equal(getattr(outcome, name)[gone], 0)
    assert (outcome.surplus[~gone] > 0).all() and (outcome.cushion[~gone] > 0).all()
