"""Split chosen figures into series with one figure a year, or say what is left to choose."""

import re
from itertools import combinations, product

import pandas as pd

from . import _words as words
from ._ages import age_groups
from ._cells import number_in, year_in
from ._table import CELL, COLUMN, FILLED, LINE, TIDY, WHEN, Table, varied_labels


def single_series(
    parts: list[pd.DataFrame], listed: list[str], table: Table, counts: bool
) -> list[pd.DataFrame]:
    """Head ``counts`` are split, to be added up, by sex and by the ``listed`` columns."""
    series = []
    for part in parts:
        split = [c for c, x in varied_labels(part).items() if c in listed or words.are_sexes(x)]
        for column, rows in product(split, (part, table.figures)):
            if (whole := _total_among(rows, column, table)) in set(part[column]):
                raise ValueError(f"{whole!r} is a total, which would count twice. Select it alone.")
        if counts and set(listed) - set(split):
            raise ValueError(f"Line {part[LINE].min()} lacks a part to add it to. {TIDY}")
        series += [rows for _, rows in part.groupby(split)] if counts and split else [part]
    return [_one_per_year(rows, table, counts) for rows in series]


def _one_per_year(figures: pd.DataFrame, table: Table, counts: bool) -> pd.DataFrame:
    """The filled cells, indexed by year; more than one series is an error."""
    filled = figures[figures[FILLED]]
    if filled.empty:
        raise ValueError("The chosen rows hold no figures.")
    for line, text in filled[[LINE, WHEN]].to_numpy():
        if not year_in(text):
            raise ValueError(f"Line {line} has {text!r} where a calendar year should be. {TIDY}")
    filled = filled.assign(**{WHEN: filled[WHEN].map(year_in)})
    series = filled.drop_duplicates([WHEN, CELL]).set_index(WHEN).sort_index(kind="stable")
    varied = varied_labels(filled.sort_values(LINE))
    # Labels may change over time, as from "census" to "forecast", unless they say what is measured.
    mixed = [c for c in varied if words.DIMENSION.within(c)]
    if COLUMN in varied and sum(not words.HISTORY.within(x) for x in varied[COLUMN]) != 1:
        mixed.append(COLUMN)
    if not mixed and series.index.is_unique:
        return series
    # Use the fewest columns that tell the series apart. Prefer a column of names to one of codes.
    rank = {c: (words.FLAG.within(c), len(x), -len("".join(x))) for c, x in varied.items()}
    needed: list[str] = []
    for column in sorted(rank, key=rank.__getitem__):
        if filled.groupby([WHEN, *needed])[column].nunique().max() > 1:
            needed.append(column)
    if needed := needed or mixed[:1]:
        choices = "; ".join(f"{column}: {words.listed(varied[column])}" for column in needed)
        raise ValueError(
            f"There are several series ({choices}). {_advice(filled, needed, table, counts)}"
        )
    year = series.index[series.index.duplicated()][0]
    cells = " and ".join(f"{x!r} on line {n}" for x, n in series.loc[year, [CELL, LINE]].values[:2])
    raise ValueError(f"The year {year} has different figures: {cells}. {TIDY}")


def _advice(figures: pd.DataFrame, columns: list[str], table: Table, counts: bool) -> str:
    """Offer a label only on evidence that it stands for the whole population."""
    example = {}
    for column in columns:
        labels = [x for x in figures[column].unique() if not words.NOT_OLD.within(x)]
        # If this column lists indicators, suggest the old-age ratio and not a label like "Total".
        is_indicator = not counts and any(map(words.OLD.within, labels))
        is_likely = words.is_old_age_ratio if is_indicator else words.CENTRAL.within
        whole = _total_among(figures, column, table) if counts else None
        if whole and age_groups([whole]):  # of "Total 20-64", only "Total" selects every age
            whole = " ".join(w for w in re.split("[ _]", whole) if any(w not in x for x in labels))
        if likely := whole or next((x for x in labels if is_likely(x)), ""):
            example[column] = likely
        elif counts:
            return f"Select a total or a variant, or add up parts: select={{{column!r}: [...]}}."
    if not example:
        return (
            "If one is the whole population's old-age ratio, name it with select= or ratio=. "
            "For head counts, pass working_ages=, or workers= and retirees=."
        )
    shown = example if len(columns) > 1 or example[column].isdigit() else example[column]
    return f"Choose one, as in select={shown!r}."


def _total_among(figures: pd.DataFrame, column: str, table: Table) -> str | None:
    """The label that is called a total, or whose figures are the sum of others every year."""
    numbers = figures[CELL].map(lambda x: number_in(x, table.decimal) or 0)
    sums = numbers.groupby([figures[WHEN], figures[column]]).sum().unstack(fill_value=0)
    whole = str(sums.sum().idxmax())
    top, others = sums.pop(whole).to_numpy(), sums.to_numpy().T
    totals = [others.sum(0), *(a + b for a, b in combinations(others, 2))]
    adds_up = len(others) > 1 and any((abs(x - top) <= 0.001 * top).all() for x in totals)
    return whole if adds_up or words.CENTRAL.name(whole) else None
