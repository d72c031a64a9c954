"""Split chosen figures into series with one figure a year, or say what is left to choose."""

from itertools import combinations

import pandas as pd

from . import _words as words
from ._ages import age_groups
from ._cells import number_in, year_in
from ._table import CELL, COLUMN, FILLED, LINE, TIDY, WHEN, Table, labels_of


def single_series(
    parts: list[pd.DataFrame], listed: list[str], table: Table, counts: bool
) -> list[pd.DataFrame]:
    """Head ``counts`` are split, to be added up, by sex and by the ``listed`` columns."""
    for column in labels_of(parts[0]) if counts else []:
        parts = [x for part in parts for x in _split(part, column, column in listed, table)]
    return [_one_per_year(part, table, counts) for part in parts]


def _split(figures: pd.DataFrame, column: str, listed: bool, table: Table) -> list[pd.DataFrame]:
    labels = list(figures[column].unique())
    if len(labels) == 1 or not (listed or words.are_sexes(labels)):
        return [figures]
    if whole := _total_among(figures, column, table):
        raise ValueError(f"{whole!r} is a total, which would count twice. Select it alone.")
    return [figures[figures[column] == label] for label in labels]


def _one_per_year(figures: pd.DataFrame, table: Table, counts: bool) -> pd.DataFrame:
    """The filled cells, indexed by year; more than one series is an error."""
    filled = figures[figures[FILLED]]
    if filled.empty:
        raise ValueError("The chosen rows hold no figures.")
    years = filled[WHEN].map(year_in)
    if years.isna().any():
        line, text = filled[years.isna()].iloc[0][[LINE, WHEN]]
        raise ValueError(f"Line {line} has {text!r} where a calendar year should be. {TIDY}")
    filled = filled.assign(**{WHEN: years.astype(int)})
    series = filled.drop_duplicates([WHEN, CELL]).set_index(WHEN).sort_index(kind="stable")
    varied = {
        c: labels for c, labels in labels_of(filled.sort_values(LINE)).items() if len(labels) > 1
    }
    # Labels may change over time, as from "census" to "forecast", unless they say what is measured.
    mixed = [c for c in varied if words.DIMENSION.within(c)]
    if COLUMN in varied and sum(not words.HISTORY.within(x) for x in varied[COLUMN]) != 1:
        mixed.append(COLUMN)
    if not mixed and series.index.is_unique:
        return series
    # Name as few columns as tell the series apart, and of a code and its name, the name.
    needed: list[str] = []
    for column in sorted(
        varied, key=lambda c: (words.FLAG.within(c), len(varied[c]), -len("".join(varied[c])))
    ):
        if filled.groupby([WHEN, *needed])[column].nunique().max() > 1:
            needed.append(column)
    if needed := needed or mixed[:1]:
        choices = "; ".join(f"{column}: {words.listed(varied[column])}" for column in needed)
        advice = _advice(filled, needed, table, counts)
        raise ValueError(f"There are several series ({choices}). {advice}")
    year = series.index[series.index.duplicated()][0]
    clash = series.loc[[year], [CELL, LINE]].to_numpy()[:2]
    cells = " and ".join(f"{text!r} on line {line}" for text, line in clash)
    raise ValueError(f"The year {year} has different figures: {cells}. {TIDY}")


def _advice(figures: pd.DataFrame, columns: list[str], table: Table, counts: bool) -> str:
    """Offer a label only on evidence that it stands for the whole population."""
    example = {}
    for column in columns:
        labels = [x for x in figures[column].unique() if not words.NOT_OLD.within(x)]
        groups = age_groups(labels)
        is_indicator = any(map(words.OLD.within, labels))
        is_likely = words.is_old_age_ratio if is_indicator else words.CENTRAL.within
        whole = counts and _total_among(figures, column, table)
        likely = whole or next(filter(is_likely, labels), "")
        if (
            not counts
            and len(groups) > 1
            and max(groups.values())[0] >= 55
            and not words.RATIO.within(likely)
        ):
            return "For head counts by age, say who works, as in working_ages=(20, 64)."
        if likely:
            example[column] = likely
        elif counts:
            return (
                "Choose a total or a variant with select=. To add up parts of the population, "
                f"list them all: select={{{column!r}: [...]}}."
            )
    if not example:
        return (
            "Choose with select= or ratio= if one is the old-age ratio of the whole population. "
            "Name head counts with workers= and retirees=."
        )
    shown = example if len(columns) > 1 or likely.isdigit() else likely
    return f"Choose one, as in select={shown!r}."


def _total_among(figures: pd.DataFrame, column: str, table: Table) -> str | None:
    """The label that is called a total, or whose figures are the sum of others."""
    numbers = figures[CELL].map(lambda text: number_in(text, table.decimal) or 0)
    sums = numbers.groupby(figures[column]).sum()
    whole, others = str(sums.idxmax()), sorted(sums)[:-1]
    parts = [others, *combinations(others, 2)] if len(others) > 1 else []
    adds_up = any(abs(sum(some) - sums.max()) < 0.001 * sums.max() for some in parts)
    return whole if adds_up or words.WHOLE.name(whole) else None
