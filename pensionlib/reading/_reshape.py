"""Reshape a grid, long or wide, into a Table."""

import pandas as pd

from . import _words as words
from ._cells import is_missing, is_number, plain_years, without_grouping, year_in
from ._columns import column_names, counts_rows, group_headings, row_labels, value_columns
from ._file import Grid
from ._header import Header, cell, names_years
from ._table import CELL, COLUMN, FILLED, HEADING, LINE, TIDY, WHEN, Table


def reshape(grid: Grid, header: Header, named: dict[str, bool]) -> Table:
    lines, rows, start = list(grid.rows), list(grid.rows.values()), header.position + 1
    *titles, top = rows[:start] or [[]]
    width = max(map(len, [top, *rows[start:]]))
    body = pd.DataFrame([row + [""] * (width - len(row)) for row in rows[start:]], lines[start:])
    if grid.separator and len(top) > 1:
        _check_width(body, len(top))
    top = [cell(top, j) for j in range(width)]
    above = titles[-1] if titles and any(titles[-1][1:]) else []

    years = header.year_column
    if years is None:
        periods = {j: text for j, text in enumerate(plain_years(top)) if year_in(text)}
        data = body[_wide_data_rows(body, top, list(periods))]
    else:
        body[years] = plain_years([without_grouping(text) for text in body[years]])
        data = body[_long_data_rows(body, top, years)]
    other = body.drop(data.index)
    units = other[other.index < data.index.min()].to_numpy().tolist()
    names = column_names(top, [*units, above])

    if years is None:
        # A year may span several columns, which the row below it tells apart.
        below = units[0] if units else []
        for j, text in enumerate(below):
            if text and not top[j] and j - 1 in periods and any(map(is_number, data[j])):
                top[j], periods[j] = top[j - 1], periods[j - 1]
        layout, values = "years across", sorted(periods)
        # Columns without a header among the years hold flags.
        rest = [j for j, text in enumerate(top) if text or j < values[0]]
        wording = {j: top[j].replace(periods[j], "").strip(" _-") for j in values}
        headings = group_headings([above, below], top, values) or wording
        own: dict[int, dict] = {j: {WHEN: periods[j]} for j in values}
    else:
        layout = f"years down column {top[years] or years + 1!r}"
        rest = [j for j, text in enumerate(top) if j != years and not names_years(text)]
        rest = [j for j in rest if top[j] or not counts_rows(data[j])]
        values = value_columns(data[[years, *rest]], years, names, named)
        headings = group_headings([above], top, values)
        own = {j: {WHEN: data[years], COLUMN: (top if headings else names)[j]} for j in values}
    if data.empty or not values:
        raise ValueError(f"The table has years but no figures for them. {TIDY}")

    labels = row_labels(data[[j for j in rest if j not in values]], names)
    for j in values:
        own[j] |= {LINE: data.index, CELL: data[j]}
        own[j] |= {HEADING: headings[j]} if any(headings.values()) else {}
    figures = pd.concat([labels.assign(**own[j]) for j in values], ignore_index=True)
    figures[FILLED] = ~figures[CELL].isin([c for c in figures[CELL].unique() if is_missing(c)])
    notes = [text for row in [*titles, *other.head(50).to_numpy()] for text in row if text]
    return Table(figures, notes, layout, grid, [], None)


def _check_width(body: pd.DataFrame, width: int) -> None:
    spilt = body.iloc[:, width:].map(is_number).any(axis=1)
    if spilt.any():
        raise ValueError(
            f"Line {spilt.idxmax()} has more cells than the header. If a number or a name holds "
            "a comma, put it in quotation marks or separate the columns with semicolons."
        )


def _wide_data_rows(body: pd.DataFrame, top: list[str], periods: list[int]) -> list[bool]:
    keep = []
    for line, row in zip(body.index, body.to_numpy().tolist(), strict=True):
        cells, labels = [row[j] for j in periods], row[: periods[0]]
        is_header = labels == top[: periods[0]] and all(year_in(c) for c in plain_years(cells) if c)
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
    return ValueError(f"A second table starts on line {line}. {TIDY}")
