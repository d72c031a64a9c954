"""However a file was saved, it reads the same or says what is wrong."""

import gzip
import subprocess
import sys
import unicodedata
import zipfile

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from pensionlib.reading import _file, read_demography

TEXT = "country,year,ratio\nTürkiye,2020,12.5\nTürkiye,2030,18\nPeru,2020,11\nPeru,2030,15\n"

RESAVED = {
    **{e: TEXT.encode(e) for e in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")},
    "one stray byte": TEXT.encode().replace("ü".encode(), b"\xfc", 1),
    "separate accents": unicodedata.normalize("NFD", TEXT),
    "windows line ends": TEXT.replace("\n", "\r\n"),
    "old mac line ends": TEXT.replace("\n", "\r"),
    "blank rows": TEXT.replace("\n", "\n \n,,\n"),
    "tabs": TEXT.replace(",", "\t"),
    "decimal commas": "sep=;\n" + TEXT.replace(",", ";").replace(".", ","),
    "quoted decimal commas": TEXT.replace("12.5", '"12,5"'),
    "spaces": TEXT.replace(",", " , ").upper(),
    "trailing separator": TEXT.replace("\n", ",\n"),
    "code fence": f"```csv\n{TEXT}```",
    "exponent": TEXT.replace("12.5", "1.25E+01"),
    "full-width digits": TEXT.replace("12.5", "１２．５"),
    "labels typed unevenly": TEXT.replace("Türkiye", "TÜRKİYE.", 1),
    "a code for a name": TEXT.replace("Türkiye", "TR", 1),
    "grouped years": TEXT.replace("2020", '"2,020"').replace("2030", "2 030"),
    "gzip": gzip.compress(TEXT.encode()),
}


@pytest.mark.parametrize("content", RESAVED.values(), ids=RESAVED)
def test_resaved_forms(read, content):
    population = read(content, "türkiye")
    assert (population.start_year, population.ratios) == (2020, (0.125, 0.18))


def test_an_assumed_encoding_is_shown_and_can_be_overruled(read):
    content = TEXT.replace("Türkiye", "Россия").encode("cp1251")
    assert "Windows-1252 (assumed" in str(read(content, "Peru"))
    with pytest.raises(ValueError, match=r"no country 'Россия'.*encoding="):
        read(content, "Россия")
    assert read(content, "россия", encoding="cp1251").name == "Россия"


BROKEN = {
    "is empty": "\n \n",
    "no table of figures.*'year', 'ratio'": "year,ratio\n",
    "needs calendar years": "t,ratio\n0,0.3\n40,0.5",
    "two years or more": "year,ratio\n2020,0.3\n2030,n/a",
    "web page": "\n<!DOCTYPE html><p>Please sign in",
    "old .* Excel": b"\xd0\xcf\x11\xe0\xa1\xb1",
    "damaged or cut short": b"PK\x03\x04\x14",
    "gzip file is damaged": gzip.compress(TEXT.encode())[:30],
    "Line 2 has more cells": "year,ratio\n2020,30,5\n2030,40,1",
    "line 3 is never closed": 'year,ratio,note\n2020,30,\n2030,40,"new\n2040,50,',
    "Line 3 has '2O30' where a calendar year": "year,ratio\n2020,30\n2O30,40\n2040,50",
    "Line 4 has '2040-2045'": "year,ratio\n2020,30\n2030,40\n2040-2045,50",
    "Line 3 has 'about 40'": "year,ratio\n2020,30\n2030,about 40\n2040,50",
    "Line 3 has '#DIV/0!'": "year,ratio\n2020,30\n2030,#DIV/0!\n2040,50",
    "Line 3 has '-40'": "year,ratio\n2020,30\n2030,-40\n2040,50",
    "Line 2 has '1e999'": "year,ratio\n2020,1e999\n2030,40",
    "Line 2 has '6m'": "year,workers,retirees\n2020,6m,9\n2030,20,9\n2040,20,9",
    "'30' on line 2 and '31' on line 3": "year,ratio\n2020,30\n2020,31\n2030,40",
    "leap from '0.3' in 2020 .* to '40'": "year,ratio\n2020,0.3\n2030,40",
    "second table starts on line 3": "geo,2020,2030\nBE,30,40\ngeo,2040,2050\nFR,50,60",
    "second table starts on line 4": "year,ratio\n2020,30\n2030,40\nyear,other\n2040,50",
}


@pytest.mark.parametrize(("message", "content"), BROKEN.items(), ids=BROKEN)
def test_a_broken_file_is_refused_with_the_cause(read, message, content):
    with pytest.raises(ValueError, match=rf"table\.csv: .*{message}"):
        read(content)


def test_a_zip_archive_must_be_unpacked(tmp_path):
    with zipfile.ZipFile(tmp_path / "download.zip", "w") as archive:
        archive.writestr("table.csv", TEXT)
    with pytest.raises(ValueError, match="Unpack it"):
        read_demography(tmp_path / "download.zip")


def test_a_large_file_is_refused(tmp_path):
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(25_000_001)
    with pytest.raises(ValueError, match="limit of 25 MB"):
        read_demography(tmp_path / "large.csv")


def test_the_limit_holds_after_unpacking(read, workbook, monkeypatch):
    monkeypatch.setattr(_file, "LARGEST_FILE", 20_000)
    path = workbook(Data=[["year", "ratio"], *[[2020, 30]] * 500])
    assert path.stat().st_size < 20_000
    for content in (path.read_bytes(), gzip.compress(TEXT.encode() * 500)):
        with pytest.raises(ValueError, match="limit of"):
            read(content)


def test_paths_that_are_not_files(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"missing\.csv"):
        read_demography(tmp_path / "missing.csv")
    with pytest.raises(ValueError, match="not a file"):
        read_demography(tmp_path)
    with pytest.raises(ValueError, match="Download the table first"):
        read_demography((tmp_path / "table.csv").as_uri())


def test_text_from_a_file_stays_text_on_display(read):
    html = read("country,year,ratio\n<b>X</b>,2020,30\n<b>X</b>,2030,40")._repr_html_()
    assert "&lt;b&gt;X" in html
    assert "<b>" not in html


def test_importing_the_reader_loads_no_slow_library():
    code = "import sys, pensionlib.reading; print({'openpyxl', 'pycountry'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


CELLS = ["", "year", "ratio", "workers", "retirees", "country", "BE", "France", "2020", "2030"]
CELLS += ["2040", "30", "0.3", "1,234", ":", "65+", "20-64", "column", "_cell", "a,b", "%", '"']


@settings(
    derandomize=True,
    deadline=None,
    max_examples=300,
    suppress_health_check=[HealthCheck.function_scoped_fixture],
)
@given(
    rows=st.lists(st.lists(st.sampled_from(CELLS), min_size=1, max_size=4), max_size=6),
    start=st.sampled_from(["", "year;ratio\n2020;30\n", "country;2020;2030\n"]),
    country=st.sampled_from([None, "BE"]),
)
def test_any_table_gives_a_population_or_one_of_our_messages(read, rows, start, country):
    try:
        population = read(start + "\n".join(map(";".join, rows)), country)
    except ValueError as error:
        assert str(error).endswith((".", "?"))
        last = error.__context__.__traceback__
        while last.tb_next:
            last = last.tb_next
        assert "pensionlib" in last.tb_frame.f_globals["__name__"]
    else:
        assert 2020 <= population.start_year < 2040
