"""Reshape a grid, long or wide, into a Table."""

from collections.abc import Sequence

import pandas as pd

from . import _words as words
from ._cells import is_missing, is_number, without_grouping, year_in
from ._columns import column_names, counts_rows, group_headings, row_labels, value_columns
from ._file import Grid
from ._header import Header, cell, names_years
from ._table import CELL, COLUMN, FILLED, LINE, WHEN, Table


def reshape(grid: Grid, header: Header, named: Sequence[str]) -> Table:
    """``named`` holds the columns that the user said are figures."""
    lines, rows, start = list(grid.rows), list(grid.rows.values()), header.position + 1
    *titles, top = rows[:start] or [[]]
    width = max(map(len, [top, *rows[start:]]))
    body = pd.DataFrame([row + [""] * (width - len(row)) for row in rows[start:]], lines[start:])
    if grid.separator and len(top) > 1:
        _check_width(body, len(top))
    top = [cell(top, j) for j in range(width)]
    above = titles[-1] if titles and any(titles[-1][1:]) else []

    years = header.year_column
    if years is not None:
        body[years] = body[years].map({c: without_grouping(c) for c in body[years].unique()})
    data = body[_wide_data_rows(body, top) if years is None else _long_data_rows(body, top, years)]
    other = body.drop(data.index)
    units = other[other.index < data.index.min()].to_numpy().tolist()
    names = column_names(top, [*units, above])
    if years is None:
        layout, figures = "years across", _wide(data, top, names, above)
    else:
        layout = f"years down column {top[years] or years + 1!r}"
        figures = _long(data, top, names, above, years, named)
    figures[FILLED] = ~figures[CELL].isin([c for c in figures[CELL].unique() if is_missing(c)])
    around = [*titles, *other.head(50).to_numpy().tolist()]
    return Table(figures, [text for row in around for text in row if text], layout, grid)


def _wide(data: pd.DataFrame, top: list[str], names: list[str], above: list[str]) -> pd.DataFrame:
    periods = [j for j, text in enumerate(top) if year_in(text)]
    # Columns without a header among the years hold flags.
    labels = [j for j, text in enumerate(top) if j not in periods and (text or j < periods[0])]
    headings = group_headings(above, top, periods)
    own = {j: {WHEN: top[j]} | headings[j] for j in periods}
    return _stacked(data, row_labels(data[labels], names), own)


def _long(
    data: pd.DataFrame,
    top: list[str],
    names: list[str],
    above: list[str],
    years: int,
    named: Sequence[str],
) -> pd.DataFrame:
    rest = [j for j, text in enumerate(top) if j != years and not names_years(text)]
    rest = [j for j in rest if top[j] or not counts_rows(data[j])]
    values = value_columns(data[rest], names, named)
    headings = group_headings(above, top, values)
    own = {j: {COLUMN: top[j] if headings[j] else names[j]} | headings[j] for j in values}
    labels = row_labels(data[[j for j in rest if j not in values]], names)
    return _stacked(data, labels.assign(**{WHEN: data[years]}), own)


def _stacked(
    data: pd.DataFrame, labels: pd.DataFrame, own: dict[int, dict[str, str]]
) -> pd.DataFrame:
    """The columns of figures one below another, each with the labels of its ``own``."""
    if data.empty or not own:
        raise ValueError("The table has years but no figures for them.")
    labels = labels.assign(**{LINE: data.index})
    pieces = (labels.assign(**own[j], **{CELL: data[j]}) for j in own)
    return pd.concat(pieces, ignore_index=True)


def _check_width(body: pd.DataFrame, width: int) -> None:
    spilt = body.iloc[:, width:].map(is_number).any(axis=1)
    if spilt.any():
        raise ValueError(
            f"Line {spilt.idxmax()} has more cells than the header. If a number or a name holds "
            "a comma, put it in quotation marks or separate the columns with semicolons."
        )


def _wide_data_rows(body: pd.DataFrame, top: list[str]) -> list[bool]:
    periods = [j for j, text in enumerate(top) if year_in(text)]
    keep = []
    for line, row in zip(body.index, body.to_numpy().tolist(), strict=True):
        cells, labels = [row[j] for j in periods], row[: periods[0]]
        is_header = labels == top[: periods[0]] and all(year_in(c) for c in cells if c)
        if is_header and any(cells) and row != top:
            raise _second_table(line)
        # A country without figures is kept, so that asking for it gets the right answer.
        named = any(cells) or (len(labels) > 1 and all(labels))
        keep.append(
            not is_header
            and (any(map(is_number, cells)) or (named and all(map(is_missing, cells))))
        )
    return keep


def _long_data_rows(body: pd.DataFrame, top: list[str], years: int) -> list[bool]:
    dates = {text for text in body[years].unique() if year_in(text)}
    keep = []
    for line, row in zip(body.index, body.to_numpy().tolist(), strict=True):
        dated = row[years] in dates
        if not dated and row[years] and row[years] == top[years] and row != top:
            raise _second_table(line)
        # A figure with a mistyped year is kept, so that it is reported rather than lost.
        keep.append(dated or (any(map(is_number, row)) and not any(map(words.TOTAL.name, row))))
    return keep


def _second_table(line: int) -> ValueError:
    return ValueError(f"A second table starts on line {line}. Keep one table in a file or sheet.")
