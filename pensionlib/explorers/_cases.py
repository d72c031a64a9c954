"""From the controls' values to a scheme, a planner and their outcome."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, TypeAlias

import numpy as np

from .._support import checks as check
from .._support.checks import Seed
from ..countries import COUNTRIES, country
from ..demography import Demography
from ..economy import Economy, Paths
from ..optimum import OptimalOutcome, evaluate
from ..planner import Planner
from ..random_demography import forecast_of, require_known
from ..scheme import Scheme

Values: TypeAlias = dict[str, Any]

# The paths that every explorer uses unless told otherwise, and the only ones a web page has.
N_PATHS, YEARS, SEED = 2_000, 40, 1
# A statistic over fewer paths than this is mostly noise, and is not shown.
FEWEST_PATHS = 30
DELTAS = ("delta_equity", "delta_variance", "delta_rate", "delta_wage")


@dataclass(frozen=True, eq=False)
class Cases:
    """The user's own case, and those that the controls reach from it on the same paths."""

    paths: Paths
    seed: Seed
    scheme: Scheme
    planner: Planner

    # The controls that move the case for comparison too, before and after the reader pins one.
    shared_keys: ClassVar[tuple[str, ...]] = ()
    shared_with_pin: ClassVar[tuple[str, ...]] = ()
    pinned_name: ClassVar[str] = "Pinned case"

    @cached_property
    def own_values(self) -> Values:
        """The values of all controls, shown or not, that give the user's own case."""
        return {
            "theta": self.planner.theta,
            **dict(zip(DELTAS, self.planner.delta, strict=True)),
            "initial_surplus": self.planner.initial_surplus,
            "initial_fund_years": self.scheme.initial_fund_years,
            "population": next(iter(self.populations)),
            "ageing": 1.0,
            "year": self.paths.years // 2,
        }

    @cached_property
    def own_outcome(self) -> OptimalOutcome:
        return self.outcome_at(self.own_values)

    @property
    def reference_values(self) -> Values:
        """The case that a choice is compared with, unless the reader pins another."""
        return self.own_values

    def reference_at(self, values: Values, pinned: Values) -> OptimalOutcome:
        shared = self.shared_with_pin if pinned else self.shared_keys
        case = (pinned or self.reference_values) | {key: values[key] for key in shared}
        return self.own_outcome if case == self.own_values else self.outcome_at(case)

    @property
    def own_name(self) -> str:
        own = (self.paths.economy, self.scheme, self.planner)
        return "Base case" if own == (Economy(), Scheme(), Planner()) else "Your case"

    @cached_property
    def populations(self) -> dict[str, Demography]:
        """The user's own population first, then the others that reach the horizon."""
        own = forecast_of(self.scheme.demography)
        ready = {"Baby boom": Demography.baby_boom()} | {
            name: country(name) for name in COUNTRIES if country(name).times[-1] >= self.paths.years
        }
        name = next((name for name in ready if ready[name] == own), None)
        if name is None:
            name = f"{own.name} (yours)" if own.name else "Your population"
        return {name: own} | {other: ready[other] for other in ready if other != name}

    def planner_at(self, values: Values) -> Planner:
        delta = tuple(values[key] for key in DELTAS)
        surplus = values["initial_surplus"]
        return replace(self.planner, theta=values["theta"], delta=delta, initial_surplus=surplus)

    def scheme_at(self, values: Values) -> Scheme:
        demography = self.aged(self.populations[values["population"]], values["ageing"])
        fund = values["initial_fund_years"]
        return replace(self.scheme, demography=demography, initial_fund_years=fund)

    def outcome_at(self, values: Values) -> OptimalOutcome:
        return evaluate(self.paths, self.scheme_at(values), self.planner_at(values))

    def aged(self, population: Demography, ageing: float) -> Demography:
        """DR(0) + ageing (DR(t) − DR(0)), with the workforce as it was."""
        if ageing == 1:
            return population
        times = np.array(population.times)
        if population.extend == "trend":  # a trend is a curve, which two points do not scale
            times = np.union1d(times, self.paths.times)
        ratios = population.dependency_ratio(times)
        return replace(
            population,
            times=times.tolist(),
            ratios=(ratios[0] + ageing * (ratios - ratios[0])).round(12).tolist(),
            workforce=population.workers(times).tolist(),
            name=f"{population.name or 'Your population'}, {ageing:.0%} of its ageing",
        )


def open_cases(
    economy: Economy | None,
    scheme: Scheme | None,
    planner: Planner | None,
    n_paths: int,
    years: int,
    seed: Seed,
) -> Cases:
    economy, scheme, planner = checked_parameters(economy, scheme, planner, years)
    check.whole_number("n_paths", n_paths, at_least=FEWEST_PATHS)
    paths = economy.simulate(n_paths, years, seed, sampling="sobol")
    return Cases(paths, check.seed(seed), scheme, planner)


def checked_parameters(
    economy: Economy | None, scheme: Scheme | None, planner: Planner | None, years: int
) -> tuple[Economy, Scheme, Planner]:
    """The user's parameters, with the base case's in place of any that are left out."""
    economy = Economy() if economy is None else economy
    scheme = Scheme() if scheme is None else scheme
    planner = Planner() if planner is None else planner
    check.instance("economy", economy, Economy)
    check.instance("scheme", scheme, Scheme)
    require_known(scheme.demography, "An explorer")
    check.instance("planner", planner, Planner)
    check.whole_number("years", years, at_least=4)
    return economy, scheme, planner
