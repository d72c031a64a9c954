"""gap = workers + later retirement + retirees + fund: reforms, and who pays for ageing.

web/reform.js does the same in a page.
"""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from math import exp
from typing import Any

import numpy as np

from .._support.checks import Array
from ..demography import Demography
from ..floors import contribution_rates
from ..optimum import OptimalOutcome
from ..population import Population
from ..scheme import Scheme
from ._cases import Cases, Values

PHASE_IN = 20  # years
AGES = range(65, 71)  # the first is today's


def falling_births(year: float) -> float:
    return 2 * exp(-0.01 * max(year + 20, 0))


POPULATIONS = {
    "Baby boom": Population(),
    "Longer lives": Population(births=2),
    "Falling births": Population(births=falling_births),
}
NOTES = (
    f"Contributions and the retirement age, now {AGES[0]}, rise in a straight line over {PHASE_IN} "
    "years. Inflation is a known constant that only deflates "
    "the pension. A population by age replaces the base case's straight line. Lives lengthen in "
    "all three ready ones; births are steady in Longer lives, and shrink by 1% a year from year "
    "−20 in Falling births.",
    "Who pays: the gap is the cost of year 0's minimum benefit ratio for everyone over "
    f"{AGES[0]}, less contributions at year 0's rate, in % of the unreformed wage bill. It equals "
    "workers (the rise in the rate, on all who work) + retiring later (pensions forgone and "
    "contributions paid, at year 0's ratio and rate) + retirees (the fall in their benefit ratio) "
    "+ the fund (pensions less contributions), on every path. Bars are means; below 0 is a gain.",
)


def phase(t: float) -> float:
    """The share of a reform in force. None is at the start, so F₀ and p₀ stay as they were."""
    return min(t / PHASE_IN, 1)


@dataclass(frozen=True)
class PhasedIn:
    """α(t) + rise × phase(t). Unlike a lambda, it prints its numbers and compares equal."""

    unreformed: Any
    rise: float

    def __call__(self, t: float) -> float:
        rate = self.unreformed(t) if callable(self.unreformed) else self.unreformed
        return rate + self.rise * phase(t)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ReformOutcome(OptimalOutcome):
    """An outcome that knows the population before the reform, and the rate of inflation."""

    _unreformed: Demography
    _inflation: float

    @property
    def _real_pension(self) -> Array:
        return self._yearly("pension") * np.exp(-self._inflation * self.times[self._every(1)])

    @cached_property
    def _bill(self) -> dict[str, Array]:
        """The gap and its four parts, as shares of the unreformed wage bill, at whole years."""
        t, before, after = self.times[self._every(1)], self._unreformed, self.scheme.demography
        rate, paid = contribution_rates(self.scheme, t), self._yearly("benefit_ratio")
        held = self._yearly("minimum_pension")[0, 0] / self.paths.wage[0, 0]
        workers, retirees = after.workers(t), after.retirees(t)
        in_wages = {
            "gap": held * before.retirees(t) - rate[0] * before.workers(t),
            "workers": (rate - rate[0]) * workers,
            # Each extra worker is one retiree fewer.
            "later": (held + rate[0]) * (workers - before.workers(t)),
            "retirees": (held - paid) * retirees,
            "fund": paid * retirees - rate * workers,
        }
        # Rounded, or the rounding error in a part that is exactly 0 could look like a heavy tail.
        return {name: (x / before.workers(t)).round(14) for name, x in in_wages.items()}


@dataclass(frozen=True, eq=False)
class Reforms(Cases):
    """Reforms of the user's own scheme, each beside no reform in the same population and prices."""

    population: Population
    inflation: float

    shared_keys = ("population", "inflation")

    @cached_property
    def own_values(self) -> Values:
        levers = {"contribution_rise": 0.0, "retirement_age": AGES[0], "inflation": self.inflation}
        return super().own_values | levers

    @property
    def own_name(self) -> str:
        return "No reform"

    @cached_property
    def demographies(self) -> dict[str, dict[int, Demography]]:
        """For each population, the user's first, and each final retirement age."""
        ready = POPULATIONS
        own = next((name for name in ready if ready[name] == self.population), "Your population")
        return {
            name: {age: self._retiring_at(age, people, name) for age in AGES}
            for name, people in ({own: self.population} | ready).items()
        }

    @cached_property
    def populations(self) -> dict[str, Demography]:
        return {name: by_age[AGES[0]] for name, by_age in self.demographies.items()}

    def scheme_at(self, values: Values) -> Scheme:
        rate, rise = self.scheme.contribution_rate, values["contribution_rise"]
        return replace(
            self.scheme,
            demography=self.demographies[values["population"]][values["retirement_age"]],
            contribution_rate=PhasedIn(rate, rise) if rise else rate,
        )

    def outcome_at(self, values: Values) -> ReformOutcome:
        outcome = super().outcome_at(values)
        return ReformOutcome(
            **{field.name: getattr(outcome, field.name) for field in fields(outcome)},
            _unreformed=self.populations[values["population"]],
            _inflation=values["inflation"],
        )

    def _retiring_at(self, age: int, people: Population, name: str) -> Demography:
        rise = age - AGES[0]
        demography = people.demography(PhasedIn(AGES[0], rise), years=self.paths.years)
        return replace(demography, name=f"{name}, retirement age rising to {age}" if rise else name)
