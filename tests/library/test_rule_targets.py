"""The targets for a rule, which take a search."""

from dataclasses import replace
from functools import partial

import numpy as np
import pytest
from support.sampling import BASE, STEADY, constant_economy, simulated

import pensionlib as pl
from pensionlib.targets._search import Search

TARGET = {"years": 10, "probability": 0.8}
HALF = partial(pl.fixed_surplus, 0.5)


def paths():
    return simulated(years=12)


def lasting(scheme, rule):
    return (pl.follow_rule(paths(), scheme, rule).depletion_time > 10).mean()


def test_each_answer_is_the_edge_of_its_target():
    scheme = pl.Scheme(risky_share_limits=(0, 0.3), contribution_rate=lambda t: 0.15 + t / 400)
    surplus = pl.largest_surplus(paths(), scheme, rule=HALF, **TARGET)
    assert lasting(scheme, HALF(surplus.value)) >= 0.8
    assert lasting(scheme, HALF(surplus.value * 1.0002)) < 0.8
    # Under this rule only the ratio of the surplus to the fund counts.
    fund = pl.required_fund(paths(), scheme, rule=HALF(3 * surplus.value), **TARGET)
    assert fund.value == pytest.approx(3, rel=2e-4)
    assert lasting(replace(scheme, initial_fund_years=fund.value), HALF(3 * surplus.value)) >= 0.8


def test_in_a_still_economy_the_answer_is_known_and_has_no_error():
    still = simulated(constant_economy(wage_growth=0.03, wage_volatility=0), 10, 10)
    surplus = pl.largest_surplus(still, STEADY, rule=partial(pl.fixed_surplus, 0), **TARGET)
    assert surplus == (pytest.approx(1 / 10, rel=2e-4), 0, 10)


@pytest.mark.parametrize("sampling", ["plain", "sobol"])
def test_the_search_finds_the_quantile_and_its_standard_error(sampling):
    sample = BASE.simulate(4096, years=5, sampling=sampling)
    limit = 0.02 * sample.equity[:, -1]
    search = Search(lambda x: x < limit, safest=1e-6, first=0.05, boldest=1)
    assert search.brackets(0.8)
    found = search.solve(0.8, sample.groups)
    exact = pl.estimate_quantile(limit, 0.2, groups=sample.groups)
    assert found.value == pytest.approx(exact.value, rel=2e-4)
    # The search stops within a quarter of the interval's reach, at each end.
    assert found.standard_error == pytest.approx(exact.standard_error, rel=0.25)


def test_debt_is_warned_of_once_and_the_fund_counts_from_the_bound():
    scheme = pl.Scheme(debt_limit_years=-2)
    with pytest.warns(UserWarning, match="The target ignores debt") as caught:
        fund = pl.required_fund(paths(), scheme, rule=HALF(0.05), **TARGET)
    assert len(caught) == 1
    free = pl.required_fund(paths(), rule=HALF(0.05), **TARGET)
    assert np.subtract(free, fund) == pytest.approx([2, 0, 0], abs=1e-4)


def test_a_fund_that_only_dwindles_gives_no_answer():
    with pytest.raises(ValueError, match="whatever it pays"):
        rule = partial(pl.fixed_drawdown, 0.5)
        pl.largest_surplus(simulated(), rule=rule, years=40, probability=0.9)


@pytest.mark.parametrize(
    ("solve", "options", "message"),
    [
        (pl.largest_surplus, {"rule": lambda s: HALF(0.5)}, "No surplus meets the target"),
        (pl.largest_surplus, {"rule": HALF(0.05)}, "got a rule itself"),
        (pl.largest_surplus, {"rule": lambda s: s}, "it returned float"),
        (pl.largest_surplus, {"rule": 0.5}, "function from the surplus to a rule"),
        (pl.largest_surplus, {"rule": HALF, "planner": pl.Planner()}, "planner or rule, not both"),
        (pl.largest_surplus, {"rule": HALF, "probability": 0.999}, "too extreme"),
        (pl.required_fund, {"rule": pl.merton_rule(5)}, "No fund meets the target"),
        (pl.required_fund, {"rule": pl.fixed_drawdown(0.5, 0.05)}, "with any fund"),
        (pl.required_fund, {"rule": 0.5}, "rule must be a function from a State"),
        (pl.required_fund, {"rule": HALF}, "one rule"),
    ],
)
def test_what_has_no_answer_says_why(solve, options, message):
    with pytest.raises(ValueError, match=message):
        solve(paths(), **(TARGET | options))
