"""How a table of results is shown to a person: labels in words, and even decimals.

The DataFrame itself is never changed, so a program still sees its own labels and every digit.
"""

import re
from typing import Any

import numpy as np
import pandas as pd

from .checks import Array

# The labels that the library gives to programs, and the words that a reader sees in their place.
_WORDS = {
    "year": "Year",
    "dependency_ratio": "Dependency ratio (retirees per worker)",
    "workers": "Workers",
    "retirees": "Retirees",
    "measure": "Measure",
    "value": "Value",
    "mean": "Mean",
    "median": "Median",
    "q25": "Lower quartile",
    "q75": "Upper quartile",
    "standard_error": "Standard error",
    "paths": "Paths",
    "probability": "Probability",
    "in_debt": "In debt (fraction of funds)",
    "median_debt": "Median debt (years of contributions)",
    "solvent": "Solvent",
    "pension": "Pension (€1,000 a year)",
    "minimum_pension": "Minimum pension (€1,000 a year)",
    "n_paths": "Paths",
    "years": "Years",
    "steps_per_year": "Steps a year",
    "sampling": "Sampling",
}
_PENSIONS = {"pension", "minimum_pension"}
_UNIT = re.compile(r"\(.+\)")
_STANDARD_ERROR = re.compile("standard error", re.IGNORECASE)
# Anything smaller is rounding error.
NEGLIGIBLE = 1e-12


def in_words(label: Any) -> Any:
    if isinstance(label, bool | np.bool_):
        return "Yes" if label else "No"
    return _WORDS.get(label, label) if isinstance(label, str) else label


def for_reading(table: pd.DataFrame, digits: int) -> pd.DataFrame:
    """``table`` as text. All the numbers of one measure have the same decimals."""
    index, columns = _in_words(table.index), _in_words(table.columns)
    cells = table.to_numpy(dtype=object, copy=True)
    is_float = np.vectorize(lambda x: isinstance(x, float | np.floating), otypes=[bool])(cells)
    numbers = np.where(is_float, cells, np.nan).astype(float)
    decimals = _decimals(numbers, index, columns, digits)
    for place, cell in np.ndenumerate(cells):
        if is_float[place]:
            cells[place] = _as_text(float(cell), int(decimals[place]), digits)
        elif isinstance(cell, bool | np.bool_):
            cells[place] = in_words(cell)
    return pd.DataFrame(cells, index=index, columns=columns)


def _in_words(labels: pd.Index) -> pd.Index:
    def level(k: int) -> list[Any]:
        values = labels.get_level_values(k)
        # The library's two pensions come as a pair. One alone may be the user's, in any unit.
        own = set() if set(values) >= _PENSIONS else _PENSIONS
        words = [x if x in own else in_words(x) for x in values]
        return [f"{x:.12g}".replace("-", "−") if isinstance(x, float) else x for x in words]

    levels = [pd.Index(level(k), tupleize_cols=False) for k in range(labels.nlevels)]
    shown = pd.MultiIndex.from_arrays(levels) if len(levels) > 1 else levels[0]
    return shown.set_names([in_words(name) for name in labels.names])


def _decimals(numbers: Array, rows: pd.Index, columns: pd.Index, digits: int) -> Array:
    """The measures run along whichever side has units in its labels.

    If neither has, the sizes of the numbers decide: similar ones are taken for a single measure.
    """

    def along(lines: Array, labels: pd.Index) -> Array:
        wanted = [min(digits, 2) if _STANDARD_ERROR.search(str(x)) else digits for x in labels]
        each = [_needed(line, n) for line, n in zip(lines, wanted, strict=True)]
        return np.broadcast_to(np.array(each)[:, None], lines.shape)

    def units(labels: pd.Index) -> float:
        texts = [" ".join(map(str, x)) if isinstance(x, tuple) else str(x) for x in labels]
        return float(np.mean([bool(_UNIT.search(x) or _STANDARD_ERROR.search(x)) for x in texts]))

    by_row, by_column = along(numbers, rows), along(numbers.T, columns).T
    if units(rows) != units(columns):
        return by_row if units(rows) > units(columns) else by_column
    shared, largest = _needed(numbers, digits), np.abs(numbers[np.isfinite(numbers)]).max(initial=0)
    is_enough = max(by_row.max(), by_column.max()) <= shared + 1
    if is_enough and largest < 10.0 ** (digits + 2 - shared):
        return np.full(numbers.shape, shared)
    own = np.vectorize(lambda x: _needed(np.array([x]), digits))(numbers)
    return min(by_column, by_row, key=lambda decimals: np.abs(own - decimals).sum())


def _needed(numbers: Array, digits: int) -> int:
    """Decimals that give a typical number its digits, or fewer if all are exact with fewer."""
    sizes = np.sort(np.abs(numbers[np.isfinite(numbers)]))
    sizes = sizes[sizes >= NEGLIGIBLE]
    if not len(sizes):
        return 0
    typical = sizes[len(sizes) // 2]
    most = max(0, digits - 1 - int(f"{typical:.{digits - 1}e}".split("e")[1]))
    for _ in range(2):  # 99.95% must not pass for certainty
        most += bool(np.any((sizes < 99.995) & (sizes.round(most) == 100)))
    exact = (n for n in range(most) if np.allclose(sizes.round(n), sizes, rtol=1e-12, atol=0))
    return next(exact, most)


def _as_text(x: float, decimals: int, digits: int) -> str:
    if np.isnan(x):
        return "missing"
    if abs(x) < NEGLIGIBLE:
        text = f"{0:.{decimals}f}" if decimals < digits + 4 else "0"
    elif abs(x) >= 1e9 or decimals >= digits + 4:
        text = f"{x:.{digits - 1}e}"
    elif round(x, decimals) == 0:  # a small number must not pass for zero
        text = f"{'<' if x > 0 else '>-'}{10.0**-decimals:.{decimals}f}"
    else:
        text = f"{x:,.{decimals}f}"
    return text.replace("-", "−")
