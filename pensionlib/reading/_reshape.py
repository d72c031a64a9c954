"""Reshape a grid, long or wide, into a Table."""

import pandas as pd

from . import _words as words
from ._cells import is_missing, is_number, plain_years, without_grouping, year_in
from ._columns import column_names, counts_rows, group_headings, row_labels, value_columns
from ._file import Grid
from ._header import Header, transposed
from ._table import CELL, COLUMN, FILLED, HEADING, LINE, TIDY, WHEN, Table


def reshape(grid: Grid, header: Header, named: dict[str, bool]) -> Table:
    position, years = header
    cells = pd.DataFrame(dict(enumerate(transposed(grid.rows.values()))), list(grid.rows))
    blank = [""] * cells.shape[1]
    *titles, top = cells.iloc[: position + 1].to_numpy().tolist() or [blank]
    above = titles[-1] if titles and any(titles[-1][1:]) else blank
    body = cells.iloc[position + 1 :].copy()
    width = len(grid.rows[cells.index[position]])
    spilt = body.iloc[:, width:].map(is_number).any(axis=1)
    if grid.separator and position >= 0 and width > 1 and spilt.any():
        raise ValueError(
            f"Line {spilt.idxmax()} has more cells than the header. Put any number or name that "
            "holds a comma in quotation marks."
        )
    if years is not None:
        body[years] = plain_years([without_grouping(text) for text in body[years]])
    periods = {j: text for j, text in enumerate(plain_years(top)) if year_in(text)}
    data = body[_data_rows(body, top, years, list(periods))]
    other = body.drop(data.index)
    units = other[other.index < data.index.min()].to_numpy().tolist()
    names = column_names(top, [*units, above])

    if years is None:
        # A year may span several columns, which the row below it tells apart.
        below = units[0] if units else blank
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
        rest = [j for j, text in enumerate(top) if j != years and not words.names_years(text)]
        rest = [j for j in rest if top[j] or not counts_rows(data[j])]
        values = value_columns(data[[years, *rest]], names, named)
        headings = group_headings([above], top, values)
        own = {j: {WHEN: data[years], COLUMN: (top if headings else names)[j]} for j in values}
    if data.empty or not values:
        raise ValueError(f"The table has years but no figures for them. {TIDY}")

    labels = row_labels(data[[j for j in rest if j not in values]], names)
    for j in values:
        own[j] |= {LINE: data.index, CELL: data[j]}
        own[j] |= {HEADING: headings[j]} if any(headings.values()) else {}
    figures = pd.concat([labels.assign(**own[j]) for j in values], ignore_index=True)
    figures[FILLED] = ~figures[CELL].isin(list(filter(is_missing, set(figures[CELL]))))
    notes = [text for row in [*titles, *other.head(50).to_numpy()] for text in row if text]
    return Table(figures, notes, layout, grid, [], None)


def _data_rows(
    body: pd.DataFrame, top: list[str], years: int | None, periods: list[int]
) -> list[bool]:
    keep = []
    for line, row in zip(body.index, body.to_numpy().tolist(), strict=True):
        if years is None:
            cells, labels = [row[j] for j in periods], row[: periods[0]]
            dates = plain_years(list(filter(None, cells))) if labels == top[: periods[0]] else []
            is_header = bool(dates) and all(map(year_in, dates))
            # A country without figures is kept, so that asking for it gets the right answer.
            named = any(cells) or (len(labels) > 1 and all(labels))
            is_data = any(map(is_number, cells)) or (named and all(map(is_missing, cells)))
        else:
            is_data = bool(year_in(row[years]))
            is_header = not is_data and row[years] == top[years] != ""
            # A figure with a mistyped year is kept, so that it is reported rather than lost.
            is_data = is_data or (any(map(is_number, row)) and not any(map(words.TOTAL.name, row)))
        if is_header and row != top:
            raise ValueError(f"A second table starts on line {line}. {TIDY}")
        keep.append(is_data and not is_header)
    return keep
