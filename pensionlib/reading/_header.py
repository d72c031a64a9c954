"""Find a table's header among titles and notes, by finding its years."""

from itertools import pairwise, zip_longest
from statistics import mode
from typing import NamedTuple

from . import _words as words
from ._cells import is_number, plain_years, without_grouping, year_in

DEEPEST_HEADER = 100  # rows that are not blank


class Header(NamedTuple):
    position: int  # among the rows that are not blank; -1 for a table without a header
    year_column: int | None  # None if the years run across


def find_header(rows: list[list[str]], year_column: str | None) -> Header | None:
    # A sample of the later rows shows how the years go on.
    sample = rows[:DEEPEST_HEADER] + rows[DEEPEST_HEADER :: len(rows) // 100 + 1]
    columns = [plain_years(column) for column in zip_longest(*sample, fillvalue="")]
    dated = [[column[i] for column in columns[: len(row)]] for i, row in enumerate(sample)]
    if (header := _named_years(dated, year_column)) or year_column:
        return header
    return _years_across(sample) or _unnamed_years(dated)


def cell(row: list[str], column: int) -> str:
    return row[column] if column < len(row) else ""


def names_years(text: str) -> bool:
    return words.YEAR.name(text) or words.DATE.name(text)


def _named_years(rows: list[list[str]], name: str | None) -> Header | None:
    is_named = names_years if name is None else lambda text: words.same(name, text)
    for position, row in enumerate(rows[:DEEPEST_HEADER]):
        if name is None and sum(year_in(text) is not None for text in row) > 1:
            continue
        below = rows[position + 1 :]
        found = [j for j, text in enumerate(row) if is_named(text) and _years_follow(below, j)]
        found = [j for j in found if words.YEAR.name(row[j])] or found
        if len({tuple(year_in(cell(r, j)) for r in below) for j in found}) > 1:
            raise ValueError(
                f"Several columns hold years: {words.listed(row[j] for j in found)}. "
                f"Choose one, as in year_column={row[found[0]]!r}."
            )
        if found:
            return Header(position, found[0])
    return None


def _years_follow(below: list[list[str]], column: int) -> bool:
    """Whether a year comes within a few rows, which may hold units, and before another header."""
    for row in below[:4]:
        if year_in(without_grouping(cell(row, column))) and len(row) > 1:
            return True
        if any(names_years(text) for text in row):
            return False
    return False


def _years_across(rows: list[list[str]]) -> Header | None:
    for position, row in enumerate(map(plain_years, rows[:DEEPEST_HEADER])):
        columns = [j for j, text in enumerate(row) if year_in(text)]
        if len(columns) < 2 or any(is_number(text) and not year_in(text) for text in row):
            continue
        headed = any(len({cell(r, j) for j in columns} - {""}) > 1 for r in rows[:position])
        is_first = not headed or not row[0] or names_years(row[0]) or words.PLACE.name(row[0])
        if not _are_years([rows[position][j] for j in columns], is_first):
            continue
        for below in rows[position + 1 : position + 30]:
            if sum(year_in(text) is not None for text in below) > len(columns):
                break  # this row was a title such as "Period, 2020, 2050"
            if any(is_number(cell(below, j)) for j in columns):
                return Header(position, None)
    return None


def _unnamed_years(rows: list[list[str]]) -> Header | None:
    """A column of years under a header in another language, or under none."""
    for position, (row, below) in enumerate(pairwise(rows[:DEEPEST_HEADER])):
        for j, text in enumerate(row):
            if (
                year_in(text)
                and year_in(cell(below, j))
                and sum(map(is_number, row)) > is_number(text)
            ):
                is_first = row[:j] == below[:j]
                if _are_years([cell(r, j) for r in rows[position:]], is_first):
                    return Header(position - 1, j)
    return None


def _are_years(cells: list[str], come_first: bool) -> bool:
    """Head counts can look like years, but years come before the figures or step evenly."""
    years = sorted(set(filter(None, map(year_in, cells))))
    steps = [b - a for a, b in pairwise(years)] or [0]
    return not years or (years[0] < 2100 and (come_first or mode(steps) in (1, 5, 10)))
