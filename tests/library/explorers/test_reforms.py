"""The reform explorer: what it reads back, the identity behind who pays, and what it refuses."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

import pensionlib as pl
from pensionlib import explorers
from pensionlib.explorers import _page, _statistics, _text

REFORM = {"contribution_rise": 0.04, "retirement_age": 68}
PARTS = ("workers", "later", "retirees", "fund")


def opened(scheme=None, planner=None, population=None, **values):
    explorer = explorers.reform_explorer(None, scheme, planner, population=population, n_paths=64)
    explorer._values.update(values)
    return explorer


@pytest.fixture(scope="module")
def base():
    return explorers.reform_explorer()


def test_the_choice_is_read_back_and_leaves_the_start_alone():
    people = pl.Population(births=3, modal_age=80)
    explorer = opened(population=people)
    before = explorer.outcome
    assert explorer.scheme == pl.Scheme(demography=people.demography(years=40))
    for key, value in REFORM.items():
        explorer._widgets.controls[key].value = value
    scheme = pl.Scheme(
        demography=people.demography(lambda t: np.interp(t, [0, 20], [65, 68]), years=40),
        contribution_rate=lambda t: np.interp(t, [0, 20], [0.15, 0.19]),
    )
    after = pl.optimal_policy(before.paths, scheme)
    assert_allclose(explorer.outcome.pension, after.pension)
    assert_allclose(pl.optimal_policy(before.paths, explorer.scheme).fund, after.fund, atol=1e-9)
    assert (after.fund[0, 0], after.pension[0, 0]) == (before.fund[0, 0], before.pension[0, 0])
    explorer._widgets.controls["initial_surplus"].value = 0.02
    assert explorer.planner == pl.Planner(initial_surplus=0.02)


@pytest.mark.parametrize(
    "scheme", [pl.Scheme(), pl.Scheme(guarantee=0.4, contribution_rate=lambda t: 0.2 + t / 999)]
)
def test_the_parts_add_up_to_the_gap_on_every_path(scheme):
    outcome = opened(scheme, **REFORM).outcome
    ratio = np.array(pl.Population().demography(years=40).ratios)
    gap = 0.15 * (ratio / ratio[0] - 1) if scheme.guarantee == "payg" else 0.4 * ratio - 0.2
    assert_allclose(outcome._bill["gap"], gap, atol=1e-12)
    assert np.abs(sum(outcome._bill[part] for part in PARTS) - gap).max() < 1e-12
    assert all(np.abs(outcome._bill[part]).max() > 0.005 for part in PARTS)


@pytest.mark.parametrize(
    ("lever", "payers"),
    [(None, set()), ("contribution_rise", {"workers"}), ("retirement_age", {"later"})],
)
def test_each_lever_charges_its_own_payer_and_the_fund_pays_its_surplus(lever, payers):
    outcome = opened(**({lever: REFORM[lever]} if lever else {})).outcome
    assert {part for part in PARTS[:2] if outcome._bill[part].any()} == payers
    wages = outcome.paths.wage * pl.Population().demography().workers(outcome.times)
    paid = outcome.surplus * outcome.scheme.demography.retirees(outcome.times)
    assert_allclose(outcome._bill["fund"], (paid / wages)[:, ::4], atol=1e-12)


@pytest.mark.parametrize(
    ("key", "chosen", "reference"),
    [
        ("population", [0, 1, 2, 3], [0, 1, 2, 3]),
        ("contribution_rise", [0, 1, 3], []),
        ("retirement_age", [0, 1, 2, 3], []),
        ("initial_surplus", [0, 1, 2, 3], []),
        ("inflation", [1], [1]),
        ("year", [3], [3]),
    ],
)
def test_each_control_moves_the_charts_that_it_should(base, key, chosen, reference):
    cases, design = base._cases, base._design
    stops = next(control.stops for control in design.controls if control.key == key)

    def moved(outcome_at):
        old, new = (
            [
                _statistics.curve(outcome_at(v), p, p.series[0], v["year"]).line
                for p in design.panels
            ]
            for v in (design.opening, design.opening | {key: stops[-1]})
        )
        return [i for i in range(4) if not np.allclose(old[i], new[i])]

    assert moved(lambda values: cases.outcome_at(values)) == chosen
    assert moved(lambda values: cases.reference_at(values, {})) == reference


def test_the_real_pension_is_deflated_and_compared_in_the_chosen_population():
    explorer = opened(inflation=0.03, year=30, **REFORM)
    explorer._values["population"] = "Longer lives"
    steady = pl.Scheme(demography=pl.Population(births=2).demography())
    outcomes = explorer.outcome, pl.optimal_policy(explorer.outcome.paths, steady)
    ours, theirs = (f"{o.at(30).pension.median() / np.exp(0.9):.1f}" for o in outcomes)
    card = explorer._view().cards[1]
    assert (card.value, card.reference) == (ours, f"No reform: {theirs}")


def test_a_users_parameters_are_kept_or_named(base):
    scheme = pl.Scheme(risky_share_limits=(0, 0.4), contribution_rate=lambda t: 0.9 + t / 1000)
    explorer = opened(scheme, pl.Planner(fund_weight=3000), **REFORM)
    assert explorer.outcome.risky_share.max() == 0.4
    assert explorer.scheme.contribution_rate(20) == pytest.approx(0.96)
    stops = {control.key: control.stops for control in explorer._design.controls}
    assert "initial_surplus" not in stops and 0.94 + stops["contribution_rise"][-1] < 1
    assert "94%, before any rise" in " ".join(_text.footnote(explorer._cases, explorer._design))
    assert "risky_share_limits" in _page._obstacle(replace(base._cases, scheme=scheme))


def test_its_description_is_small(base):
    assert len(_page.html(base._cases, base._design, base._values, b"", "")) < 70_000


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"population": pl.Demography()}, "population must be of type Population"),
        ({"population": pl.Population(births=lambda t: -1)}, "births"),
        ({"scheme": pl.Scheme(demography=pl.Demography.steady_state())}, "has no ages"),
        ({"inflation": 2}, "inflation must be .* 2% is 0.02"),
        ({"years": 201}, "years must be"),
    ],
)
def test_bad_input_is_refused_at_the_call(options, message):
    with pytest.raises(ValueError, match=message):
        explorers.reform_explorer(n_paths=30, **options)
