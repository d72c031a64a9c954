"""The sliders and the menu."""

from collections.abc import Iterable

import numpy as np

from ..floors import contribution_rates
from ..random_demography import forecast_of
from ._cases import DELTAS, Cases
from ._design import Control
from ._reforms import AGES, PHASE_IN

LARGEST_DELTA = 0.5


def theta(cases: Cases) -> Control:
    stops = [*steps(0.5, 3, 0.1), *steps(3, 10, 0.25)]
    return slider(cases, "theta", "Risk aversion θ", "Higher: less equity, calmer surplus", stops)


def deltas(cases: Cases) -> list[Control]:
    meanings = {
        "δˢ equity": "Higher: more of the fund in equity",
        "δᵛ variance": "Below 0: spends faster as it rises",
        "δʳ rate": "Below 0: pays more as rates rise",
        "δᵉ wage": "Below 0: pays more as wages rise",
    }
    stops = steps(-LARGEST_DELTA, LARGEST_DELTA, 0.05)
    return [
        slider(cases, key, label, meanings[label], stops)
        for key, label in zip(DELTAS, meanings, strict=True)
    ]


def initial_surplus(cases: Cases) -> list[Control]:
    """No slider where the user has given Zᵘ₀, which it would overwrite."""
    if cases.planner.fund_weight is not None:
        return []
    stops = [*steps(0.005, 0.06, 0.001), *steps(0.06, 0.2, 0.005)]
    meaning = "What the fund adds to a pension"
    return [slider(cases, "initial_surplus", "Initial surplus", meaning, stops, "%")]


def initial_fund(cases: Cases) -> Control:
    stops = [*steps(0.1, 3, 0.1), *steps(3, 5, 0.25)]
    meaning = "Its size, in years of contributions"
    return slider(cases, "initial_fund_years", "Initial fund", meaning, stops, " yr")


def population(cases: Cases) -> Control:
    names, meaning = list(cases.populations), "Who works, and who is retired"
    return Control("population", "Population", meaning, names, names, is_menu=True)


def ageing(cases: Cases) -> Control:
    def is_possible(share: float) -> bool:
        try:
            cases.aged(forecast_of(cases.scheme.demography), share)
        except ValueError:  # doubling a fall in the user's ratio can take it below zero
            return False
        return True

    stops = filter(is_possible, steps(0, 2, 0.1))
    return slider(cases, "ageing", "Ageing", "100% is as projected, 0% is none", stops, "%")


def contribution_rise(cases: Cases) -> Control:
    highest = contribution_rates(cases.scheme, cases.paths.times).max()
    stops = [rise for rise in steps(0, 0.1, 0.005) if highest + rise < 1]
    texts = [f"+{100 * rise:g} pts" for rise in stops]
    meaning = f"Rise in their rate, over {PHASE_IN} years"
    return Control("contribution_rise", "Contributions", meaning, stops, texts)


def retirement_age(cases: Cases) -> Control:
    meaning = f"Reached gradually, in {PHASE_IN} years"
    return slider(cases, "retirement_age", "Retirement age", meaning, AGES)


def inflation(cases: Cases) -> Control:
    stops = steps(0, 0.04, 0.005)
    return slider(cases, "inflation", "Inflation", "Lowers only the real pension", stops, "%")


def year(cases: Cases) -> Control:
    stops = range(cases.paths.years // 4, cases.paths.years + 1)
    return slider(cases, "year", "Year", "The date to read results at", stops)


def steps(first: float, last: float, step: float) -> list[float]:
    return (np.arange(first, last + step / 2, step).round(6) + 0.0).tolist()  # + 0.0 clears −0


def slider(
    cases: Cases, key: str, label: str, meaning: str, stops: Iterable[float], unit: str = ""
) -> Control:
    scale = 100 if unit == "%" else 1
    # The user's own value comes last, to replace a stop that would read the same.
    by_text = {
        f"{x * scale:zg}{unit}".replace("-", "−"): x for x in (*stops, cases.own_values[key])
    }
    texts = sorted(by_text, key=by_text.__getitem__)
    return Control(key, label, meaning, [by_text[text] for text in texts], texts)
