"""The same made-up path, 0.305, 0.4 and 0.4525, in every shape that a table takes."""

from datetime import date

import pytest

from pensionlib.reading import read_demography


def assert_is_the_path(population):
    assert population.start_year == 2020
    assert population.times == (0, 10, 20)
    assert population.ratios == pytest.approx((0.305, 0.4, 0.4525))


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("typed.csv", {}),
        ("long.csv", {"country": "Belgium"}),
        ("wide.csv", {"country": "Belgium"}),
        ("codes.csv", {"country": "Belgium"}),
        ("joined_keys.tsv", {"country": "Belgium", "select": "OLDDEP1"}),
        ("sdmx.csv", {"country": "Belgium", "select": "Old-age dependency ratio"}),
        ("variants.csv", {"country": "Belgium", "select": "medium"}),
        ("age_groups.csv", {"select": "T", "working_ages": (20, 64)}),
        ("countries_across.csv", {"country": "Belgium"}),
    ],
)
def test_publishers_layouts(layouts, name, options):
    assert_is_the_path(read_demography(layouts / name, **options))


TYPED = {
    "no header": "2020,30.5\n2030,40\n2040,45.25",
    "unknown year header": "Έτος,value\n2020,30.5\n2030,40\n2040,45.25",
    "two rows": "year,2020,2030,2040\nratio,0.305,0.4,0.4525",
    "two bare rows": "2020,2030,2040\n0.305,0.4,0.4525",
    "unsorted": "Year,DR\n2040,.4525\n2020,.305\n2030,.4",
    "per cent signs": "year,ratio\n2020,30.5%\n2030,40 %\n2040,45.25%",
    "aligned with spaces": "year  ratio\n 2020   30.5\n 2030   40\n 2040   45.25\n",
    "markdown": "| year | ratio |\n|---|---|\n| 2020 | 30.5 |\n| 2030 | 40 |\n| 2040 | 45.25 |",
    "row index": ",year,value\n0,2020,30.5\n1,2030,40\n2,2040,45.25",
    "dates": "DATE,ratio\n2020-01-01,30.5\n01/01/2030,40\n1 January 2040,45.25",
    "prefixed years": "Series,2020 [YR2020],Y2030,X2040\nOld-age ratio,30.5,40,45.25",
    "footnotes": "year,ratio\n2020*,30.5[a]\n2030,40²\n2040 p,45.25 (1)\n* Census year",
    "notes": "year,ratio,source\n2020,30.5,census\n2030,40,guess\n2040,45.25,guess",
    "other numbers": "year,gdp,ratio\n2020,7,30.5\n2030,8,40\n2040,9,45.25",
    "a row twice": "year,ratio\n2020,30.5\n2030,40\n2030,40\nyear,ratio\n2040,45.25",
    "row of units": "year,ratio\n,per 100\n2020,30.5\n2030,40\n2040,45.25",
    "row of totals": "year,ratio\n2020,30.5\n2030,40\n2040,45.25\nTotal,115.75",
    "totals across": "geo,2020,2030,2040\nBE,30.5,40,45.25\nTotal,30.5,40,45.25",
    "uneven case": "sex,year,ratio\nAll,2020,30.5\nall,2030,40\nALL.,2040,45.25",
    "ages for a name": "year,65+/20-64\n2020,30.5\n2030,40\n2040,45.25",
    "dated title": "Date,2024-05-01\nPeriod,2020,2040\nyear,ratio\n2020,30.5\n2030,40\n2040,45.25",
    "years in a title": "Period,2020,2040\n\nname,2020,2030,2040\nMine,30.5,40,45.25",
    "counts like years": "year,workers,retirees\n2020,2000,610\n2030,2000,800\n2040,2000,905",
    "counts across": "age,2020,2030,2040\n20-64,2000,2000,2000\n65+,610,800,905",
    "thousands": "year;workers;retirees\n2020;10 000;3.050,0\n2030;10'000;4.000\n2040;10000;4525",
    "per 1000": "year,retirees per 1000 workers (ratio)\n2020,305\n2030,400\n2040,452.5",
}


@pytest.mark.parametrize("text", TYPED.values(), ids=TYPED)
def test_tables_as_people_type_them(read, text):
    assert_is_the_path(read(text))


WITH_BELGIUM = {
    "label only where it changes": (
        "country,year,ratio\nFrance,2020,1.5\n,2030,2\nBelgium,2020,30.5\n,2030,40\n,2040,45.25"
    ),
    "code and name in a cell": (
        "geo: Place,TIME_PERIOD: Time,OBS_VALUE: Value\nFR: France,2020,50\n"
        "BE: Belgium,2020,30.5\nBE: Belgium,2030,40\nBE: Belgium,2040,45.25"
    ),
    "countries above their columns": (
        ",France,,Belgium,\nyear,workers,retirees,workers,retirees\n"
        "2020,100,50,100,30.5\n2030,100,50,100,40\n2040,100,50,100,45.25"
    ),
    "names in the row above": "GEO,France,Belgium\nTIME,,\n2020,9,30.5\n2030,9,40\n2040,9,45.25",
    "country in the title": "Ageing in Belgium\nyear,ratio\n2020,30.5\n2030,40\n2040,45.25",
    "estimates beside a projection": (
        "entity,year,old_ratio_estimates,old_ratio_medium\n"
        "Belgium,2010,20,\nBelgium,2020,,30.5\nBelgium,2030,,40\nBelgium,2040,,45.25"
    ),
    "a flag that looks like a code": (
        "name,year,value,flag\nFrance,2020,9,be\n"
        "Belgium,2020,30.5,\nBelgium,2030,40,\nBelgium,2040,45.25,"
    ),
}


@pytest.mark.parametrize("text", WITH_BELGIUM.values(), ids=WITH_BELGIUM)
def test_wherever_the_country_is_named(read, text):
    assert_is_the_path(read(text, "be"))


def test_a_workbook_with_a_cover_sheet_flag_columns_and_a_legend(workbook):
    path = workbook(
        Summary=[["Made-up figures"], ["Last update", "01/02/2021 11:00"]],
        Data=[
            ["Dataset:", "Old-age dependency ratio"],
            [],
            ["TIME", "2010", None, "2020", None, 2030, None, "2040", None],
            ["GEO (Labels)"],
            ["Union (from 2020)", 28.4, "be", 29, "be", 29.6, None, 30.2, None],
            ["Belgium", ":", None, 30.5, None, 40, "b", "45,25", "p"],
            [],
            [":", "not available"],
            ["p", "provisional"],
        ],
    )
    population = read_demography(path, "BEL")
    assert_is_the_path(population)
    assert dict(population.source)["sheet"] == "Data"
    assert dict(population.source)["title"] == "Old-age dependency ratio"


@pytest.mark.parametrize(("number_format", "scale"), [("0.0%", 1), ('0.0"%"', 100)])
def test_cells_formatted_as_dates_and_percentages(workbook, number_format, scale):
    figures = {2020: 0.305, 2030: 0.4, 2040: 0.4525}
    rows = [["date", "ratio (%)"], *([date(y, 1, 1), x * scale] for y, x in figures.items())]
    assert_is_the_path(read_demography(workbook(number_format, Data=rows)))


def test_several_sheets_need_a_choice(workbook):
    path = workbook(
        France=[["year", "ratio"], [2020, 50], [2030, 60]],
        Belgium=[["year", "ratio"], [2020, 30.5], [2030, 40], [2040, 45.25]],
    )
    with pytest.raises(ValueError, match=r"'France', 'Belgium'.*sheet="):
        read_demography(path)
    with pytest.raises(ValueError, match="sheet must be one of 'France', 'Belgium'"):
        read_demography(path, sheet="Spain")
    assert_is_the_path(read_demography(path, "BE", sheet="belgium"))


def test_a_demography_survives_its_own_table(layouts, read):
    first = read_demography(layouts / "variants.csv", "BE", select="medium")
    again = read(first.table().to_csv())
    assert again.ratios == pytest.approx(first.ratios)
    assert again.workforce == pytest.approx(first.workforce)
