import tracemalloc

import pytest
from pandas.testing import assert_frame_equal
from support.sampling import BASE, STEADY, simulated

import pensionlib as pl
from pensionlib import blocks


@pytest.fixture(autouse=True)
def blocks_of_500_paths(monkeypatch):
    monkeypatch.setattr(blocks, "_BLOCK_CELLS", 500 * 41)


def summary(n_paths=1200, **options):
    return pl.summarise_in_blocks(BASE, n_paths=n_paths, years=10, **{"progress": False} | options)


def test_blocks_agree_with_one_run():
    planner = pl.Planner(theta=2, initial_surplus=0.15)
    joined = summary(4200, scheme=STEADY, planner=planner)
    whole = pl.optimal_policy(simulated(BASE, 4200, years=10), STEADY, planner).summary()
    assert joined.index.equals(whole.index) and joined["paths"].iloc[0] == 4200
    error = (joined["standard_error"] ** 2 + whole["standard_error"] ** 2) ** 0.5
    assert ((joined["value"] - whole["value"]).abs() <= 4 * error + 1e-12).all()


def test_blocks_are_seeded_and_differ_from_each_other():
    assert_frame_equal(summary(seed=5), summary(seed=5))
    first_block = summary(500)["value"].iloc[-1]
    assert first_block != pytest.approx(summary(500, seed=2)["value"].iloc[-1])
    assert first_block != pytest.approx(summary(1000)["value"].iloc[-1])


def test_memory_does_not_grow_with_the_number_of_blocks():
    peaks = []
    for n_paths in (500, 5000):
        tracemalloc.start()
        summary(n_paths)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.5 * peaks[0]


def test_the_progress_bar_can_be_hidden(capsys):
    summary(progress=False)
    assert capsys.readouterr().err == ""
    summary(progress=True)
    assert "100%" in capsys.readouterr().err
