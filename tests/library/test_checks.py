"""Bad input raises a ValueError that names the field and what it allows."""

from dataclasses import FrozenInstanceError, fields

import numpy as np
import pytest
from support.sampling import BASE

from pensionlib import Demography, Economy, Planner, Scheme, optimal_policy


def correlations(**entries):
    matrix = np.eye(4)
    for name, value in entries.items():
        i, j = ("svre".index(letter) for letter in name)
        matrix[i, j] = matrix[j, i] = value
    return matrix


@pytest.mark.parametrize(
    ("make", "field", "value", "allowed"),
    [
        (Planner, "theta", 0, "> 0"),
        (Planner, "theta", -2, "> 0"),
        (Planner, "theta", "4", "> 0"),
        (Planner, "theta", True, "> 0"),
        (Planner, "beta", 3, "< 1"),
        (Planner, "delta", (0, -0.2, -0.2), "four finite numbers"),
        (Planner, "delta", -0.2, "four finite numbers"),
        (Planner, "delta", (0, 0, 0, np.nan), "four finite numbers"),
        (Planner, "delta", (0, 0, 0, (0, 1)), "four finite numbers"),
        (Planner, "initial_surplus", 5, "> 0 and <= 1"),
        (Planner, "initial_surplus", 0, "> 0 and <= 1"),
        (Planner, "fund_weight", 0, "> 0"),
        (Planner, "retiree_weight", "cohort", "'equal', 'dependency'"),
        (Economy, "variance_volatility", 0.49, "< 0.489898.*Feller"),
        (Economy, "initial_variance", 0, "> 0"),
        (Economy, "wage_growth", 2, "< 1"),
        (Economy, "rate_volatility", -0.01, ">= 0"),
        (Economy, "rate_reversion", 0, "> 0"),
        (Economy, "premium_over", "rate", "'initial_rate', 'current_rate'"),
        (Economy, "correlation", np.eye(3), "4×4"),
        (Economy, "correlation", np.tril(correlations(sv=0.5)), "symmetric"),
        (Economy, "correlation", np.eye(4) / 2, "1 on the diagonal"),
        (Economy, "correlation", correlations(sv=1.2), "between -1 and 1"),
        (Economy, "correlation", correlations(sv=0.9, sr=0.9, vr=-0.9), "semi-definite"),
        (Scheme, "contribution_rate", 15, "> 0 and < 1.*0.15"),
        (Scheme, "initial_fund_years", 0, "> 0.*F₀ > K₀"),
        (Scheme, "debt_limit_years", 1, "<= 0"),
        (Scheme, "guarantee", 40, "<= 2"),
        (Scheme, "guarantee", "fixed", '"payg"'),
        (Scheme, "demography", 0.3, "Demography"),
        (Demography, "ratios", (30, 50), "<= 3.*0.3, not 30"),
        (Demography, "ratios", (0, 0.5), "> 0"),
        (Demography, "ratios", (0.3, 0.4, 0.5), "2 finite numbers"),
        (Demography, "times", (2025, 2065), "increase from 0"),
        (Demography, "times", (0, 0), "increase from 0"),
        (Demography, "workforce", (100, 0), "> 0"),
        (Demography, "extend", "wrap", "'hold', 'trend', None"),
        (BASE.simulate, "n_paths", 0, ">= 1"),
        (BASE.simulate, "years", 2.5, "whole number >= 1"),
        (BASE.simulate, "steps_per_year", 0, ">= 1"),
        (BASE.simulate, "seed", -1, ">= 0.*Generator"),
        (BASE.simulate, "sampling", "halton", "'plain', 'sobol'"),
        (optimal_policy, "paths", BASE, "Paths"),
    ],
)
def test_a_bad_value_is_named_with_its_range(make, field, value, allowed):
    with pytest.raises(ValueError, match=f"^{field} must be .*{allowed}"):
        make(**{field: value})


@pytest.mark.parametrize("value", [np.nan, np.inf, 10**400], ids=["nan", "inf", "huge"])
@pytest.mark.parametrize("kind", [Economy, Scheme, Planner, Demography])
def test_no_field_takes_a_number_that_is_not_a_finite_float(kind, value):
    for name in {field.name for field in fields(kind)} - {"name", "source"}:
        with pytest.raises(ValueError, match=f"^{name} must be"):
            kind(**{name: value})


def test_the_fund_must_start_above_a_debt_limit():
    assert Scheme(initial_fund_years=-0.5, debt_limit_years=-1).initial_fund_years == -0.5
    with pytest.raises(ValueError, match=r"initial_fund_years must be .*> -1"):
        Scheme(initial_fund_years=-1, debt_limit_years=-1)


@pytest.mark.parametrize("kind", [Economy, Scheme, Planner, Demography])
def test_parameters_are_frozen_and_hashable(kind):
    assert hash(kind()) == hash(kind())
    with pytest.raises(FrozenInstanceError):
        setattr(kind(), fields(kind)[0].name, 0.1)
