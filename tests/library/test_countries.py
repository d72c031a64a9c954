from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from pensionlib.countries import COUNTRIES, country

UN_TABLES = Path(__file__).parents[3] / "shared" / "data" / "wpp2024_pop_20_64_65plus.csv"


@pytest.mark.parametrize("name", COUNTRIES)
def test_each_country_runs_from_2025_to_2075_with_its_credit(name):
    population = country(name)
    assert population.name == name
    assert list(population.table().index) == [2025, 2035, 2045, 2055, 2065, 2075]
    assert population.workers(0) == 100
    for words in ("World Population Prospects 2024", "CC BY 3.0 IGO", "not pensioners", "stylised"):
        assert words in str(population)


@pytest.mark.skipif(not UN_TABLES.exists(), reason="the UN tables are not beside the repository")
@pytest.mark.parametrize("name", COUNTRIES)
def test_figures_are_the_un_medium_variant_to_one_decimal(name):
    ours = country(name).table()
    un = pd.read_csv(UN_TABLES).query("country == @name and variant == 'medium'")
    un = un.set_index("year").loc[ours.index]
    ratio, workers = un.pop_65_plus / un.pop_20_64, un.pop_20_64 / un.pop_20_64.iloc[0]
    np.testing.assert_allclose(100 * ours.dependency_ratio, 100 * ratio, atol=0.05, rtol=0)
    np.testing.assert_allclose(ours.workers, 100 * workers, atol=0.05, rtol=0)


@pytest.mark.parametrize("spelling", ["south korea", " SOUTH  KOREA ", "kor", "KR", "Korea"])
def test_names_and_codes_in_any_case(spelling):
    assert country(spelling).name == "South Korea"


def test_a_misspelling_gets_a_suggestion():
    with pytest.raises(ValueError, match="Did you mean 'Belgium'"):
        country("Belguim")


def test_another_country_is_sent_to_the_reader():
    with pytest.raises(ValueError, match=r"got 'Peru'\. For any other country.*read_demography"):
        country("Peru")


def test_a_name_must_be_text():
    with pytest.raises(ValueError, match="name must be of type str"):
        country(56)


def test_the_years_after_2075_must_be_asked_for():
    with pytest.raises(ValueError, match=r"2075.*extend="):
        country("Italy").dependency_ratio(51)
    assert country("Italy", extend="hold").dependency_ratio(80) == 0.759
