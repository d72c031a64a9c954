"""Checks on a table of observed series."""

import numpy as np
import pandas as pd

from .._support import checks as check
from .._support.checks import Array

_INDEX = "dates, years such as 1990, or times in years as floats"


def checked_series(series: pd.DataFrame) -> tuple[dict[str, Array], int]:
    """The columns by name, and the number of steps in a year."""
    check.instance("series", series, pd.DataFrame)
    steps = _steps_per_year(series.index)
    limits = {
        "equity_return": (-1, 3, "A return of 2% is 0.02."),
        "rate": (-1, 1, "A rate of 2% a year is 0.02."),
        "bill_return": (-1 / steps, 1 / steps, "A return of 0.2% in one step is 0.002."),
        "variance": (0, 2, "A volatility of 20% a year is 0.04."),
        "wage": (0, np.inf, "It is a level, not a growth rate."),
    }
    names = list(series.columns)
    if not {"equity_return", "rate"} <= set(names) <= set(limits) or len(set(names)) < len(names):
        raise ValueError(
            "series must have the columns equity_return and rate, and may have bill_return, "
            f"variance and wage, each once; got {names}."
        )
    return {name: _column(name, series[name], *limits[name]) for name in names}, steps


def _column(name: str, column: pd.Series, low: float, high: float, hint: str) -> Array:
    if column.dtype.kind not in "iuf":
        raise ValueError(f"{name} must hold numbers; got the type {column.dtype}.")
    values = column.to_numpy(dtype=float, na_value=np.nan)
    faults = ~((low < values) & (values < high))
    if name.endswith("_return"):
        faults[0] &= not np.isnan(values[0])  # the first row has no return, so it may be missing
    if faults.any():
        row = faults.argmax()
        where = _label(column.index, row)
        if np.isnan(values[row]):
            raise ValueError(f"{name} is missing at {where}. Fill the gap, or cut the series.")
        raise ValueError(
            f"{name} must lie between {low:.3g} and {high:.3g}; at {where} it is "
            f"{values[row]:g}. {hint}"
        )
    # Two slips of unit that no single row would reveal.
    if name == "equity_return" and len(values) > 5 and np.median(values[1:]) > 0.5:
        raise ValueError(f"{name} is mostly above 50%, like a price or one plus the return. {hint}")
    if name == "wage" and (jumps := np.abs(np.diff(np.log(values))) > np.log(2)).any():
        where = _label(column.index, jumps.argmax() + 1)
        raise ValueError(f"wage more than doubles or halves in one step, at {where}. {hint}")
    return values


def _steps_per_year(index: pd.Index) -> int:
    if len(index) < 2 or index.to_flat_index().hasnans:
        raise ValueError("series must have at least two rows, and a date for each.")
    dates = index.to_timestamp() if isinstance(index, pd.PeriodIndex) else index
    if isinstance(dates, pd.DatetimeIndex):
        times = np.asarray(dates.year + dates.month / 12)  # all months count as equal
    elif dates.dtype.kind == "f" or (dates.dtype.kind in "iu" and 999 < np.min(dates) < 10_000):
        times = np.asarray(dates, dtype=float)
    else:  # such as row numbers, which must not be mistaken for years
        raise ValueError(
            f"The index of series must hold {_INDEX}; it starts with the "
            f"{type(index[0]).__name__} {index[0]}. Make dates with pd.to_datetime, and move a "
            "column of them to the index with set_index."
        )

    def refuse(faults: Array, need: str) -> None:
        if faults.any():
            first, second = (_label(index, faults.argmax() + k) for k in (0, 1))
            raise ValueError(f"series must {need}; {first} is followed by {second}.")

    gaps = np.diff(times)
    refuse(np.asarray(dates[1:] <= dates[:-1]), "be sorted by date, with no date repeated")
    refuse(gaps == 0, "have at most one date in a month")
    steps = max(1, round(1 / gaps.min()))
    refuse(~(np.abs(gaps * steps - 1) < 1e-3), "have no gaps, and equal steps that divide a year")
    return steps


def _label(index: pd.Index, row: int | np.integer) -> str:
    return str(index[int(row)]).removesuffix(" 00:00:00")
