"""Find the one table in a file, and say where it was."""

from collections.abc import Sequence
from pathlib import Path

from . import _words as words
from ._file import SEPARATORS, Grid, grids
from ._header import Header, find_header
from ._reshape import reshape
from ._table import Table


def open_table(
    path: Path,
    sheet: str | None,
    encoding: str | None,
    year_column: str | None,
    figure_columns: Sequence[str],
) -> Table:
    found: list[tuple[Grid, Header]] = []
    seen: list[Grid] = []
    for grid in grids(path, encoding):
        if sheet is not None and not grid.sheet:
            raise ValueError("sheet is for xlsx workbooks, and this is a text file. Leave it out.")
        seen.append(grid._replace(rows=dict(list(grid.rows.items())[:1])))
        if sheet is not None and not words.same(sheet, grid.sheet):
            continue
        if header := find_header(list(grid.rows.values()), year_column):
            found.append((grid, header))
            if grid.separator:
                break
    sheets = [grid.sheet for grid in seen]
    if sheet is not None and not any(words.same(sheet, name) for name in sheets):
        raise ValueError(f"sheet must be one of {words.listed(sheets)}; got {sheet!r}.")
    if len(found) > 1:
        raise ValueError(
            f"Several sheets hold a table: {words.listed(grid.sheet for grid, _ in found)}. "
            f"Choose one, as in sheet={found[0][0].sheet!r}."
        )
    for grid in [found[0][0]] if found else seen:
        if grid.open_quote:
            raise ValueError(f"A quotation mark on line {grid.open_quote} is never closed.")
    if not found:
        raise _no_table(seen, year_column)
    return reshape(*found[0], figure_columns)


def origin(table: Table, decimal: str | None) -> dict[str, str]:
    grid = table.grid
    layout = {"layout": table.layout + ", decimal comma" * (decimal == ",")}
    if grid.sheet:
        return {"sheet": grid.sheet} | layout
    return {"text": f"{grid.encoding}, separated by {SEPARATORS[grid.separator]}"} | layout


def _no_table(seen: list[Grid], year_column: str | None) -> ValueError:
    first_rows = [row for grid in seen if grid.separator != " " for row in grid.rows.values()]
    cells = [text[:40] for text in max(first_rows, key=len, default=[]) if text]
    shown = f" The first row reads {words.listed(cells, most=12)}." if cells else ""
    if year_column is not None:
        return ValueError(f"year_column={year_column!r} heads no column of calendar years.{shown}")
    return ValueError(
        "Found no table of figures by year. It needs calendar years, such as 2025, across its "
        f"header or down a column (year_column= names it), and figures for them.{shown}"
    )
