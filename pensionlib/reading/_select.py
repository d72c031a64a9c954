"""Narrow figures down by their labels."""

import pandas as pd

from . import _words as words
from ._cells import year_in
from ._table import FILLED, WHEN, labels_of


def select_figures(
    figures: pd.DataFrame, selection: list[tuple[str | None, list[str]]]
) -> tuple[pd.DataFrame, list[str]]:
    """The chosen figures, with estimates that lead up to them, and the columns to add up over."""
    listed = []
    for name, labels in selection:
        within = name and find_column(figures, name, "select")
        found = [find_label(figures, label, "select", within) for label in labels]
        column, chosen = found[0][0], pd.concat(rows for _, rows in found)
        figures = pd.concat([_history(figures, chosen, column), chosen])
        listed += [column] if labels[1:] else []
    return figures, listed + [c for c, x in labels_of(figures).items() if words.are_sexes(x)]


def find_column(figures: pd.DataFrame, typed: str, argument: str) -> str:
    columns = pd.DataFrame({"name": list(labels_of(figures))})
    return find_label(columns, typed, argument)[1]["name"].iloc[0]


def find_label(
    figures: pd.DataFrame, typed: str, argument: str, column: str | None = None
) -> tuple[str, pd.DataFrame]:
    """The column in which a label is found, and the figures that carry it."""
    labels = labels_of(figures[[column]] if column else figures)
    for matches in (str.__eq__, words.same, words.same_part, words.contained):
        hits = {c: [x for x in labels[c] if matches(typed, x)] for c in labels}
        found = {c: figures[figures[c].isin(hits[c])] for c in labels if hits[c]}
        narrowing = {c: rows for c, rows in found.items() if len(rows) < len(figures)}
        if len({tuple(rows.index) for rows in narrowing.values()}) > 1:
            raise ValueError(
                f"{typed!r} is a label in several columns: {words.listed(narrowing)}. Say which, "
                f"as in select={ {next(iter(narrowing)): typed}!r}."
            )
        if found:
            return next(iter((narrowing or found).items()))
    every = [x for xs in sorted(labels.values(), key=len) for x in xs]
    raise ValueError(
        f"{argument}={typed!r} matches no column or label.{words.suggestion(typed, every)} "
        f"The choices are {words.listed(every)}."
    )


def first_projected_year(series: pd.DataFrame) -> int | None:
    """Where a projection takes over from estimates, if the series is made of both."""
    for column in filter(words.VARIANT.within, labels_of(series)):
        past = series[column].map(words.HISTORY.within).to_numpy(bool)
        if past.any() and (~past).sum() > 1 and series.index[past][-1] < series.index[~past][0]:
            return int(series.index[~past][0])
    return None


def _history(figures: pd.DataFrame, chosen: pd.DataFrame, column: str) -> pd.DataFrame:
    past = list(filter(words.HISTORY.within, figures[column].unique()))
    if len(past) != 1 or past[0] in set(chosen[column]) or words.DIMENSION.within(column):
        return figures.iloc[:0]
    years = figures[WHEN].map(year_in).astype(float)
    return figures[
        (figures[column] == past[0]) & (years < years[chosen.index[chosen[FILLED]]].min())
    ]
