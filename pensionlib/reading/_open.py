"""Find the one table in a file, and say where it was."""

from collections.abc import Iterable

from . import _words as words
from ._file import SEPARATORS, Grid
from ._header import Header, find_header
from ._table import TIDY, Table


def find_table(
    grids: Iterable[Grid], sheet: str | None, year_column: str | None
) -> tuple[Grid, Header]:
    if sheet is not None:
        sheets = {grid.sheet: grid for grid in grids if grid.sheet}
        if not sheets:
            raise ValueError("sheet is for xlsx workbooks, and this is a text file. Leave it out.")
        grids = [grid for name, grid in sheets.items() if words.same(sheet, name)]
        if not grids:
            raise ValueError(f"sheet must be one of {words.listed(sheets)}; got {sheet!r}.")
    found, seen = [], []
    for grid in grids:
        seen.append(grid._replace(rows=dict(list(grid.rows.items())[:20])))
        if header := find_header(list(grid.rows.values()), year_column):
            found.append((grid, header))
            if grid.separator:
                break
    if len(found) > 1:
        raise ValueError(
            f"Several sheets hold a table: {words.listed(grid.sheet for grid, _ in found)}. "
            f"Choose one, as in sheet={found[0][0].sheet!r}."
        )
    for grid in seen[-1:] if found else seen:
        if grid.open_quote:
            raise ValueError(f"A quotation mark on line {grid.open_quote} is never closed.")
    if found:
        return found[0]
    rows = [row for grid in seen if grid.separator != " " for row in grid.rows.values()]
    cells = [text[:40] for row in sorted(rows, key=len, reverse=True)[:2] for text in row[:6]]
    fault = "Found no table of figures by year. It needs calendar years, such as 2025, across its "
    fault += "header or down a column (year_column= names it)."
    if year_column is not None:
        fault = f"year_column={year_column!r} heads no column of calendar years."
    raise ValueError(f"{fault} It starts with {words.listed(cells) or 'no columns'}. {TIDY}")


def origin(table: Table) -> dict[str, str]:
    grid = table.grid
    layout = {"layout": table.layout + ", decimal comma" * (table.decimal == ",")}
    if grid.sheet:
        return {"sheet": grid.sheet} | layout
    return {"text": f"{grid.encoding}, separated by {SEPARATORS[grid.separator]}"} | layout
