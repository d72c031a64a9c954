"""The algebra of the chapters on generosity, adequacy and designing a scheme."""

import numpy as np
import pytest
import sympy as sp

import pensionlib as pl

t, rho, theta = sp.symbols("t rho theta", positive=True)


def test_the_dial_gives_the_library_its_fund_weight():
    weight = sp.Symbol("weight", positive=True)
    dial = sp.Rational(585 * 2, 39) * (100**-theta / weight) ** (1 / theta)
    paths = pl.Economy().simulate(n_paths=1, years=1)
    for risk_aversion in (2, 4):
        (solved,) = sp.solve(dial.subs(theta, risk_aversion) - sp.Rational(1, 40), weight)
        planner = pl.Planner(theta=risk_aversion, initial_surplus=0.025)
        calibrated = pl.optimal_policy(paths, planner=planner).initial_fund_weight
        assert np.isclose(float(solved), calibrated)


def test_the_dial_turns_a_fund_weight_into_an_initial_surplus():
    paths = pl.Economy().simulate(n_paths=1, years=1)
    scheme = pl.Scheme(initial_fund_years=2)
    outcome = pl.optimal_policy(paths, scheme, pl.Planner(theta=2.5, fund_weight=700))
    scale = scheme.demography.workers(0) * outcome.minimum_pension[0, 0]
    expected = outcome.cushion[0, 0] / scale * 700 ** (-1 / 2.5)
    assert outcome.relative_surplus[0, 0] == pytest.approx(expected)


def test_a_uniform_affordable_surplus_peaks_at_half_its_upper_end():
    low, high = sp.symbols("low high", positive=True)
    assert sp.solve((rho * (high - rho) / (high - low)).diff(rho), rho) == [high / 2]


@pytest.mark.parametrize(("low", "high"), [(0.01, 0.06), (0.04, 0.06)])
def test_the_best_surplus_when_the_affordable_one_is_uniform(low, high):
    surplus = np.linspace(0, high, 601)
    mean = surplus * np.minimum(1, (high - surplus) / (high - low))
    assert surplus[mean.argmax()] == pytest.approx(max(low, high / 2))


def test_holding_the_benefit_ratio_costs_thirteen_years_of_contributions():
    alpha, wage, workers = sp.symbols("alpha wage workers", positive=True)
    ratio = sp.Rational(3, 10) + t / 200
    top_up = alpha * wage / ratio.subs(t, 0) - alpha * wage / ratio
    cost = sp.simplify(top_up * ratio * workers / (alpha * wage * workers))
    assert sp.integrate(cost, (t, 0, 40)) == sp.Rational(40, 3)


def test_a_level_top_up_raises_the_indexation_rate_by_twice_itself_over_the_horizon():
    y = sp.Symbol("y")
    total = sp.series(((1 + y) ** t - 1) / y, y, 0, 2).removeO()
    (gain,) = sp.solve(total - (1 + rho) * t, y)
    assert sp.simplify(gain - 2 * rho / (t - 1)) == 0
    for years in (2, 10, 40):
        gap = sum((1 + y) ** i for i in range(years)) - years * (1 + rho)
        assert (-gap.diff(rho) / gap.diff(y)).subs(y, 0) == sp.Rational(2, years - 1)


def test_a_wrong_premium_scales_the_cushion_by_the_equity_held():
    r, c, w, mu, error, shock = sp.symbols("r c w mu error B")
    volatility = sp.Symbol("volatility", positive=True)
    growth = r - c + w * (mu - r) - (w * volatility) ** 2 / 2
    planned = sp.exp(growth * t + w * volatility * shock)
    for cushion, expected_return in ((planned, mu), (planned * sp.exp(-error * w * t), mu - error)):
        ito_drift = cushion.diff(t) + cushion.diff(shock, 2) / 2
        assert sp.simplify(ito_drift / cushion - (r - c + w * (expected_return - r))) == 0
        assert sp.simplify(cushion.diff(shock) / cushion - w * volatility) == 0


def test_the_horizon_that_matches_an_initial_payout():
    m, payout = sp.symbols("m payout", positive=True)
    horizon = -sp.log(1 - m / payout) / m
    assert sp.simplify(m / (1 - sp.exp(-m * horizon)) - payout) == 0
    assert sp.limit(m / (1 - sp.exp(-m * t)), t, sp.oo) == m


def test_a_mandate_speeds_the_clock_by_the_squared_distance_from_the_free_share():
    r, eta, d1, w = sp.symbols("r eta d1 w")
    variance = sp.Symbol("variance", positive=True)
    volatility = w * sp.sqrt(variance)
    # Itô: the drift of Zᵘ X^(1−θ) / (1−θ) that investing adds, per unit of Zᵘ X^(1−θ).
    x, z = sp.symbols("x z", positive=True)
    utility = z * x ** (1 - theta) / (1 - theta)
    ito = (
        utility.diff(x) * x * (r + volatility * eta)
        + utility.diff(x, 2) * (x * volatility) ** 2 / 2
        + utility.diff(x, z) * x * volatility * z * d1
    )
    drift = sp.simplify(ito / (z * x ** (1 - theta)))
    free = (eta + d1) / (theta * sp.sqrt(variance))
    # A parabola around the free share, so the nearest share allowed is the best.
    loss = drift.subs(w, free) - drift
    assert sp.simplify(loss - theta * variance * (w - free) ** 2 / 2) == 0
    # log ξ grows by (1 − θ) times that drift, and the clock runs at ξ^(1/θ).
    speeding = (1 - theta) * -loss / theta
    assert sp.simplify(speeding - (theta - 1) / 2 * variance * (w - free) ** 2) == 0
