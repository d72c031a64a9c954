"""The simulated processes against their closed-form moments."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support.sampling import BASE, CORRELATED, DENSE, assert_mean, assert_moments, simulated

import pensionlib as pl


def heston_moments(economy, t):
    kappa, sigma = economy.variance_reversion, economy.variance_volatility
    start, level, decay = economy.initial_variance, economy.long_run_variance, np.exp(-kappa * t)
    variance = sigma**2 / kappa * (1 - decay) * (start * decay + level * (1 - decay) / 2)
    return level + (start - level) * decay, variance


@pytest.mark.parametrize("t", [0.25, 1, 2])
def test_the_variance_has_hestons_moments(t):
    economy = pl.Economy(initial_variance=0.09, correlation=DENSE)
    paths = simulated(economy, 10_000, years=2, steps_per_year=48)
    assert_moments(paths.variance[:, paths.column(t)], *heston_moments(economy, t))


@pytest.mark.parametrize("sigma", [0.2, 0.489], ids=["base", "at Feller's limit"])
@pytest.mark.parametrize("steps", [4, 12])
def test_the_variance_keeps_its_moments_at_everyday_steps(sigma, steps):
    economy = pl.Economy(variance_volatility=sigma)
    variance = economy.simulate(10_000, years=3, steps_per_year=steps).variance
    assert_moments(variance[:, -1], *heston_moments(economy, 3))


@pytest.mark.parametrize("steps", [1, 2, 4, 12])
@pytest.mark.parametrize("start", [1e-10, 0.04])
@pytest.mark.parametrize("kappa", [0.3, 3, 30])
def test_the_variance_is_positive_and_of_the_right_size_at_any_step(kappa, start, steps):
    sigma = 0.999 * (2 * kappa * 0.04) ** 0.5
    economy = pl.Economy(
        variance_reversion=kappa, variance_volatility=sigma, initial_variance=start
    )
    paths = economy.simulate(2000, years=3, steps_per_year=steps)
    assert paths.variance.min() > 0
    ratio = paths.variance.mean(axis=0) / heston_moments(economy, paths.times)[0]
    assert ratio.min() > 0.4 and ratio.max() < 2.5


def test_the_variance_converges_to_fine_euler_steps_path_by_path():
    fine = simulated(CORRELATED, 200, years=1, steps_per_year=1024)
    euler = np.full(200, 0.04)
    for dB in np.diff(np.tensordot(np.linalg.cholesky(DENSE)[1], fine.brownian, 1)).T:
        euler += 3 * (0.04 - euler) / 1024 + 0.2 * np.sqrt(euler) * dB
    errors = [np.abs(fine.coarsen(n).variance[:, -1] - euler).mean() for n in (4, 16, 64)]
    assert errors[0] > 2 * errors[1] > 4 * errors[2]


@pytest.mark.parametrize("steps", [1, 4])
@pytest.mark.parametrize("t", [1, 10])
def test_the_rate_and_the_wage_have_their_exact_moments_at_any_step(t, steps):
    economy = pl.Economy(correlation=DENSE, wage_volatility=0.1, wage_growth=0.03)
    paths = simulated(economy, 20_000, years=10, steps_per_year=steps)
    rate, wage = paths.rate[:, t * steps], paths.wage[:, t * steps]
    assert_moments(rate, 0.02 + 0.01 * np.exp(-t / 2), 0.02**2 * (1 - np.exp(-t)))
    mean_wage = 39 * np.exp(0.03 * t)
    assert_moments(wage, mean_wage, mean_wage**2 * np.expm1(0.1**2 * t))


def test_the_bank_account_has_vasiceks_moments():
    a, t = 0.5, 10
    duration = (1 - np.exp(-a * t)) / a
    variance = (0.02 / a) ** 2 * (t - duration - a * duration**2 / 2)
    integral = simulated(BASE, 20_000, years=t).rate_integral[:, -1]
    assert_moments(integral, 0.02 * t + 0.01 * duration, variance)


def test_equity_grows_at_seven_per_cent():
    equity = simulated(BASE, 20_000, years=10).equity[:, -1]
    assert_mean(equity, np.exp(0.07 * 10))
    assert_mean(np.log(equity), (0.07 - 0.04 / 2) * 10)


def test_the_four_processes_move_with_the_given_correlations():
    paths = simulated(CORRELATED, 20_000, years=1, steps_per_year=50)
    moves = np.log(paths.equity), np.sqrt(paths.variance), paths.rate, np.log(paths.wage)
    found, pairs = np.corrcoef([x[:, 1] for x in moves]), np.triu_indices(4, 1)
    # Fisher's transform of a sample correlation has standard error 1 / √n.
    errors = np.arctanh(found[pairs]) - np.arctanh(np.array(DENSE)[pairs])
    assert np.abs(errors).max() < 4 / 20_000**0.5


def test_the_running_sums_take_the_risk_premium_from_the_start_of_each_step():
    paths = simulated(CORRELATED)
    eta = ((0.07 - paths.rate) / np.sqrt(paths.variance))[:, :-1]
    assert_allclose(np.diff(paths.premium_integral), eta / 4, atol=1e-12)
    assert_allclose(np.diff(paths.squared_premium_integral), eta**2 / 4, atol=1e-12)
    ito = eta * np.diff(paths.brownian[0])
    assert_allclose(np.diff(paths.premium_ito_integral), ito, atol=1e-12)


def test_a_path_is_the_same_however_many_are_stepped_beside_it():
    rows = [0, 9_999, 10_000, 24_999]
    among_many = CORRELATED.simulate(25_000, years=2).select(rows)
    alone = among_many.coarsen(4)
    for name in ("variance", "rate", "rate_integral", "premium_ito_integral"):
        assert_allclose(getattr(among_many, name), getattr(alone, name), rtol=1e-12)


def test_plain_sampling_draws_date_by_date_from_numpys_generator():
    shocks = np.random.default_rng(7).standard_normal((8, 4, 5)).transpose(1, 2, 0)
    assert_allclose(BASE.simulate(5, years=2, seed=7).brownian[..., 1:], shocks.cumsum(axis=2) / 2)


@pytest.mark.parametrize(
    "run",
    [
        lambda seed: BASE.simulate(20, 2, seed).rate,
        lambda seed: BASE.simulate(20, 2, seed, sampling="sobol").rate,
        lambda seed: pl.summarise_in_blocks(BASE, n_paths=20, seed=seed, progress=False)["value"],
    ],
)
def test_a_generator_is_its_seed_and_then_moves_on(run):
    generator = np.random.default_rng(7)
    assert_allclose(run(generator), run(7))
    assert not np.allclose(run(generator), run(7))
