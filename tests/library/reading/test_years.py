"""The start year, gaps, the workforce, and the account of them."""

import pytest

from pensionlib.reading import read_demography


def test_a_projection_starts_in_its_first_year_with_100_workers(layouts):
    population = read_demography(layouts / "variants.csv", "BE", select="low")
    assert population.start_year == 2020
    assert population.workforce == pytest.approx((100, 100 * 5 / 6, 100 * 4 / 6))
    account = dict(population.source)
    assert account["file"] == "variants.csv"
    assert account["workers"] == "column 'pop_20_64', variant 'estimate' then 'low'"
    assert account["start year"].startswith("2020 (the first projected year")
    assert account["workforce"] == "scaled to 100 in 2020, from 6,000"


def test_an_earlier_start_reaches_into_the_estimates(layouts):
    population = read_demography(layouts / "variants.csv", "BE", 2005, select="low")
    assert population.times == (0, 5, 15, 25, 35)
    assert population.ratios == pytest.approx((0.225, 0.25, 0.305, 0.45, 0.6))
    assert population.workers(15) == pytest.approx(100 * 6000 / 5250)
    assert dict(population.source)["start year"] == "2005 (as you said; interpolated)"


def test_estimates_can_be_read_alone(layouts):
    assert read_demography(layouts / "variants.csv", "BE", select="estimate").ratios == (0.2, 0.25)


def test_gaps_flags_and_the_unit_are_reported(read):
    population = read("year,ratio\n2020,30\n2021,:\n2022,32 p\n2023,33\n2030,40")
    assert population.dependency_ratio(1) == pytest.approx(0.31)
    account = dict(population.source)
    assert account["interpolated"] == "straight lines across 2021, 2024 to 2029"
    assert account["flags ignored"] == "'p'"
    assert account["unit"] == "per 100 (the figures run from 30 to 40, too large for fractions)"


def test_a_year_needs_both_head_counts(read):
    assert read("year,workers,retirees\n2020,10,3\n2030,10,\n2040,10,5").times == (0, 20)


def test_age_groups_are_added_up(layouts):
    population = read_demography(layouts / "age_groups.csv", select="T", working_ages=(15, 59))
    assert population.ratios[0] == pytest.approx((100 + 205 + 100) / (200 + 500 + 400))
    assert "sum of 'Y60-64', 'Y65-79', 'Y_GE80'" in dict(population.source)["retirees"]


def test_shares_of_the_population_give_a_ratio_but_no_workforce(read):
    population = read("year,15-64 (% of total),65+ (% of total)\n2020,60,18\n2030,50,20")
    assert (population.ratios, population.workforce) == ((0.3, 0.4), (100, 100))


def test_a_ratio_may_come_with_a_workforce(read):
    assert read("year,ratio,workers\n2020,30,50\n2030,40,45").workforce == (100, 90)


def test_a_horizon_past_the_last_year_must_be_asked_for(layouts):
    with pytest.raises(ValueError, match=r"2040.*extend="):
        read_demography(layouts / "typed.csv").dependency_ratio(21)
    assert read_demography(layouts / "typed.csv", extend="hold").dependency_ratio(50) == 0.4525


@pytest.mark.parametrize("year", [2019, 2040, 2050])
def test_a_start_outside_the_figures_is_refused(layouts, year):
    with pytest.raises(ValueError, match="start_year must be from 2020 to 2039"):
        read_demography(layouts / "typed.csv", start_year=year)


@pytest.mark.parametrize("year", [2040, 2045])
def test_a_late_start_follows_the_same_trend(layouts, year):
    population = read_demography(layouts / "typed.csv", start_year=year, extend="trend")
    assert population.dependency_ratio(2060 - year) == pytest.approx(0.4525 * (0.4525 / 0.4) ** 2)
