"""Where a file is ambiguous, the error lists the choices, and its advice works."""

import pytest

from pensionlib.reading import read_demography


@pytest.mark.parametrize(
    ("file", "typed", "name", "ratio"),
    [
        ("long.csv", " bELgium ", "Belgium", 0.305),
        ("long.csv", "be", "Belgium", 0.305),
        ("long.csv", "cote d’ivoire", "Côte d'Ivoire", 0.055),
        ("long.csv", "island states", "Island states", 0.125),
        ("wide.csv", "South Korea", "Korea, Rep.", 0.1),
        ("codes.csv", "NA", "Namibia", 0.07),
        ("joined_keys.tsv", "Greece", "Greece", 0.2),
        ("joined_keys.tsv", "eu27_2020", "EU27_2020", 0.21),
        ("countries_across.csv", "fra", "France", 0.35),
    ],
)
def test_a_country_by_name_or_code_whichever_the_file_has(layouts, file, typed, name, ratio):
    population = read_demography(layouts / file, typed)
    assert (population.name, population.ratios[0]) == (name, ratio)


@pytest.mark.parametrize(
    ("file", "options", "message"),
    [
        ("long.csv", {}, "3 countries.*'Island states'.*country='Belgium'"),
        ("countries_across.csv", {}, "'Belgium', 'France'.*country="),
        ("long.csv", {"country": "Belguim"}, "Did you mean 'Belgium'"),
        ("codes.csv", {"country": "Namibie"}, "Did you mean 'Namibia'"),
        ("codes.csv", {"country": "Peru"}, "offers 'BEL', 'NAM'"),
        ("wide.csv", {"country": "North Korea"}, "no country 'North Korea'"),
        ("wide.csv", {"country": "Andorra"}, "no figures for it"),
        ("typed.csv", {"country": "Peru"}, "No column or title names a country"),
        ("age_groups.csv", {"country": "Nauru"}, "no country 'Nauru'"),
        ("variants.csv", {"country": "BE"}, "'estimate', 'medium', 'low'.*select='medium'"),
        ("variants.csv", {"country": "BE", "select": "meduim"}, "Did you mean 'medium'"),
        ("variants.csv", {"country": "BE", "select": {"varant": "low"}}, "Did you mean 'variant'"),
        ("joined_keys.tsv", {"country": "BE"}, "'OLDDEP1', 'YOUNGDEP1'.*select='OLDDEP1'"),
        ("sdmx.csv", {"country": "BE"}, "'Life expectancy at 65'.*select='Old-age dependency"),
        ("sdmx.csv", {"country": "BE", "select": "LE"}, "not read as an old-age"),
        ("joined_keys.tsv", {"country": "BE", "select": "youngdep1"}, "not read as an old-age"),
        ("age_groups.csv", {}, r"working_ages=\(20, 64\)"),
        ("age_groups.csv", {"working_ages": (20, 64)}, "sex: 'T', 'F'.*select='T'"),
        ("age_groups.csv", {"working_ages": (20, 66)}, "20 to 66, and 67 and over"),
        ("variants.csv", {"country": "SE", "unit": "per 100"}, "these figures are head counts"),
        ("typed.csv", {"year_column": "when"}, "heads no column.*'year', 'ratio'"),
        ("typed.csv", {"sheet": "Data"}, "this is a text file"),
        ("typed.csv", {"encoding": "klingon"}, "encoding='klingon'"),
    ],
)
def test_errors_list_the_choices_and_name_the_argument(layouts, file, options, message):
    with pytest.raises(ValueError, match=message):
        read_demography(layouts / file, **options)


SETTLED = [
    ("group,2020,2030\nchildren,30,25", "ratio='children'", {"ratio": "children"}, (0.3, 0.25)),
    (
        "variant,2020,2030\nlow fertility,30,45\nmedian,30,40",
        "select='median'",
        {"select": "low fertility"},
        (0.3, 0.45),
    ),
    (
        "year,ratio\n2020,4.5\n2030,3.5\n2040,2.5",
        "unit=",
        {"unit": "per 100"},
        (0.045, 0.035, 0.025),
    ),
    (
        "year,20-64,65-99,100+\n2020,100,30,0\n2030,100,39,1",
        "working_ages=",
        {"working_ages": (20, 64)},
        (0.3, 0.4),
    ),
    ("year,ratio\n2020,1.2\n2030,1.8", "unit=", {"unit": "fraction"}, (1.2, 1.8)),
    ("year,ratio\n2020,1.2\n2030,1.8", "unit=", {"unit": "per 100"}, (0.012, 0.018)),
    ("year,ratio (%)\n2020,0.3\n2030,0.4", "but the figures", {"unit": "fraction"}, (0.3, 0.4)),
    ("year;ratio\n2020;30.125\n2030;40", "decimal=", {"decimal": "."}, (0.30125, 0.4)),
    ("year\tratio\n2020\t30,125\n2030\t40", "decimal=", {"decimal": ","}, (0.30125, 0.4)),
    ("year,x\n2020,30\n2030,40", "ratio='x'", {"ratio": "x"}, (0.3, 0.4)),
    ("year,a,b\n2020,10,3\n2030,10,4", "workers=", {"workers": "a", "retirees": "B"}, (0.3, 0.4)),
    (
        "year,young ratio,old ratio\n2020,25,30\n2030,24,40",
        "select='old ratio'",
        {"select": "old ratio"},
        (0.3, 0.4),
    ),
    ("year,low,high\n2020,30,30\n2030,40,50", "select=", {"select": "high"}, (0.3, 0.5)),
    (
        "year,15-64,20-64,65+\n2020,120,100,30\n2030,125,100,40",
        "working_ages=",
        {"working_ages": (15, 64)},
        (0.25, 0.32),
    ),
    (
        "year,men working,women working,retired\n2020,60,40,30\n2030,50,50,40",
        "workers=",
        {"workers": ["men working", "women working"], "retirees": "retired"},
        (0.3, 0.4),
    ),
    (
        "year,ratio,workers,retirees\n2020,50,100,30\n2030,60,100,40",
        "disagree",
        {"ratio": "ratio"},
        (0.5, 0.6),
    ),
    (
        "year,time,ratio\n2020,1990,30\n2030,1990,40",
        "year_column='year'",
        {"year_column": "YEAR"},
        (0.3, 0.4),
    ),
    (
        "sex,area type,2020,2030\nall,all,30,40\nmen,all,20,30\nall,town,25,35",
        "country=",
        {"country": "all", "select": {"sex": "all"}},
        (0.3, 0.4),
    ),
    (
        "region,town,2020,2030\nNorth,Ayr,30,40\nNorth,Ely,20,30",
        "select=",
        {"country": "Ayr", "country_column": "town"},
        (0.3, 0.4),
    ),
    (
        "Total fertility rate\ngeo,2020,2030\nBE,4.5,5",
        "fertility.*unit=",
        {"unit": "per 100"},
        (0.045, 0.05),
    ),
]


@pytest.mark.parametrize(("text", "message", "options", "ratios"), SETTLED)
def test_an_argument_settles_each_doubt(read, text, message, options, ratios):
    with pytest.raises(ValueError, match=message):
        read(text)
    assert read(text, **options).ratios == pytest.approx(ratios)


@pytest.mark.parametrize(
    "indicator",
    [
        "Age dependency ratio (% of working-age population)",
        "Age dependency ratio, young (% of working-age population)",
        "Population ages 65 and above (% of total population)",
        "Potential support ratio",
        "Workers per retiree",
        "Retirees",
        "SP.POP.DPND",
    ],
)
def test_another_indicator_is_not_taken_for_the_ratio(read, indicator):
    with pytest.raises(ValueError, match="does not read as an old-age dependency ratio"):
        read(f'country,indicator,2020,2030\nBelgium,"{indicator}",20,25')


def test_different_indicators_are_not_joined_end_to_end(read):
    with pytest.raises(ValueError, match="several series"):
        read("indicator,year,value\nold ratio,2020,30\nyoung ratio,2030,25")


def test_a_label_in_two_columns_needs_its_column(read):
    text = "sex,origin,2020,2030\nall,all,30,40\nmen,all,20,30\nall,abroad,25,35"
    with pytest.raises(ValueError, match=r"select=\{'sex': 'all'\}"):
        read(text, select="all")
    assert read(text, select={"sex": "all", "origin": "all"}).ratios == (0.3, 0.4)


def test_head_counts_in_different_units_are_refused(read):
    with pytest.raises(ValueError, match="different units: 'thousand', 'million'"):
        read("year,workers (thousands),retirees (millions)\n2020,6000,2\n2030,6000,2.5")


def test_a_small_ratio_takes_its_unit_from_the_other_countries(read):
    text = "country,2020,2030\nQatar,1.2,1.4\nPeru,12,15\nJapan,50,55"
    assert read(text, "Qatar").ratios == (0.012, 0.014)


@pytest.mark.parametrize(
    "options",
    [
        {"country": 56},
        {"country": " "},
        {"start_year": 2020.5},
        {"start_year": "2020"},
        {"extend": True},
        {"unit": "percent"},
        {"decimal": ";"},
        {"select": 0.5},
        {"select": []},
        {"workers": "ratio"},
        {"working_ages": 20},
        {"working_ages": (64, 20)},
    ],
)
def test_bad_arguments_are_named(layouts, options):
    with pytest.raises(ValueError, match=next(iter(options))):
        read_demography(layouts / "typed.csv", **options)
