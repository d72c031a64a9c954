from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support.sampling import BASE, DENSE, simulated

import pensionlib as pl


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


def assert_same(paths, expected):
    for name in (*expected._arrays(), "wage", "equity", "risk_premium", "groups"):
        assert_allclose(getattr(paths, name), getattr(expected, name), atol=1e-12, err_msg=name)


@pytest.mark.parametrize("sampling", ["plain", "sobol"])
@pytest.mark.parametrize(
    "changes",
    [{"equity_premium": 0.01}, {"initial_rate": 0}, {"correlation": DENSE}, {"wage_growth": 0}],
)
def test_replacing_the_economy_gives_that_economys_paths(changes, sampling):
    other = pl.Economy(**changes)
    base, expected = (economy.simulate(32, 5, sampling=sampling) for economy in (BASE, other))
    assert_same(replace(base, economy=other), expected)


def test_replacing_the_shocks_or_the_rate_updates_what_depends_on_them():
    paths, other = BASE.simulate(32, 5), BASE.simulate(32, 5, seed=2)
    assert_same(replace(paths, brownian=other.brownian), other)
    still = pl.Economy(long_run_rate=0.03, rate_volatility=0).simulate(32, 5)
    assert_same(replace(paths, rate=still.rate), still)


def test_observed_paths_are_not_silently_given_another_economy():
    series = pd.DataFrame({"equity_return": 0.05, "rate": 0.03}, index=range(2000, 2010))
    paths = pl.observed_paths(series, BASE, years=5)
    with pytest.raises(ValueError, match="call observed_paths again"):
        replace(paths, economy=pl.Economy(equity_premium=0.01))
    with pytest.warns(UserWarning, match="not the observed ones"):
        replace(paths, economy=pl.Economy(wage_growth=0.03))
    after_fees = paths.rate_integral - 0.005 * paths.times
    charged = replace(paths, rate=paths.rate.copy(), rate_integral=after_fees)
    assert_allclose(charged.equity, paths.equity * np.exp(-0.005 * paths.times))


def test_a_shorter_horizon_is_the_start_of_the_same_paths():
    assert_same(BASE.simulate(32, 9)._first_years(5), BASE.simulate(32, 5))
