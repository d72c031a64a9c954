from dataclasses import FrozenInstanceError
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import quad
from scipy.special import exp1, gamma, gammaincc

import pensionlib as pl
from pensionlib.population import _one_year_on

MORTALITY = Path(__file__).parents[3] / "shared" / "data" / "wpp2024_mortality_5x5.csv"
MODE, SPREAD = 86, 10
FIXED = {"modal_age": MODE, "dispersion": SPREAD, "improvement": 0}


def heads_above(age, growth):
    """∫ exp(−growth x) survival(x) dx from ``age``, for Gompertz's law and growth <= 0."""
    start, z, power = np.exp(-MODE / SPREAD), np.exp((age - MODE) / SPREAD), -growth * SPREAD
    tail = gamma(power) * gammaincc(power, z) if growth else exp1(z)
    return SPREAD * np.exp(start - growth * MODE) * tail


@pytest.mark.parametrize("growth", [0, -0.01])
@pytest.mark.parametrize(("entry", "retirement"), [(20, 65), (22.5, 66.25)])
def test_stationary_and_stable_populations(growth, entry, retirement):
    births = (lambda t: 3 * np.exp(growth * t)) if growth else 3
    found = pl.Population(births=births, **FIXED).demography(retirement, entry_age=entry)
    retirees = heads_above(retirement, growth)
    workers = heads_above(entry, growth) - retirees
    # A year of age is taken as flat. That misplaces at most an eighth of the slope, itself under
    # 0.02 a year, out of some 20 years of retirement.
    error = 0.02 / 8 / 20
    assert found.ratios == pytest.approx([retirees / workers] * 101, rel=error)
    expected = 3 * workers * np.exp(growth * np.arange(101))
    assert found.workforce == pytest.approx(expected, rel=error)


@pytest.mark.parametrize("age", [0, 65, 90.5])
def test_life_expectancy_is_an_exponential_integral(age):
    z = np.exp((age - MODE) / SPREAD)
    found = pl.Population(**FIXED).life_expectancy(age)
    assert found == pytest.approx(SPREAD * np.exp(z) * exp1(z), rel=1e-5)


@pytest.mark.parametrize("fields", [{}, {"dispersion": 20, "improvement": 0.05}])
def test_survival_follows_the_death_rates_along_a_life(fields):
    population = pl.Population(**fields)
    hazard = quad(lambda age: population.death_rate(age, age - 30), 0, 80)[0]
    assert population.survival(80, born=-30) == pytest.approx(np.exp(-hazard))


def test_life_expectancy_counts_later_improvements():
    population = pl.Population()
    lived = quad(lambda age: population.survival(age, born=-55), 65, 150)[0]
    expected = lived / population.survival(65, born=-55)
    assert population.life_expectancy(65, t=10) == pytest.approx(expected, rel=1e-6)


def test_stepping_the_cohorts_gives_births_times_survival():
    population = pl.Population(births=lambda t: 2 + np.sin(t / 7))
    found = population.demography()
    for t in (0, 1, 37, 100):
        heads = population.by_age(t)
        assert found.workers(t) == pytest.approx(heads.loc[20:64].sum())
        assert found.retirees(t) == pytest.approx(heads.loc[65:].sum())


def test_the_boom_is_aged_35_to_54_at_the_start():
    excess = (pl.Population().by_age() / pl.Population(births=2).by_age()).loc[:100]
    assert excess[excess > 1].to_dict() == pytest.approx(dict.fromkeys(range(35, 55), 1.25))


def test_the_cohort_step_takes_paths():
    heads, surviving = np.array([[4.0, 2, 1], [8, 6, 1]]), np.array([[0.5, 0.25], [1, 0.5]])
    assert _one_year_on(heads, surviving, np.array([3, 5])).tolist() == [[3, 2, 0.5], [5, 8, 3]]


def test_a_moving_retirement_age_is_the_age_in_force_at_each_date():
    population = pl.Population()
    moving = population.demography(lambda t: min(65 + t / 8, 67))
    for t, age in [(0, 65), (3, 65.375), (40, 67)]:
        fixed = population.demography(age)
        assert (moving.workers(t), moving.retirees(t)) == (fixed.workers(t), fixed.retirees(t))


def test_the_defaults_are_near_the_base_case():
    demography, paths = pl.Population().demography(), pl.Economy().simulate(n_paths=8)
    ours, base = (
        pl.optimal_policy(paths, s) for s in (pl.Scheme(demography=demography), pl.Scheme())
    )
    assert demography.workers(0) == pytest.approx(100, rel=0.05)
    assert ours.pension[:, [0, -1]] == pytest.approx(base.pension[:, [0, -1]], rel=0.05)


@pytest.mark.skipif(not MORTALITY.exists(), reason="needs the UN's death rates")
def test_the_defaults_are_the_fit_to_belgium():
    rates = pd.read_csv(MORTALITY).query("iso == 'BEL' and 50 <= age <= 90 and period_start < 2020")
    terms = np.column_stack([np.ones(len(rates)), rates.age + 2.5, rates.period_start - 1997.5])
    level, slope, trend = np.linalg.lstsq(terms, np.log(rates.mxB), rcond=None)[0]
    assert pl.Population() == pl.Population(
        modal_age=round((np.log(slope) - level) / slope, 1),
        dispersion=round(1 / slope, 1),
        improvement=round(-trend, 4),
    )


def test_it_is_frozen_and_shows_as_a_table():
    with pytest.raises(FrozenInstanceError):
        pl.Population().births = 3
    assert "function baby_boom" in pl.Population()._repr_html_()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: pl.Population(births=0), "births must"),
        (lambda: pl.Population(births=[2, 3]), "births must"),
        (lambda: pl.Population(modal_age=np.nan), "modal_age must"),
        (lambda: pl.Population(dispersion=0.1), "dispersion must"),
        (lambda: pl.Population(improvement=1.5), "1% is 0.01"),
        (lambda: pl.Population(births=lambda t: 2 - t).demography(), r"births\(2.5\)"),
        (lambda: pl.Population(births=lambda t: 2.0 * (t < 0)).demography(), "Check births"),
        (lambda: pl.Population(births=lambda t: 0).demography(), "Year 0 has 0 retirees"),
        (lambda: pl.Population().demography(20), "retirement_age must"),
        (lambda: pl.Population().demography(lambda t: 65 + t), r"retirement_age\(36\)"),
        (lambda: pl.Population().demography(entry_age=-1), "entry_age must"),
        (lambda: pl.Population().demography(years=2.5), "years must"),
        (lambda: pl.Population().demography(years=30).workers(40), "known for 30 years"),
        (lambda: pl.Population(improvement=0.05).demography(years=200), "life table ends"),
        (lambda: pl.Population(improvement=0.05).life_expectancy(), "life table ends"),
        (lambda: pl.Population(improvement=0.05).by_age(150), "life table ends"),
        (lambda: pl.Population().by_age(0.5), "t must"),
        (lambda: pl.Population().survival(65, born=1960), "not a calendar year"),
        (lambda: pl.Population().death_rate([30, -1]), "age must"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
