from dataclasses import replace

import pytest
from support.sampling import BASE, simulated

import pensionlib as pl

pytestmark = pytest.mark.filterwarnings("ignore:The target ignores debt")

SCHEME = pl.Scheme(debt_limit_years=-0.5, guarantee=0.45)
PLANNER = pl.Planner(theta=3, initial_surplus=0.08)


def survival(paths, years, scheme=SCHEME, planner=PLANNER):
    return (pl.optimal_policy(paths, scheme, planner).depletion_time > years).mean()


@pytest.mark.parametrize(
    ("years", "probability"),
    [(10, 0.5), (30, 0.9), (30, 0.95), (40, 0.99), (22.5, 0.251), (5, 0.7)],
)
def test_each_answer_meets_its_target_and_a_slightly_bolder_one_does_not(years, probability):
    paths, target = simulated(), {"years": years, "probability": probability}
    surplus = pl.largest_surplus(paths, SCHEME, PLANNER, **target).value
    fund = pl.required_fund(paths, SCHEME, PLANNER, **target).value
    planners = [replace(PLANNER, initial_surplus=x) for x in (surplus, surplus * (1 + 1e-8))]
    schemes = [replace(SCHEME, initial_fund_years=x) for x in (fund, fund - 1e-8)]
    for answer, bolder in (
        [survival(paths, years, planner=planner) for planner in planners],
        [survival(paths, years, scheme=scheme) for scheme in schemes],
    ):
        assert answer >= probability > bolder


def test_a_surplus_beyond_what_a_planner_takes_is_capped_and_quoted():
    target = {"years": 10, "probability": 0.9}
    per_year_of_fund = pl.largest_surplus(simulated(), **target).value
    rich = pl.Scheme(initial_fund_years=50, debt_limit_years=-1)
    with pytest.warns(UserWarning, match=f"could afford .* of {51 * per_year_of_fund:.4g}"):
        surplus = pl.largest_surplus(simulated(), rich, **target).value
    assert surplus == 1
    assert survival(simulated(), 10, rich, pl.Planner(initial_surplus=surplus)) >= 0.9


def test_the_answer_holds_on_fresh_paths():
    old, fresh = (BASE.simulate(4000, years=30, seed=seed) for seed in (1, 2))
    surplus = pl.largest_surplus(old, SCHEME, PLANNER, years=30, probability=0.9).value
    found = survival(fresh, 30, planner=replace(PLANNER, initial_surplus=surplus))
    assert found == pytest.approx(0.9, abs=4 * (2 * 0.9 * 0.1 / 4000) ** 0.5)


def test_the_fund_carries_the_relative_error_of_the_surplus():
    surplus, fund = (
        solve(simulated(), SCHEME, PLANNER, years=30, probability=0.8)
        for solve in (pl.largest_surplus, pl.required_fund)
    )
    relative = surplus.standard_error / surplus.value
    assert relative > 0 and fund.standard_error / (fund.value + 0.5) == pytest.approx(relative)


def test_the_planners_own_generosity_plays_no_part():
    first, second = (
        pl.largest_surplus(simulated(), planner=planner, years=30, probability=0.9)
        for planner in (pl.Planner(initial_surplus=0.5), pl.Planner(fund_weight=1e6))
    )
    assert first == pytest.approx(second)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"years": 41}, "years must be .*<= 40"),
        ({"years": 10.1}, "years must be a multiple of 1/4"),
        ({"probability": 90}, "probability must be .*< 1"),
        ({"probability": 0.999}, "too extreme for 400 paths"),
        ({"planner": pl.Planner(fund_weight=1296)}, "must have an initial_surplus"),
    ],
)
def test_bad_arguments(changes, message):
    with pytest.raises(ValueError, match=message):
        pl.required_fund(simulated(), **({"years": 30, "probability": 0.9} | changes))
