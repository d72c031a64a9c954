"""Name a table's columns, and tell those that hold figures from those that label them."""

import pandas as pd

from . import _words as words
from ._cells import is_missing, is_number
from ._table import COLUMN, HEADING


def column_names(top: list[str], neighbours: list[list[str]]) -> list[str]:
    """A different name for each column; a blank header borrows from the rows next to it."""
    names: list[str] = []
    for j, text in enumerate(top):
        nearby = next(filter(None, (row[j] for row in neighbours)), "")
        name = (nearby or text if not text or words.names_years(text) else text).lstrip("_")
        taken = name in (*names, COLUMN, HEADING)
        names.append(f"{name} ({j + 1})" if taken else name or f"column {j + 1}")
    return names


def counts_rows(cells: pd.Series) -> bool:
    return any(list(cells) == [str(first + i) for i in range(len(cells))] for first in (0, 1))


def value_columns(data: pd.DataFrame, names: list[str], named: dict[str, bool]) -> list[int]:
    """``data`` starts with the years. ``named`` says if each column the user named has figures."""
    columns = [int(j) for j in data.columns[1:]]
    told = {j: named[x] for j in columns for x in named if words.same(x, names[j])}
    numeric = [j for j in columns if told.get(j, True) and _holds_numbers(data[j])]
    plain = [j for j in numeric if words.VALUE.name(names[j])]
    counted = [j for j in numeric if not (words.CODE.within(names[j]) or words.AGE.name(names[j]))]
    # A column of recurring whole numbers holds codes if we need it to tell a year's rows apart.
    rows = data.drop_duplicates()
    for j in counted[:-1]:
        recurs = rows[j].nunique() > 1 and rows[j].duplicated(keep=False).all()
        if recurs and rows[j].str.isdigit().all() and rows.drop(columns=counted).duplicated().any():
            counted.remove(j)
    return sorted({*filter(told.get, told), *(plain or counted)})


def _holds_numbers(column: pd.Series) -> bool:
    cells = [text for text in column.unique()[:1000] if not is_missing(text)]
    return 0 < len(cells) <= 2 * sum(map(is_number, cells))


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


def group_headings(rows: list[list[str]], top: list[str], columns: list[int]) -> dict[int, str]:
    """Where headers repeat, a row next to them says which group each column belongs to."""
    headers = [top[j] for j in columns]
    if len(set(headers)) == len(headers) or not all(headers):
        return {}
    found = ({j: next(filter(None, row[j::-1]), "") for j in columns} for row in rows)
    return max(found, key=lambda headings: len(set(headings.values())))
