from dataclasses import replace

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
