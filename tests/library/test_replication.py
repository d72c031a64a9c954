"""The paper's published values, and a check that shares no code with the library."""

from importlib.resources import files

import numpy as np
import pandas as pd
import pytest
from support.euler import euler
from support.sampling import BASE, simulated

import pensionlib as pl
from pensionlib import replication

with files("pensionlib").joinpath("published.csv").open(encoding="utf-8") as file:
    PUBLISHED = pd.read_csv(file, comment="#", dtype={"year": "string"}).fillna({"year": ""})
NAMES = PUBLISHED[["source", "case", "measure", "year"]].agg(" | ".join, axis=1)


@pytest.fixture(scope="module")
def table():
    return replication.compare()


@pytest.mark.parametrize("row", PUBLISHED.index, ids=NAMES)
def test_a_published_value(table, row):
    published, ours = PUBLISHED.loc[row], table.loc[row, "ours"]
    if published["relation"] == ">":
        assert ours > published["paper"]
    else:
        value = published["paper" if pd.isna(published["corrected"]) else "corrected"]
        assert ours == pytest.approx(value, abs=published["tolerance"])
    assert table.loc[row, "agrees"]


def test_every_cell_of_table_2_is_listed_once():
    assert NAMES.is_unique
    cells = PUBLISHED["source"].value_counts()[["Table 2A", "Table 2B", "Table 2C"]]
    assert cells.tolist() == [2 * 3 * 4, 2 * 3 * 4, 3 * 7 * 4]


def test_only_values_that_are_far_out_count_as_misprints(table):
    misprints = table.dropna(subset="corrected")
    assert misprints["paper"].tolist() == [2.2, 0.04]
    assert ((misprints["ours"] - misprints["paper"]).abs() > 2 * misprints["tolerance"]).all()


def test_a_wrong_model_does_not_agree(monkeypatch):
    tied = pl.Economy(premium_over="current_rate")
    cases = {name: (tied, *rest) for name, (_, *rest) in replication._cases().items()}
    monkeypatch.setattr(replication, "_cases", lambda: cases)
    table = replication.compare(n_paths=1000).set_index(["case", "measure"]).sort_index()
    assert not table.loc[("base case", "capped mean of τ"), "agrees"].any()


def test_the_best_surplus_beats_a_search():
    paths = simulated(BASE, 1000)

    def mean_pension(per_cent):
        planner = pl.Planner(initial_surplus=per_cent / 100)
        return pl.optimal_policy(paths, planner=planner).pension[:, 120].mean()

    best = replication._best_surplus(pl.optimal_policy(paths), 30).value
    assert mean_pension(best - 1e-9) >= max(map(mean_pension, np.arange(2, 4, 0.1)))


def test_the_papers_own_method_gives_the_same_depletion_times():
    _, theirs = euler(n_paths=2000, seed=2)
    ours = pl.optimal_policy(simulated(BASE, 2000)).capped_depletion_time
    assert abs(ours.mean() - theirs.mean()) < 4 * ((ours.var() + theirs.var()) / 2000) ** 0.5


def test_a_generator_gives_every_economy_the_same_shocks():
    table = replication.compare(n_paths=100, seed=np.random.default_rng(1))
    payg = table.query("measure == 'EAIR of PAYG (%)' and year == 10").set_index("case")["ours"]
    assert payg["λ = 0.02"] == payg["base case"]
