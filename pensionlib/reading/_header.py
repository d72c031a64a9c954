"""Find the one table among a file's sheets, titles and notes, by finding its years."""

import re
from collections.abc import Iterable
from heapq import nlargest
from itertools import pairwise, zip_longest
from statistics import mode

from . import _words as words
from ._cells import is_number, plain_years, without_grouping, year_in
from ._file import Grid
from ._table import TIDY

DEEPEST_HEADER = 100  # rows that are not blank
_DIGIT = re.compile(r"\d")

# The header's row, or -1 if there is none, and the column of years, or None if they run across.
Header = tuple[int, int | None]
Rows = list[list[str]]


def find_table(
    grids: Iterable[Grid], sheet: str | None, year_column: str | None
) -> tuple[Grid, Header]:
    if sheet:
        sheets = {grid.sheet: grid for grid in grids}
        if "" in sheets:
            raise ValueError("Leave out sheet, since this is a text file.")
        if not (grids := [sheets[name] for name in sheets if words.same(sheet, name)]):
            raise ValueError(f"sheet must be one of {words.listed(sheets)}; got {sheet!r}.")
    found, seen = [], []
    for grid in grids:
        seen.append(grid._replace(rows=dict(list(grid.rows.items())[:20])))
        if header := _find_header(list(grid.rows.values()), year_column):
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
    cells = [text[:40] for row in nlargest(2, rows, key=len) for text in row[:6] if text]
    fault = "Found no table of figures. It needs calendar years across or down (year_column=)"
    if year_column:
        fault = f"year_column={year_column!r} heads no column of calendar years"
    raise ValueError(f"{fault}. It starts with {words.listed(cells)}. {TIDY}")


def _find_header(rows: Rows, year_column: str | None) -> Header | None:
    # A sample of the later rows shows how the years go on.
    columns = transposed(rows[:DEEPEST_HEADER] + rows[DEEPEST_HEADER :: len(rows) // 100 + 1])
    if len(columns) < 2:
        return None
    dated = transposed(map(plain_years, columns))
    if (header := _named_years(dated, year_column)) or year_column:
        return header
    return _years_across(transposed(columns)) or _unnamed_years(dated)


def transposed(rows: Iterable[list[str]]) -> Rows:
    return [list(column) for column in zip_longest(*rows, fillvalue="")]


def _named_years(rows: Rows, name: str | None) -> Header | None:
    is_named = (lambda text: words.same(name, text)) if name else words.names_years
    for position, row in enumerate(rows[:DEEPEST_HEADER]):
        if not name and len(_year_columns(row)) > 1:
            continue
        below = rows[position + 1 :]
        found = [j for j, text in enumerate(row) if is_named(text) and _years_follow(below, j)]
        found = [j for j in found if words.YEAR.name(row[j])] or found
        if len({tuple(year_in(r[j]) for r in below) for j in found}) > 1:
            raise ValueError(
                f"Several columns hold years: {words.listed(row[j] for j in found)}. "
                f"Choose one, as in year_column={row[found[0]]!r}."
            )
        if found:
            return position, found[0]
    return None


def _years_follow(below: Rows, column: int) -> bool:
    """Whether a year comes within a few rows, which may hold units, and before another header."""
    for row in below[:4]:
        if year_in(without_grouping(row[column])):
            return True
        if any(map(words.names_years, row)):
            break
    return False


def _years_across(rows: Rows) -> Header | None:
    for position, row in enumerate(map(plain_years, rows[:DEEPEST_HEADER])):
        columns = _year_columns(row)
        if len(columns) < 2 or any(is_number(text) and not year_in(text) for text in row):
            continue
        # Digits above these cells, or in the label beside them, suggest a row of figures.
        late = any(all(_DIGIT.search(r[j]) for j in columns) for r in rows[:position])
        if _are_years(row, late or bool(position and _DIGIT.search("".join(row[: columns[0]])))):
            for below in rows[position + 1 : position + 30]:
                if len(_year_columns(below)) > len(columns):
                    break  # this row was a title such as "Period, 2020, 2050"
                if any(is_number(below[j]) for j in columns):
                    return position, None
    return None


def _unnamed_years(rows: Rows) -> Header | None:
    """A column of years under a header in another language, or under none."""
    for position, (row, below) in enumerate(pairwise(rows[:DEEPEST_HEADER])):
        for j in _year_columns(row):
            late = row[:j] not in (below[:j], ["0"], ["1"])  # rows may be numbered
            has_figure = any(map(is_number, row[:j] + row[j + 1 :]))
            if has_figure and year_in(below[j]) and _are_years([r[j] for r in rows], late):
                return position - 1, j
    return None


def _are_years(cells: list[str], late: bool) -> bool:
    """Head counts can look like years, so those that come ``late`` in a table must step evenly."""
    years = sorted(set(filter(None, map(year_in, cells))))
    steps = [b - a for a, b in pairwise(years)] or [0]
    return years[0] < 2100 and (not late or mode(steps) in (1, 5, 10))


def _year_columns(row: list[str]) -> list[int]:
    return [j for j, text in enumerate(row) if year_in(text)]
