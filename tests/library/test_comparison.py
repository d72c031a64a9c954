import weakref

import numpy as np
import pandas as pd
import pytest
from support.sampling import STEADY, simulated

import pensionlib as pl


def test_outcomes_are_compared_by_the_numbers_of_their_summaries():
    outcomes = {
        "Boom": pl.optimal_policy(simulated()),
        "Steady": pl.optimal_policy(simulated(), STEADY),
    }
    table = pl.compare(outcomes)
    for name, outcome in outcomes.items():
        summary = outcome.summary()
        mean, error, _, midway, end = table[name]
        assert [mean, error] == pytest.approx(summary.iloc[0, :2].tolist())
        assert [midway, end] == pytest.approx(100 * summary["value"].iloc[2:4].to_numpy())
    assert table.loc["Median capped life", "Boom"] < table.loc["Median capped life", "Steady"]


@pytest.mark.parametrize(
    "values", [[3, 1], (3, 1), np.array([3, 1]), range(3, 0, -2), iter([3, 1])]
)
def test_values_name_themselves_and_keep_their_order(values):
    table = pl.compare(values, lambda x: {"twice": 2 * x, "large": x > 2}, name="x")
    assert table.to_dict() == {3: {"twice": 6, "large": 1}, 1: {"twice": 2, "large": 0}}
    assert list(table) == [3, 1] and table.columns.name == "x"


def test_a_tuple_is_one_scenario_and_a_series_is_a_dict():
    assert pl.compare([(1, 2)], lambda x: pd.Series({"sum": sum(x)})).values.tolist() == [[3]]
    assert list(pl.compare(pd.Series({"a": 1}), lambda x: {"x": x})) == ["a"]


def test_a_heavy_tail_leaves_the_standard_error_missing_and_gives_the_median():
    draws = np.random.default_rng(1).normal(size=5000)
    samples = {"light": draws, "heavy": np.exp(4 * draws)}
    table = pl.compare(samples, lambda x: {"m": pl.estimate_mean(x), "n": len(x)})
    errors, medians = table.loc["m: standard error"], table.iloc[-1]
    assert errors["light"] == pytest.approx(draws.std(ddof=1) / 5000**0.5)
    assert np.isnan(errors["heavy"])
    assert "rare paths" in medians.name and np.isnan(medians["light"])
    assert medians["heavy"] == pytest.approx(np.median(samples["heavy"]))


def test_summaries_line_up_though_a_value_or_a_row_is_missing():
    cases = {
        "thrifty": pl.optimal_policy(simulated(), planner=pl.Planner(initial_surplus=0.02)),
        "borrowing": pl.optimal_policy(simulated(), pl.Scheme(guarantee=0.5)),
    }
    table = pl.compare(cases, lambda outcome: outcome.summary()["value"])
    for name, outcome in cases.items():
        assert table[name].dropna().to_dict() == outcome.summary()["value"].dropna().to_dict()
    assert table.loc[["median depletion time", "share ever in debt"], "thrifty"].isna().all()


def test_a_nan_in_a_dict_is_kept_with_a_warning():
    with pytest.warns(UserWarning, match=r"'a' is missing \(NaN\) for 2"):
        table = pl.compare([1, 2], lambda x: {"a": np.nan if x == 2 else 7})
    np.testing.assert_array_equal(table.loc["a"], [7, np.nan])


def test_only_one_outcome_is_alive_at_a_time():
    made = []

    def measure(theta):
        outcome = pl.optimal_policy(simulated(), planner=pl.Planner(theta=theta))
        made.append(weakref.ref(outcome))
        return {"alive": sum(x() is not None for x in made), "fund": outcome.fund[0, 0]}

    assert pl.compare([2, 3, 4], measure).loc["alive"].tolist() == [1, 1, 1]


@pytest.mark.parametrize(
    ("scenarios", "measure", "cause"),
    [
        (4, None, "dict or a list"),
        ("boom", None, "dict or a list"),
        ([], None, "empty"),
        ([pl.Scheme()], None, "need names"),
        ([1], None, "must be an Outcome"),
        ([1], "fund", "must be a function"),
        ([1], lambda x: x, "must return a dict"),
        ([1], lambda x: {"a": np.ones(3)}, r"'a' must be one number.*shape \(3,\)"),
        ([1], lambda x: {"a": "text"}, "it is 'text'"),
        ([1, 2], lambda x: {x: x}, "same rows"),
    ],
)
def test_a_bad_comparison_names_its_cause(scenarios, measure, cause):
    with pytest.raises(ValueError, match=cause):
        pl.compare(scenarios, measure)
