"""The optimum within limits on the risky share, and rules held to the same limits."""

from dataclasses import replace
from math import inf

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import trapezoid
from support.sampling import BASE, CORRELATED, assert_mean, constant_economy, simulated

import pensionlib as pl

ARRAYS = (
    *("depletion_time", "depletion_clock", "surplus", "cushion", "risky_share", "investment"),
    *("payout_rate", "fund_weight", "utility_discount", "surplus_driver"),
)


def within(low, high, **others):
    return pl.Scheme(risky_share_limits=(low, high), **others)


@pytest.mark.parametrize(("theta", "n_paths"), [(1, 50), (4, 1100)])  # few are summed another way
def test_limits_that_never_bind_give_the_free_policy(theta, n_paths):
    paths, planner = simulated(CORRELATED, n_paths), pl.Planner(theta=theta)
    free, wide = (pl.optimal_policy(paths, s, planner) for s in (None, within(-inf, inf)))
    for name in ARRAYS:
        assert_allclose(getattr(wide, name), getattr(free, name), rtol=1e-6, err_msg=name)
    assert_allclose(pl.criterion(wide), pl.criterion(free), rtol=1e-6, atol=1e-9 * (theta == 1))


def test_in_a_still_economy_the_life_has_a_closed_form():
    scheme = within(0.8, 1, demography=pl.Demography.steady_state())
    paths = simulated(constant_economy(), 1, steps_per_year=24)
    outcome = pl.optimal_policy(paths, scheme, pl.Planner(delta=(0, 0, 0, 0)))
    sigma = 0.8 * 0.2  # the free share is 0.25
    slowing = (0.03 + 3 * (0.03 + sigma * 0.2 - 2 * sigma**2)) / 4
    assert outcome.depletion_time == pytest.approx(-np.log(1 - slowing / 0.05) / slowing, abs=1e-3)


@pytest.mark.parametrize("limits", [(0, 0.3), (0.9, 0.9)])
def test_the_plain_engine_converges_to_the_closed_form(limits):
    fine, scheme = simulated(CORRELATED, 200, 8, 64), within(*limits)

    def gap(paths):
        plan = pl.optimal_policy(paths, scheme)
        stepped = pl.follow_rule(paths, scheme, pl.replay(plan))
        return np.median(np.abs(stepped.fund[:, -1] / plan.fund[:, -1] - 1))

    # The order is 1/2, so 16 times the steps leave a quarter of the gap. A wrong term leaves all.
    assert gap(fine) < gap(fine.coarsen(4)) / 3


def test_marginal_utility_prices_the_plan_but_is_no_state_price_density():
    paths = simulated(BASE, 4000, years=5, steps_per_year=12)
    plan = pl.optimal_policy(paths, within(0, 0.1))
    price = (plan.surplus_driver / plan.surplus_driver[0, 0]) ** -4
    paid = trapezoid(price * (30 + paths.times / 2) * plan.surplus, paths.times)
    assert_mean(price[:, -1] * plan.cushion[:, -1] + paid, 585)
    equity = pl.estimate_mean(price[:, -1] * paths.equity[:, -1])
    assert equity.value > 1 + 4 * equity.standard_error
    with pytest.raises(ValueError, match="not defined under risky_share_limits"):
        _ = plan.state_price_density


def test_the_shortcuts_agree_with_all_the_dates():
    paths = BASE.simulate(64, sampling="sobol")
    outcome = pl.optimal_policy(paths, within(0.3, 0.5))
    for name in set(ARRAYS) - {"depletion_time", "depletion_clock"}:
        assert_allclose(outcome._yearly(name), getattr(outcome, name)[:, ::4], err_msg=name)
    midway = outcome.relative_surplus[outcome.solvent[:, 80], 80].mean()
    assert outcome.summary()["value"].iloc[5] == pytest.approx(midway)
    share = outcome.risky_share[outcome.solvent]
    assert (share.min(), share.max()) == (0.3, 0.5)


def test_targets_and_blocks_keep_the_limits():
    paths, scheme = simulated(), within(0, 0)
    surplus = pl.largest_surplus(paths, scheme, years=30, probability=0.9).value
    planner = pl.Planner(initial_surplus=surplus)
    lasting = (pl.optimal_policy(paths, scheme, planner).depletion_time > 30).mean()
    assert lasting == 0.9
    life, error, _ = pl.summarise_in_blocks(BASE, scheme, n_paths=400, progress=False).iloc[0]
    direct = pl.optimal_policy(paths, scheme).capped_depletion_time.mean()
    assert life == pytest.approx(direct, abs=4 * 2**0.5 * error)


def test_a_modest_mandate_is_not_warned_of_a_variance_that_it_does_not_chase():
    paths = simulated(pl.Economy(variance_volatility=0.48), 10, 40)
    pl.optimal_policy(paths, within(0, 0.7))  # the warning would be an error here
    with pytest.warns(UserWarning, match="variance dips"):
        pl.optimal_policy(paths, within(0, inf))


@pytest.mark.parametrize(("asked", "held"), [(-1, 0.2), (0.5, 0.5), (3, 0.6)])
def test_a_rule_is_moved_to_the_nearer_limit(asked, held):
    paths = simulated(years=10)
    bound = pl.follow_rule(paths, within(0.2, 0.6, baseline_investment=9), drawing(asked))
    free = pl.follow_rule(paths, pl.Scheme(baseline_investment=9), drawing(held))
    assert_allclose(bound.fund, free.fund, atol=1e-9)
    assert_allclose(bound.risky_share, held)


def drawing(share):
    return pl.fixed_drawdown(share, 0.05)


def test_replay_carries_the_plans_limits_to_another_scheme():
    paths = simulated(years=10)
    rule = pl.replay(pl.optimal_policy(paths, within(0, 0.2)))
    assert 0.19 < pl.follow_rule(paths, pl.Scheme(), rule).risky_share.max() <= 0.2


def test_a_fund_that_pays_out_everything_is_not_kept_alive_by_its_mandate():
    outcome = pl.follow_rule(simulated(years=10), within(0.5, 0.5), pl.merton_rule(5))
    assert_array_equal(outcome.depletion_time.round(6), 5)


def test_limits_are_kept_as_a_pair_of_floats():
    assert replace(within(0, 1), risky_share_limits=np.array([0, 1])) == within(0.0, 1.0)


@pytest.mark.parametrize(
    ("limits", "message"),
    [
        *((x, "must be a pair") for x in (0.7, "01", (0, 0.5, 1), {0, 1})),
        *((x, "70% is 0.7") for x in ((0, 70), (0, None), (np.nan, 1), (inf, inf), (0, True))),
        ((0.7, 0), "low <= high"),
    ],
)
def test_bad_limits(limits, message):
    with pytest.raises(ValueError, match=f"risky_share_limits.*{message}"):
        pl.Scheme(risky_share_limits=limits)
