"""The Python that repeats an explorer's settings, for the page's button to fill in and copy."""

from dataclasses import fields
from string import Template
from typing import Any

from ..countries import COUNTRIES, country
from ..demography import Demography
from ._cases import DELTAS, N_PATHS, SEED, YEARS, Cases
from ._design import Design
from ._reforms import AGES, PHASE_IN, POPULATIONS, Reforms
from ._shock.cases import N_RANDOM, Shocks

_CODE = """\
{imports}import pensionlib as pl

paths = pl.Economy().simulate({paths}, sampling="sobol")
{people}
scheme = {scheme}
planner = {planner}
outcome = pl.optimal_policy(paths, scheme, planner)
print(outcome.summary())
outcome.at($year).describe()
"""
# The page's script works out $words, $move and $delta.
_SHOCK_CODE = """\
from dataclasses import replace

import numpy as np

import pensionlib as pl

# Two copies of one economy. The second gets the news.
economy = pl.Economy()
paths = economy.simulate({paths})
$background

# $words
# That takes this move of B, in the order equity, variance, rate, wage.
move = np.linalg.solve(economy.cholesky, $move)
brownian[:, 1, paths.column($year):] += move[:, None]
paths = replace(paths, brownian=brownian)

{people}
scheme = {scheme}
planner = {planner}
outcome = pl.optimal_policy(paths, scheme, planner)
print("End dates, without and with the news:", outcome.depletion_time)
outcome.at($year)
"""
_AGED = """
ratios = people.dependency_ratio(paths.times)
people = pl.Demography(
    times=paths.times,
    ratios=ratios[0] + {} * (ratios - ratios[0]),
    workforce=people.workers(paths.times),
)"""
_BIRTHS = {"Falling births": "lambda t: 2 * exp(-0.01 * max(t + 20, 0))"}


def snippet(cases: Cases, design: Design) -> dict[str, Any]:
    """A text with a ``$key`` for each control, and the code for each of that control's stops."""
    scheme = {"demography": "people", "initial_fund_years": "$initial_fund_years"}
    planner = {"theta": "$theta", "delta": f"(${', $'.join(DELTAS)})"}
    if cases.planner.fund_weight is None:
        planner["initial_surplus"] = "$initial_surplus"
    people, imports = "people = $population$ageing", ""
    if isinstance(cases, Reforms):
        people = "population = $population\npeople = population.demography($retirement_age)"
        people += "\n# Inflation of $inflation only deflates: real = pension * exp(-$inflation * t)"
        scheme["contribution_rate"] = "$contribution_rise"
        imports = "from math import exp\n\n"
    code, n_paths = _CODE, N_PATHS
    if isinstance(cases, Shocks):
        code, n_paths, planner["delta"] = _SHOCK_CODE, N_RANDOM, "$delta"
    text = code.format(
        imports=imports,
        paths=f"{n_paths}, {YEARS}, seed={SEED}",
        people=people,
        scheme=_call(cases.scheme, scheme),
        planner=_call(cases.planner, planner),
    )
    codes = {c.key: [_code(cases, c.key, stop) for stop in c.stops] for c in design.controls}
    fixed = {key: _code(cases, key, x) for key, x in design.opening.items() if key not in codes}
    return {"text": Template(text).safe_substitute(fixed), "codes": codes}


def _code(cases: Cases, key: str, value: Any) -> str:
    if key == "population" and isinstance(cases, Reforms):
        births = {"births": _BIRTHS[value]} if value in _BIRTHS else {}
        return _call(POPULATIONS.get(value, cases.population), births)
    if key == "population":
        return _demography(cases.populations[value])
    if key == "background":
        shocks = "paths.brownian.copy()" if value else "np.zeros_like(paths.brownian)  # calm"
        return f"paths = paths.select({[max(value - 1, 0)] * 2})\nbrownian = {shocks}"
    if key == "ageing":
        return "" if value == 1 else _AGED.format(value)
    if key == "retirement_age":
        return _phased(AGES[0], value - AGES[0])
    if key == "contribution_rise":
        return _phased(cases.scheme.contribution_rate, value)
    return _literal(value)


def _demography(people: Demography) -> str:
    if people == Demography.baby_boom():
        return "pl.Demography.baby_boom()"
    named = [f'pl.country("{name}")' for name in COUNTRIES if country(name) == people]
    return named[0] if named else _call(people, {})


def _phased(start: Any, rise: float) -> str:
    if callable(start) or not rise:
        return _literal(start)
    return f"lambda t: {start} + {rise} * min(t / {PHASE_IN}, 1)"


def _call(parameters: Any, given: dict[str, str]) -> str:
    """The call that makes ``parameters``, with the ``given`` code for some of its fields."""
    changed = {
        field.name: _literal(value)
        for field in fields(parameters)
        if field.compare and (value := getattr(parameters, field.name)) != field.default
    }
    lines = "".join(f"\n    {name}={code}," for name, code in (changed | given).items())
    return f"pl.{type(parameters).__name__}({lines}{lines[:1]})"


def _literal(value: Any) -> str:
    # A page cannot know a function's source. This undefined name shows the user where it goes.
    return "your_function" if callable(value) else repr(value)
