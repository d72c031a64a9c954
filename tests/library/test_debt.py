"""A solvent fund can be in debt, and everything that says "solvent" then says so too."""

import matplotlib.pyplot as plt
import numpy as np
import pytest
from numpy.testing import assert_allclose
from support.sampling import BASE, constant_economy, simulated

import pensionlib as pl
from pensionlib import explorers, plots

INDEXED = pl.Scheme(guarantee=lambda t, wage: 19.5 * np.exp(0.02 * t))
THRIFTY = pl.Planner(initial_surplus=0.0275)
OUTCOME = pl.optimal_policy(simulated(), INDEXED, THRIFTY)


def owed(outcome, t):
    """By the funds in debt, in years of that year's contributions."""
    state = outcome.at(t).query("fund < 0")
    return -state["fund"] / (15 * state["wage"])


def test_a_debt_without_interest_or_growth_has_a_closed_form():
    paths = constant_economy(rate=0, wage_growth=0, wage_volatility=0).simulate(2)
    scheme = pl.Scheme(demography=pl.Demography.steady_state(), guarantee=0.55)
    outcome = pl.follow_rule(paths, scheme, pl.fixed_drawdown(0, 0))
    assert outcome.solvent.all()
    assert_allclose(outcome.debt_years[0], np.maximum(0.1 * paths.times - 1, 0), atol=1e-12)


def test_the_survival_table_gives_the_debt_beside_the_solvency():
    table, debts = OUTCOME.survival(), owed(OUTCOME, 30)
    assert table.loc[30, "probability"] > 0.8 and len(debts) > 0.99 * 400
    assert_allclose(table.loc[30, ["in_debt", "median_debt"]], [len(debts) / 400, median(debts)])
    assert table.loc[0, "in_debt"] == 0


def median(values):
    return np.quantile(values, 0.5, method="inverted_cdf")


@pytest.mark.parametrize(
    "scheme", [INDEXED, pl.Scheme(debt_limit_years=-1), pl.Scheme(baseline_investment=50)]
)
@pytest.mark.parametrize("rule", [None, pl.fixed_surplus(0.5, 0.1)])
def test_the_summary_gives_the_debt_however_it_arises(scheme, rule):
    paths = simulated()
    outcome = pl.follow_rule(paths, scheme, rule) if rule else pl.optimal_policy(paths, scheme)
    values = outcome.summary()["value"]
    assert values["share ever in debt"] == pytest.approx((outcome.fund < 0).any(axis=1).mean())
    for t in (20, 40):
        assert values[f"share in debt at year {t}"] == pytest.approx(len(owed(outcome, t)) / 400)
        row = f"median debt at year {t}, if in debt (years of contributions)"
        assert values[row] == pytest.approx(median(owed(outcome, t)))


def test_blocks_give_the_debt():
    table = pl.summarise_in_blocks(BASE, INDEXED, THRIFTY, n_paths=100, progress=False)
    assert table.loc["share in debt at year 40", "value"] > 0.9


def test_a_scheme_that_cannot_borrow_is_not_told_of_debt():
    outcome = pl.optimal_policy(simulated())
    assert "debt" not in repr(outcome) + str(outcome.survival().columns)
    assert "debt" not in repr(explorers.policy_lab(n_paths=50))
    assert not plots.survival_curve(outcome).texts
    plt.close("all")


@pytest.mark.parametrize(
    ("draw", "t"),
    [
        (plots.survival_curve, 40),
        (plots.compare_scenarios, 40),
        (lambda outcome: plots.conditional_distributions(outcome, 20), 20),
    ],
)
def test_a_plot_says_how_many_owe_and_how_much(draw, t):
    note, debts = " ".join(draw(OUTCOME).texts[0].get_text().split()), owed(OUTCOME, t)
    plt.close("all")
    assert f"{len(debts)} of 400 funds are in debt in year {t}" in note
    assert f"median of {debts.median():.3g} years" in note


@pytest.mark.parametrize("name", ["delta_explorer", "theta_explorer", "policy_lab"])
def test_an_explorer_says_how_many_owe_and_how_much(name):
    explorer = getattr(explorers, name)(scheme=pl.Scheme(guarantee=0.6), n_paths=100)
    share, size = explorer._view().cards[-2:]
    debts = owed(explorer.outcome, explorer._values["year"])
    assert share.label.startswith("In debt") and share.value == f"{len(debts)}%"
    assert size.label.startswith("Median debt") and size.value == f"{debts.median():.1f}"


def test_the_solvers_say_what_they_ignore_and_point_at_the_users_line():
    target = {"years": 30, "probability": 0.9}
    with pytest.warns(UserWarning, match="ignores debt") as caught:
        surplus = pl.largest_surplus(simulated(), INDEXED, **target).value
    solved = pl.optimal_policy(simulated(), INDEXED, pl.Planner(initial_surplus=surplus))
    (warning,) = caught
    assert f"median of {owed(solved, 30).median():.3g} years" in str(warning.message)
    assert warning.filename == __file__
    with pytest.warns(UserWarning, match="no fund is in debt in year 5, but .* in year 40"):
        pl.required_fund(simulated(), pl.Scheme(guarantee=0.4), years=5, probability=0.9)
