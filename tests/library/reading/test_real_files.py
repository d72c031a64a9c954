"""Downloads from five publishers, which are kept outside the repository."""

from pathlib import Path

import pytest

from pensionlib.reading import read_demography

DATA = Path(__file__).parents[4] / "shared" / "data"
EUROSTAT = "tps00198_page_spreadsheet.xlsx"
WORLD_BANK = "API_SP.POP.DPND.OL_DS2_en_csv_v2_10184911.csv"
OECD = "oecd_dp_live_oldagedep_japan.csv"
OWID = "owid_dep-ratio-old_shortnames.csv"
UN = "wpp2024_pop_20_64_65plus.csv"

pytestmark = pytest.mark.skipif(not DATA.is_dir(), reason="no downloads beside the repository")


@pytest.mark.parametrize(
    ("file", "spellings", "decimals", "per_100"),
    [
        (EUROSTAT, ("Belgium", "bel"), 1, {2014: 27.4, 2020: 29.9, 2025: 31.8}),
        (WORLD_BANK, ("France", "fr"), 3, {1960: 18.645, 2000: 24.545, 2017: 31.702}),
        (OECD, ("JPN", "japan"), 1, {1950: 9.9, 2020: 52.0, 2050: 80.7}),
        (OWID, ("France", "fra"), 3, {1950: 17.275, 2000: 24.584, 2023: 35.312}),
        (UN, ("Belgium", "be"), 1, {2025: 36.5, 2050: 51.8}),
        (UN, ("South Korea", "Korea, Rep."), 1, {2050: 80.1}),
    ],
)
def test_published_values(file, spellings, decimals, per_100):
    for country in spellings:
        population = read_demography(DATA / file, country, select="medium" if file == UN else None)
        ratios = 100 * population.table().dependency_ratio
        assert {year: round(ratios[year], decimals) for year in per_100} == per_100


@pytest.mark.parametrize("file", [EUROSTAT, WORLD_BANK, OECD, OWID, UN])
def test_each_asks_for_a_country(file):
    with pytest.raises(ValueError, match="Choose one, as in country="):
        read_demography(DATA / file)


def test_the_un_file_asks_for_a_variant():
    with pytest.raises(ValueError, match="'medium', 'low', 'high'"):
        read_demography(DATA / UN, "Belgium")
