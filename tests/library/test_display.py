"""How parameters and outcomes show in a notebook."""

import pytest
from bs4 import BeautifulSoup
from support.sampling import simulated

import pensionlib as pl

MARKUP = '<b>Ann & Bo</b> <img src="x"> $5 or $6 ' + "and a very long name " * 5 + "."


def shown(thing):
    return BeautifulSoup(thing._repr_html_(), "html.parser")


def rows(thing):
    cells = ([cell.text for cell in row.select("th, td")] for row in shown(thing).select("tr"))
    return {name: values for name, *values in cells}


def test_parameters_show_their_symbols_and_values():
    assert rows(pl.Economy())["wage_growth"] == ["λ", "0.02"]
    assert rows(pl.Scheme())["contribution_rate"] == ["α", "0.15"]
    assert rows(pl.Planner())["delta"] == ["δ", "(0, -0.2, -0.2, -0.2)"]
    assert "initial_surplus" not in rows(pl.Planner(fund_weight=1296))
    assert rows(pl.Planner(retiree_weight=lambda t: 1))["retiree_weight"][1] == "function <lambda>"


def test_paths_and_outcomes_show_a_summary_and_not_their_arrays():
    outcome = pl.optimal_policy(simulated(), planner=pl.Planner(initial_surplus=0.001))
    assert repr(outcome.paths) == "Paths(n_paths=400, years=40, steps_per_year=4)"
    assert rows(outcome.paths)["Paths"] == ["400"]
    assert rows(outcome)["median depletion time"] == ["missing", "missing", "400"]
    assert "capped at 40 years" in repr(outcome) and len(repr(outcome).splitlines()) < 12


@pytest.mark.parametrize(
    "thing",
    [
        pl.Demography(name=MARKUP),
        pl.Demography(source=((MARKUP, "a file"),)),
        pl.Demography(source=(("file", MARKUP),)),
        pl.Scheme(demography=pl.Demography(name=MARKUP)),
    ],
    ids=["name", "heading", "source", "in a scheme"],
)
def test_a_users_text_stays_text(thing):
    page = shown(thing)
    assert MARKUP in page.select_one(".tex2jax_ignore.mathjax_ignore").text
    assert not page.select("b, img")
