"""The algebra of the chapters on PAYG, the economy and the fund, and of the primer."""

import numpy as np
import sympy as sp

import pensionlib as pl

t, s, a, rho, growth, rate = sp.symbols("t s a rho growth rate", positive=True)
RATIO = sp.Rational(3, 10) + t / 200


def test_the_payg_pension_grows_with_wages_less_the_ratio():
    assert np.isclose(float(RATIO.subs(t, 17)), pl.Demography.baby_boom().dependency_ratio(17))
    pension = sp.exp(growth * t) / RATIO
    assert sp.simplify(pension.diff(t) / pension - (growth - 1 / (60 + t))) == 0


def test_the_cost_of_holding_the_benefit_ratio():
    assert sp.integrate(RATIO / RATIO.subs(t, 0) - 1, t) == t**2 / 120


def test_the_variance_of_the_interest_rate():
    variance = sp.integrate(sp.exp(-2 * a * (t - s)), (s, 0, t))
    assert sp.simplify(variance - (1 - sp.exp(-2 * a * t)) / (2 * a)) == 0


def test_the_cholesky_factor_of_two_shocks():
    lower = sp.Matrix([[1, 0], [rho, sp.sqrt(1 - rho**2)]])
    assert lower * lower.T == sp.Matrix([[1, rho], [rho, 1]])
    assert np.allclose(np.array(lower.subs(rho, -0.7), float), pl.Economy().cholesky[:2, :2])


def test_the_budget_equation_and_the_cushions():
    fund, bound, income, p, minimum, n, held, pi_k, mu, volatility, dB, dt = sp.symbols(
        "F K C p minimum N phi pi_K mu volatility dB dt"
    )
    excess = dB + (mu - rate) / volatility * dt

    def budget(balance, pension, investment):
        return (rate * balance + income - pension * n) * dt + investment * excess

    pi = held * volatility
    holdings = (fund - held) * rate * dt + held * (mu * dt + volatility * dB)
    assert sp.expand((income - p * n) * dt + holdings - budget(fund, p, pi)) == 0
    cushion = (rate * (fund - bound) - n * (p - minimum)) * dt + (pi - pi_k) * excess
    assert sp.expand(budget(fund, p, pi) - budget(bound, minimum, pi_k) - cushion) == 0


def test_a_fund_without_risk():
    gap = sp.Symbol("gap", positive=True)
    discounted = 1 - rho * (1 - sp.exp(-gap * t)) / gap
    fund = sp.exp((growth + gap) * t) * discounted
    assert sp.simplify(fund.diff(t) - (growth + gap) * fund + rho * sp.exp(growth * t)) == 0
    assert sp.simplify(discounted.subs(t, -sp.log(1 - gap / rho) / gap)) == 0


def test_the_stepped_cushion_and_bound_add_up_to_the_budget_equation():
    # The library steps X and K apart, so only their sum can show that it obeys the equation for F.
    contributions = sp.Rational(15, 100) * 39 * 100 * sp.exp(t / 50)
    pension = sp.Rational(4, 10) * 39 * sp.exp(t / 50) + sp.Rational(1, 2)
    flow = sp.expand(sp.exp(-3 * t / 100) * (contributions - pension * 100 * RATIO))
    exact = float(sp.exp(sp.Rational(3, 5)) * (585 + sp.Integral(flow, (t, 0, 20)).evalf()))

    def error(steps):
        certain = pl.Economy(long_run_rate=0.03, rate_volatility=0, wage_volatility=0)
        outcome = pl.follow_rule(
            certain.simulate(n_paths=1, years=20, steps_per_year=steps),
            pl.Scheme(guarantee=0.4),
            lambda state: (0, state.minimum_pension + 0.5),
        )
        return outcome.fund[0, -1] - exact

    # A first-order error halves with the step, whereas a wrong equation's would stay.
    assert np.isclose(error(24) / error(48), 2, rtol=0.05)
