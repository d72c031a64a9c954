"""Narrow figures down by their labels, until one is left for each year."""

from typing import NoReturn

import pandas as pd

from . import _words as words
from ._cells import year_in
from ._table import CELL, COLUMN, FILLED, LINE, WHEN, label_columns


def select_figures(figures: pd.DataFrame, selection: list[tuple[str | None, str]]) -> pd.DataFrame:
    """The figures with the given labels, and any estimates that lead up to a chosen variant."""
    for name, label in selection:
        within = find_column(figures, name, "select") if name else None
        column, chosen = find_label(figures, label, "select", within)
        figures = pd.concat([_history(figures, chosen, column), chosen])
    return figures


def find_column(figures: pd.DataFrame, typed: str, argument: str) -> str:
    columns = label_columns(figures)
    for matches in (str.__eq__, words.same, words.same_part):
        if found := [column for column in columns if matches(typed, column)]:
            return found[0]
    raise ValueError(
        f"{argument} names the column {typed!r}, which is not among the columns of labels: "
        f"{words.listed(columns) or 'there are none'}.{words.suggestion(typed, columns)}"
    )


def find_label(
    figures: pd.DataFrame, typed: str, argument: str, column: str | None = None
) -> tuple[str, pd.DataFrame]:
    """The column in which a label is found, and the figures that carry it."""
    labels = {c: figures[c].unique() for c in ([column] if column else label_columns(figures))}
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
    varied = [x for c in labels if len(labels[c]) > 1 or c == COLUMN for x in labels[c]]
    every = [x for c in labels for x in labels[c]]
    raise ValueError(
        f"{argument}={typed!r} matches no column or label.{words.suggestion(typed, every)} "
        f"The choices are {words.listed(varied or every) or 'none'}."
    )


def one_per_year(figures: pd.DataFrame) -> pd.DataFrame:
    """The filled cells of a single series, indexed by year; anything more is an error."""
    filled = figures[figures[FILLED]]
    if filled.empty:
        raise ValueError("The chosen rows hold no figures.")
    years = filled[WHEN].map(year_in)
    if years.isna().any():
        row = filled[years.isna()].iloc[0]
        raise ValueError(f"Line {row[LINE]} has {row[WHEN]!r} where a calendar year should be.")
    filled = filled.set_axis(pd.Index(years.astype(int).to_numpy())).sort_index(kind="stable")
    series = filled[~filled.assign(_year=filled.index).duplicated(["_year", CELL]).to_numpy()]
    varied = [c for c in label_columns(filled) if filled[c].nunique() > 1]
    # Labels may change over time, as from "census" to "forecast", unless they say what is measured.
    mixed = [c for c in varied if _says_what_is_measured(c, filled[c])]
    if mixed or series.index.has_duplicates:
        _refuse(filled, series, mixed, varied)
    return series


def first_projected_year(series: pd.DataFrame) -> int | None:
    """Where a projection takes over from estimates, if the series is made of both."""
    for column in filter(words.VARIANT.within, label_columns(series)):
        past = series[column].map(words.HISTORY.within).to_numpy(bool)
        if past.any() and (~past).sum() > 1 and series.index[past][-1] < series.index[~past][0]:
            return int(series.index[~past][0])
    return None


def _history(figures: pd.DataFrame, chosen: pd.DataFrame, column: str) -> pd.DataFrame:
    past = [label for label in figures[column].unique() if words.HISTORY.within(label)]
    if len(past) != 1 or past[0] in set(chosen[column]) or words.DIMENSION.within(column):
        return figures.iloc[:0]
    history = figures[figures[column] == past[0]]
    first = chosen.loc[chosen[FILLED], WHEN].map(year_in).astype(float).min()
    return history[history[WHEN].map(year_in).astype(float) < first]


def _says_what_is_measured(column: str, labels: pd.Series) -> bool:
    if column == COLUMN:
        return sum(not words.HISTORY.within(label) for label in labels.unique()) != 1
    return words.DIMENSION.within(column)


def _refuse(
    filled: pd.DataFrame, series: pd.DataFrame, mixed: list[str], varied: list[str]
) -> NoReturn:
    # Name as few columns as tell the series apart, and of a code and its name, the name.
    def rank(column: str) -> tuple[bool, int, int]:
        labels = filled[column].unique()
        is_flag = any(word in words.key(column) for word in ("flag", "status", "note"))
        return is_flag, len(labels), -len("".join(labels))

    needed: list[str] = []
    for column in sorted(varied, key=rank):
        before, after = (filled.groupby([WHEN, *needed, *c]).ngroups for c in ([], [column]))
        if after > before:
            needed.append(column)
    if not (needed := needed or mixed[:1]):
        clash = series.loc[[series.index[series.index.duplicated()][0]]]
        cells = " and ".join(
            f"{row[CELL]!r} on line {row[LINE]}" for _, row in clash[:2].iterrows()
        )
        raise ValueError(f"The year {clash.index[0]} has different figures: {cells}. Keep one.")
    choices = {column: list(filled.sort_values(LINE)[column].unique()) for column in needed}
    example = {column: max(labels, key=_likeliness) for column, labels in choices.items()}
    offered = "; ".join(f"{column}: {words.listed(labels)}" for column, labels in choices.items())
    shown = example if len(example) > 1 else example[needed[0]]
    outright = " Or name columns with ratio=, or with workers= and retirees=." * (COLUMN in needed)
    raise ValueError(
        f"There are several series ({offered}). Choose one, as in select={shown!r}.{outright}"
    )


def _likeliness(label: str) -> tuple[bool, ...]:
    old_age = words.OLD.within(label) and not words.NOT_OLD.within(label)
    return old_age, words.CENTRAL.within(label), bool(label) and not words.HISTORY.within(label)
