"""Name a table's columns, and tell those that hold figures from those that label them."""

from collections.abc import Sequence

import pandas as pd

from . import _words as words
from ._cells import is_missing, is_number
from ._header import cell, names_years
from ._table import COLUMN, HEADING


def column_names(top: list[str], neighbours: list[list[str]]) -> list[str]:
    """A different name for each column; a blank header borrows from the rows next to it."""
    names: list[str] = []
    for j, text in enumerate(top):
        nearby = next((cell(row, j) for row in neighbours if cell(row, j)), "")
        name = (nearby or text if not text or names_years(text) else text).lstrip("_")
        taken = name in (*names, COLUMN, HEADING)
        names.append(f"{name} ({j + 1})" if taken else name or f"column {j + 1}")
    return names


def counts_rows(cells: pd.Series) -> bool:
    return any(list(cells) == [str(first + i) for i in range(len(cells))] for first in (0, 1))


def value_columns(data: pd.DataFrame, names: list[str], named: Sequence[str]) -> list[int]:
    def holds_numbers(j: int) -> bool:
        cells = [text for text in data[j].unique()[:1000] if not is_missing(text)]
        return 0 < len(cells) <= 2 * sum(map(is_number, cells))

    columns = [int(j) for j in data.columns]
    chosen = [j for j in columns if any(words.same(name, names[j]) for name in named)]
    numeric = [j for j in columns if holds_numbers(j)]
    plain = [j for j in numeric if words.VALUE.name(names[j])]
    counted = [j for j in numeric if not (words.CODE.within(names[j]) or words.AGE.name(names[j]))]
    return sorted({*chosen, *(plain or counted)})


def row_labels(data: pd.DataFrame, names: list[str]) -> pd.DataFrame:
    labels = {}
    for j in map(int, data.columns):
        name, cells = names[j], data[j]
        blank = cells == ""
        if blank.all():
            continue
        # Merged cells, or a label written only where it changes.
        if blank.mean() >= 0.5 and not blank.iloc[0] and not (cells.shift() == cells)[~blank].any():
            cells = cells.mask(blank).ffill()
        # Several keys in one column, under a header such as "freq,indic_de,geo\TIME_PERIOD".
        joined = name.split("\\")[0].split(",")
        if len(set(joined)) > 1 and (cells.str.count(",") == len(joined) - 1).all():
            for i, part in enumerate(joined):
                labels[part.strip(" _")] = cells.str.split(",").str[i].str.strip()
        else:
            labels[name] = _spelt_alike(cells)
    return pd.DataFrame(labels, index=data.index)


def _spelt_alike(cells: pd.Series) -> pd.Series:
    """Labels that differ only in letter case or a closing mark take their commonest spelling."""
    usual: dict[str, str] = {}
    labels = map(str, cells.value_counts().index)
    return cells.map({x: usual.setdefault(x.casefold().rstrip(".*"), x) for x in labels})


def group_headings(
    above: list[str], top: list[str], columns: list[int]
) -> dict[int, dict[str, str]]:
    """Where headers repeat, the row above them says which group each column belongs to."""
    headers = [top[j] for j in columns]
    if len(set(headers)) == len(headers) or not all(headers) or not above:
        return {j: {} for j in columns}
    return {j: {HEADING: next(filter(None, reversed(above[: j + 1])), "")} for j in columns}
