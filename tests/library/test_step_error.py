"""The fund's mean life is within 0.15 years of that of far shorter steps, or there is a warning.

pytest's settings make that warning an error wherever it is not expected.
"""

import re

import pytest
from support.sampling import BASE, DENSE, simulated

import pensionlib as pl
from pensionlib import explorers, step_error
from pensionlib.optimum import evaluate

ROUGH = pl.Economy(variance_volatility=0.4)


def warned():
    return pytest.warns(UserWarning, match="With steps_per_year=4")


def gap(fine, steps, planner=None):
    lives = (evaluate(p, None, planner).capped_depletion_time for p in (fine.coarsen(steps), fine))
    return pl.estimate_mean(next(lives) - next(lives))


def assert_within_tolerance(estimate):
    assert abs(estimate.value) + 2 * estimate.standard_error < 0.15, estimate


@pytest.mark.parametrize("years", [40, 100])
@pytest.mark.parametrize("steps", [2, 4])
def test_the_base_case_is_accurate_and_waits_for_no_trial(monkeypatch, years, steps):
    assert_within_tolerance(gap(simulated(BASE, 200, years, 48), steps))
    monkeypatch.delattr(step_error, "_trial")
    pl.optimal_policy(BASE.simulate(10, years, steps_per_year=steps))


@pytest.mark.parametrize(
    ("economy", "theta"),
    [
        (pl.Economy(variance_volatility=0.28, correlation=DENSE), 4),
        (ROUGH, 1),
        (pl.Economy(variance_volatility=0.47), 1),
    ],
)
def test_where_it_is_quiet_it_is_accurate(economy, theta):
    fine, planner = economy.simulate(200, steps_per_year=96), pl.Planner(theta=theta)
    pl.optimal_policy(fine.coarsen(4), planner=planner)
    assert_within_tolerance(gap(fine, 4, planner))


@pytest.mark.parametrize(
    ("changes", "advice"),
    [
        ({"variance_volatility": 0.4}, r"Pass steps_per_year=\d\d+"),
        ({"variance_volatility": 0.47}, "pass a variance_volatility below 0.28"),
        ({"initial_variance": 1e-8}, "pass a higher initial_variance"),
        (
            {"rate_reversion": 30, "initial_rate": 0.5, "premium_over": "current_rate"},
            r"Pass steps_per_year=\d",
        ),
    ],
)
@pytest.mark.filterwarnings("ignore:initial_rate holds")
def test_where_it_is_inaccurate_it_says_what_to_pass(changes, advice):
    fine = pl.Economy(**changes).simulate(200, steps_per_year=96)
    with pytest.warns(UserWarning, match=advice):
        coarse = pl.optimal_policy(fine.coarsen(4))
    if "initial_variance" in changes:  # both steps are wrong alike: the clock stops at once
        assert coarse.solvent.all()
    else:
        assert abs(gap(fine, 4).value) > 0.15


def test_following_the_advice_ends_the_warning_and_the_error():
    economy = pl.Economy(variance_volatility=0.35)
    with warned() as caught:
        pl.optimal_policy(economy.simulate(10))
    steps = int(re.search(r"Pass steps_per_year=(\d+)", str(caught[0].message))[1])
    fine = economy.simulate(400, steps_per_year=8 * steps)
    pl.optimal_policy(fine.coarsen(steps))
    assert_within_tolerance(gap(fine, steps))


@pytest.mark.parametrize(
    "work",
    [
        lambda paths: pl.follow_rule(paths, pl.Scheme(), pl.merton_rule(40)),
        lambda paths: pl.largest_surplus(paths, years=30, probability=0.5),
        lambda paths: pl.required_fund(paths, years=30, probability=0.5),
        lambda _: pl.summarise_in_blocks(ROUGH, n_paths=40, progress=False),
        lambda _: explorers.policy_lab(ROUGH, n_paths=40),
    ],
)
def test_every_way_to_a_funds_life_warns_once(work):
    with warned() as caught:
        work(simulated(ROUGH, 40))
    assert len(caught) == 1


def test_an_explorer_shows_the_warning_for_the_choice_in_view():
    explorer = explorers.theta_explorer(ROUGH, planner=pl.Planner(theta=1), n_paths=40)
    widgets = explorer._widgets
    assert "steps_per_year" not in widgets.read_outs.value + repr(explorer)
    widgets.buttons["θ = 2"].click()
    assert "steps_per_year" in widgets.read_outs.value and "steps_per_year" in repr(explorer)


def test_a_rule_that_borrows_too_much_for_the_step_is_told_so():
    rule = pl.fixed_drawdown(3, 0.05)  # which continuous trading would never ruin
    with warned() as caught:
        assert pl.follow_rule(simulated(), pl.Scheme(), rule).capped_depletion_time.mean() < 39
    steps = int(re.search(r"Pass steps_per_year=(\d+)", str(caught[0].message))[1])
    assert pl.follow_rule(simulated(BASE, 50, 40, steps), pl.Scheme(), rule).solvent.all()


def test_ruin_between_two_dates_is_noticed_and_the_advice_mends_it():
    def fixed_amount(state):
        return 60, 1.05 * state.minimum_pension

    with warned() as caught:
        pl.follow_rule(simulated(BASE, 1000), pl.Scheme(), fixed_amount)
    steps = int(re.search(r"Pass steps_per_year=(\d+)", str(caught[0].message))[1])
    pl.follow_rule(BASE.simulate(300, steps_per_year=steps), pl.Scheme(), fixed_amount)


def test_a_modest_rule_is_not_warned_of_a_variance_that_it_does_not_feel():
    fine = pl.Economy(variance_volatility=0.47).simulate(200, steps_per_year=24)
    rule = pl.fixed_surplus(0, 0.05)
    coarse, finer = (pl.follow_rule(p, pl.Scheme(), rule) for p in (fine.coarsen(4), fine))
    assert_within_tolerance(pl.estimate_mean(coarse.depletion_time - finer.depletion_time))


def test_a_target_at_the_horizon_does_not_hide_the_error():
    with warned():
        pl.required_fund(simulated(ROUGH, 200, years=30), years=30, probability=0.9)


def test_the_trial_asks_a_users_function_only_for_the_users_dates():
    paths = simulated()
    weights = dict.fromkeys(paths.times.tolist(), 2.0)
    outcome = pl.optimal_policy(paths, planner=pl.Planner(retiree_weight=weights.__getitem__))
    assert outcome.depletion_time == pytest.approx(pl.optimal_policy(paths).depletion_time)
