"""The one shape that every table is brought to: a row for each figure, with its labels."""

from dataclasses import dataclass

import pandas as pd

from ._file import Grid

# Beside its labels, a figure has these. No header can clash: they lose a leading underscore.
LINE, WHEN, CELL, FILLED = "_line", "_when", "_cell", "_filled"
# In a long table, the header above a figure is one more of its labels.
COLUMN = "column"
HEADING = "heading"


@dataclass(frozen=True)
class Table:
    figures: pd.DataFrame
    notes: list[str]  # titles, units and footnotes
    layout: str
    grid: Grid


def label_columns(figures: pd.DataFrame) -> list[str]:
    return [name for name in figures.columns if not name.startswith("_")]
