from dataclasses import replace

import pytest
from numpy.testing import assert_allclose

from pensionlib import Demography

SHRINKING = Demography(
    times=(0, 10, 30), ratios=(0.3, 0.4, 0.6), workforce=(200, 180, 90), start_year=2025
)


def test_the_papers_two_populations():
    assert_allclose(Demography.baby_boom().retirees([0, 10, 40, 100]), [30, 35, 50, 50])
    assert_allclose(Demography.steady_state().retirees([0, 10, 40, 100]), 30)
    assert Demography() == Demography.baby_boom() == Demography.linear(0.3, 0.5, years=40)


def test_workers_and_the_ratio_follow_straight_lines():
    assert SHRINKING.workers(20) == pytest.approx(135)
    assert SHRINKING.dependency_ratio(20) == pytest.approx(0.5)
    assert SHRINKING.retirees(20) == pytest.approx(67.5)


def test_a_trend_keeps_the_last_growth_rates():
    trend = replace(SHRINKING, extend="trend")
    assert_allclose(trend.workers([20, 50, 70]), [135, 45, 22.5])
    assert trend.dependency_ratio(50) == pytest.approx(0.9)


def test_without_an_extension_the_last_year_is_the_limit():
    bounded = replace(SHRINKING, extend=None)
    assert bounded.workers(30) == 90
    with pytest.raises(ValueError, match=r"30 years \(2055\).*extend="):
        bounded.workers([0, 31])


@pytest.mark.parametrize("t", [-1, float("nan"), "soon"])
def test_a_time_must_lie_after_the_start(t):
    with pytest.raises(ValueError, match=r"^t must be .*>= 0"):
        SHRINKING.workers(t)


def test_the_table_is_by_calendar_year():
    assert SHRINKING.table().loc[2035].to_dict() == pytest.approx(
        {"dependency_ratio": 0.4, "workers": 180, "retirees": 72}
    )


def test_replace_takes_new_dates_for_a_constant_workforce():
    changes = {"times": (0, 20, 40), "ratios": (0.3, 0.45, 0.5)}
    assert replace(Demography(workforce=70), **changes) == Demography(workforce=70, **changes)
    with pytest.raises(ValueError, match="workforce must be 3 finite numbers"):
        replace(Demography(workforce=(100, 90)), **changes)
    with pytest.raises(ValueError, match="workforce must be 3 finite numbers"):
        replace(Demography(), workforce=(90, 90), **changes)
