import pickle
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from support.sampling import assert_mean, assert_moments, simulated

import pensionlib as pl
from pensionlib import explorers, plots

DATA = Path(__file__).parents[3] / "shared" / "data"
needs_data = pytest.mark.skipif(not DATA.exists(), reason="needs the UN's tables")
PEOPLE = pl.Population()
CALM = {"mortality_volatility": 0, "birth_volatility": 0}
PATHS = pl.Economy().simulate(n_paths=12, years=30)
RANDOM = PEOPLE.simulate(12, 30, mortality_volatility=0.1, birth_volatility=0.1)
SCHEME = pl.Scheme(demography=RANDOM)
TARGET = {"years": 20, "probability": 0.75}
CASES = [
    ({}, {}),
    (
        {"guarantee": 0.45, "debt_limit_years": -1, "risky_share_limits": (0, 0.4)},
        {"theta": 1, "retiree_weight": "dependency"},
    ),
    ({"contribution_rate": lambda t: 0.15 + t / 1000}, {"fund_weight": 1000}),
]
ARRAYS = "pension fund bound debt_years investment relative_surplus benefit_ratio depletion_time"


def results(paths, scheme, planner):
    """Everything that has a value for each path."""
    best = pl.optimal_policy(paths, scheme, planner)
    found = [best.payout_rate, best.fund_weight, best.surplus_driver, pl.criterion(best)]
    rules = pl.replay(best), pl.merton_rule(25), pl.fixed_surplus(0.3, 0.05)
    for o in (best, *(pl.follow_rule(paths, scheme, rule) for rule in rules)):
        found += [getattr(o, name) for name in ARRAYS.split()]
        found += [o.eair(20), o.eair(20, True), o.eair(20, yearly_average=True), o._yearly("fund")]
    return found


def known(demography, row):
    years = np.arange(demography.years + 1)
    ratios, workers = demography.dependency_ratio(years)[row], demography.workers(years)[row]
    return pl.Demography(times=years, ratios=ratios, workforce=workers)


@pytest.mark.parametrize(("scheme", "planner"), CASES)
def test_each_path_is_that_of_its_own_population_known_in_advance(scheme, planner):
    scheme, planner = replace(SCHEME, **scheme), pl.Planner(**planner)
    together = results(PATHS, scheme, planner)
    alone = results(PATHS.select(7), replace(scheme, demography=known(RANDOM, 7)), planner)
    for ours, expected in zip(together, alone, strict=True):
        np.testing.assert_allclose(ours[7], expected[0], rtol=1e-7, atol=1e-9)


@pytest.mark.parametrize(("scheme", "planner"), CASES[:2])
def test_no_randomness_gives_the_known_results_exactly(scheme, planner):
    ages = {"retirement_age": lambda t: 65 + t / 16, "entry_age": 21.5}
    populations = PEOPLE.simulate(12, 30, **CALM, **ages), PEOPLE.demography(**ages)
    schemes = [pl.Scheme(demography=d, **scheme) for d in populations]
    planner = pl.Planner(**planner)
    for ours, expected in zip(*(results(PATHS, s, planner) for s in schemes), strict=True):
        np.testing.assert_array_equal(ours, expected)
    ours, expected = (pl.optimal_policy(PATHS, s, planner).summary() for s in schemes)
    assert ours.equals(expected)


def test_the_targets_are_met_on_the_random_population():
    def lasting(outcome):
        return np.sum(outcome.depletion_time > 20)

    surplus = pl.largest_surplus(PATHS, SCHEME, **TARGET).value
    fund = pl.required_fund(PATHS, SCHEME, **TARGET).value
    assert surplus * fund == pytest.approx(0.05)
    either_side = [pl.Planner(initial_surplus=surplus * x) for x in (1, 1 + 1e-9)]
    assert [lasting(pl.optimal_policy(PATHS, SCHEME, p)) for p in either_side] == [9, 8]
    rule = pl.fixed_surplus(0.3, 0.05)
    fund = pl.required_fund(PATHS, SCHEME, rule=rule, **TARGET).value
    either_side = [replace(SCHEME, initial_fund_years=fund * x) for x in (1.001, 0.999)]
    richer, poorer = (lasting(pl.follow_rule(PATHS, s, rule)) for s in either_side)
    assert richer >= 9 > poorer


def test_the_surplus_ignores_the_population_and_the_clock_does_not():
    ours = pl.optimal_policy(PATHS, SCHEME)
    forecast = pl.optimal_policy(PATHS, pl.Scheme(demography=RANDOM.forecast))
    both = ours.solvent & forecast.solvent
    assert np.array_equal(ours.surplus[both], forecast.surplus[both])
    assert (ours.depletion_clock[:, -1] != forecast.depletion_clock[:, -1]).all()


def test_the_criterion_keeps_its_mean():
    paths = simulated(years=10)
    scheme = pl.Scheme(demography=PEOPLE.simulate(400, 10, mortality_volatility=0.2))
    criterion = pl.criterion(pl.optimal_policy(paths, scheme, pl.Planner(theta=2, delta=[0] * 4)))
    assert_mean(criterion[:, -1] / criterion[:, 0], 1)


def test_births_follow_a_random_walk():
    # The workers are the one cohort aged 0.
    ages = {"entry_age": 0, "retirement_age": 1}
    booming = pl.Population(births=lambda t: np.exp(0.4 * t))
    people = booming.simulate(2000, 9, mortality_volatility=0, birth_volatility=0.1, **ages)
    assert_moments(np.log(people.workers(9) / people.forecast.workers(9)), 0, 0.1**2 * 9)


@pytest.mark.parametrize(
    ("shocks", "variance"),
    [
        ({"mortality_volatility": 0.1}, 0.1**2 * 9),
        ({"mortality_volatility": lambda age: 0.1 * (age < 1)}, 0.1**2 * 9),
        ({"improvement_error": 0.02}, (0.02 * 8.5) ** 2),
    ],
)
def test_death_rates_follow_a_random_walk_with_an_uncertain_drift(shocks, variance):
    booming = pl.Population(births=lambda t: np.exp(0.4 * t))
    people = booming.simulate(2000, 9, entry_age=0, retirement_age=1, **CALM | shocks)
    hazards = [-np.log(d.workers(9) / booming.births(8.5)) for d in (people, people.forecast)]
    assert_moments(np.log(hazards[0] / hazards[1]), 0, variance)


def test_births_reach_the_workforce_after_twenty_years():
    people = PEOPLE.simulate(5, 21, mortality_volatility=0)
    assert np.ptp(people.workers(20)) == 0 < np.ptp(people.workers(21))
    assert np.ptp(people.retirees(21)) < 1e-12


@pytest.mark.parametrize("seed", [lambda: 1, lambda: np.random.default_rng(1)])
def test_its_random_numbers_are_not_the_economys(seed):
    n = 2000
    shocks = np.diff(pl.Economy().simulate(n, 1, seed(), steps_per_year=1).brownian)[..., 0]
    for source in ("mortality_volatility", "birth_volatility", "improvement_error"):
        people = PEOPLE.simulate(n, 1, seed(), entry_age=0, **CALM | {source: 0.02})
        assert np.abs(np.corrcoef(people.workers(1), shocks)[0, 1:]).max() < 4 / n**0.5


def test_a_seed_fixes_the_paths_and_more_years_extend_them():
    short, long, other = (PEOPLE.simulate(3, *x).retirees(4.5) for x in [(5, 1), (9, 1), (5, 2)])
    assert np.array_equal(short, long) and (short != other).all()


def test_selected_rows_go_with_selected_paths():
    rows, whole = [9, 2, 2], pl.optimal_policy(PATHS, SCHEME)
    part = pl.optimal_policy(PATHS.select(rows), pl.Scheme(demography=RANDOM.select(rows)))
    np.testing.assert_allclose(part.pension, whole.pension[rows])


def test_as_many_paths_as_dates_are_not_confused():
    paths, people = pl.Economy().simulate(9, 2), PEOPLE.simulate(9, 2)
    pension = pl.optimal_policy(paths, pl.Scheme(demography=people)).minimum_pension
    assert pension[:, 4] == pytest.approx(0.15 * paths.wage[:, 4] / people.dependency_ratio(1))


def test_a_rule_sees_each_paths_retirees_and_cannot_change_them():
    def meddling(state):
        assert np.array_equal(state.retirees, RANDOM.retirees(state.time))
        state.retirees[:] = 0
        return 0, 1.05 * state.minimum_pension

    funds = [pl.follow_rule(PATHS, SCHEME, r).fund for r in (meddling, pl.fixed_surplus(0, 0.05))]
    assert np.array_equal(*funds)


def test_sobol_paths_keep_their_groups_and_a_long_step_still_warns():
    paths = pl.Economy().simulate(32, 30, sampling="sobol")
    scheme = pl.Scheme(demography=PEOPLE.simulate(32, 30))
    outcome = pl.optimal_policy(paths, scheme)
    error = pl.estimate_mean(outcome.capped_depletion_time, groups=paths.groups).standard_error
    assert outcome.summary().standard_error.iloc[0] == pytest.approx(error)
    with pytest.warns(UserWarning, match="steps_per_year=1"):
        rough = pl.Economy(variance_volatility=0.45).simulate(32, 30, steps_per_year=1)
        pl.optimal_policy(rough, scheme, pl.Planner(retiree_weight="dependency"))


def test_it_can_be_shown_plotted_and_pickled():
    assert "RandomDemography(n_paths=12, years=30)" in SCHEME._repr_html_()
    outcome = pl.optimal_policy(PATHS, pickle.loads(pickle.dumps(SCHEME)))
    ax = plots.fan_chart(outcome, "minimum_pension", ax=Figure().subplots())
    expected = 0.15 * PATHS.wage / RANDOM.dependency_ratio(PATHS.times)
    assert ax.lines[0].get_ydata() == pytest.approx(expected.mean(axis=0))


def top_up(size):
    return pl.fixed_surplus(0, size)


@pytest.mark.parametrize(
    "use",
    [
        pl.optimal_policy,
        lambda *case: pl.follow_rule(*case, top_up(0.05)),
        lambda *case: pl.largest_surplus(*case, **TARGET),
        lambda *case: pl.largest_surplus(*case, rule=top_up, **TARGET),
        lambda *case: pl.required_fund(*case, **TARGET),
        lambda *case: pl.required_fund(*case, rule=top_up(0.05), **TARGET),
    ],
)
def test_a_mismatch_is_named(use):
    with pytest.raises(ValueError, match="n_paths=1 and the economy has n_paths=12"):
        use(PATHS, pl.Scheme(demography=RANDOM.select(0)))
    with pytest.raises(ValueError, match="simulated for 25 years, but year 30"):
        use(PATHS, pl.Scheme(demography=PEOPLE.simulate(12, 25)))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: pl.summarise_in_blocks(pl.Economy(), SCHEME, n_paths=12), "random population"),
        (lambda: explorers.policy_lab(scheme=SCHEME), "random population"),
        (lambda: explorers.reform_explorer(scheme=SCHEME), "random population"),
        (lambda: pl.Scheme(demography=PEOPLE), r"\.demography\(\) or \.simulate\(\)"),
        (lambda: PEOPLE.simulate(0), "n_paths must"),
        (lambda: PEOPLE.simulate(10**12), "more memory"),
        (lambda: PEOPLE.simulate(years=0.5), "years must"),
        (lambda: PEOPLE.simulate(seed=-1), "seed must"),
        (lambda: PEOPLE.simulate(mortality_volatility=1.8), "2% is 0.02"),
        (lambda: PEOPLE.simulate(mortality_volatility=lambda z: -1), r"volatility\(0.25\)"),
        (lambda: PEOPLE.simulate(birth_volatility=np.nan), "birth_volatility must"),
        (lambda: PEOPLE.simulate(improvement_error=0.2), "improvement_error must"),
        (lambda: PEOPLE.simulate(retirement_age=10), "retirement_age must"),
        (lambda: PEOPLE.simulate(50, 200, mortality_volatility=0.2), "their randomness"),
        (lambda: RANDOM.workers(30.5), "simulated for 30 years"),
        (lambda: RANDOM.workers(-1), "t must"),
        (lambda: RANDOM.select(12), "paths 0 to 11"),
        (lambda: RANDOM.select([[0]]), "flat list"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def belgium(table):
    return pd.read_csv(DATA / f"{table}.csv").query("iso == 'BEL'")


def belgian_heads():
    table = belgium("wpp2024_population_5x5").query("year <= 2020").eval("heads = popM + popF")
    return table.pivot(index="age", columns="year", values="heads")


def belgian_rates():
    table = belgium("wpp2024_mortality_5x5").query("period_start < 2020")
    return table.pivot(index="age", columns="period_start", values="mxB")


@needs_data
def test_the_defaults_and_the_books_figures_are_the_fit_to_belgium():
    logs = np.log(belgian_rates().loc[50:90].to_numpy())
    ages, sizes, dates = np.linalg.svd(logs - logs.mean(axis=1, keepdims=True))
    response, steps = (
        ages[:, 0] / ages[:, 0].mean(),
        np.diff(sizes[0] * dates[0] * ages[:, 0].mean()),
    )
    assert round(sizes[0] ** 2 / (sizes**2).sum(), 2) == 0.99
    assert 1 < response[:7].min() < response[:7].max() < 1.2
    assert (response[:7].mean().round(1), response[-1].round(1)) == (1.1, 0.6)
    assert (round(steps.mean() / 5, 3), round(steps.std(ddof=1), 3)) == (-0.014, 0.033)
    assert np.corrcoef(steps[1:], steps[:-1])[0, 1].round(1) == 0.7
    assert (round(steps[:4].mean() / 5, 3), round(steps[4:].mean() / 5, 3)) == (-0.006, -0.017)
    # Between successive five-year means, a random walk moves with 3.4 years' variance.
    children = np.diff(np.log(belgian_heads().loc[0]))
    mortality, births = (round(x.std(ddof=1) / 3.4**0.5, 3) for x in (steps, children))
    fitted = PEOPLE.simulate(3, mortality_volatility=mortality, birth_volatility=births)
    assert (mortality, births) == (0.018, 0.031)
    assert np.array_equal(fitted.workers(40), PEOPLE.simulate(3).workers(40))


@needs_data
def test_the_book_quotes_the_uns_bounds_and_belgiums_migration():
    bounds = belgium("wpp2022_oadr_probabilistic").set_index("year")
    widths = 100 * (bounds.upper80 - bounds.lower80) / bounds["median"]
    assert widths[2022] > 0  # the rows are for 31 December, so this one is already a year ahead
    assert widths[[2031, 2041, 2061, 2081]].round(1).tolist() == [5.4, 10.8, 19.6, 31.9]
    heads, rates = belgian_heads(), belgian_rates()
    surviving = np.exp(-2.5 * (rates.loc[15:55].to_numpy() + rates.loc[20:60].to_numpy()))
    survivors = (heads.loc[15:55, :2015] * surviving).sum().to_numpy()
    gain = 100 * (heads.loc[20:60, 1955:].sum() / survivors - 1)
    assert (gain[1985].round(1), gain[2010].round()) == (0.1, 4)
