"""What a person sees of a table, and that a program sees none of it."""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from IPython.core.interactiveshell import InteractiveShell

import pensionlib as pl
from pensionlib import plots
from pensionlib._support.tables import for_reading


def shown(table):
    return for_reading(table, 3).to_numpy().tolist()


def test_a_measure_has_even_decimals_along_its_row_or_down_its_column():
    rows = {"Added (points)": [2.641, 1.75, 1.3652, 0.0814], "Fund (€)": [585.2, 1203.9, 97.1, 0.0]}
    even = [["2.64", "1.75", "1.37", "0.08"], ["585", "1,204", "97", "0"]]
    assert shown(pd.DataFrame(rows).T) == even
    assert shown(pd.DataFrame(rows)) == np.transpose(even).tolist()


def test_without_units_like_numbers_share_their_decimals_and_unlike_ones_do_not():
    assert shown(pd.DataFrame([[12.34, 9.876], [50.0, 43.21]])) == [
        ["12.3", "9.9"],
        ["50.0", "43.2"],
    ]
    unlike = pd.DataFrame({"rate": [0.03121, 0.02], "fund": [585.2, 612.9]})
    assert shown(unlike) == [["0.0312", "585"], ["0.0200", "613"]]
    assert shown(unlike.T) == [["0.0312", "0.0200"], ["585", "613"]]


def test_no_number_is_lost_or_passes_for_zero():
    numbers = [31.42, 27.18, 16.18, 14.14, 0.004, -0.004, 3e-17, np.nan, np.inf, -2e12]
    expected = [
        "31.4",
        "27.2",
        "16.2",
        "14.1",
        "<0.1",
        ">−0.1",
        "0.0",
        "missing",
        "inf",
        "−2.00e+12",
    ]
    assert shown(pd.DataFrame([numbers], index=["Life (years)"])) == [expected]
    assert shown(pd.DataFrame([[100.0, 100.0, 100.0, 99.8]])) == [[*["100.0"] * 3, "99.8"]]
    assert shown(pd.DataFrame({"x": [2.5e-7, 3e-9]})) == [["2.50e−07"], ["3.00e−09"]]


def test_labels_are_in_words_and_the_table_is_untouched():
    table = pl.Demography.baby_boom().table().assign(old=[False, True], my_own=[2025, 2065])
    before = table.copy()
    read = for_reading(table, 3)
    assert [read.index.name, *read.columns[1:]] == ["Year", "Workers", "Retirees", "old", "my_own"]
    assert read.iloc[1].tolist() == ["0.5", "100", "50", "Yes", 2065]
    pd.testing.assert_frame_equal(table, before)


def test_only_the_librarys_pensions_get_its_unit():
    assert list(for_reading(pd.DataFrame({"pension": [19_500.0]}), 3)) == ["pension"]
    paths = pl.Economy().simulate(4, years=5, seed=1)
    year_5 = pl.optimal_policy(paths, pl.Scheme(), pl.Planner()).at(5)
    assert "Pension (€1,000 a year)" in for_reading(year_5, 3)


@pytest.fixture
def as_html():
    shell = InteractiveShell.instance()
    with plt.rc_context(), pd.option_context("display.float_format", None):
        plots.use_style(table_digits=3)
        yield shell.display_formatter.formatters["text/html"]
    InteractiveShell.clear_instance()


def test_a_notebook_shows_any_table_and_keeps_text_as_text(as_html):
    pairs = pd.MultiIndex.from_product([["a", "b"], [0.5, True]])
    awkward = [
        pd.DataFrame(),
        pd.DataFrame({"x": range(500)}),
        pd.DataFrame(np.eye(4), index=pairs, columns=pairs),
        pd.DataFrame([[1.5, 2.5]], columns=["same", "same"]),
        pd.DataFrame({"when": pd.to_datetime(["2025", None]), "n": pd.array([1, None], "Int64")}),
        pd.DataFrame({"list": [[1, 2], [3]], "none": [None, np.nan]}),
        pl.compare([(0, 1), (1, 0)], lambda pair: {"first": pair[0]}),
    ]
    assert all("<table" in as_html(table) for table in awkward)
    html = as_html(pd.DataFrame({"<b>x</b>": ["<script>"], "n_paths": [19]}))
    assert "&lt;b&gt;" in html and "<script" not in html and "Paths" in html
