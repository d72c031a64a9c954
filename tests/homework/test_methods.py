"""Each question, answered from its wording by another method than the model's, earns its marks."""

from types import SimpleNamespace

import numpy as np
import pytest
from _tools.homework.classroom import SOURCES
from _tools.homework.model import solve
from _tools.homework.questions import Questions
from scipy import integrate, optimize, stats

import pensionlib as pl

STEADY = pl.Scheme(demography=pl.Demography.steady_state())


def root(function, low, high):
    return optimize.brentq(function, low, high, xtol=1e-12, rtol=1e-7)


def area(function, low, high):
    return integrate.quad(function, low, high)[0]


def best(function, low, high):
    return optimize.minimize_scalar(
        lambda x: -function(x), bounds=(low, high), options={"xatol": 1e-9}
    ).x


def frozen(n, years=40, **changes):
    """One path of the frozen world, on which a planner with δ = 0 has a certain depletion time."""
    settings = {"initial_rate": n.rate, "long_run_rate": n.rate, "equity_premium": 0.2 * n.eta}
    economy = pl.Economy(variance_volatility=0, rate_volatility=0, **settings | changes)
    return economy.simulate(1, years=years, steps_per_year=12)


def plan(n, paths, scheme, surplus, **changes):
    settings = {"theta": n.theta, "beta": n.beta, "delta": (0, 0, 0, 0)} | changes
    return pl.optimal_policy(paths, scheme, pl.Planner(initial_surplus=surplus, **settings))


def life(*arguments, **changes):
    return plan(*arguments, **changes).depletion_time[0]


def first(n, seed):
    people = pl.Demography.linear(n.ratio_0, n.ratio_40)
    ratio, T = people.dependency_ratio, n.review_year

    def rate(t):
        fraction = n.alpha / n.ratio_0 / (1 - n.alpha)
        return root(lambda a: a / ratio(t) / (1 - a) - fraction, 0, 0.9)

    def chance(growth):
        median = np.exp((growth - n.wage_volatility**2 / 2) * T) * n.ratio_0 / ratio(T)
        return stats.lognorm(n.wage_volatility * T**0.5, scale=median).cdf(1)

    def hedged(traded):
        a, b, c = n.equity_wage, n.equity_rate, n.rate_wage
        matrix = [[1, -0.7, b, a], [-0.7, 1, 0, 0], [b, 0, 1, c], [a, 0, c, 1]]
        lower = pl.Economy(correlation=matrix).cholesky
        return 1 - np.linalg.lstsq(lower[traded].T, lower[3], rcond=None)[1][0]

    def rule(s):
        paid = np.minimum(n.top_up * s.minimum_pension, n.most_paid * s.fund / s.retirees)
        share = np.interp(s.time, [0, 20], [n.first_share, 0])
        return s.volatility * share * s.fund, s.minimum_pension + paid

    a, b = n.reversion, n.long_run_rate
    variance = area(lambda s: (n.rate_volatility / a * np.expm1(-a * s)) ** 2, 0, n.saving_years)
    mean = area(lambda s: b + (n.initial_rate - b) * np.exp(-a * s), 0, n.saving_years)
    rates = {"initial_rate": n.safe_rate, "long_run_rate": n.safe_rate, "rate_volatility": 0}
    sure = pl.Economy(wage_growth=n.wage_growth, wage_volatility=0, **rates)
    country, start = {"demography": people, "contribution_rate": n.alpha}, 3900 * n.alpha
    paths = sure.simulate(1, steps_per_year=24)
    guarantee = pl.Scheme(guarantee=n.alpha / ratio(n.break_even), **country)
    bound = pl.optimal_policy(paths, guarantee).bound[0]
    after = slice(bound.argmax(), None)
    scheme = pl.Scheme(**country)
    risky = pl.follow_rule(n.random_economy.simulate(40_000, 10, seed), scheme, rule).at(10)
    return {
        "rate_40": rate(40),
        "protest_year": root(lambda t: rate(t) - n.alpha - n.tolerated_rise, 0, 40),
        "chance_lower": chance(n.wage_growth),
        "growth_needed": root(lambda growth: chance(growth) - 0.05, 0, 0.2),
        "bank_spread": variance**0.5,
        "bank_low": stats.lognorm(variance**0.5, scale=np.exp(mean)).ppf(0.05),
        "hedged_by_two": hedged([0, 2]),
        "hedged_by_three": hedged([0, 1, 2]),
        "bound_peak": bound.max() / start,
        "debt_year": np.interp(0, -bound[after], paths.times[after]),
        "fund_early": pl.follow_rule(n.crash_in(2), scheme, rule).at(20).fund[0] / start,
        "fund_late": pl.follow_rule(n.crash_in(12), scheme, rule).at(20).fund[0] / start,
        "mean_fund": risky.fund.mean() / start,
        "mean_top_up": risky.relative_surplus.mean(),
    }


def second(n, seed):
    theta, hers = n.theta, root(lambda x: 1 + n.prize ** (1 - x) - 2 * n.sure ** (1 - x), 1.01, 30)

    def spend(sigma, growth=0):
        """Share a cushion of 1 among the dates by Lagrange's method: the first rate, and E Σ u."""
        t, h = np.linspace(0, n.horizon, 4000, endpoint=False, retstep=True)
        t = t + h / 2

        def weight(t):
            moment = (1 - theta) * (n.rate + sigma * n.eta - sigma**2 / 2) * t
            moment += ((1 - theta) * sigma) ** 2 * t / 2
            return np.exp(moment - n.beta * t) * np.exp(growth * t) ** theta

        total = h * (weight(t) ** (1 / theta)).sum()
        units = weight(t) ** (1 / theta) / total
        return 1 / total, h * weight(t) @ units ** (1 - theta) / (1 - theta)

    def drift(sigma, c):
        """Chapter 5's D with the fee, less the terms that no policy affects."""
        premium = n.eta + n.delta_equity - 0.7 * n.delta_variance
        saved = sigma * premium - n.fee * sigma / 0.2 - theta * sigma**2 / 2
        return saved + n.payout**theta * c ** (1 - theta) / (1 - theta) - c

    def mean_paid(t):
        centre = (n.rate + n.eta**2 / 2 - n.beta) * t / theta
        return n.payout * np.exp(centre + (n.eta / theta) ** 2 * t / 2)

    free = best(lambda sigma: spend(sigma)[1], 0, 0.5)
    held_payout, held_value = spend(0.2 * n.held_share)
    net = best(lambda sigma: drift(sigma, n.payout), 0, 1)
    gross = best(lambda sigma: drift(sigma, n.payout) + n.fee * sigma / 0.2, 0, 1)
    years, paths = np.arange(41), frozen(n)
    growing = pl.Demography(times=years, ratios=0.3 * np.exp(n.retiree_growth * years))
    clock = plan(n, paths, STEADY, n.payout).depletion_clock[0]
    gap, variance = n.first_gap, 0
    for _ in range(12):
        gap -= n.reversion * gap / 4
        variance = (1 - n.reversion / 4) ** 2 * variance + n.rate_volatility**2 / 4
    random = pl.Economy().simulate(4096, seed=seed, sampling="sobol")
    planner = pl.Planner(theta=theta, beta=n.beta, initial_surplus=n.first_surplus)
    boom, older = (
        pl.optimal_policy(random, pl.Scheme(demography=pl.Demography.linear(0.3, end)), planner)
        for end in (0.5, n.ratio_40)
    )
    return {
        "her_theta": hers,
        "her_share": plan(n, paths, STEADY, 0.05, theta=hers).risky_share[0, 0],
        "merton_payout": spend(free, n.retiree_growth)[0],
        "forward_life": life(n, paths, pl.Scheme(demography=growing), n.payout),
        "held_payout": held_payout,
        "equivalent_fund": (held_value / spend(free)[1]) ** (1 / (1 - theta)),
        "net_share": net / 0.2,
        "rival_drift": drift(gross, n.excess * n.payout) - drift(net, n.payout),
        "price": np.interp(n.sold_years, paths.times, clock),
        "naive_price": area(lambda t: mean_paid(t) * np.exp(-n.rate * t), 0, n.sold_years),
        "euler_spread": variance**0.5,
        "enough_paths": variance / (gap - n.first_gap * np.exp(-3 * n.reversion)) ** 2,
        "mean_life": boom.capped_depletion_time.mean(),
        "years_lost": (boom.capped_depletion_time - older.capped_depletion_time).mean(),
    }


def third(n, seed):
    paths, rho = frozen(n), n.first_surplus
    wave = pl.Demography(
        times=(0, n.calm_years, n.calm_years + 15), ratios=(0.3, 0.3, n.wave_ratio)
    )
    ageing = pl.Scheme(demography=pl.Demography.linear(0.3, n.ratio_40))

    def years_short(fund):
        funded = pl.Scheme(demography=wave, initial_fund_years=fund)
        return life(n, paths, STEADY, rho) - min(life(n, paths, funded, rho), 40)

    matrix = np.eye(4)
    matrix[0, 3] = matrix[3, 0] = n.equity_wage
    linked = frozen(n, 1, correlation=matrix).economy.simulate(50, years=1, steps_per_year=1)

    def misses(delta):
        outcome = plan(n, linked, STEADY, 0.001, delta=(delta[0], 0, 0, delta[1]))
        shocks = np.column_stack([np.ones(50), linked.brownian[..., 1].T])
        logs = np.log([outcome.surplus[:, 1], linked.wage[:, 1]]).T
        surplus, wage = np.linalg.lstsq(shocks, logs, rcond=None)[0][1:].T
        slope = surplus @ wage / (wage @ wage)
        return outcome.risky_share[0, 0] - n.wanted_share, slope - n.wanted_slope

    def surplus_law(theta, t):
        """Of q / q₀, from the cushion and the payout rate of Chapter 4."""
        sigma = n.eta / theta
        m = (n.beta - (1 - theta) * (n.rate + n.eta * sigma / 2)) / theta
        median = np.exp((n.rate + sigma * n.eta - sigma**2 / 2 - m) * t)
        return sigma * t**0.5, 0, median

    def weight(t):
        pension = np.exp(n.wage_growth * t) * 0.3 / ageing.demography.dependency_ratio(t)
        return (pension / surplus_law(n.theta, t)[2]) ** n.theta

    def sure(growth):
        return pl.Economy(wage_growth=growth, wage_volatility=0).simulate(1, 30, steps_per_year=1)

    def payg_eair(growth):
        return pl.follow_rule(sure(growth), ageing, pl.fixed_surplus(0, 0)).eair(30, payg=True)[0]

    def top_up(state):
        return 0, state.minimum_pension * (1 + rho * (state.time < n.topped_up))

    rich_fund = pl.Scheme(demography=ageing.demography, initial_fund_years=20)
    wanted = pl.follow_rule(sure(n.wage_growth), rich_fund, top_up).eair(30)[0]
    delta = optimize.fsolve(misses, [0.1, -0.1], epsfcn=1e-8)
    least = root(lambda x: stats.lognorm.cdf(n.floor, *surplus_law(x, n.test_year)) - 0.1, 1, 20)
    affordable = stats.lognorm(n.log_spread, scale=n.median_affordable)
    peak = best(lambda x: x * affordable.sf(x), 0.005, 0.06)
    random = pl.Economy().simulate(20_000, 25, seed)
    outcome = plan(n, random, ageing, rho, delta=(0, -0.2, -0.2, n.insurance))
    helped = outcome.depletion_time.clip(n.retires, n.retires + 12) - n.retires
    poor = random.wage[:, 4 * n.retires] < 39 * np.exp((0.02 - 0.02**2 / 2) * n.retires)
    return {
        "wave_life": life(n, paths, pl.Scheme(demography=wave), rho),
        "fund_needed": root(years_short, 1, 2),
        "delta_equity": delta[0],
        "delta_wage": delta[1],
        "least_theta": least,
        "mean_multiple": stats.lognorm.mean(*surplus_law(least, n.test_year)),
        "best_surplus": peak,
        "best_risk": affordable.cdf(peak),
        "payg_eair": payg_eair(n.wage_growth),
        "extra_growth": root(lambda x: payg_eair(n.wage_growth + x) - wanted, 0, 0.01),
        "late_weight": weight(n.weight_year),
        "weighted_life": life(n, paths, ageing, rho, retiree_weight=weight),
        "help_if_poor": helped[poor].mean(),
        "help_if_rich": helped[~poor].mean(),
    }


def fourth(n, seed):
    paths, rho, t = frozen(n, 30), n.first_surplus, np.arange(31)
    working = n.working_2025 + (n.working_2055 - n.working_2025) * t / 30
    ratios = n.country.dependency_ratio(t) * (1 + (n.drawing_2055 - 1) * t / 30) / working
    covered = pl.Demography(times=t, ratios=ratios, workforce=n.country.workers(t) * working)
    ranks = np.arange(1, n.n_design + 1)
    kept = stats.beta.sf(n.target, n.n_design + 1 - ranks, ranks)

    def cohort_return(modal_age):
        def value(i, start, end):
            def flow(z):
                hazard = np.exp(-modal_age / 10.4) * np.expm1(z / 10.4)
                return np.exp((n.wage_growth - i) * z - hazard)

            return area(flow, start, end)

        return root(lambda i: 0.15 * value(i, 20, 65) - n.benefit_ratio * value(i, 65, 120), 0, 0.1)

    def expectancy(index):
        start = np.exp(index) * pl.Population().death_rate(65) * 10.4
        return area(lambda years: np.exp(-start * np.expm1(years / 10.4)), 0, 70)

    def shortest_life(top_up):
        rule = pl.fixed_surplus(n.equity_share, top_up)
        return pl.follow_rule(windows, pl.Scheme(), rule).depletion_time.min()

    limited = pl.Scheme(demography=STEADY.demography, risky_share_limits=(0, n.most_equity))
    free_life = life(n, paths, STEADY, rho)
    fund, benefit, record = 0.15, 0.5, []  # the fund is in wage bills
    for year in range(100):
        fund += 0.15 - benefit * pl.Demography.linear(0.3, n.ratio_40).dependency_ratio(year)
        benefit += benefit * n.brake * (fund - 0.15) / 0.15
        record.append((fund / 0.15, benefit))
    # The forecast's error is a sum of independent steps, past and future.
    loadings = [-n.forecast_year / n.steps_seen] * n.steps_seen + [1] * n.forecast_year
    index = stats.norm(-0.0146 * n.forecast_year, n.step_spread * np.linalg.norm(loadings))
    windows = pl.observed_paths(n.history, pl.Economy(), years=15)
    shocks = ((1 + n.history.equity_return[1:]) * np.exp(-0.005) - 1) / 0.2 - 0.25 / 4
    safe = optimize.bisect(lambda x: 1 - 2 * (shortest_life(x) <= 15), 0.03, 0.1, rtol=2e-4)
    return {
        "benefit_2045": 0.15 / covered.dependency_ratio(20),
        "fund_life": life(n, paths, pl.Scheme(demography=covered), rho),
        "chance_kept": kept[n.planned_rank - 1],
        "safe_rank": float(ranks[kept >= 0.95].max()),
        "short_return": cohort_return(n.short_modal_age),
        "long_return": cohort_return(n.long_modal_age),
        "mandate_life": life(n, paths, limited, rho),
        "mandate_surplus": root(lambda x: life(n, paths, limited, x) - free_life, 0.85 * rho, rho),
        "deepest_fall": 1 - np.min(record, axis=0)[0],
        "lowest_benefit": np.min(record, axis=0)[1],
        "index_spread": index.std(),
        "extra_years": expectancy(index.ppf(0.05)) - expectancy(index.median()),
        "worst_shock": shocks.rolling(60).sum().min() / 15**0.5,
        "safe_top_up": safe,
    }


def errors_in_tolerances(number, student, seed):
    questions = Questions(SOURCES / f"homework{number}.md", SOURCES / "instructions.md")
    notebook, given = questions.notebook("a secret for the tests", student), {}
    answers = solve(notebook)
    for cell in notebook.cells:
        if cell.cell_type == "code" and "nbgrader" not in cell.metadata:
            exec(cell.source, given)
    found = [first, second, third, fourth][number - 1](SimpleNamespace(**given), seed)
    assert found.keys() == answers.keys()
    return {name: abs(found[name] - a.value) / a.tolerance for name, a in answers.items()}


@pytest.mark.parametrize("number", [1, 2, 3, 4])
def test_another_method_and_another_seed_pass(number, monkeypatch):
    # The library's trial of the time step, for each new economy, would take most of the time.
    monkeypatch.setattr("pensionlib.step_error.for_optimum", lambda *_: "")
    monkeypatch.setattr("pensionlib.step_error.for_rule", lambda *_: "")
    errors = errors_in_tolerances(number, "ada", seed=2)
    assert {name: error for name, error in errors.items() if not error <= 1} == {}
