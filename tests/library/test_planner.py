from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support.sampling import CORRELATED, DENSE, simulated

import pensionlib as pl


def test_the_hedgeable_part_is_the_covariance_with_equity():
    delta = np.array([0.1, -0.3, 0.5, 0.2])
    hedgeable, unhedgeable = pl.Planner(delta=delta).split_delta(CORRELATED)
    assert hedgeable == pytest.approx(DENSE[0] @ delta)
    assert hedgeable**2 + unhedgeable @ unhedgeable == pytest.approx(delta @ DENSE @ delta)


def test_a_surplus_or_a_fund_weight_but_not_both():
    assert replace(pl.Planner(), fund_weight=10).initial_surplus is None
    assert replace(pl.Planner(fund_weight=10), fund_weight=None).initial_surplus == 0.05
    with pytest.raises(ValueError, match="initial_surplus or fund_weight, not both"):
        pl.Planner(initial_surplus=0.05, fund_weight=1296)


@pytest.mark.parametrize(
    ("weight", "expected"),
    [("equal", [1, 1]), ("dependency", [1, 5 / 3]), (lambda t: 2 if t < 20 else 3, [2, 3])],
)
def test_retiree_weights(weight, expected):
    shrinking = pl.Demography(workforce=(100, 50))
    weights = pl.Planner(retiree_weight=weight).weights(shrinking, np.array([0, 40]))
    assert_allclose(weights, expected)


def test_a_weight_that_stops_being_positive_is_named_with_its_date():
    with pytest.raises(ValueError, match=r"retiree_weight\(10\) must be .*> 0"):
        pl.optimal_policy(simulated(), planner=pl.Planner(retiree_weight=lambda t: 10 - t))


@pytest.mark.parametrize("surplus", [{}, {"initial_surplus": 0.05}, {"initial_surplus": 0.02}])
def test_replace_takes_whichever_of_the_two_it_is_given(surplus):
    weighted = replace(pl.Planner(**surplus), fund_weight=1296)
    assert weighted == pl.Planner(fund_weight=1296)
    assert replace(weighted, initial_surplus=0.03) == pl.Planner(initial_surplus=0.03)
    assert replace(weighted, theta=2).fund_weight == 1296
    with pytest.raises(ValueError, match="not both"):
        replace(pl.Planner(**surplus), initial_surplus=0.03, fund_weight=1296)


@pytest.mark.parametrize(
    ("kind", "field", "value", "advice"),
    [
        (
            pl.Planner,
            "delta",
            (0, -20, -20, -20),
            r"-2,000%\. If you meant -20%, pass -0\.2",
        ),
        (pl.Planner, "delta", (2, 0, 0, 0), r"pass 0\.02"),
        (pl.Planner, "beta", 0.5, r"pass 0\.005"),
        (pl.Economy, "wage_growth", 0.5, r"pass 0\.005"),
        (pl.Economy, "initial_rate", -0.25, r"pass -0\.0025"),
        (pl.Economy, "rate_volatility", 0.75, r"pass 0\.0075"),
    ],
)
def test_a_value_in_per_cent_is_kept_and_warned_of_once(kind, field, value, advice):
    for make in (kind, partial(replace, kind())):
        with pytest.warns(UserWarning, match=f"^{field} holds .*{advice}") as caught:
            made = make(**{field: value})
            replace(made)
        assert [warning.filename for warning in caught] == [__file__]
        assert getattr(made, field) == value


@pytest.mark.filterwarnings("error")
def test_large_but_plausible_values_draw_no_warning():
    assert pl.Planner(delta=(1.6, -1, 0.5, 0), beta=0.2).delta[0] == 1.6
    assert pl.Economy(wage_growth=0.2, equity_premium=-0.1).wage_growth == 0.2


@pytest.mark.parametrize("kind", [pl.Planner, pl.Economy, pl.Demography])
def test_a_subclass_may_add_a_field_and_checks_of_its_own(kind):
    @dataclass(frozen=True, kw_only=True)
    class Labelled(kind):
        label: str = "mine"

        def __post_init__(self):
            super().__post_init__()
            object.__setattr__(self, "label", self.label.upper())

    assert replace(Labelled(), label="other").label == "OTHER"
