"""Death rates and births = their forecasts × exp(a random walk), followed cohort by cohort."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _checks as check
from ._checks import Seed
from ._cohorts import AGES, OLDEST, check_table_ends, one_year_on, shares
from ._memory import require_floats
from .random_demography import RandomDemography

if TYPE_CHECKING:
    from .population import Population

# Sets these random numbers apart from any that an economy draws with the same seed.
_STREAM = 1992


def simulate(
    population: Population,
    n_paths: int,
    years: int,
    seed: Seed,
    *,
    mortality_volatility: float | Callable[[float], float],
    improvement_error: float,
    birth_volatility: float,
    retirement_age: float | Callable[[float], float],
    entry_age: float,
) -> RandomDemography:
    """The work of :meth:`Population.simulate`, which describes the arguments."""
    n_paths = check.whole_number("n_paths", n_paths, at_least=1)
    limits: dict[str, Any] = {"at_least": 0, "at_most": 0.2, "hint": "2% is 0.02."}
    ages = np.append(0.25, AGES[1:])  # midway through a newborn's half year, and each step
    volatility = check.over_times("mortality_volatility", mortality_volatility, ages, **limits)
    birth_volatility = check.number("birth_volatility", birth_volatility, **limits)
    error = check.number(
        "improvement_error", improvement_error, at_least=0, at_most=0.02, hint="0.2% is 0.002."
    )
    entropy = np.random.default_rng(check.seed(seed)).integers(2**63)
    generator = np.random.default_rng(np.random.SeedSequence(entropy, spawn_key=[_STREAM]))
    forecast = population.demography(retirement_age, entry_age=entry_age, years=years)
    years = len(forecast.times) - 1
    require_floats(n_paths * 5 * (OLDEST + years), f"n_paths={n_paths:,}", "Lower n_paths.")

    retired, working = shares(retirement_age, entry_age, np.arange(years + 1))
    births = check.over_times("births", population.births, np.arange(years) + 0.5, at_least=0)
    heads, walks = np.tile(population.by_age(0), (n_paths, 1)), np.zeros((2, n_paths))
    faster = error * generator.standard_normal((n_paths, 1))
    ratio_gaps, worker_gaps = np.zeros((2, years + 1, n_paths))
    largest_cohort = max(heads.max(), births.max())
    for t in range(years):
        walks += generator.standard_normal(walks.shape)
        hazard = np.append(
            population._hazard(0, t + 0.5, 0.5), population._hazard(AGES[:-1] + 0.5, t, 1)
        )
        alive = np.exp(-hazard * np.exp(np.outer(walks[0], volatility) - faster * (t + 0.5)))
        newborn = births[t] * np.exp(birth_volatility * walks[1]) * alive[:, 0]
        heads = one_year_on(heads, alive[:, 1:], newborn)
        check_table_ends(heads[:, -1].max() / largest_cohort, ", or their randomness")
        retirees, workers = ((heads * share[t + 1]).sum(axis=1) for share in (retired, working))
        if (retirees < 1e-9 * forecast.retirees(t + 1)).any() or not workers.all():
            raise ValueError(
                f"On some path, year {t + 1} has next to no retirees or workers. Lower "
                "mortality_volatility, improvement_error or years."
            )
        ratio_gaps[t + 1] = retirees / workers - forecast.ratios[t + 1]
        worker_gaps[t + 1] = workers - forecast.workers(t + 1)
    return RandomDemography(forecast=forecast, _ratio_gaps=ratio_gaps.T, _worker_gaps=worker_gaps.T)
