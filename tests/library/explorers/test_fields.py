"""No explorer ignores a parameter: each field is shown, or the page says why it is a still."""

from dataclasses import fields, replace

import pytest

import pensionlib as pl
from pensionlib import explorers
from pensionlib.explorers import _page, _text
from pensionlib.explorers._view import View

CHANGES = {
    "scheme": {
        "demography": [pl.Demography.steady_state()],
        "contribution_rate": [0.2, lambda t: 0.15 + t / 400],
        "initial_fund_years": [2],
        "debt_limit_years": [-1],
        "guarantee": [0.4, lambda t, wage: 0.4 * wage],
        "baseline_investment": [5, lambda t: t],
        "risky_share_limits": [(0, 0.4)],
    },
    "planner": {
        "theta": [3],
        "delta": [(0, 0, 0, 0)],
        "beta": [0],
        "initial_surplus": [0.04],
        "fund_weight": [3000],
        "retiree_weight": ["dependency", lambda t: 1 + t],
    },
}


@pytest.fixture(scope="module", params=["delta_explorer", "reform_explorer"])
def base(request):
    return getattr(explorers, request.param)()


@pytest.mark.parametrize("part", CHANGES)
def test_every_field_reaches_the_read_outs_and_the_page(base, part):
    default = getattr(base._cases, part)
    assert set(CHANGES[part]) == {field.name for field in fields(default)}

    def shown(cases):
        values = cases.own_values
        cards = View(cases, base._design, values, {}).cards
        recipe = _page.description(cases, base._design, values)
        return ([card[:3] for card in cards], _text.footnote(cases, base._design)), (
            recipe["model"],
            values,
        )

    words, model = shown(base._cases)
    for name, values in CHANGES[part].items():
        if name == "demography" and "retirement_age" in base._values:
            continue  # refused at the call: see test_reforms.py
        for value in values:
            cases = replace(base._cases, **{part: replace(default, **{name: value})})
            new_words, new_model = shown(cases)
            assert new_words != words, name
            reason = _page._obstacle(cases)
            assert name in reason if reason else new_model != model, name


def test_any_other_economy_is_a_still(base):
    others = {"premium_over": "current_rate", "correlation": [[1] * 4] * 4}
    paths = base._cases.paths
    for field in fields(pl.Economy):
        value = others.get(field.name) or 0.9 * field.default
        moved = replace(paths, economy=pl.Economy(**{field.name: value}))
        assert "economy is another" in _page._obstacle(replace(base._cases, paths=moved))


def test_a_mandate_holds_whatever_the_controls_say_and_is_named():
    scheme = pl.Scheme(risky_share_limits=(0, 0.4), contribution_rate=lambda t: 0.15 + t / 400)
    explorer = explorers.policy_lab(scheme=scheme, n_paths=64)
    explorer._values.update(theta=1.0, population="Japan")
    assert explorer.outcome.risky_share.max() == 0.4
    note = " ".join(_text.footnote(explorer._cases, explorer._design))
    assert "risky_share_limits=(0, 0.4)" in note and "between 15% and 25%" in note
