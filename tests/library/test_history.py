from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support.sampling import DENSE

import pensionlib as pl

ECONOMY = pl.Economy(correlation=DENSE)
MANDATE = pl.Scheme(risky_share_limits=(0, 0.7))
PLANNER = pl.Planner(delta=(0.1, -0.2, -0.2, -0.2), initial_surplus=0.2)


def recorded(paths):
    """What an observer of the first path writes down. Equity earns what it earns in the engine."""
    bank = np.exp(np.diff(paths.rate_integral[0]))
    excess = np.sqrt(paths.variance[0, :-1]) * np.diff(paths.brownian[0] + paths.premium_integral)
    columns = {
        "equity_return": np.r_[np.nan, bank * (1 + excess[0]) - 1],
        "bill_return": np.r_[np.nan, bank - 1],
        "rate": paths.rate[0],
        "variance": paths.variance[0],
        "wage": 7 * paths.wage[0],
    }
    return pd.DataFrame(columns, index=paths.times)


def monthly(seed=1):
    series = recorded(ECONOMY.simulate(1, 10, seed, 12))
    return series.set_axis(pd.date_range("1990-01-01", periods=121, freq="MS"))


@pytest.fixture(scope="module")
def series():
    return monthly()


def back_test(paths, scheme=MANDATE):
    return pl.follow_rule(paths, scheme, pl.replay(pl.optimal_policy(paths, scheme, PLANNER)))


@pytest.mark.filterwarnings("ignore:With steps_per_year")
@pytest.mark.parametrize(("steps", "premium_over"), [(1, "initial_rate"), (12, "current_rate")])
def test_a_simulated_path_gives_back_its_own_result(steps, premium_over):
    economy = replace(ECONOMY, premium_over=premium_over)
    simulated = economy.simulate(1, 10, 1, steps)
    observed = pl.observed_paths(recorded(simulated), economy, years=10)
    for name, values in simulated._arrays().items():
        assert_allclose(getattr(observed, name), values, atol=1e-10, err_msg=name)
    for run in (back_test, lambda paths: pl.optimal_policy(paths, planner=PLANNER)):
        ours, theirs = run(observed), run(simulated)
        assert np.isfinite(theirs.depletion_time).all()
        for name in ("pension", "fund", "risky_share", "depletion_time"):
            assert_allclose(getattr(ours, name), getattr(theirs, name), rtol=1e-8)


@pytest.mark.parametrize("dropped", [[], ["variance", "wage", "bill_return"]])
@pytest.mark.parametrize("believed", [ECONOMY, pl.Economy(equity_premium=-0.02)])
def test_the_fund_earns_the_observed_returns_whatever_is_believed(series, believed, dropped):
    paths = pl.observed_paths(series.drop(columns=dropped), believed, years=10)
    bills = np.expm1(series["rate"].shift() / 12) if dropped else series["bill_return"]
    growth = (1 + 0.6 * series["equity_return"] + 0.4 * bills).fillna(1).cumprod()
    fund = pl.follow_rule(paths, pl.Scheme(), pl.fixed_drawdown(0.6, 0)).fund[0]
    assert_allclose(fund / fund[0], growth)
    assert_allclose(paths.equity[0], (1 + series["equity_return"]).fillna(1).cumprod())
    drift = believed.equity_premium + believed.initial_rate
    assert_allclose(paths.risk_premium[0] * paths.variance[0] ** 0.5, drift - series["rate"])


@pytest.mark.parametrize("scheme", [pl.Scheme(), MANDATE])
def test_no_decision_uses_a_later_row(series, scheme):
    actual = back_test(pl.observed_paths(series, ECONOMY, years=10), scheme)
    last = actual.solvent.sum() - 1  # where a look ahead at the clock would show
    assert 12 < last < 119
    for k in (0, 12, last - 1, last):
        altered = pd.concat([series.iloc[: k + 1], monthly(seed=2).iloc[k + 1 :]])
        other = back_test(pl.observed_paths(altered, ECONOMY, years=10), scheme)
        for name in ("pension", "fund", "risky_share"):
            assert_array_equal(getattr(other, name)[:, : k + 1], getattr(actual, name)[:, : k + 1])
        assert other.pension[0, k + 1] != actual.pension[0, k + 1]


def test_each_window_is_the_series_cut_at_its_row(series):
    windows = pl.observed_paths(series, ECONOMY, years=8)
    assert repr(windows) == "Paths(n_paths=25, years=8, steps_per_year=12, sampling='observed')"
    chosen, alone = windows.select(7), pl.observed_paths(series.iloc[7:104], ECONOMY, years=8)
    for name in (*windows._arrays(), "equity", "wage"):
        assert_allclose(getattr(chosen, name), getattr(alone, name), atol=1e-12)
    assert_allclose(alone.wage[0], 39 * series["wage"].iloc[7:104] / series["wage"].iloc[7])


def test_an_absent_series_brings_no_news(series):
    economy = replace(ECONOMY, initial_variance=0.09)
    paths = pl.observed_paths(series[["equity_return", "rate"]], economy, years=10)
    shocks = np.einsum("ij,jpt->ipt", economy.cholesky, paths.brownian)
    assert_allclose(shocks[[1, 3]], 0, atol=1e-12)
    assert_allclose(paths.variance[0], 0.04 + 0.05 * np.exp(-3 * paths.times))
    assert_allclose(paths.wage[0], 39 * np.exp((0.02 - 0.02**2 / 2) * paths.times))


def test_overlapping_windows_get_no_standard_error(series):
    windows = pl.observed_paths(series, ECONOMY, years=8)
    outcome = back_test(windows.select(np.arange(20)))
    for table in (outcome.summary(), outcome.survival(), outcome.over_time("pension")):
        assert table["standard_error"].isna().all()
    assert np.isnan(pl.compare({"History": outcome}).iloc[1, 0])
    assert np.isnan(pl.estimate_quantile(np.arange(25), 0.99, groups=windows.groups)[1])
    for rule in (None, lambda top_up: pl.fixed_surplus(0.5, top_up)):
        surplus = pl.largest_surplus(windows, years=8, probability=0.96, rule=rule)
        assert surplus.value > 0 and np.isnan(surplus.standard_error)


@pytest.mark.parametrize(
    ("index", "steps"),
    [
        (pd.date_range("1990-01-01", periods=13, freq=pd.offsets.BMonthEnd(), tz="UTC"), 12),
        (pd.period_range("1990", periods=13, freq="Q"), 4),
        (pd.date_range("1990-01-01", periods=13, freq="YS"), 1),
        (range(1990, 2003), 1),
        (1990 + np.arange(53) / 52, 52),
    ],
)
def test_the_step_is_read_from_the_index(index, steps):
    series = pd.DataFrame({"equity_return": 0.01, "rate": 0}, index=index)
    assert pl.observed_paths(series, ECONOMY, years=1).steps_per_year == steps


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda s: s.drop(s.index[5]), "no gaps.*1990-05-01 is followed by 1990-07-01"),
        (lambda s: s.iloc[::5], "equal steps that divide a year"),
        (lambda s: s.iloc[::24], "equal steps that divide a year"),
        (lambda s: s.iloc[::-1], "sorted by date"),
        (lambda s: s.iloc[[0, 1, 1, 2]], "no date repeated"),
        (lambda s: s.set_axis(pd.date_range("1990", periods=121)), "one date in a month"),
        (lambda s: s.set_axis([pd.NaT, *s.index[1:]]), "a date for each"),
        (lambda s: s.reset_index(drop=True), "index of series must hold dates"),
        (lambda s: s.set_axis(s.index.astype(str)), "the str 1990-01-01.*pd.to_datetime"),
        (lambda s: s.set_index([s.index.year, s.index.month]), "must hold dates.*tuple"),
        (lambda s: s.assign(equity_return=1 + s.equity_return), "one plus the return"),
        (lambda s: s.assign(wage=s.wage.pct_change().abs().bfill()), "halves.*not a growth rate"),
        (lambda s: s.assign(rate=s.rate.shift()), "rate is missing at 1990-01-01"),
        (lambda s: s.assign(equity_return=s.equity_return.shift()), "missing at 1990-02-01"),
        (lambda s: s.assign(equity_return=100 * s.equity_return), "return of 2% is 0.02"),
        (lambda s: s.assign(bill_return=100 * s.bill_return), "0.2% in one step is 0.002"),
        (lambda s: s.assign(rate=100 * s.rate), "2% a year is 0.02"),
        (lambda s: s.assign(variance=100 * s.variance), "20% a year is 0.04"),
        (lambda s: s.assign(wage=s.wage.diff().fillna(1)), "a level, not a growth rate"),
        (lambda s: s.assign(rate="3%"), "rate must hold numbers"),
        (lambda s: s.rename(columns={"wage": "wages"}), "got.*wages"),
        (lambda s: s.drop(columns="rate"), "must have the columns"),
        (lambda s: pd.concat([s, s.rate], axis=1), "each once"),
        (lambda s: s.iloc[1:], "years=10 needs 121 rows; series has 120"),
        (lambda s: s.iloc[:0], "at least two rows"),
        (lambda s: s.rate, "type DataFrame"),
    ],
)
def test_a_bad_series_is_refused(series, spoil, message):
    with pytest.raises(ValueError, match=message):
        pl.observed_paths(spoil(series), ECONOMY, years=10)


@pytest.mark.parametrize(
    "change",
    [
        {"rate_volatility": 0},
        {"variance_volatility": 0},
        {"wage_volatility": 0},
        {"correlation": np.ones((4, 4))},
    ],
)
def test_an_economy_that_cannot_explain_the_series_is_refused(series, change):
    with pytest.raises(ValueError, match=next(iter(change))):
        pl.observed_paths(series, pl.Economy(**change), years=10)


def test_history_cannot_be_simulated_again(series):
    with pytest.raises(ValueError, match="resample the series"):
        pl.observed_paths(series, ECONOMY, years=10).coarsen(4)
