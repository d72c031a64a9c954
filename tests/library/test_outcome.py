"""The measures of an outcome, from either engine."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import integrate, stats
from support.sampling import BASE, STEADY, constant_economy, simulated

import pensionlib as pl

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture(scope="module", params=["optimum", "rule"])
def outcome(request):
    scheme = pl.Scheme(guarantee=0.45)
    if request.param == "optimum":
        return pl.optimal_policy(simulated(), scheme)
    return pl.follow_rule(simulated(), scheme, pl.fixed_surplus(0.5, 0.05))


def test_ratios_and_the_state_at_a_date(outcome):
    state, wage = outcome.at(12.5), outcome.paths.wage[:, 50]
    assert_array_equal(state["pension"], outcome.pension[:, 50])
    assert_allclose(state["benefit_ratio"], state["pension"] / wage)
    assert_allclose(state["relative_surplus"], state["pension"] / (0.45 * wage) - 1, atol=1e-12)


def test_survival_counts_the_funds_above_their_bound(outcome):
    above, survival = outcome.fund > outcome.bound, outcome.survival()
    assert_allclose(survival["probability"], above.mean(axis=0))
    assert survival.loc[20, "standard_error"] == pytest.approx(stats.sem(above[:, 80]))


@pytest.mark.parametrize("given", [None, "solvent", "depleted"])
def test_statistics_over_time(outcome, given):
    alive = outcome.depletion_time > 20
    x = outcome.pension[{None: alive | True, "solvent": alive, "depleted": ~alive}[given], 80]
    row = outcome.over_time("pension", given, quantiles=[0.025]).loc[20]
    assert row.to_dict() == pytest.approx(
        {
            "paths": len(x),
            "mean": x.mean(),
            "standard_error": stats.sem(x),
            "median": np.median(x),
            "q2.5": np.quantile(x, 0.025),
        }
    )


def test_a_statistic_over_no_paths_is_missing(outcome):
    first = outcome.over_time("pension", given="depleted").loc[0]
    assert first["paths"] == 0 and first.drop("paths").isna().all()


@pytest.mark.parametrize("t", [2, 10, 40])
@pytest.mark.parametrize("payg", [False, True])
@pytest.mark.parametrize("own_start", [False, True])
def test_the_eair_solves_its_equation(outcome, t, payg, own_start):
    benchmark = 0.15 * outcome.paths.wage / (0.3 + outcome.times / 200)
    payments = (benchmark if payg else outcome.pension)[:, : 4 * t : 4]
    indexed = (1 + outcome.eair(t, payg, own_start=own_start)[:, None]) ** np.arange(t)
    first = payments[:, 0] if own_start else 19.5
    assert_allclose(first * indexed.sum(axis=1), payments.sum(axis=1))


@pytest.mark.parametrize("own_start", [False, True])
def test_the_eair_of_yearly_averages_counts_a_last_year_in_part(own_start):
    still = constant_economy(wage_volatility=0).simulate(n_paths=1, years=30, steps_per_year=12)
    outcome = pl.follow_rule(still, STEADY, pl.fixed_surplus(0, 0.06))
    (tau,), years = outcome.depletion_time, np.arange(30)
    assert 0.1 < tau % 1 < 0.9

    def paid(start, end):
        return (np.exp(0.02 * end) - np.exp(0.02 * start)) / 0.02

    payg = paid(years, years + 1)
    pension = payg + 0.06 * paid(np.minimum(years, tau), np.minimum(years + 1, tau))
    for t in (2, int(tau) + 1, 30):
        rate = outcome.eair(t, own_start=own_start, yearly_average=True)
        first = (pension if own_start else payg)[0]
        # Monthly trapezia are off by (0.02 / 12)² / 12; a whole month's surplus would be 3e-4.
        assert_allclose(first * ((1 + rate) ** years[:t]).sum(), pension[:t].sum(), rtol=1e-6)
    assert_allclose(outcome.eair(30, payg=True, yearly_average=True), np.expm1(0.02))


def test_yearly_averages_tell_the_payg_pension_from_the_guarantee(outcome):
    payg = 0.15 * outcome.paths.wage / (0.3 + outcome.times / 200)
    first, total = (integrate.trapezoid(payg[:, : 4 * t + 1], dx=0.25) for t in (1, 5))
    paid = integrate.trapezoid(outcome.pension[:, :21], dx=0.25)
    for is_payg, expected in [(True, total), (False, paid)]:
        indexed = (1 + outcome.eair(5, is_payg, yearly_average=True)[:, None]) ** np.arange(5)
        assert_allclose(first * indexed.sum(axis=1), expected)


def test_the_summary_says_that_its_mean_is_capped(outcome):
    tau, solvent = outcome.depletion_time, outcome.depletion_time > 20
    assert np.isinf(tau).any()
    assert outcome.summary()["value"].iloc[:7].to_dict() == pytest.approx(
        {
            "mean depletion time, capped at 40 years": np.minimum(tau, 40).mean(),
            "median depletion time": np.sort(tau)[199],
            "share solvent at year 20": solvent.mean(),
            "share solvent at year 40": np.isinf(tau).mean(),
            "initial relative surplus": 0.05,
            "mean relative surplus at year 20, if solvent": np.mean(
                outcome.relative_surplus[solvent, 80]
            ),
            "mean risky share at year 20, if solvent": outcome.risky_share[solvent, 80].mean(),
        }
    )


def test_a_summary_when_no_fund_survives_or_none_is_depleted():
    lavish, frugal = (
        pl.optimal_policy(simulated(), planner=pl.Planner(initial_surplus=surplus)).summary()
        for surplus in (1, 0.001)
    )
    assert lavish["value"].isna().tolist() == [False] * 5 + [True] * 2
    assert lavish["paths"].iloc[-1] == 0
    assert frugal["value"].iloc[0] == 40 and pd.isna(frugal.loc["median depletion time", "value"])


def test_a_heavy_tail_is_flagged_in_the_tables_with_the_median_beside_it():
    paths = simulated(BASE, 4000)
    bold, base = (pl.optimal_policy(paths, planner=pl.Planner(theta=theta)) for theta in (0.5, 4))
    table, name = bold.summary(), "relative surplus at year 20, if solvent"
    assert table.index[table["heavy_tail"] == 1].tolist() == [f"mean {name}"]
    surplus = bold.at(20).query("solvent")["relative_surplus"]
    assert table.loc[f"median {name}", "value"] == np.sort(surplus)[(len(surplus) - 1) // 2]
    assert "quote its median" in repr(bold) and "quote its median" in bold._repr_html_()
    assert bold.over_time("surplus", "solvent").loc[[0, 10], "heavy_tail"].tolist() == [0, 1]
    assert "heavy" not in repr(base)


def test_one_path_has_values_but_no_standard_errors():
    outcome = pl.optimal_policy(BASE.simulate(n_paths=1, years=1, steps_per_year=1))
    for table in (outcome.summary(), outcome.survival(), outcome.over_time("fund")):
        assert table["standard_error"].isna().all()
    assert outcome.summary()["value"].iloc[0] == 1


@pytest.mark.parametrize(
    ("method", "arguments", "message"),
    [
        ("eair", (1,), "t must be a whole number from 2 to 40"),
        ("eair", (41,), "t must be a whole number from 2 to 40"),
        ("over_time", ("pensions",), "quantity must name an array"),
        ("over_time", ("depletion_time",), "quantity must name an array"),
        ("over_time", ("pension", "alive"), "given must be one of"),
        ("over_time", ("pension", None, [25, 75]), "quantiles must be .*<= 1"),
    ],
)
def test_bad_arguments(outcome, method, arguments, message):
    with pytest.raises(ValueError, match=message):
        getattr(outcome, method)(*arguments)


def test_true_and_false_are_averaged_as_a_share_of_the_paths():
    outcome = pl.optimal_policy(simulated())
    rich = outcome.over_time(outcome.fund > 500)
    assert_allclose(rich["mean"], (outcome.fund > 500).mean(axis=0))
    assert rich["median"].iloc[[0, -1]].tolist() == [1, 0]
    solvent = outcome.over_time("solvent")[["mean", "standard_error"]]
    assert_allclose(solvent, outcome.survival())
    with pytest.raises(ValueError, match="that holds numbers"):
        outcome.over_time(outcome.fund.astype(str))
