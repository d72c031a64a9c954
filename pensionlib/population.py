"""A population by age: where a dependency ratio comes from."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import exprel

from . import _checks as check
from . import _random_projection
from ._checks import Array, Seed
from ._cohorts import AGES, OLDEST, check_table_ends, one_year_on, shares
from ._display import Parameters, parameter
from .demography import _LARGEST_RATIO, Demography
from .random_demography import RandomDemography

_FURTHEST = 200  # years from the start, either way


def baby_boom(year: float) -> float:
    """2 births a year, and a quarter more from 55 to 35 years before the start."""
    return 2.5 if -55 <= year < -35 else 2.0


@dataclass(frozen=True, kw_only=True)
class Population(Parameters):
    """Heads aged z at time t = births(t − z) × survival to z, with no migration.

    The death rate follows Gompertz's law, and falls at every age and date, past ones included::

        exp((z − modal_age) / dispersion − improvement × t) / dispersion

    The defaults are a least-squares fit to the logarithm of Belgium's death rates at ages 50 to 94,
    both sexes, from 1950 to 2019, with t = 0 in 2000 (UN World Population Prospects 2024,
    CC BY 3.0 IGO). The law leaves out infant deaths. The default births are stylised: they give
    about 100 workers, and a dependency ratio that goes from about 0.3 to 0.5 in 40 years.

    Args:
        births: Births a year: a number, or a function of the time of birth, which is negative for
            the past and is read in the middle of each year. The default is 2, but 2.5 from
            −55 to −35.
        modal_age: The commonest age at death, under the death rates of t = 0.
        dispersion: The years of age over which the death rate grows by a factor of exp(1).
        improvement: The rate at which death rates fall, as a fraction a year.

    >>> Population().demography().dependency_ratio([0, 40]).round(1).tolist()
    [0.3, 0.5]
    """

    births: float | Callable[[float], float] = parameter(baby_boom)
    modal_age: float = parameter(84.7)
    dispersion: float = parameter(10.4)
    improvement: float = parameter(0.0146)

    def __post_init__(self) -> None:
        if not callable(self.births):
            check.number_field(self, "births", above=0, hint="A function of time will do too.")
        check.number_field(self, "modal_age", at_least=40, at_most=120)
        check.number_field(self, "dispersion", at_least=1, at_most=20)
        check.number_field(self, "improvement", at_least=-0.05, at_most=0.05, hint="1% is 0.01.")

    def death_rate(self, age: ArrayLike, t: ArrayLike = 0) -> Any:
        """Deaths a year per person of that exact age at time t, for numbers or arrays."""
        return _plain(self._rate(_age(age), _time("t", t)))

    def survival(self, age: ArrayLike, *, born: ArrayLike) -> Any:
        """The share of those born at time ``born`` who reach ``age``, for numbers or arrays."""
        return _plain(self._surviving(0, _time("born", born), _age(age)))

    def life_expectancy(self, age: float = 0, t: float = 0) -> float:
        """The mean years left to someone of that age at time t, later improvements included."""
        age = check.number("age", age, at_least=0, below=OLDEST)
        t = check.number("t", t, at_least=-_FURTHEST, at_most=_FURTHEST)
        years, step = np.linspace(0, OLDEST - age, 4001, retstep=True)
        alive = self._surviving(age, t, years)
        check_table_ends(alive[-1])
        return float((alive[:-1] + alive[1:]).sum() * step / 2)

    def by_age(self, t: int = 0) -> pd.Series:
        """Head counts at the whole year t, by age last birthday."""
        t = check.whole_number("t", t, at_least=-_FURTHEST, at_most=_FURTHEST)
        born = t - AGES - 0.5  # a year's births are placed at its middle
        alive = self._surviving(0, born, AGES + 0.5)
        check_table_ends(alive[-1])
        heads = check.over_times("births", self.births, born, at_least=0) * alive
        return pd.Series(heads, index=pd.Index(AGES, name="age"), name="heads")

    def demography(
        self,
        retirement_age: float | Callable[[float], float] = 65,
        *,
        entry_age: float = 20,
        years: int = 100,
    ) -> Demography:
        """Everyone works from ``entry_age`` to ``retirement_age``, and is retired from then on.

        Args:
            retirement_age: A number or a function of time, read at each whole year; it may be
                fractional. It is the age in force at that date, for everyone, so a rise of more
                than a year in a year sends some retirees back to work.
            entry_age: The age at which work starts.
            years: How far to project. Using the result beyond that is an error.
        """
        years = check.whole_number("years", years, at_least=1, at_most=_FURTHEST)
        times = np.arange(years + 1)
        retired, working = shares(retirement_age, entry_age, times)
        heads = self._project(years)
        retirees, workers = (heads * retired).sum(axis=1), (heads * working).sum(axis=1)
        for t in np.flatnonzero((retirees == 0) | (retirees > _LARGEST_RATIO * workers)):
            raise ValueError(
                f"Year {t} has {retirees[t]:.3g} retirees and {workers[t]:.3g} workers, but their "
                f"ratio must be > 0 and <= {_LARGEST_RATIO}. Check births and retirement_age."
            )
        ratios, workforce = (retirees / workers).tolist(), workers.tolist()
        return Demography(times=times.tolist(), ratios=ratios, workforce=workforce, extend=None)

    def simulate(
        self,
        n_paths: int = 10_000,
        years: int = 40,
        seed: Seed = 1,
        *,
        mortality_volatility: float | Callable[[float], float] = 0.018,
        improvement_error: float = 0,
        birth_volatility: float = 0.031,
        retirement_age: float | Callable[[float], float] = 65,
        entry_age: float = 20,
    ) -> RandomDemography:
        """Death rates and births are their forecasts times exp(a random walk), from t = 0 on.

        That is Lee and Carter's model of mortality, with ``improvement`` as its drift. Each walk
        steps as a year begins, so no date's population tells of a later shock. The walks are
        independent of each other and, whatever the seeds, of the economy.

        The default volatilities are fitted to Belgium from 1950 to 2020: to Lee and Carter's index
        for ages 50 to 94, and to the number of children under 5 (UN World Population Prospects
        2024, CC BY 3.0 IGO). They give a narrower range of outcomes than the UN's own.

        Args:
            n_paths: As many as the economy has.
            years: At least the economy's horizon. More years extend the same paths.
            seed: A whole number, a NumPy ``Generator``, or ``None`` for fresh paths.
            mortality_volatility: The standard deviation of a year's step in the logarithm of the
                death rates: a number, or a function of age. One shock moves all ages.
            improvement_error: The standard error of ``improvement``. Each path draws its own.
            birth_volatility: The standard deviation of a year's step in the logarithm of births.
            retirement_age: As for :meth:`demography`.
            entry_age: Likewise.

        >>> Population().simulate(n_paths=1000).dependency_ratio(40).mean().round(1).item()
        0.5
        """
        return _random_projection.simulate(
            self,
            n_paths,
            years,
            seed,
            mortality_volatility=mortality_volatility,
            improvement_error=improvement_error,
            birth_volatility=birth_volatility,
            retirement_age=retirement_age,
            entry_age=entry_age,
        )

    def _project(self, years: int) -> Array:
        """Head counts with a row for each whole year and a column for each age."""
        check_table_ends(self._surviving(0, years - OLDEST, OLDEST))
        born = np.arange(years) + 0.5
        births = check.over_times("births", self.births, born, at_least=0)
        newborn = births * self._surviving(0, born, 0.5)
        heads = [self.by_age(0).to_numpy()]
        for t in range(years):
            heads.append(one_year_on(heads[-1], self._surviving(AGES[:-1] + 0.5, t, 1), newborn[t]))
        return np.array(heads)

    def _rate(self, age: Array | float, t: Array | float) -> Array:
        exponent = (age - self.modal_age) / self.dispersion - self.improvement * t
        return np.exp(exponent) / self.dispersion

    def _surviving(self, age: Array | float, t: Array | float, years: Array | float) -> Array:
        return np.exp(-self._hazard(age, t, years))

    def _hazard(self, age: Array | float, t: Array | float, years: Array | float) -> Array:
        """∫ death rate, over the next ``years`` of someone of that age at time t."""
        growth = 1 / self.dispersion - self.improvement  # along a life, age and date move together
        return self._rate(age, t) * years * exprel(growth * years)


def _age(value: ArrayLike) -> Array:
    return _within("age", value, 0, OLDEST)


def _time(name: str, value: ArrayLike) -> Array:
    hint = "Time is in years from the start, not a calendar year."
    return _within(name, value, -_FURTHEST, _FURTHEST, hint)


def _within(name: str, value: ArrayLike, low: float, high: float, hint: str = "") -> Array:
    values = check.finite_array(name, value, "a finite number or an array of them")
    for extreme in (values.min(initial=0), values.max(initial=0)):
        check.number(name, extreme, at_least=low, at_most=high, hint=hint)
    return values


def _plain(values: Array) -> Array | float:
    return values if values.ndim else float(values)
