"""How an outcome is reported: its headline table, and what its funds owe."""

from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from ._support.checks import Array
from .measures import Estimate, HeavyTailedMean, estimate_mean, estimate_quantile, flagged


class Headlines(NamedTuple):
    """The few numbers for each path that the table needs, so that blocks of paths can be joined.

    The debts are empty for a scheme that cannot borrow.
    """

    group: Array
    depletion_time: Array
    initial_surplus: Array
    midway_surplus: Array
    midway_risky_share: Array
    midway_debt: Array = np.empty(0)
    final_debt: Array = np.empty(0)
    largest_debt: Array = np.empty(0)


def midway(years: int) -> int:
    return (years + 1) // 2


def summarise(headlines: Headlines, years: int) -> pd.DataFrame:
    tau, groups, middle = headlines.depletion_time, headlines.group, midway(years)
    solvent = tau > middle
    if_solvent = {
        f"relative surplus at year {middle}, if solvent": headlines.midway_surplus[solvent],
        f"risky share at year {middle}, if solvent": headlines.midway_risky_share[solvent],
    }
    mean = partial(estimate_mean, groups=groups)
    rows = {
        # A plain Estimate: the capped time is bounded, so it cannot have a heavy tail.
        f"mean depletion time, capped at {years} years": Estimate(*mean(np.minimum(tau, years))),
        "median depletion time": estimate_quantile(tau, 0.5, groups=groups),
        **{f"share solvent at year {t}": mean(tau > t) for t in (middle, years)},
        "initial relative surplus": mean(headlines.initial_surplus),
        **{f"mean {name}": mean(x, groups=groups[solvent]) for name, x in if_solvent.items()},
    }
    for name, x in if_solvent.items():
        if isinstance(rows[f"mean {name}"], HeavyTailedMean):
            rows[f"median {name}"] = estimate_quantile(x, 0.5, groups=groups[solvent])
    if len(headlines.largest_debt):
        rows["share ever in debt"] = mean(headlines.largest_debt > 0)
        for t, debt in ((middle, headlines.midway_debt), (years, headlines.final_debt)):
            share, median = debt_at(debt, groups)
            rows[f"share in debt at year {t}"] = share
            rows[f"median debt at year {t}, if in debt (years of contributions)"] = median
    index = pd.Index(list(rows), name="measure")
    table = pd.DataFrame(list(rows.values()), index=index, columns=list(Estimate._fields))
    # A quantity that is the same on all paths should show an error of 0, not of 1e-17.
    table["standard_error"] = table["standard_error"].round(12)
    return flagged(table, rows.values())


def debt_at(debt: Array, groups: Array) -> tuple[Estimate, Estimate]:
    """The share of funds in debt at one date, and the median of what those owe."""
    owing = debt > 0
    median = estimate_quantile(debt[owing], 0.5, groups=groups[owing])
    return estimate_mean(owing, groups=groups), median


def debt_over_time(debt: Array, groups: Array) -> pd.DataFrame:
    rows = [[estimate.value for estimate in debt_at(date, groups)] for date in debt.T]
    return pd.DataFrame(rows, columns=["in_debt", "median_debt"])


def debt_in_words(times: Array, debt: Array, column: int | None = None) -> str:
    """Of that date, or else of the last of the dates with the most funds in debt."""
    counts = (debt > 0).sum(axis=0)
    k = np.flatnonzero(counts == counts.max())[-1] if column is None else column
    if not counts[k]:
        return f"no fund is in debt in year {times[k]:g}"
    owed = np.median(debt[debt[:, k] > 0, k])
    return (
        f"{counts[k]:,} of {len(debt):,} funds are in debt in year {times[k]:g}, "
        f"by a median of {owed:.3g} years of contributions"
    )
