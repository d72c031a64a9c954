import warnings

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support.sampling import BASE, CORRELATED, STEADY, constant_economy, simulated

import pensionlib as pl

DRAWDOWN = pl.fixed_drawdown(0, 0.8)


def papers_rule(paths, theta, delta, surplus):
    """Theorem 3.2 as a feedback rule, stepping Zᵘ by its own equation and using no closed form."""
    gamma, delta = np.array(paths.economy.correlation), np.array(delta)
    shocks = np.diff(np.tensordot(delta @ np.linalg.cholesky(gamma), paths.brownian, 1))
    hedgeable, size = gamma[0] @ delta, delta @ gamma @ delta
    weight = np.full(paths.n_paths, (30 / surplus) ** theta)  # Zᵘ / Z₀

    def rule(state):
        exposure = (hedgeable + state.risk_premium) / theta
        payout = (np.exp(-0.03 * state.time) / weight) ** (1 / theta)
        payout = np.minimum(payout, 1 / (state.retirees * state.step))  # at most the whole cushion
        if state.column < shocks.shape[1]:
            drift = (theta - 1) * (state.rate + theta * exposure**2 / 2) - size / 2
            weight[:] *= np.exp(drift * state.step + shocks[:, state.column])
            weight[:] *= np.maximum(1 - state.retirees * payout * state.step, 0) ** theta
        investment = state.baseline_investment + exposure * state.cushion
        return investment, state.minimum_pension + payout * state.cushion

    return rule


@pytest.mark.parametrize(
    ("economy", "theta", "delta", "scheme"),
    [
        (BASE, 4, (0, -0.2, -0.2, -0.2), pl.Scheme()),
        (CORRELATED, 1, (0.1, -0.2, 0.1, -0.2), STEADY),
        (CORRELATED, 0.7, (0.1, 0.2, -0.1, -0.2), pl.Scheme()),
        (CORRELATED, 3, (0.3, 0.2, -0.1, 0.2), pl.Scheme(guarantee=0.5, baseline_investment=25)),
    ],
)
def test_the_two_engines_converge_to_each_other_path_by_path(economy, theta, delta, scheme):
    fine = simulated(economy, 100, years=6, steps_per_year=256)
    planner, errors = pl.Planner(theta=theta, delta=delta, initial_surplus=0.2), []
    for steps in (16, 256):
        paths = fine.coarsen(steps)
        closed = pl.optimal_policy(paths, scheme, planner)
        stepped = pl.follow_rule(paths, scheme, papers_rule(paths, theta, delta, 0.2))
        ours, theirs = (
            np.array([x.fund[:, steps], x.surplus[:, steps], x.capped_depletion_time])
            for x in (stepped, closed)
        )
        errors.append(np.abs(ours - theirs).mean(axis=1) / np.abs(theirs).mean(axis=1))
    assert 0.3 < closed.solvent.mean() < 0.95
    # Euler's error falls with the root of the step, so fourfold; an error of formula would stay.
    assert (errors[1] < errors[0] / 2.5).all(), errors
    assert errors[1].max() < 0.02


def test_the_bare_minimum_leaves_the_fund_to_earn_interest():
    outcome = pl.follow_rule(simulated(), pl.Scheme(), lambda state: (0, state.minimum_pension))
    assert_allclose(outcome.fund, 585 * np.exp(outcome.paths.rate_integral))
    assert np.isinf(outcome.depletion_time).all()


def test_a_fund_runs_out_within_a_step_and_stays_empty():
    paths = simulated(constant_economy(rate=0), n_paths=3)
    outcome = pl.follow_rule(paths, STEADY, lambda state: (0, state.minimum_pension + 1.3 * 0.97))
    assert_allclose(outcome.depletion_time, 585 / (30 * 1.3 * 0.97))
    assert_allclose(outcome.fund[0], np.maximum(585 - 30 * 1.3 * 0.97 * paths.times, 0))
    assert_array_equal(outcome.surplus[~outcome.solvent], 0)


def test_a_rule_sees_the_state_of_its_date():
    paths, seen = simulated(), []
    scheme = pl.Scheme(debt_limit_years=-1, baseline_investment=lambda t: t)

    def rule(state):
        seen.append(state)
        return 12.5, state.minimum_pension

    outcome, state = pl.follow_rule(paths, scheme, rule), seen[8]
    assert (state.time, state.column, state.step) == (2, 8, 0.25)
    assert (state.retirees, state.baseline_investment) == pytest.approx((31, 2))
    for name in ("fund", "cushion", "minimum_pension"):
        assert_allclose(getattr(state, name), getattr(outcome, name)[:, 8])
    for name in ("wage", "rate", "risk_premium"):
        assert_array_equal(getattr(state, name), getattr(paths, name)[:, 8])
    assert_allclose(state.volatility**2, paths.variance[:, 8])
    assert_allclose(outcome.investment[outcome.solvent], 12.5)


def test_a_rule_that_borrows_wildly_and_divides_by_an_empty_fund_stays_admissible():
    def rule(state):
        return 2 * state.cushion, state.minimum_pension + state.cushion / state.cushion

    with pytest.warns(UserWarning, match="risks so much in one step"):
        outcome = pl.follow_rule(simulated(), pl.Scheme(), rule)
    assert outcome.solvent[:, 40].mean() < 0.1
    assert np.isfinite([outcome.pension, outcome.fund, outcome.risky_share]).all()
    assert outcome.fund.min() == 0


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (0.5, "rule must be a function"),
        (lambda state: state.minimum_pension, r"the pair \(π, p\); at t = 0"),
        (lambda state: (np.nan, 100), "investment π at t = 0 must be one finite number"),
        (lambda state: (0, np.ones(3)), "pension p at t = 0 .* each of the 400 paths"),
        (lambda state: (0, 19.5), ">= state.minimum_pension; at t = 0.25"),
    ],
)
def test_a_bad_rule_is_named_with_its_date(rule, message):
    with pytest.raises(ValueError, match=message):
        pl.follow_rule(simulated(), pl.Scheme(), rule)


@pytest.mark.parametrize("steps", [1, 4, 12])
@pytest.mark.parametrize("fund", [1e-6, 1, 1000])
def test_a_fund_that_pays_a_fraction_dwindles_but_is_never_depleted(steps, fund):
    paths = simulated(constant_economy(), n_paths=3, years=100, steps_per_year=steps)
    with warnings.catch_warnings(action="ignore"):  # of the yearly step
        outcome = pl.follow_rule(paths, pl.Scheme(initial_fund_years=fund), DRAWDOWN)
    assert outcome.solvent.all() and (outcome.cushion > 0).all()
    exact = 585 * fund * ((1 - 0.8 / steps) * np.exp(0.03 / steps)) ** np.arange(100 * steps + 1)
    # The engine holds the cushion at 1e-12 of its start, or of a step's pensions if that is more.
    held = 1e-12 * max(585 * fund, 585 * outcome.paths.wage.max() / 39)
    assert_allclose(outcome.cushion[0], exact, rtol=1e-9, atol=held)


def test_a_dwindled_fund_still_follows_its_rule():
    def rule(state):
        fraction = 0.9 if state.time < 10 else 1
        return 0, state.minimum_pension + fraction * state.cushion / (state.retirees * state.step)

    assert_allclose(pl.follow_rule(simulated(), pl.Scheme(), rule).depletion_time, 10.25, rtol=1e-4)


@pytest.mark.filterwarnings("ignore:With steps_per_year")
def test_the_size_of_a_fund_that_pays_a_fraction_does_not_decide_its_ruin():
    schemes = [pl.Scheme(initial_fund_years=years) for years in (0.001, 1, 1000)]
    rule = pl.fixed_drawdown(2.5, 1)
    small, usual, large = (pl.follow_rule(simulated(), s, rule).solvent for s in schemes)
    assert 0.5 < usual[:, -1].mean() < 0.9
    assert_array_equal(small, usual)
    assert_array_equal(large, usual)


def test_the_engine_and_the_solver_agree_that_a_drawdown_lasts():
    assert np.isinf(pl.follow_rule(simulated(), pl.Scheme(), DRAWDOWN).depletion_time).all()
    with pytest.raises(ValueError, match="100% of funds last 40 years"):
        pl.required_fund(simulated(), rule=DRAWDOWN, years=40, probability=0.9)


@pytest.mark.filterwarnings("ignore:With steps_per_year")
@pytest.mark.parametrize("steps", [1, 4])
@pytest.mark.parametrize("fund", [1e-6, 1, 1000])
@pytest.mark.parametrize("share", [0, 0.5])
def test_a_fund_that_pays_out_all_it_has_is_depleted_despite_crumbs(steps, fund, share):
    def rule(state):
        everything = state.cushion / (state.retirees * state.step) * (state.time >= 5)
        return share * state.cushion * state.volatility, state.minimum_pension + everything

    paths = simulated(steps_per_year=steps)
    tau = pl.follow_rule(paths, pl.Scheme(initial_fund_years=fund), rule).depletion_time
    assert tau.min() > 5 and tau.max() < 40
    if not share:
        assert_allclose(tau, 5 + 1 / steps)


@pytest.mark.parametrize("name", ["fund", "cushion", "minimum_pension", "volatility"])
def test_a_rule_that_edits_its_state_changes_no_result(name):
    honest = pl.fixed_surplus(0.5, 0.05)

    def editing(state):
        answer = honest(state)
        getattr(state, name)[:] = 7
        return answer

    first, second = (pl.follow_rule(simulated(), pl.Scheme(), rule) for rule in (honest, editing))
    assert_array_equal([first.fund, first.risky_share], [second.fund, second.risky_share])
