"""Turn the cells of one series into numbers, and settle their unit."""

import math
from itertools import chain, pairwise
from statistics import median

import pandas as pd

from . import _words as words
from ._cells import is_ambiguous, number_in
from ._table import CELL, LINE, Table, labels_of

UNITS = {"fraction": 1, "per 100": 100, "per 1000": 1000}
_SAMPLE = 5000  # cells looked at to learn the habits of the whole file


def decimal_mark(table: Table) -> str | None:
    """The file's decimal mark, or None if it shows none or both."""
    cells = table.figures[CELL].unique()[:_SAMPLE]
    readings = {"".join(m for m in ".," if number_in(cell, m) is not None) for cell in cells}
    if shown := readings & {".", ","}:  # a cell such as 31,8 shows which mark is in use
        return shown.pop() if len(shown) == 1 else None
    may_use_commas = table.grid.separator == ";" or "," in "".join(cells)
    return None if may_use_commas and table.grid.separator != "," else "."


def total(parts: list[pd.DataFrame], decimal: str | None) -> pd.Series:
    """The sum of some series, for the years that all of them have."""
    numbers = [part.apply(_number, axis=1, decimal=decimal) for part in parts]
    summed = pd.concat(numbers, axis=1).dropna().sum(axis=1)
    if not summed.all():
        raise ValueError(f"The figure for {summed.idxmin()} is 0. Correct it, or empty the cell.")
    if len(parts) == 1:  # only a whole population must change smoothly, not each age group
        _check_for_leaps(parts[0], summed)
    return summed


def _number(figure: pd.Series, decimal: str | None) -> float:
    cell = figure[CELL]
    value = number_in(cell, decimal)
    if decimal is None and is_ambiguous(cell):
        fault = 'whose mark may stand for decimals or thousands. Pass decimal="." or decimal=","'
    elif value is None or not 0 <= value < math.inf:
        fault = f"which is no positive number with decimal={decimal!r}. Correct or empty the cell"
    else:
        return value
    raise ValueError(f"Line {figure[LINE]} has {cell!r}, {fault}.")


def unit_of(series: pd.DataFrame, values: pd.Series, table: Table) -> tuple[str, str]:
    """The unit of a ratio, and the evidence for it."""
    span = f"the figures run from {values.min():g} to {values.max():g}"
    stated = stated_units(series) or _units_in(table.notes)
    if len(stated) == 1:
        [(unit, label)] = stated.items()
        # Trust the stated unit if the ratio then peaks between 0.01 and 3, as every real one does.
        if 0.01 <= values.max() / UNITS[unit] <= 3:
            return unit, f"the file says {label!r}"
        span = f"the file says {label!r}, but {span}"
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
    signs = ["%"] if "%" in "".join(series[CELL]) else []
    return _units_in(list(chain(signs, *labels_of(series).values())))


def _units_in(texts: list[str]) -> dict[str, str]:
    return {u: x for x in reversed(texts) for u, said in words.UNITS.items() if said.within(x)}


def _typical_elsewhere(series: pd.DataFrame, table: Table) -> float:
    """The median of the same indicator over the file's other countries, or 0 if it has none."""
    peers, places = table.figures, table.places
    if not places:
        return 0
    peers = peers[~peers[places[0]].isin(series[places[0]])]
    for column in labels_of(series).keys() - places:
        peers = peers[peers[column].isin(series[column])]
    cells = peers[CELL].iloc[:: len(peers) // _SAMPLE + 1]
    return median([x for cell in cells if (x := number_in(cell, table.decimal))] or [0])


def _check_for_leaps(series: pd.DataFrame, values: pd.Series) -> None:
    """A slipped decimal mark or a change of unit moves a figure faster than any population."""
    for a, b in pairwise(values.index):
        if max(values[a] / values[b], values[b] / values[a]) > min(3 * 1.1 ** (b - a), 50):
            old, new = (f"{series[CELL][y]!r} in {y} (line {series[LINE][y]})" for y in (a, b))
            raise ValueError(f"The figures leap from {old} to {new}. Use one unit throughout.")
