"""The formulas that chapters 8 to 10 derive from the closed forms of chapters 5 and 6.

The rate and the risk premium are constant here. They enter only through integrals over time, so
an identity between the integrands carries over to the general case.
"""

import numpy as np
import pytest
import sympy as sp

import pensionlib as pl

theta, t, s = sp.symbols("theta t s", positive=True)
r, eta, beta = sp.symbols("r eta beta", real=True)
d = sp.Matrix(sp.symbols("d1:5", real=True))
W = sp.Matrix(sp.symbols("W1:5", real=True))
d_perp, W_perp = d[1:, :], W[1:, :]

LOG_H = -(r + (eta**2 + d_perp.dot(d_perp)) / 2) * t - eta * W[0] + d_perp.dot(W_perp)
LOG_XI = ((1 - theta) * (r + (d[0] + eta) ** 2 / (2 * theta)) + d.dot(d) / 2) * t - d.dot(W)
LOG_SURPLUS = (-beta * t - LOG_H) / theta
VOLATILITY = (d[0] + eta) / theta
LOG_PORTFOLIO = (r + VOLATILITY * eta - VOLATILITY**2 / 2) * t + VOLATILITY * W[0]
LOG_SPEED = LOG_SURPLUS - LOG_PORTFOLIO
NO_DELTA = dict.fromkeys(d, 0)


def same(left, right):
    return sp.simplify(left - right) == 0


def test_the_starting_formulas_are_those_of_the_library():
    economy = pl.Economy(initial_rate=0.02, rate_volatility=0, variance_volatility=0)
    paths, planner = economy.simulate(n_paths=20, years=3), pl.Planner(theta=2.5)
    outcome = pl.optimal_policy(paths, planner=planner)
    values = {theta: 2.5, t: 3, r: 0.02, eta: 0.2, beta: planner.beta}
    values |= dict(zip(d, np.hstack(planner.split_delta(economy)), strict=True))
    for logarithm, computed in [
        (LOG_H, outcome.state_price_density),
        (LOG_XI, outcome.utility_discount),
        (LOG_SURPLUS, outcome.surplus),
        (LOG_PORTFOLIO, outcome.cushion / (1 - outcome.depletion_clock)),
    ]:
        formula = sp.lambdify(list(W), logarithm.subs(values))(*paths.brownian[:, :, -1])
        assert np.log(computed[:, -1] / computed[:, 0]) == pytest.approx(formula)


def test_the_untouched_fund_is_the_driver_over_a_root_of_the_discount_factor():
    assert same(LOG_PORTFOLIO, -LOG_H / theta - LOG_XI / theta)


def test_the_clock_runs_at_the_speed_of_the_surplus_over_the_untouched_fund():
    assert same(LOG_SPEED, (LOG_XI - beta * t) / theta)


def test_years_lost_to_the_baby_boom_at_a_constant_speed():
    boom_life = 60 * (sp.sqrt(1 + t / 30) - 1)
    assert same(sp.integrate((1 + s / 60) / t, (s, 0, boom_life)), 1)
    assert same(t - boom_life, boom_life**2 / 120)


def test_only_the_unhedgeable_part_reaches_the_surplus():
    extra = (d_perp.dot(d_perp) * t / 2 - d_perp.dot(W_perp)) / theta
    assert same(LOG_SURPLUS, LOG_SURPLUS.subs(NO_DELTA) + extra)


def test_an_equity_shock_moves_the_extra_holding_and_the_root_of_the_weight_alike():
    extra_holding = LOG_PORTFOLIO - LOG_PORTFOLIO.subs(NO_DELTA)
    assert same(extra_holding.diff(W[0]), (-LOG_XI / theta).diff(W[0]))


def test_the_elasticity_of_the_surplus_to_the_wage():
    wage_volatility, log_wage = sp.symbols("sigma_e log_e", positive=True)
    elasticity = LOG_SURPLUS.subs(W[3], log_wage / wage_volatility).diff(log_wage)
    assert same(elasticity, -d[3] / (theta * wage_volatility))


def test_the_clock_feels_the_shocks_only_through_delta():
    assert same(LOG_SPEED - LOG_SPEED.diff(t) * t, -d.dot(W) / theta)


def test_theta_divides_the_risky_share_and_the_growth_of_the_surplus():
    assert same(VOLATILITY, VOLATILITY.subs(theta, 1) / theta)
    assert same(LOG_SURPLUS, LOG_SURPLUS.subs(theta, 1) / theta)


def test_the_drift_of_the_surplus_over_the_untouched_fund():
    returns = r + (eta + d[0]) ** 2 / (2 * theta)
    assert same(LOG_SPEED.diff(t), ((1 - theta) * returns - beta + d.dot(d) / 2) / theta)


def test_returns_enter_the_clock_with_the_factor_one_minus_theta():
    assert same(LOG_SPEED.diff(r), (1 - theta) * t / theta)
    assert same(LOG_SPEED.diff(eta), (1 - theta) * (d[0] + eta) * t / theta**2)


def test_the_two_planners_whose_clock_is_certain():
    assert same(LOG_SPEED.subs(NO_DELTA).subs(theta, 1), -beta * t)
    assert same(sp.limit(sp.expand(LOG_SPEED), theta, sp.oo), -r * t)
