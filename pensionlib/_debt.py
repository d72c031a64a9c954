"""How many funds are in debt, and by how much. Solvent only means above the bound."""

import numpy as np
import pandas as pd

from ._checks import Array
from .measures import Estimate, estimate_mean, estimate_quantile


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
