"""Chapter 9's formulas for choosing δ, and its rule for the spread of the end date."""

import numpy as np
import pytest
import sympy as sp

import pensionlib as pl

theta, nu, sigma, T = sp.symbols("theta nu sigma_e T", positive=True)
eta, share, elasticity, to_variance = sp.symbols("eta w epsilon delta_nu", real=True)
TO_EQUITY = theta * sp.sqrt(nu) * share - eta + sp.Rational(7, 10) * to_variance
TO_WAGE = -theta * sigma * elasticity


def test_the_views_come_back_from_the_library():
    values = {theta: 3, nu: 0.04, sigma: 0.02, eta: 0.2}
    values |= {share: 0.4, elasticity: 1.5, to_variance: -0.1}
    to_equity, to_wage = float(TO_EQUITY.subs(values)), float(TO_WAGE.subs(values))
    paths = pl.Economy().simulate(n_paths=64, years=2, seed=1)
    linked, unlinked = (
        pl.optimal_policy(paths, planner=pl.Planner(theta=3, delta=(to_equity, -0.1, 0, wage)))
        for wage in (to_wage, 0)
    )
    effect = np.log(linked.surplus / unlinked.surplus)[:, -1]
    assert linked.risky_share[:, 0] == pytest.approx(0.4)
    assert np.polyfit(np.log(paths.wage[:, -1]), effect, 1)[0] == pytest.approx(1.5)


def test_the_variance_of_an_integrated_brownian_motion():
    s, t = sp.symbols("s t", positive=True)
    # The covariance is min(s, t), and the square is two triangles.
    assert 2 * sp.integrate(s, (s, 0, t), (t, 0, T)) == T**3 / 3


@pytest.mark.parametrize(
    "delta", [(0.05, 0, 0, 0), (-0.05, 0, 0, 0), (0, 0, 0, -0.05), (0.02, -0.03, -0.02, 0.02)]
)
def test_the_spread_follows_the_size_of_delta_when_the_clock_has_no_trend(delta):
    economy = pl.Economy(initial_rate=0.02, rate_volatility=0, variance_volatility=0)
    hedgeable, unhedgeable = pl.Planner(delta=delta).split_delta(economy)
    size = np.linalg.norm([hedgeable, *unhedgeable])
    no_trend = -3 * (0.02 + (0.2 + hedgeable) ** 2 / 8) + size**2 / 2
    paths = economy.simulate(n_paths=4000, years=30, seed=1)
    tau = pl.optimal_policy(
        paths,
        pl.Scheme(demography=pl.Demography.steady_state()),
        pl.Planner(delta=delta, beta=no_trend),
    ).depletion_time
    rule = size / 4 * np.sqrt(np.median(tau) ** 3 / 3)
    assert tau.std() == pytest.approx(rule, rel=4 / np.sqrt(2 * paths.n_paths))
