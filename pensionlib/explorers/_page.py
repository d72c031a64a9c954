"""The form that needs no kernel: a still picture, which the site's script brings to life."""

import json
from base64 import b64encode
from dataclasses import asdict, fields
from html import escape
from typing import Any

import numpy as np

from .. import floors
from .._support.checks import Array
from ..demography import Demography
from ..economy import Economy
from . import _text as text
from ._cases import DELTAS, FEWEST_PATHS, N_PATHS, SEED, YEARS, Cases, Values
from ._design import Design
from ._reforms import Reforms, phase
from ._shock.cases import DRAW, N_RANDOM, NEWS, Shocks
from ._shock.story import YOURS
from ._snippet import snippet
from ._view import WITHOUT_NEWS

_RUN_IT = "Run this cell in Jupyter to use the controls."
# The fields that the script applies. Any other must be at its default, so that none is ignored.
_IN_SCRIPT = {
    *("demography", "contribution_rate", "initial_fund_years", "debt_limit_years", "guarantee"),
    *("baseline_investment", "theta", "delta", "beta", "initial_surplus", "fund_weight"),
    "retiree_weight",
}


def image(png: bytes, alt: str) -> str:
    source = "data:image/png;base64," + b64encode(png).decode()
    return f'<img src="{source}" alt="{escape(alt)}" style="max-width:100%">'


def html(cases: Cases, design: Design, values: Values, png: bytes, alt: str) -> str:
    reason, attribute = _obstacle(cases), ""
    if reason is None:
        reason = "the controls need a Python kernel or the script of the book's website"
        recipe = json.dumps(description(cases, design, values), separators=(",", ":"))
        attribute = f' data-explorer="{escape(recipe)}"'
    return (
        f'<div class="pl-explorer tex2jax_ignore mathjax_ignore"{attribute}>'
        f"{image(png, alt)}"
        f'<p class="pl-note">A still picture: {reason}. {_RUN_IT}</p></div>'
    )


def _obstacle(cases: Cases) -> str | None:
    """Why the script cannot evaluate this explorer, if it cannot."""
    paths = cases.paths
    if paths.economy != Economy():
        return "a web page has the paths of the base economy only, and this economy is another"
    n_paths = N_RANDOM + 1 if isinstance(cases, Shocks) else N_PATHS
    if (paths.n_paths, paths.years, cases.seed) != (n_paths, YEARS, SEED):
        return f"a web page has only {n_paths:,} paths of {YEARS} years from seed {SEED}"
    if callable(cases.scheme.guarantee):
        return "the guarantee is a Python function, which a web page cannot run"
    for given in (cases.scheme, cases.planner):
        for field in fields(given):
            if field.name not in _IN_SCRIPT and getattr(given, field.name) != field.default:
                return f"a web page cannot apply {field.name}"
    return None


def description(cases: Cases, design: Design, values: Values) -> dict[str, Any]:
    """The Design, and the parameters that have no control, for the script."""
    scheme, planner, times = cases.scheme, cases.planner, cases.paths.times
    offered = next((c.stops for c in design.controls if c.key == "population"), ())
    populations = {
        name: _counts(population, times) | {"initialWorkers": population.workers(0)}
        for name, population in cases.populations.items()
        if name in offered or name == values["population"]
    }
    follows_population = planner.retiree_weight == "dependency"
    return {
        "title": design.title,
        "controls": [asdict(control) for control in design.controls],
        "buttons": design.buttons(),
        "panels": [asdict(panel) for panel in design.panels],
        "readOuts": [asdict(read_out) for read_out in design.read_outs],
        "values": values,
        "referenceValues": cases.reference_values,
        "sharedKeys": cases.shared_keys,
        "sharedWithPin": cases.shared_with_pin,
        "python": snippet(cases, design),
        "words": {
            "introduction": design.introduction,
            "chosen": YOURS if isinstance(cases, Shocks) else text.CHOSEN,
            "reference": cases.own_name,
            "pinned": cases.pinned_name,
            "without": WITHOUT_NEWS,
            "pin": text.PIN,
            "unpin": text.UNPIN,
            "justPinned": text.JUST_PINNED,
            "draw": DRAW,
            "offScale": text.OFF_SCALE,
            "heavyTail": text.HEAVY_TAIL,
            "noNumber": text.NO_NUMBER,
            "notesTitle": text.NOTES,
            "notes": text.footnote(cases, design),
        },
        "model": {
            "deltaKeys": DELTAS,
            "fewestPaths": FEWEST_PATHS,
            "populations": populations,
            "reform": _reform(cases) if isinstance(cases, Reforms) else None,
            "shock": _shock(cases) if isinstance(cases, Shocks) else None,
            "contributionRates": floors.contribution_rates(scheme, times).tolist(),
            "debtLimit": scheme.debt_limit_years,
            "guarantee": scheme.guarantee,
            "baselineInvestment": floors.baseline_investment(cases.paths, scheme).tolist(),
            "beta": planner.beta,
            "fundWeight": planner.fund_weight,
            "omega": "dependency"
            if follows_population
            else planner.weights(scheme.demography, times).tolist(),
        },
    }


def _counts(demography: Demography, times: Array) -> dict[str, Any]:
    return {
        "ratio": demography.dependency_ratio(times).round(12).tolist(),
        "workers": (demography.workers(times) / demography.workers(0)).round(12).tolist(),
    }


def _shock(cases: Shocks) -> dict[str, Any]:
    """The script steps through this economy itself, since the news changes its path."""
    economy = cases.paths.economy
    return {
        "economy": asdict(economy),
        "cholesky": economy.cholesky.tolist(),
        "years": cases.paths.years,
        "stepsPerYear": cases.paths.steps_per_year,
        "nRandom": N_RANDOM,
        "symbols": {key: news.symbol for key, news in NEWS.items()},
        "money": cases.money,
    }


def _reform(cases: Reforms) -> dict[str, Any]:
    """Whole years are enough, since a demography joins them with straight lines."""
    years = np.arange(cases.paths.years + 1)
    return {
        "phase": [phase(t) for t in cases.paths.times],
        "demographies": {
            name: {age: _counts(demography, years) for age, demography in by_age.items()}
            for name, by_age in cases.demographies.items()
        },
    }
