"""The one shape of every table: a row for each figure, with its labels."""

from typing import NamedTuple

import pandas as pd

from ._file import Grid

# Our own columns for each figure. A file's headers lose any leading underscore, so none can clash.
LINE, WHEN, CELL, FILLED = "_line", "_when", "_cell", "_filled"
# In a long table, the header above a figure is one more of its labels.
COLUMN, HEADING = "column", "heading"

TIDY = "Tidy the table in pandas and pass the DataFrame."


class Table(NamedTuple):
    figures: pd.DataFrame
    notes: list[str]  # titles, units and footnotes
    layout: str
    grid: Grid
    places: list[str]  # the columns that name countries
    decimal: str | None


def labels_of(figures: pd.DataFrame) -> dict[str, list[str]]:
    """Each column of labels, with the different labels in it."""
    return {c: list(figures[c].unique()) for c in figures.columns if not c.startswith("_")}


def varied_labels(figures: pd.DataFrame) -> dict[str, list[str]]:
    return {c: labels for c, labels in labels_of(figures[figures[FILLED]]).items() if labels[1:]}
