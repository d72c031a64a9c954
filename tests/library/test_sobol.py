"""Sobol paths are Brownian, more even than plain ones, and honest about their errors."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats
from support.sampling import BASE, CORRELATED, assert_mean

import pensionlib as pl

SEEDS = 40


def sobol(n_paths, years=40, seed=1, economy=BASE, **options):
    return economy.simulate(n_paths, years, seed, sampling="sobol", **options)


@pytest.mark.parametrize("years", [1, 12], ids=["slow waves alone", "fast waves too"])
def test_the_steps_are_independent_standard_normals(years):
    n = 4096
    steps = 2 * np.diff(sobol(n, years).brownian).transpose(0, 2, 1).reshape(-1, n)
    # Plain sampling's errors, beyond which one of these many entries falls once in 16,000 samples.
    limit = stats.norm.isf(1 / 16_000 / len(steps) ** 2) / n**0.5
    errors = (steps @ steps.T / n - np.eye(len(steps))) / np.sqrt(1 + np.eye(len(steps)))
    assert np.abs(errors).max() < limit and np.abs(steps.mean(axis=1)).max() < limit
    assert_mean(steps.ravel() ** 4, 3)


@pytest.mark.parametrize("n_paths", [1, 2, 17, 100])
@pytest.mark.filterwarnings("error")
def test_any_number_of_paths_will_do(n_paths):
    table = pl.optimal_policy(sobol(n_paths, years=2)).summary()
    assert table["paths"].iloc[0] == n_paths
    assert np.isfinite(table["standard_error"].iloc[-1]) == (n_paths > 1)


def test_a_seed_gives_the_same_shocks_in_any_economy():
    assert_array_equal(sobol(32, 2).brownian, sobol(32, 2, economy=CORRELATED).brownian)
    assert not np.allclose(sobol(32, 2).brownian, sobol(32, 2, seed=2).brownian)


def test_the_groups_follow_the_paths():
    paths = sobol(40, years=2)
    assert paths.select([3, 19, 4]).groups.tolist() == [3, 3, 4]
    assert_array_equal(paths.coarsen(2).groups, paths.groups)
    assert BASE.simulate(40, 2).select([3, 19, 4]).groups.tolist() == [0, 1, 2]
    assert "sampling='sobol'" in repr(paths)


def test_one_scramble_alone_has_no_standard_error():
    paths = sobol(160)
    table = pl.optimal_policy(paths.select(paths.groups == 0)).summary()
    assert table["standard_error"].isna().all()


@pytest.fixture(scope="module")
def over_seeds():
    """Each estimate's value and standard error, with a row for each seed."""

    def estimates(seed):
        paths = sobol(1024, seed=seed, steps_per_year=2)
        outcome = pl.optimal_policy(paths)
        summary = outcome.summary().to_numpy()
        pension = outcome.over_time("pension", "solvent", ()).loc[20]
        return {
            "mean life": summary[0, :2],
            "median life": summary[1, :2],
            "surplus if solvent": summary[5, :2],
            "survival": outcome.survival().loc[25],
            "pension if solvent": pension[["mean", "standard_error"]],
            "largest surplus": pl.largest_surplus(paths, years=30, probability=0.9)[:2],
        }

    runs = [estimates(seed) for seed in range(SEEDS)]
    return {name: np.array([run[name] for run in runs]) for name in runs[0]}


def test_every_standard_error_matches_the_spread_over_seeds(over_seeds):
    # A ratio of two variance estimates, the second from 15 degrees of freedom a seed.
    low, high = stats.f.ppf([1e-4, 1 - 1e-4], SEEDS - 1, 15 * SEEDS)
    for name, (values, errors) in ((name, x.T) for name, x in over_seeds.items()):
        assert low < values.var(ddof=1) / np.mean(errors**2) < high, name


def test_the_mean_life_is_that_of_plain_sampling(over_seeds):
    plain = pl.optimal_policy(BASE.simulate(20_000, steps_per_year=2)).capped_depletion_time
    even = over_seeds["mean life"][:, 0]
    assert abs(even.mean() - plain.mean()) < 4 * np.hypot(stats.sem(even), stats.sem(plain))


def test_at_4096_paths_the_error_is_at_least_five_times_smaller():
    lives = [pl.optimal_policy(sobol(4096, seed=seed)).capped_depletion_time for seed in range(8)]
    errors = [pl.estimate_mean(life, groups=np.arange(4096) % 16)[1] for life in lives]
    assert np.std(lives) / 4096**0.5 > 5 * np.mean(np.square(errors)) ** 0.5


def test_blocks_keep_their_scrambles_apart(monkeypatch):
    from pensionlib import blocks

    monkeypatch.setattr(blocks, "_BLOCK_CELLS", 600 * 161)
    monkeypatch.setattr(blocks, "summarise", lambda headlines, years: headlines)
    joined = pl.summarise_in_blocks(BASE, n_paths=1024, sampling="sobol", progress=False)
    assert_allclose(np.unique(joined.group, return_counts=True)[1], [32] * 32)
