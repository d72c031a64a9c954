"""The closed forms against the paper's formulas, typed afresh in terms of B and Γ."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from scipy.integrate import cumulative_trapezoid
from support.sampling import (
    CORRELATED,
    DENSE,
    NO_SENSITIVITY,
    STEADY,
    assert_mean,
    assert_moments,
    constant_economy,
    simulated,
)

import pensionlib as pl

DELTA = np.array([0.1, -0.3, 0.15, -0.25])


def left_sum(increments):
    return np.cumsum(np.pad(increments, ((0, 0), (1, 0))), axis=1)


@pytest.mark.parametrize("theta", [0.6, 1, 4, 12])
def test_every_process_is_the_papers(theta):
    paths, t, h = simulated(CORRELATED), np.arange(161) / 4, 1 / 4
    scheme = pl.Scheme(demography=pl.Demography(workforce=(80, 60)), initial_fund_years=2)
    z0u, fund0 = 10**theta, 2 * 0.15 * 39 * 80
    planner = pl.Planner(
        theta=theta, delta=DELTA, beta=0.05, fund_weight=z0u, retiree_weight=lambda t: 2 + t / 40
    )
    outcome = pl.optimal_policy(paths, scheme, planner)

    brownian = np.tensordot(np.linalg.cholesky(DENSE), paths.brownian, 1)
    hedgeable, size, shock = (
        DENSE[0] @ DELTA,
        DELTA @ DENSE @ DELTA,
        DELTA @ brownian.swapaxes(0, 1),
    )
    premium = (0.07 - paths.rate) / np.sqrt(paths.variance)
    eta, rates = premium[:, :-1], cumulative_trapezoid(paths.rate, t, initial=0)
    risk = (1 - theta) / (2 * theta) * left_sum((hedgeable + eta) ** 2 * h)
    xi = np.exp((1 - theta) * rates + risk + size * t / 2 - shock)
    growth = rates + left_sum((eta**2 + size - hedgeable**2) / 2 * h)
    growth += left_sum((hedgeable + eta) * np.diff(brownian[0])) - shock
    y = fund0 * z0u ** (-1 / theta) * np.exp(growth / theta)
    z_omega = 80.0**-theta * np.exp(-0.05 * t) * (2 + t / 40)
    retirees = (0.3 + t / 200) * (80 - t / 2)
    spent = cumulative_trapezoid(retirees * (z_omega * xi) ** (1 / theta), t, initial=0)
    solvent = spent < z0u ** (1 / theta)
    zu = np.maximum(z0u ** (1 / theta) - spent, 0) ** theta / xi
    fund = zu ** (1 / theta) * y
    payout = solvent * (z_omega / np.where(solvent, zu, 1)) ** (1 / theta)

    assert solvent.any() and not solvent.all()
    expected = {
        "solvent": solvent,
        "utility_discount": xi,
        "surplus_driver": y,
        "state_price_density": (y / y[:, :1]) ** -theta,
        "fund_weight": zu,
        "fund": fund,
        "payout_rate": retirees * payout,
        "pension": 0.15 * paths.wage / (0.3 + t / 200) + fund * payout,
        "investment": fund * (hedgeable + premium) / theta,
        "risky_share": solvent * (hedgeable + premium) / (theta * np.sqrt(paths.variance)),
    }
    for name, values in expected.items():
        assert_allclose(getattr(outcome, name), values, rtol=1e-7, err_msg=name)


@pytest.mark.parametrize("theta", [0.5, 1, 4, 200])
def test_in_a_still_economy_the_depletion_time_has_a_closed_form(theta):
    paths = simulated(constant_economy(rate=0.02, equity_premium=0), n_paths=3)
    outcome = pl.optimal_policy(paths, STEADY, pl.Planner(theta=theta, delta=NO_SENSITIVITY))
    m = (0.03 - (1 - theta) * 0.02) / theta  # A = 0.05 (1 − exp(−m t)) / m
    tau = -np.log(1 - m / 0.05) / m
    # A hundredth of a step, so τ must be interpolated.
    assert_allclose(outcome.depletion_time, tau if tau <= 40 else np.inf, atol=0.0025)


@pytest.mark.parametrize(
    ("theta", "beta", "c0", "years", "steps"), [(4, 0.03, 0.03, 400, 1), (2, 0.3, 0.15, 70, 12)]
)
@pytest.mark.filterwarnings("ignore:beta holds")
def test_the_chance_of_lasting_for_ever_is_dufresnes(theta, beta, c0, years, steps):
    """The clock tends to 2 c₀ / s² over a gamma variable of shape 2 m / s²."""
    paths = constant_economy().simulate(2000, years, seed=1, steps_per_year=steps)
    planner = pl.Planner(theta=theta, beta=beta, initial_surplus=c0)
    s2 = 0.12 / theta**2  # the base δ has |Lᵀδ|² = 0.12, and d₁ = 0.14
    m = (beta - (1 - theta) * (0.03 + (0.2 + 0.14) ** 2 / (2 * theta)) - 0.12 / 2) / theta
    assert np.exp(-(m - s2 / 2) * years) < 2e-4  # the share of the clock's mean beyond the horizon
    outcome = pl.optimal_policy(paths, STEADY, planner)
    assert_mean(np.isinf(outcome.depletion_time), stats.gamma.sf(2 * c0 / s2, 2 * m / s2))
    assert_moments(2 * c0 / s2 / outcome.depletion_clock[:, -1], 2 * m / s2, 2 * m / s2)


@pytest.mark.parametrize("theta", [0.3, 1, 4, 200])
def test_the_calibration_pays_the_initial_surplus_asked_for(theta):
    scheme = pl.Scheme(initial_fund_years=0.5, debt_limit_years=-2, guarantee=0.4)
    planner = pl.Planner(theta=theta, initial_surplus=0.08, retiree_weight=lambda t: 3 + t)
    outcome = pl.optimal_policy(simulated(), scheme, planner)
    assert_allclose(outcome.pension[:, 0], 1.08 * 0.4 * 39)
    assert_allclose(outcome.fund[:, 0], 585 / 2)


@pytest.mark.parametrize("surplus", [0.04, 0.05, 0.06])
def test_the_calibrated_fund_weight_is_the_papers(surplus):
    outcome = pl.optimal_policy(simulated(), planner=pl.Planner(initial_surplus=surplus))
    assert outcome.initial_fund_weight == pytest.approx(1e-8 * (30 / surplus) ** 4)


def test_a_weight_beyond_the_range_of_a_float_is_an_error_and_not_infinity():
    outcome = pl.optimal_policy(simulated(), planner=pl.Planner(theta=1000))
    assert np.isfinite(outcome.pension).all()
    for name in ("initial_fund_weight", "fund_weight"):
        with pytest.raises(ValueError, match=f"^{name} is too large"):
            getattr(outcome, name)
