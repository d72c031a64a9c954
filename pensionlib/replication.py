"""Recompute the paper's published values, which ``published.csv`` lists."""

from collections.abc import Callable
from functools import cache, partial
from importlib.resources import files
from typing import Any

import numpy as np
import pandas as pd

from ._support import checks as check
from ._support.checks import Array, Seed
from .demography import Demography
from .economy import Economy
from .measures import Estimate, estimate_mean, estimate_quantile
from .optimum import OptimalOutcome, optimal_policy
from .planner import Planner
from .scheme import Scheme

__all__ = ["compare"]

_BATCHES = 10


def compare(n_paths: int = 10_000, seed: Seed = 1, steps_per_year: int = 4) -> pd.DataFrame:
    """The paper's values beside ours, with a row for each number in its text and its Table 2.

    ``source``, ``case``, ``measure`` and ``year`` say which number a row holds. ``agrees`` is
    whether ``ours`` lies within ``tolerance`` of ``paper``, or above it where ``relation`` is
    ``">"``. A misprint is judged by its ``corrected`` value. ``standard_error`` is that of
    ``ours``. The tolerances suit 10,000 paths or more.

    >>> first = compare(n_paths=100).iloc[0]
    >>> print(first["measure"], first["paper"], round(first["ours"]), first["agrees"])
    fund weight 1296.0 1296 True
    """
    check.whole_number("n_paths", n_paths, at_least=10 * _BATCHES)
    with files("pensionlib").joinpath("published.csv").open(encoding="utf-8") as file:
        table = pd.read_csv(file, comment="#", dtype={"year": "Int64"})
    if not isinstance(seed := check.seed(seed), int):  # every economy needs the same shocks
        seed = int(np.random.default_rng(seed).integers(2**63))
    paths, ours = None, {}
    for case, rows in table.groupby("case", sort=False):
        economy, scheme, planner = _cases()[str(case)]
        if paths is None or paths.economy != economy:
            paths = economy.simulate(n_paths, 40, seed, steps_per_year)
        outcome = optimal_policy(paths, scheme, planner)
        for row, measure, year in zip(rows.index, rows["measure"], rows["year"], strict=True):
            ours[row] = _MEASURES[measure](outcome, year)[:2]
        _eair.cache_clear()
    table[["ours", "standard_error"]] = [ours[row] for row in table.index]
    gap = table["ours"] - table["corrected"].fillna(table["paper"])
    table["agrees"] = np.where(table["relation"] == ">", gap > 0, gap.abs() <= table["tolerance"])
    return table


def _cases() -> dict[str, tuple[Economy, Scheme, Planner]]:
    economy, scheme, planner = Economy(), Scheme(), Planner()
    cases = {
        "base case": (economy, scheme, planner),
        "steady state": (economy, Scheme(demography=Demography.steady_state()), planner),
        "δ = 0": (economy, scheme, Planner(delta=(0, 0, 0, 0))),
        "ω = DR/DR₀": (economy, scheme, Planner(retiree_weight="dependency")),
        "Zᵘ₀ = 14727": (economy, scheme, Planner(fund_weight=14_727)),
    }
    for growth in (0.01, 0.02, 0.03):
        economy, planner = Economy(wage_growth=growth), Planner(fund_weight=1296)
        cases[f"λ = {growth}"] = (economy, scheme, planner)
        for fund in (0.5, 1, 1.5):
            case = (economy, Scheme(initial_fund_years=fund), planner)
            cases[f"λ = {growth}, F₀ = {fund} C₀"] = case
    return cases


@cache
def _eair(outcome: OptimalOutcome, year: int, payg: bool) -> Array:
    """In per cent. Cached because each rate serves two rows of the table."""
    return 100 * outcome.eair(year, payg)


def _exact(value: float) -> Estimate:
    return Estimate(value, 0.0, 0)


def _sensitivity(part: int, outcome: OptimalOutcome, _: int) -> Estimate:
    return _exact(np.hstack(outcome.planner.split_delta(outcome.paths.economy))[part])


def _variance_of_tau(outcome: OptimalOutcome, _: int) -> Estimate:
    tau = outcome.capped_depletion_time
    return estimate_mean((tau - tau.mean()) ** 2)


def _if_solvent(outcome: OptimalOutcome, values: Array, t: float) -> Array:
    column = outcome.paths.column(t)
    return 100 * values[outcome.solvent[:, column], column]


def _risky_share(level: float, outcome: OptimalOutcome, year: int) -> Estimate:
    return estimate_quantile(_if_solvent(outcome, outcome.risky_share, year), level)


def _surplus_at_median(outcome: OptimalOutcome, _: int) -> Estimate:
    nearest = np.abs(outcome.times - np.median(outcome.capped_depletion_time)).argmin()
    return estimate_mean(_if_solvent(outcome, outcome.relative_surplus, outcome.times[nearest]))


def _best_surplus(outcome: OptimalOutcome, year: int) -> Estimate:
    """The initial surplus that maximises the mean pension of that year.

    Both the clock A and the surplus paid are proportional to the initial surplus. So each path
    can afford one initial surplus at most, and the mean peaks at one of those.
    """
    column = outcome.paths.column(year)
    affordable = 100 * outcome.relative_surplus[0, 0] / outcome.depletion_clock[:, column]
    driver = outcome.surplus_driver[:, column]

    def best(rows: Array) -> float:
        rows = rows[np.argsort(-affordable[rows])]
        return affordable[rows][np.argmax(affordable[rows] * np.cumsum(driver[rows]))]

    everyone = np.arange(outcome.paths.n_paths)
    # The peak of a jagged curve settles with the cube root of the sample, not the square root.
    spread = np.std([best(rows) for rows in np.array_split(everyone, _BATCHES)], ddof=1)
    return Estimate(best(everyone), float(spread / _BATCHES ** (1 / 3)), len(everyone))


_MEASURES: dict[str, Callable[[OptimalOutcome, Any], Estimate]] = {
    "fund weight": lambda o, _: _exact(o.initial_fund_weight),
    **{f"Lᵀδ, part {part + 1}": partial(_sensitivity, part) for part in range(4)},
    "capped mean of τ": lambda o, _: estimate_mean(o.capped_depletion_time),
    "capped variance of τ": _variance_of_tau,
    "solvent (%)": lambda o, t: estimate_mean(100 * (o.depletion_time > t)),
    "risky share, lower quartile (%)": partial(_risky_share, 0.25),
    "risky share, median (%)": partial(_risky_share, 0.5),
    "risky share, upper quartile (%)": partial(_risky_share, 0.75),
    "surplus at the median τ (%)": _surplus_at_median,
    "best initial surplus (%)": _best_surplus,
    "EAIR with fund (%)": lambda o, t: estimate_mean(_eair(o, t, False)),
    "EAIR of PAYG (%)": lambda o, t: estimate_mean(_eair(o, t, True)),
    "EAIR gain (points)": lambda o, t: estimate_mean(_eair(o, t, False) - _eair(o, t, True)),
}
