"""Made-up figures in statistical offices' layouts are read right or refused, never misread."""

import ast
import io
import re
from pathlib import Path

import pandas as pd
import pytest

from pensionlib.reading import read_demography

OFFICES = Path(__file__).parent / "offices"
AGES = {"working_ages": (20, 64)}

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


@pytest.mark.parametrize(
    ("name", "options", "start", "ratios"),
    [
        ("sexes_in_rows", AGES, 2020, (0.3, 0.4)),
        ("sexes_in_columns", AGES, 2020, (0.3, 0.4)),
        ("count_taken_for_years", {"ratio": "Druk65_2"}, 2001, (0.205, 0.21, 0.215)),
        ("mid_years_row_taken_for_header", {}, 2020, (0.3, 0.32)),
        ("korean_share", {}, 2020, (0.2, 0.375)),
        ("coded_years", {"ratio": "Druk65_1"}, 2001, (0.205, 0.21, 0.215)),
        (
            "coded_years",
            {"ratio": "Druk65_1", "year_column": "Perioden"},
            2001,
            (0.205, 0.21, 0.215),
        ),
        ("mid_years", {}, 2020, (0.3, 0.32)),
        ("german_ages", {"working_ages": (62, 64)}, 2020, (0.3, 0.32)),
        ("korean_counts", {"working_ages": (15, 64)}, 2020, (0.3, 0.4)),
        ("age_columns_with_prefix", {"working_ages": (63, 64)}, 2020, (0.3, 0.4)),
        ("numeric_code_columns", {"select": {"SEX": "0"}}, 2020, (0.3, 0.4)),
        ("numeric_code_columns", {"select": {"SEX": [1, 2]}}, 2020, (0.3, 0.4)),
        ("series_code", {}, 2020, (0.305, 0.315)),
    ],
)
def test_files_that_are_read(name, options, start, ratios):
    population = read_demography(OFFICES / f"{name}.csv", **options)
    assert (population.start_year, population.ratios) == (start, pytest.approx(ratios))


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("top_age_without_plus.csv", {"working_ages": (63, 64)}, "'66', is not marked open"),
        ("wrong_sheet_quoted.xlsx", {"sheet": "B"}, "Title of sheet B.*pass the DataFrame"),
        ("numeric_code_columns.csv", {"select": {"SEX": [0, 1, 2]}}, "'0' is a total"),
    ],
)
def test_files_that_are_refused(name, options, message):
    with pytest.raises(ValueError, match=message):
        read_demography(OFFICES / name, **options)


def by_year_of_age(header, label):
    """45 working ages of 80 people, and 36 older ones of 30 and then 40."""
    rows = (f"{label(age)},{'80,80' if age < 65 else '30,40'}" for age in range(101))
    return "\n".join([header, *rows])


def by_label(**sizes):
    """Workers, and retirees in two years, under each label."""
    rows = (f"{x},20-64,{w},{w}\n{x},65+,{a},{b}" for x, (w, a, b) in sizes.items())
    return "\n".join(["Gruppe,Alter,2020,2030", *rows])


WHOLE, MEN, WOMEN = (100, 30, 40), (50, 12, 16), (50, 18, 24)
LAYOUTS = {
    "a last age of 100": by_year_of_age("Età,2020,2030", str),
    "numbered rows": by_year_of_age("n,Alter,2020,2030", lambda age: f"{age + 1},{age} Jahre"),
    "Japanese": "年齢,2020年,2030年\n20～64歳,100,100\n65～84歳,20,20\n85歳以上,10,20",
    "French": "Année;20 à 64 ans;65 ans ou plus;dont 75 ans ou plus\n2020;10;3;1\n2030;10;4;2",
    "upper ages left out": (
        ";2020;2030\nunter 20;9;9\n20 bis unter 40;4;4\n40 bis unter 65;6;6\n65 und mehr;3;4"
    ),
    "sexes below each year": (
        ";31.12.2020;;;31.12.2030;;\n;männlich;weiblich;Insgesamt;männlich;weiblich;Insgesamt\n"
        "20-64;50;50;100;50;50;100\n65+;12;18;30;16;24;40"
    ),
    "sexes beside each year": (
        "age,Men 2020,Women 2020,Men 2030,Women 2030\n20-64,50,50,50,50\n65+,12,18,16,24"
    ),
    "sexes beside each age": (
        "year,Male 20-64,Female 20-64,Male 65+,Female 65+\n2020,50,50,12,18\n2030,50,50,16,24"
    ),
    "a total beside each age": (
        "year,Total 20-64,Male 20-64,Female 20-64,Total 65+,Male 65+,Female 65+\n"
        "2020,100,50,50,30,12,18\n2030,100,50,50,40,16,24"
    ),
    "a total in any language": by_label(Miehet=MEN, Naiset=WOMEN, Yhteensä=WHOLE),
    "parts of parts": by_label(In=(80, 28, 36), Aus=(20, 2, 4), EU=(9, 1, 1), Alle=WHOLE),
    "numeric codes": (OFFICES / "numeric_code_columns.csv").read_text(),
}


@pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
def test_following_any_advice_gives_the_whole_population(read, text):
    try:
        population = read(text, **AGES)
    except ValueError as error:
        advice = re.search(r"as in select=(.*)\.", str(error))
        population = read(text, **AGES, select=ast.literal_eval(advice[1]))
    assert (population.start_year, population.ratios) == (2020, pytest.approx((0.3, 0.4)))


@pytest.mark.parametrize(
    "text",
    [
        "sex,year,old-age ratio\nmen,2020,24\nwomen,2020,36\nmen,2030,32\nwomen,2030,48",
        "Merkmal,2020,2030\nAltenanteil,20,25\nJugendanteil,19,18",
        "age,2020,2030\n64,50,50\n65,10,15\n66,20,25\nTotal,80,90",
        by_label(Insgesamt=WHOLE, weiblich=WOMEN),
        by_label(män=MEN, kvinnor=WOMEN),
        # Two regions add up to the largest over both years, but in neither.
        "Gruppe,Alter,2020,2030\nA,20-64,90,110\nB,20-64,70,50\nC,20-64,40,40\n"
        "A,65+,9,9\nB,65+,2,3\nC,65+,1,1",
    ],
)
def test_no_part_or_share_is_suggested(read, text):
    with pytest.raises(ValueError, match="several series") as error:
        read(text)
    assert "as in" not in str(error.value)


def test_a_total_listed_with_one_of_its_parts_is_refused(read):
    text = by_label(Miehet=MEN, Naiset=WOMEN, Yhteensä=WHOLE)
    with pytest.raises(ValueError, match="'Yhteensä' is a total"):
        read(text, select={"Gruppe": ["Naiset", "Yhteensä"]})


def test_listed_parts_are_added_up(read):
    population = read(by_label(män=MEN, kvinnor=WOMEN), select={"Gruppe": ["män", "kvinnor"]})
    assert population.ratios == pytest.approx((0.3, 0.4))
    assert "sum of 'kvinnor', 'män'" in dict(population.source)["workers"]


@pytest.mark.parametrize(
    "text",
    [
        "年,出生数,ratio\nH30,1918,47.2\nR1,1865,47.6\nR2,1840,48.0",
        "geo,H30,R1\nBE,1900,1850\nFR,30,40",
        "Age,now,later\n0-19,1900,1850\n20-64,5000,5000\n65+,1600,1500",
    ],
)
def test_head_counts_are_not_taken_for_years(read, text):
    with pytest.raises(ValueError, match=r"needs calendar years.*pass the DataFrame"):
        read(text)


@pytest.mark.parametrize(
    ("text", "label", "options"),
    [
        ((OFFICES / "youth_ratio_german.csv").read_text(), "Jugendquotient", "ratio"),
        ("Onderwerp;2020;2030\nGrijze druk;31,5;33", "Grijze druk", "ratio"),
        ("age,2020,2030\n65+,31.5,33", "65+", "ratio"),
        ("Jugendquotient\nJahr;Wert\n2020;31,5\n2030;33", "Jugendquotient", "unit"),
    ],
)
def test_an_unconfirmed_label_warns_until_an_argument_confirms_it(read, text, label, options):
    with pytest.warns(UserWarning, match=f"{re.escape(repr(label))}.*{options}="):
        read(text)
    assert read(text, **{options: label if options == "ratio" else "per 100"}).ratios[0] == 0.315


LONG = pd.DataFrame({"year": [2020, 2030], "ratio": [30.125, 40]})


@pytest.mark.parametrize(
    "source",
    [
        LONG,
        LONG.set_axis([1900, 1905]),
        LONG.set_index("year"),
        LONG.set_index("year").rename_axis(None),
        LONG.set_index("year").T,
        io.StringIO(LONG.to_csv(index=False)),
        io.BytesIO(LONG.to_csv(index=False).encode("utf-16")),
    ],
)
def test_a_frame_or_an_open_file(source):
    population = read_demography(source)
    assert (population.start_year, population.ratios) == (2020, (0.30125, 0.4))


def test_an_age_group_with_one_sex_missing_is_refused(read):
    with pytest.raises(ValueError, match="Line 4 lacks a part"):
        read("age,sex,2020,2030\n20-64,men,5,5\n20-64,women,5,5\n65+,men,1,2")
