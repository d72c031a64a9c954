"""The derivations of the theory chapters, redone with a symbolic Itô's formula."""

import numpy as np
import pytest
import sympy as sp

import pensionlib as pl

theta, X, weight, N, Z, omega, c, k, f, t = sp.symbols(
    "theta X weight N Z omega c k f t", positive=True
)
r, eta, beta, sigma, g, slope = sp.symbols("r eta beta sigma g slope", real=True)
delta = sp.Matrix(sp.symbols("delta1:5", real=True))
EQUITY = sp.Matrix([1, 0, 0, 0])
STILL = sp.zeros(4, 1)
UNHEDGEABLE = delta - delta[0] * EQUITY

BEST_SIGMA = (eta + delta[0]) / theta
BEST_G = -(1 - theta) * (r + (eta + delta[0]) ** 2 / (2 * theta)) - theta * k
M = (beta - (1 - theta) * (r + eta**2 / (2 * theta))) / theta


def ito(function, dynamics):
    """The drift and the volatility of a function of processes given as (drift, volatility)."""
    drift, volatility = 0, STILL
    for x, (x_drift, x_volatility) in dynamics.items():
        drift += function.diff(x) * x_drift
        volatility += function.diff(x) * x_volatility
        for y, (_, y_volatility) in dynamics.items():
            drift += function.diff(x, y) * x_volatility.dot(y_volatility) / 2
    return drift, volatility


def assert_equal(left, right):
    for gap in sp.Matrix([left - right]):
        assert sp.simplify(sp.expand(sp.expand_power_base(gap, force=True))) == 0


def u(x):
    return x ** (1 - theta) / (1 - theta)


def cushion(sigma=sigma, c=c):
    return {X: (X * (r + sigma * eta - c), X * sigma * EQUITY)}


def fund_weight(g=g):
    return {weight: (weight * g, weight * delta)}


OPTIMUM = cushion(BEST_SIGMA, k) | fund_weight(BEST_G)
D = (
    g / (1 - theta)
    + r
    + (sigma * (eta + delta[0]) - theta * sigma**2 / 2)
    + (k**theta * c ** (1 - theta) / (1 - theta) - c)
)
LOG_XI = ((1 - theta) * (r + (eta + delta[0]) ** 2 / (2 * theta)) + delta.dot(delta) / 2, -delta)
LOG_H = (-(r + (eta**2 + UNHEDGEABLE.dot(UNHEDGEABLE)) / 2), -eta * EQUITY + UNHEDGEABLE)


def test_the_comparison_notices_a_missing_ito_term():
    with pytest.raises(AssertionError):
        assert_equal(ito(sp.log(X), cushion())[0], r + sigma * eta - c)


def test_mertons_drift_is_largest_at_his_controls_and_then_gives_the_annuity_equation():
    value = sp.exp(-beta * t) * f**theta * u(X)
    drift, _ = ito(value, cushion() | {f: (slope, STILL), t: (1, STILL)})
    scaled = (drift + sp.exp(-beta * t) * u(c * X)) / ((1 - theta) * value)
    printed = (
        (theta * slope / f - beta) / (1 - theta)
        + r
        + (sigma * eta - theta * sigma**2 / 2)
        + (f**-theta * c ** (1 - theta) / (1 - theta) - c)
    )
    assert_equal(scaled, printed)
    best = {sigma: eta / theta, c: 1 / f, slope: M * f - 1}
    for expression in (printed, printed.diff(sigma), printed.diff(c)):
        assert_equal(expression.subs(best), 0)


def test_the_hjb_equation_is_the_drift_of_the_criterion():
    U = sp.Function("U")(t, X)
    printed = (
        U.diff(t) + (r + sigma * eta - c) * X * U.diff(X) + (sigma * X) ** 2 * U.diff(X, 2) / 2
    )
    assert_equal(ito(U, cushion() | {t: (1, STILL)})[0], printed)


def test_a_backward_planner_hedges_the_state_that_her_annuity_depends_on():
    y, s, trend, correlation = sp.symbols("y s trend correlation", real=True)
    annuity = sp.Function("f", positive=True)(t, y)
    shock = sp.Matrix([correlation, sp.sqrt(1 - correlation**2), 0, 0])
    value = sp.exp(-beta * t) * annuity**theta * u(X)
    drift, _ = ito(value, cushion() | {y: (trend, s * shock), t: (1, STILL)})
    best = eta / theta + correlation * s * annuity.diff(y) / annuity
    assert_equal(drift.diff(sigma) / ((1 - theta) * value), theta * (best - sigma))


def test_the_backward_and_forward_annuities_solve_one_equation():
    m, horizon, bequest = sp.symbols("m horizon bequest", positive=True)
    fade = sp.exp(-m * (horizon - t))
    backward = (1 - fade) / m + bequest * fade
    forward = sp.exp(m * t) * (1 / c - (1 - sp.exp(-m * t)) / m)
    for solution in (backward, forward):
        assert_equal(solution.diff(t), m * solution - 1)
    assert_equal(backward.subs(t, horizon), bequest)
    assert_equal(forward.subs(t, 0), 1 / c)
    assert_equal(forward.subs(t, -sp.log(1 - m / c) / m), 0)


def test_mertons_surplus_is_a_geometric_brownian_motion():
    drift, volatility = ito(X / f, cushion(eta / theta, 1 / f) | {f: (M * f - 1, STILL)})
    assert_equal(drift * f / X, r + eta**2 / theta - M)
    assert_equal(volatility * f / X, eta / theta * EQUITY)


def test_the_drift_and_the_noise_of_the_criterion():
    drift, volatility = ito(weight * u(X), cushion() | fund_weight())
    retirees = N * omega * Z * u(c * X / N)
    factor = weight * X ** (1 - theta)
    assert_equal((drift + retirees) / factor, D.subs(k, N * (Z * omega / weight) ** (1 / theta)))
    assert_equal(volatility / factor, sigma * EQUITY + delta / (1 - theta))


def test_the_optimal_controls_make_the_drift_stationary_and_zero():
    for expression in (D, D.diff(sigma), D.diff(c)):
        assert_equal(expression.subs({sigma: BEST_SIGMA, c: k, g: BEST_G}), 0)
    assert_equal(D.diff(sigma, 2), -theta)
    assert_equal(D.diff(c, 2), -theta * k**theta * c ** (-theta - 1))


def test_any_other_choice_loses_a_square_and_the_gap_to_a_tangent():
    x = sp.Symbol("x", positive=True)
    loss = x - 1 - (x ** (1 - theta) - 1) / (1 - theta)
    printed = -theta / 2 * (sigma - BEST_SIGMA) ** 2 - k * loss
    assert_equal(D.subs({g: BEST_G, c: k * x}), printed)
    assert [sp.simplify(loss.diff(x, n).subs(x, 1)) for n in range(3)] == [0, 0, theta]


def test_a_rival_who_always_overpays_loses_the_cushion_like_a_power_of_the_units_left():
    x, left, best = sp.symbols("x left best", positive=True)
    optimum = {best: (best * (r + BEST_SIGMA * eta - k), best * BEST_SIGMA * EQUITY)}
    rival = best * left ** (x - 1)
    derived = ito(rival, optimum | {left: (-k * left, STILL)})
    for found, stated in zip(derived, cushion(BEST_SIGMA, x * k)[X], strict=True):
        assert_equal(found / rival, stated / X)
    power = sp.simplify(left * sp.log(left * u(rival) / u(best)).diff(left))
    assert sp.solve(power, x) == [theta / (theta - 1)]


def test_the_fund_weights_equation_is_the_annuitys_in_the_frozen_world():
    frozen = BEST_G.subs({delta[0]: 0, k: 1 / f})
    assert_equal(sp.solve(theta * slope / f - beta - frozen, slope)[0], M * f - 1)


def test_logarithmic_utility_has_the_same_policy():
    drift, _ = ito(weight * sp.log(X), cushion() | fund_weight(BEST_G.subs(theta, 1)))
    extra = -(r + (eta + delta[0]) ** 2 / 2 + k * sp.log(k / N) - k)
    scaled = sp.expand_log(drift / weight + k * sp.log(c * X / N) + extra)
    for expression in (scaled, scaled.diff(sigma), scaled.diff(c)):
        assert_equal(expression.subs({sigma: eta + delta[0], c: k}), 0)


def test_the_payout_and_the_hedgeable_sensitivity_cancel_from_the_surplus_driver():
    for derived, log_h in zip(ito(theta * sp.log(X) - sp.log(weight), OPTIMUM), LOG_H, strict=True):
        assert_equal(derived, -log_h)


def test_the_closed_forms_solve_the_equations_of_the_weight_and_the_cushion():
    log_xi, log_h = sp.symbols("log_xi log_h", real=True)
    left = sp.Symbol("left", positive=True)  # 1 − A
    dynamics = {log_xi: LOG_XI, log_h: LOG_H, left: (-k * left, STILL)}
    closed = {weight: left**theta / sp.exp(log_xi), X: left * sp.exp(-(log_xi + log_h) / theta)}
    for process, formula in closed.items():
        for derived, stated in zip(ito(formula, dynamics), OPTIMUM[process], strict=True):
            assert_equal(derived / formula, stated / process)


def test_the_clocks_speed_is_free_of_the_weight_and_calibrates_to_the_first_payout():
    xi, first, rho, minimum = sp.symbols("xi first rho minimum", positive=True)
    speed = N * (Z * omega * xi / first) ** (1 / theta)
    payout = N * (Z * omega / weight) ** (1 / theta)
    assert_equal(payout * (xi * weight / first) ** (1 / theta), speed)
    calibrated = Z * omega * (X / (rho * minimum)) ** theta
    assert_equal(speed.subs({first: calibrated, xi: 1}), N * rho * minimum / X)
    numbers = {Z: 1e-8, omega: 1, X: 585, rho: 0.05, minimum: 19.5, theta: 4}
    outcome = pl.optimal_policy(pl.Economy().simulate(n_paths=1, years=1))
    assert np.isclose(float(calibrated.subs(numbers)), outcome.initial_fund_weight)


def test_returns_enter_the_clock_in_proportion_to_what_the_fund_holds():
    mu, volatility = sp.symbols("mu volatility", positive=True)
    premium = {eta: (mu - r) / volatility}
    earning, share = (x.subs(premium) for x in (LOG_XI[0] / (1 - theta), BEST_SIGMA / volatility))
    assert_equal(earning.diff(mu), share)
    assert_equal(earning.diff(r), 1 - share)


def test_at_the_optimum_marginal_utility_is_the_price_and_utility_a_multiple_of_value():
    price = (X * weight ** (-1 / theta)) ** -theta  # ζ H = Y^(−θ)
    q = sp.Symbol("q", positive=True)
    surplus = X * (Z * omega / weight) ** (1 / theta)
    assert_equal((weight * u(X)).diff(X), price)
    assert_equal((omega * Z * u(q)).diff(q).subs(q, surplus), price)
    assert_equal(weight * u(X), price * X / (1 - theta))
    assert_equal(omega * Z * u(surplus), price * surplus / (1 - theta))


def test_the_priced_untouched_fund_has_no_drift():
    log_h = sp.Symbol("log_h", real=True)
    priced = sp.exp(log_h) * X
    drift, volatility = ito(priced, cushion(BEST_SIGMA, 0) | {log_h: LOG_H})
    assert_equal(drift, 0)
    printed = ((1 / theta - 1) * eta + delta[0] / theta) * EQUITY + UNHEDGEABLE
    assert_equal(volatility / priced, printed)


def test_the_budget_is_the_mean_over_units_of_their_value_when_sold():
    unit = sp.Symbol("unit", positive=True)
    priced, clock, sold_at = 1 + t + t**3, t**2, sp.sqrt(unit)
    budget = (1 - clock) * priced + sp.integrate(priced * clock.diff(t), (t, 0, t))
    sold = sp.integrate(priced.subs(t, sold_at), (unit, 0, clock))
    assert_equal(budget, sold + sp.integrate(priced, (unit, clock, 1)))


def test_the_lemmas_bound_on_the_integral_of_one_over_the_variance():
    nu, kappa, level, spread, total, x = sp.symbols("nu kappa level spread total x", positive=True)
    psi = kappa * level / spread**2 - sp.Rational(1, 2)
    limit = psi**2 * spread**2 / 2
    log_p = -psi * sp.log(nu) + limit * total - psi * kappa * t
    heston = {nu: (kappa * (level - nu), spread * sp.sqrt(nu) * EQUITY)}
    drift, volatility = ito(log_p, heston | {total: (1 / nu, STILL), t: (1, STILL)})
    assert_equal(drift + volatility.dot(volatility) / 2, 0)
    assert_equal(2 * limit, (kappa * level / spread - spread / 2) ** 2)
    geometric_mean = x * log_p + (1 - x) * (psi * x / (1 - x)) * sp.log(nu)
    assert_equal(geometric_mean, x * limit * total - x * psi * kappa * t)


def test_the_rate_at_which_the_mean_of_the_squared_surplus_grows_with_the_premium():
    log_h = sp.Symbol("log_h", real=True)
    squared = sp.exp(-2 * log_h / theta)
    growth = sp.expand(ito(squared, {log_h: LOG_H})[0] / squared)
    assert_equal(growth.coeff(eta, 2), 1 / theta + 2 / theta**2)


def test_the_clock_of_dufresnes_identity():
    earning = r + (eta + delta[0]) ** 2 / (2 * theta)
    m = (beta - (1 - theta) * earning - delta.dot(delta) / 2) / theta
    assert_equal((LOG_XI[0] - beta) / theta, -m)
    assert_equal(LOG_XI[1].dot(LOG_XI[1]) / theta**2, delta.dot(delta) / theta**2)


def test_at_the_planners_prices_any_cushion_loses_exactly_what_it_pays():
    log_h = sp.Symbol("log_h", real=True)
    price = sp.exp(log_h)
    assert_equal(ito(price, {log_h: LOG_H})[0] / price, -r)
    assert_equal(ito(price * X, cushion() | {log_h: LOG_H})[0] / (price * X), -c)
    held, paid = sp.symbols("held paid", real=True)
    in_euros = {X: (r * X - paid + held * eta, held * EQUITY)}
    assert_equal(ito(price * X, in_euros | {log_h: LOG_H})[0], -price * paid)


def test_the_volatilitys_equation_and_its_implicit_step():
    nu, kappa, level, spread, v, s, gamma, h = sp.symbols(
        "nu kappa level spread v s gamma h", positive=True
    )
    heston = {nu: (kappa * (level - nu), spread * sp.sqrt(nu) * EQUITY)}
    drift, volatility = ito(sp.sqrt(nu), heston)
    assert_equal(drift.subs(nu, v**2), (kappa * level / 2 - spread**2 / 8) / v - kappa * v / 2)
    assert_equal(volatility, spread / 2 * EQUITY)
    wall = sp.limit(v * drift.subs(nu, v**2), v, 0)
    assert_equal(4 * (wall - spread**2 / 8), 2 * kappa * level - spread**2)  # Feller's margin

    z = sp.Symbol("z", real=True)
    root = (z + sp.sqrt(z**2 + 4 * s * gamma * h)) / (2 * s)
    step = z + (gamma / v - kappa * v / 2) * h
    assert_equal(sp.expand(v * (v - step)).subs({kappa: 2 * (s - 1) / h, v: root}), 0)


def test_the_variance_from_which_eulers_step_most_easily_goes_negative():
    nu, push, kept, spread, h = sp.symbols("nu push kept spread h", positive=True)
    shock = (kept * nu + push * h) / (spread * sp.sqrt(nu * h))
    assert sp.solve(shock.diff(nu), nu) == [push * h / kept]
    assert_equal(shock.subs(nu, push * h / kept), 2 * sp.sqrt(push * kept) / spread)
