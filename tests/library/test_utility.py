"""U, V, and the drift of the criterion: zero at the optimum and negative elsewhere."""

import pickle
from dataclasses import replace
from functools import cache, partial
from itertools import product

import numpy as np
import pytest
from numpy.polynomial.hermite_e import hermegauss
from numpy.testing import assert_allclose, assert_array_equal
from support.sampling import BASE, CORRELATED, STEADY, assert_mean, simulated

import pensionlib as pl
from pensionlib.simulation import drive

STEPS = 400
BRANCH = STEPS - 1


@cache
def branching_paths():
    """One random year, whose last step fans out over Gauss-Hermite nodes.

    A weighted sum over the branches is then an expectation with no sampling error.
    """
    nodes, weights = hermegauss(3)
    shocks = np.array(list(product(nodes, repeat=4))).T
    brownian = np.repeat(simulated(BASE, 1, 1, STEPS).brownian, shocks.shape[1], axis=1)
    brownian[..., -1] = brownian[..., BRANCH] + shocks / STEPS**0.5
    chances = np.prod(list(product(weights / weights.sum(), repeat=4)), axis=1)
    return drive(CORRELATED, brownian, STEPS), chances


@pytest.mark.parametrize("theta", [0.6, 1, 4])
@pytest.mark.parametrize(
    ("extra_exposure", "generosity"), [(0, 1), (0.2, 1), (-0.2, 1), (0, 2), (0, 0.5)]
)
def test_the_drift_of_the_criterion(theta, extra_exposure, generosity):
    paths, chances = branching_paths()
    scheme = pl.Scheme(debt_limit_years=-0.5, guarantee=0.45, baseline_investment=10)
    planner = pl.Planner(theta=theta, initial_surplus=0.2, retiree_weight="dependency")
    optimum = pl.optimal_policy(paths, scheme, planner)
    payout = optimum.payout_rate

    def rule(state):
        exposure = optimum.risky_share[:, state.column] * state.volatility + extra_exposure
        surplus = generosity * payout[:, state.column] * state.cushion / state.retirees
        return 10 + exposure * state.cushion, state.minimum_pension + surplus

    is_optimal = (extra_exposure, generosity) == (0, 1)
    outcome = optimum if is_optimal else pl.follow_rule(paths, scheme, rule)
    criterion = pl.criterion(optimum, outcome)
    drift = chances @ (criterion[:, -1] - criterion[:, BRANCH]) * STEPS
    scale = optimum.fund_weight[0, BRANCH] * outcome.cushion[0, BRANCH] ** (1 - theta)

    # Itô's formula gives these two losses, in units of Zᵘ X^(1−θ) a year.
    gain = np.log(generosity) if theta == 1 else (generosity ** (1 - theta) - 1) / (1 - theta)
    loss = theta / 2 * extra_exposure**2 + payout[0, BRANCH] * (generosity - 1 - gain)
    assert is_optimal or drift < 0
    assert drift / scale == pytest.approx(-loss, abs=1 / STEPS)


@pytest.mark.parametrize(
    ("theta", "limits", "binding"), [(0.6, (0, 0.4), 1), (1, (0, 0.4), 1), (4, (1, 1.5), 0)]
)
def test_under_a_mandate_only_a_rival_that_breaks_it_can_gain(theta, limits, binding):
    paths, chances = branching_paths()
    scheme = pl.Scheme(risky_share_limits=limits)
    optimum = pl.optimal_policy(paths, scheme, pl.Planner(theta=theta, initial_surplus=0.2))
    payout = optimum.payout_rate[0, BRANCH]
    assert optimum.risky_share[0, BRANCH] == limits[binding]

    def drift(outcome):
        criterion = pl.criterion(optimum, outcome)
        scale = optimum.fund_weight[0, BRANCH] * outcome.cushion[0, BRANCH] ** (1 - theta)
        return chances @ (criterion[:, -1] - criterion[:, BRANCH]) * STEPS / scale

    def rival(share, generosity=1):
        """Stepped with no limits, so that it may cheat, and then judged as if it had kept them."""
        free = pl.follow_rule(paths, pl.Scheme(), pl.fixed_drawdown(share, generosity * payout))
        with pytest.warns(UserWarning, match="does not run the policy again"):
            return replace(free, scheme=scheme)

    outside = limits[binding] + (0.3 if binding else -0.3)
    assert drift(optimum) == pytest.approx(0, abs=1 / STEPS)
    assert drift(rival(np.mean(limits))) < -1 / STEPS
    assert drift(rival(limits[binding], generosity=2)) < -1 / STEPS
    assert drift(rival(outside)) > 1 / STEPS


@pytest.mark.parametrize("theta", [0.8, 1, 4])
def test_the_optimal_criterion_is_level_on_average_through_depletion(theta):
    paths = simulated(BASE, 2000, years=4, steps_per_year=96)
    optimum = pl.optimal_policy(paths, planner=pl.Planner(theta=theta, initial_surplus=0.3))
    assert optimum.solvent[:, -1].mean() < 0.5
    criterion = pl.criterion(optimum)
    assert_mean(criterion[:, -1], criterion[0, 0])
    gone = ~optimum.solvent[:, -2]
    assert_array_equal(criterion[gone, -1], criterion[gone, -2])


@pytest.mark.parametrize("theta", [0.5, 4])
def test_the_utilities_are_the_papers(theta):
    scheme = pl.Scheme(debt_limit_years=-1)
    planner = pl.Planner(theta=theta, retiree_weight="dependency")
    optimum = pl.optimal_policy(simulated(), scheme, planner)
    other = pl.follow_rule(simulated(), scheme, pl.fixed_drawdown(0.5, 0.05))
    t, power = optimum.times, 1 - theta
    u = optimum.fund_weight * (other.fund - other.bound) ** power / power
    v = (30 + t / 2) * (1 + t / 60) * 100.0**-theta * np.exp(-0.03 * t) * other.surplus**power
    assert_allclose(pl.fund_utility(optimum, other), u)
    assert_allclose(pl.retiree_utility(optimum, other), optimum.solvent * v / power)


def test_logarithmic_utilities_start_from_logarithms():
    optimum = pl.optimal_policy(simulated(), planner=pl.Planner(theta=1))
    assert_allclose(pl.fund_utility(optimum)[:, 0], 600 / 100 * np.log(585))
    assert_allclose(pl.retiree_utility(optimum)[:, 0], 30 / 100 * np.log(0.05 * 19.5))


@pytest.mark.parametrize(("theta", "worth"), [(0.5, 0), (1, -np.inf), (4, -np.inf)])
def test_the_bare_minimum_is_worth_the_least_possible_and_never_nan(theta, worth):
    optimum = pl.optimal_policy(simulated(), planner=pl.Planner(theta=theta))
    bare = pl.follow_rule(simulated(), pl.Scheme(), pl.fixed_drawdown(0, 0))
    assert_array_equal(pl.retiree_utility(optimum, bare)[optimum.solvent], worth)
    assert not np.isnan(pl.criterion(optimum, bare)).any()


def test_an_outcome_from_elsewhere_cannot_be_judged():
    optimum = pl.optimal_policy(simulated())
    for other in (pl.optimal_policy(simulated(), STEADY), pl.optimal_policy(simulated(CORRELATED))):
        with pytest.raises(ValueError, match="same paths and scheme"):
            pl.criterion(optimum, other)


def test_a_utility_too_small_for_a_float_is_an_error_and_not_zero():
    with pytest.raises(ValueError, match="too small for a float"):
        pl.criterion(pl.optimal_policy(simulated(), planner=pl.Planner(theta=500)))


@pytest.mark.parametrize(
    "scheme",
    [
        pl.Scheme(),
        pl.Scheme(demography=pl.Population().simulate(400)),
        pl.Scheme(contribution_rate=partial(np.interp, xp=[0, 40], fp=[0.15, 0.2])),
    ],
)
def test_an_outcome_that_was_pickled_apart_is_judged_like_the_original(scheme):
    optimum = pl.optimal_policy(simulated(), scheme)
    rival = pl.follow_rule(simulated(), scheme, pl.fixed_drawdown(0.5, 0.05))
    apart = pickle.loads(pickle.dumps(rival))
    assert np.array_equal(pl.criterion(optimum, apart), pl.criterion(optimum, rival))


@pytest.mark.parametrize(
    ("seed", "changes"),
    [
        (2, {}),
        (1, {"initial_fund_years": 2}),
        (1, {"guarantee": 0.4}),
        (1, {"baseline_investment": 5}),
        (1, {"risky_share_limits": (0, 1)}),
        (1, {"demography": pl.Population().simulate(400)}),
    ],
)
def test_an_outcome_of_another_problem_is_not_judged(seed, changes):
    other = pl.optimal_policy(BASE.simulate(400, seed=seed), pl.Scheme(**changes))
    with pytest.raises(ValueError, match="same paths and scheme"):
        pl.criterion(pl.optimal_policy(simulated()), other)
