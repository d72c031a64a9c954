"""The sliders and the menu."""

from collections.abc import Iterable

import numpy as np

from ..floors import contribution_rates
from ..random_demography import forecast_of
from ._cases import DELTAS, Cases
from ._design import Control
from ._reforms import AGES

LARGEST_DELTA = 0.5


def theta(cases: Cases) -> Control:
    stops = [*_steps(0.5, 3, 0.1), *_steps(3, 10, 0.25)]
    return _slider(cases, "theta", "Risk aversion θ", stops)


def deltas(cases: Cases) -> list[Control]:
    labels = ("δˢ equity", "δᵛ variance", "δʳ rate", "δᵉ wage")
    stops = _steps(-LARGEST_DELTA, LARGEST_DELTA, 0.05)
    return [_slider(cases, key, label, stops) for key, label in zip(DELTAS, labels, strict=True)]


def initial_surplus(cases: Cases, label: str = "Initial surplus") -> list[Control]:
    """No slider where the user has given Zᵘ₀, which it would overwrite."""
    if cases.planner.fund_weight is not None:
        return []
    stops = [*_steps(0.005, 0.06, 0.001), *_steps(0.06, 0.2, 0.005)]
    return [_slider(cases, "initial_surplus", label, stops, "%")]


def initial_fund(cases: Cases) -> Control:
    stops = [*_steps(0.1, 3, 0.1), *_steps(3, 5, 0.25)]
    return _slider(cases, "initial_fund_years", "Initial fund", stops, " yr")


def population(cases: Cases) -> Control:
    names = list(cases.populations)
    return Control("population", "Population", names, names, is_menu=True)


def ageing(cases: Cases) -> Control:
    def is_possible(share: float) -> bool:
        try:
            cases.aged(forecast_of(cases.scheme.demography), share)
        except ValueError:  # doubling a fall in the user's ratio can take it below zero
            return False
        return True

    return _slider(cases, "ageing", "Ageing", filter(is_possible, _steps(0, 2, 0.1)), "%")


def contribution_rise(cases: Cases) -> Control:
    highest = contribution_rates(cases.scheme, cases.paths.times).max()
    stops = [rise for rise in _steps(0, 0.1, 0.005) if highest + rise < 1]
    return Control(
        "contribution_rise", "Contributions", stops, [f"+{100 * x:g} pts" for x in stops]
    )


def retirement_age(cases: Cases) -> Control:
    return _slider(cases, "retirement_age", "Retirement age", AGES)


def inflation(cases: Cases) -> Control:
    return _slider(cases, "inflation", "Inflation", _steps(0, 0.04, 0.005), "%")


def year(cases: Cases) -> Control:
    return _slider(cases, "year", "Year", range(cases.paths.years // 4, cases.paths.years + 1))


def _steps(first: float, last: float, step: float) -> list[float]:
    return (np.arange(first, last + step / 2, step).round(6) + 0.0).tolist()  # + 0.0 clears −0


def _slider(cases: Cases, key: str, label: str, stops: Iterable[float], unit: str = "") -> Control:
    scale = 100 if unit == "%" else 1
    # The user's own value comes last, to replace a stop that would read the same.
    by_text = {
        f"{x * scale:zg}{unit}".replace("-", "−"): x for x in (*stops, cases.own_values[key])
    }
    texts = sorted(by_text, key=by_text.__getitem__)
    return Control(key, label, [by_text[text] for text in texts], texts)
