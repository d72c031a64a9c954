"""A contribution rate that is a function of time."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support.sampling import constant_economy, simulated

import pensionlib as pl

RISING = pl.Scheme(contribution_rate=lambda t: 0.15 + 0.0025 * t)


def test_a_constant_function_is_the_number():
    number, function = (
        pl.optimal_policy(simulated(), pl.Scheme(contribution_rate=rate, guarantee=0.5))
        for rate in (0.17, lambda t: 0.17)
    )
    for name in ("pension", "fund", "debt_years"):
        assert_array_equal(getattr(function, name), getattr(number, name))


def test_under_payg_the_minimum_follows_the_rate_and_the_fund_does_not_feel_it():
    rising, level = (pl.optimal_policy(simulated(), scheme) for scheme in (RISING, pl.Scheme()))
    assert_allclose(rising.minimum_pension / rising.paths.wage, 0.5)
    assert_array_equal(rising.fund, level.fund)
    assert (rising.eair(40, payg=True) > level.eair(40, payg=True)).all()
    rule = pl.follow_rule(simulated(), RISING, pl.fixed_surplus(0, 0.01))
    assert_allclose(rule.benefit_ratio[rule.solvent], 0.505)


@pytest.mark.parametrize("slope", [0.001, -0.001])
def test_under_a_fixed_guarantee_the_difference_accrues_in_the_bound(slope):
    paths = simulated(constant_economy(wage_growth=0.03, wage_volatility=0), 1)
    steady = pl.Demography.steady_state()
    scheme = pl.Scheme(
        demography=steady, guarantee=0.5, contribution_rate=lambda t: 0.15 + slope * t
    )
    outcome, t = pl.optimal_policy(paths, scheme), paths.times
    # Wages grow at the rate of interest, so K is today's payroll times the area under α − α₀.
    assert_allclose(outcome.bound[0], 3900 * np.exp(0.03 * t) * slope * t**2 / 2, atol=1e-9)
    contributions = 3900 * np.exp(0.03 * 40) * (0.15 + 40 * slope)
    assert outcome.debt_years[0, -1] == pytest.approx(max(0, -outcome.fund[0, -1]) / contributions)
    assert (outcome.debt_years[0, -1] > 0) == (slope < 0)


@pytest.mark.parametrize(
    ("rate", "message"),
    [
        (lambda t: 15, r"contribution_rate\(0\) must be .*15% is 0.15"),
        (lambda t: 0.15 - 0.01 * t, r"contribution_rate\(15\) must be .*> 0"),
        (lambda t: None, r"contribution_rate\(0\) must be a finite number"),
    ],
)
def test_a_bad_rate_is_refused_with_its_date(rate, message):
    with pytest.raises(ValueError, match=message):
        pl.optimal_policy(simulated(), pl.Scheme(contribution_rate=rate))
