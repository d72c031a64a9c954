"""Turn the cells of one series into numbers, and settle their unit."""

import math
from itertools import chain, pairwise
from statistics import median

import pandas as pd

from . import _words as words
from ._cells import decimal_marks, is_ambiguous, number_in
from ._table import CELL, LINE, Table, labels_of

UNITS = {"fraction": 1, "per 100": 100, "per 1000": 1000}
_UNIT_WORDS = {"fraction": words.FRACTION, "per 100": words.PER_100, "per 1000": words.PER_1000}
_SAMPLE = 5000  # cells looked at to learn the habits of the whole file


def decimal_mark(table: Table) -> str | None:
    """The file's decimal mark, or None if it shows none or both."""
    shown = decimal_marks(table.figures[CELL].unique()[:_SAMPLE])
    if not shown and table.grid.separator == ",":
        return "."
    if not shown and table.grid.separator != ";":
        return None if table.figures[CELL].str.contains(",").any() else "."
    return shown.pop() if len(shown) == 1 else None


def total(parts: list[pd.DataFrame], decimal: str | None) -> pd.Series:
    """The sum of some series, for the years that all of them have."""
    # One age group among many may be empty or erratic; a whole population may not.
    is_whole = len(parts) == 1
    summed = pd.concat([_numbers(part, decimal, is_whole) for part in parts], axis=1).dropna()
    if (empty := summed.sum(axis=1) == 0).any():
        raise ValueError(f"The groups to add up count nobody in {empty.idxmax()}.")
    return summed.sum(axis=1)


def _numbers(series: pd.DataFrame, decimal: str | None, is_whole: bool) -> pd.Series:
    values = []
    for cell, line in zip(series[CELL], series[LINE], strict=True):
        if decimal is None and is_ambiguous(cell):
            raise ValueError(
                f"Line {line} has {cell!r}, whose mark may stand for decimals or for thousands. "
                'Say which mark is the decimal one: decimal="." or decimal=",".'
            )
        value = _number(cell, decimal)
        if value is None or not 0 <= value < math.inf or (is_whole and value == 0):
            other_mark = decimal and decimal_marks([cell]) - {decimal}
            mark = f" with decimal={decimal!r}" if other_mark else ""
            raise ValueError(
                f"Line {line} has {cell!r}, which is not a positive number{mark}."
                " Correct the cell, or empty it to interpolate that year."
            )
        values.append(value)
    if is_whole:
        _check_for_leaps(series, values)
    return pd.Series(values, index=series.index)


def unit_of(series: pd.DataFrame, values: pd.Series, table: Table) -> tuple[str, str]:
    """The unit of a ratio, and the evidence for it."""
    span = f"the figures run from {values.min():g} to {values.max():g}"
    stated = stated_units(series) or _units_in(table.notes)
    unit = next(iter(stated), "")
    if len(stated) == 1:
        # No population has under one retiree per 100 workers throughout, or three per worker.
        if 0.01 <= values.max() / UNITS[unit] <= 3:
            return unit, f"the file says {stated[unit]!r}"
        span = f"the file says {stated[unit]!r}, but {span}"
    elif stated:
        span = f"the file says both {words.listed(stated.values())}, and {span}"
    elif values.min() > 3 or values.max() >= 10:
        return "per 100", f"{span}, too large for fractions"
    elif (typical := _typical_elsewhere(series, table)) <= 3:
        if values.min() < 1 and values.max() <= 1.5:
            return "fraction", f"{span}, too small to be per 100"
    elif values.max() >= 1:
        return "per 100", f"the median over the other countries is {typical:.3g}"
    raise ValueError(
        f'The unit is not clear: {span}. Pass unit="fraction" if 0.3 means 30 retirees per 100 '
        'workers, or unit="per 100" if 30 does.'
    )


def stated_units(series: pd.DataFrame) -> dict[str, str]:
    """The units that a series' own cells and labels state, each with the text that states it."""
    signs = ["%"] if series[CELL].str.contains("%").any() else []
    return _units_in([*signs, *chain(*labels_of(series).values())])


def _units_in(texts: list[str]) -> dict[str, str]:
    return {u: x for x in reversed(texts) for u, said in _UNIT_WORDS.items() if said.within(x)}


def _number(cell: str, decimal: str | None) -> float | None:
    readings = (number_in(cell, mark) for mark in decimal or ".,")
    return next((value for value in readings if value is not None), None)


def _typical_elsewhere(series: pd.DataFrame, table: Table) -> float:
    """The median of the same indicator over the file's other countries, or 0 if it has none."""
    peers, places = table.figures, table.places
    if not places:
        return 0
    peers = peers[~peers[places[0]].isin(series[places[0]])]
    for column in labels_of(series).keys() - places:
        peers = peers[peers[column].isin(series[column])]
    cells = peers[CELL].iloc[:: len(peers) // _SAMPLE + 1]
    return median([x for cell in cells if (x := _number(cell, table.decimal))] or [0])


def _check_for_leaps(series: pd.DataFrame, values: list[float]) -> None:
    """A slipped decimal mark or a change of unit moves a figure faster than any population."""
    for i, j in pairwise(range(len(values))):
        years = int(series.index[j] - series.index[i])
        if max(values[i] / values[j], values[j] / values[i]) > min(3 * 1.1**years, 50):
            a, b = (
                f"{series[CELL].iloc[k]!r} in {series.index[k]} (line {series[LINE].iloc[k]})"
                for k in (i, j)
            )
            raise ValueError(f"The figures leap from {a} to {b}. Give every year in the same unit.")
