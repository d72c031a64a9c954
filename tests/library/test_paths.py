import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support.sampling import BASE, simulated


@pytest.mark.parametrize("steps", [1, 3, 7, 49, 120])
def test_every_whole_year_is_exactly_a_date(steps):
    paths = BASE.simulate(2, years=5, steps_per_year=steps)
    assert (paths.n_paths, paths.years, paths.steps_per_year) == (2, 5, steps)
    assert [paths.times[paths.column(t)] for t in range(6)] == [0, 1, 2, 3, 4, 5]


@pytest.mark.parametrize("name", ["times", "brownian", "rate", "wage", "equity", "risk_premium"])
def test_shared_arrays_cannot_be_changed(name):
    with pytest.raises(ValueError, match="read-only"):
        getattr(simulated(), name)[0] = 0


@pytest.mark.parametrize(
    ("rows", "chosen"), [(7, [7]), ([9, 2], [9, 2]), (np.arange(400) > 397, [398, 399])]
)
def test_selected_paths_are_the_same_paths(rows, chosen):
    assert_allclose(simulated().select(rows).wage, simulated().wage[chosen])


def test_coarser_paths_share_the_brownian_motion():
    paths = simulated()
    assert_allclose(paths.coarsen(2).wage, paths.wage[:, ::2])
    assert_array_equal(paths.coarsen(4).variance, paths.variance)


@pytest.mark.parametrize(
    ("method", "argument", "message"),
    [
        ("column", 41, "t must be .*<= 40"),
        ("column", 0.1, "multiple of 1/4"),
        ("select", 400, "0 to 399"),
        ("select", np.zeros(400, bool), "at least one path"),
        ("coarsen", 3, "must divide 4"),
    ],
)
def test_bad_arguments(method, argument, message):
    with pytest.raises(ValueError, match=message):
        getattr(simulated(), method)(argument)
