"""One look for every figure."""

import sys
import textwrap
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from cycler import cycler
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._support import checks as check
from .._support.tables import NEGLIGIBLE, for_reading

#: Okabe and Ito's palette for colour-blind readers, with grey in place of its faint yellow.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#808080")
LINE_STYLES = ("-", "--", "-.", ":")

STYLE: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=COLOURS),
    # An opaque white card stays legible in a dark notebook.
    "figure.facecolor": "white",
    "axes.facecolor": "white",
    "figure.figsize": (7, 3.8),
    "figure.dpi": 120,
    "figure.constrained_layout.use": True,
    "font.size": 11,
    "axes.titlesize": 11.5,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#E6E6E6",
    "lines.linewidth": 2,
    "legend.fontsize": 9.5,
    "legend.framealpha": 0.85,
    "legend.edgecolor": "none",
}


def use_style(*, table_digits: int | None = None) -> None:
    """Make the book's style matplotlib's default, so that your own figures match.

    In a notebook, figures are then drawn at twice the resolution, for sharp screens and projectors.

    Args:
        table_digits: If given, pandas shows numbers to about that many significant digits, and
            those within 10⁻¹² of zero as 0. A notebook also shows the library's labels in words,
            and gives all the numbers of one measure the same decimals. It takes a row or a column
            for a measure if its label has a unit in brackets. The table itself keeps its labels
            and every digit: ``print(table)`` shows the labels to use in code.
    """
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if table_digits is not None:
        digits = check.whole_number("table_digits", table_digits, at_least=1, at_most=15)
        pd.set_option("display.float_format", partial(_significant, digits))
        if shell:
            html = shell.display_formatter.formatters["text/html"]
            html.for_type(pd.DataFrame, partial(_as_html, digits))
    if shell and "inline" in mpl.get_backend():
        _draw_sharply()
    mpl.rcParams.update(STYLE)


def _draw_sharply() -> None:
    from matplotlib_inline.config import InlineBackend

    settings = InlineBackend.instance()
    if settings.figure_formats == {"png"}:  # and not the user's own choice
        settings.figure_formats = {"retina"}


def _as_html(digits: int, table: pd.DataFrame) -> str | None:
    if not 0 < table.size <= 2000 or len(table) > (pd.get_option("display.max_rows") or 2000):
        return table._repr_html_()  # type: ignore[operator]
    with pd.option_context("display.max_colwidth", None):
        return for_reading(table, digits).to_html(border=0)


def _significant(digits: int, x: float) -> str:
    if not isinstance(x, float | np.floating) or not np.isfinite(x):
        return str(x)
    if abs(x) < NEGLIGIBLE:
        return "0"
    scientific = f"{x:.{digits - 1}e}"
    exponent = int(scientific.split("e")[1])
    if not -5 < exponent < 9:
        return scientific
    if abs(float(scientific) / x - 1) < 1e-12:  # exact, like a parameter, so it needs no padding
        return f"{float(scientific):,}".removesuffix(".0")
    return f"{x:,.{max(0, digits - 1 - exponent)}f}"


def panels(rows: int = 1, columns: int = 1, **options: Any) -> tuple[Figure, Any]:
    """``plt.subplots`` in the book's style, sized for the page. Options go to ``plt.subplots``."""
    height = 3.8 if rows == columns == 1 else 0.5 + 2.9 * rows
    options.setdefault("figsize", (7 if columns == 1 else 8.4, height))
    # Start the backend first: rc_context would undo the settings that a notebook's backend makes.
    plt.draw_if_interactive()
    with mpl.rc_context(STYLE):
        return plt.subplots(rows, columns, **options)


@contextmanager
def drawing_on(ax: Axes | None) -> Iterator[Axes]:
    ax = panels()[1] if ax is None else ax
    with mpl.rc_context(STYLE):
        yield ax


def as_plain_text(label: object) -> str:
    """Keep matplotlib from reading a user's dollar signs as mathematics."""
    return str(label).replace("$", r"\$")


def add_notes(ax: Axes, notes: Sequence[str]) -> None:
    """Small print under the axes, where it can hide no curve."""
    if notes:
        letters = max(20, int(13 * ax.bbox.width / ax.figure.dpi))
        text = as_plain_text("\n".join(textwrap.fill(note, letters) for note in notes))
        place: dict[str, Any] = {"xycoords": (ax, ax.xaxis.label), "textcoords": "offset points"}
        ax.annotate(text, (0, 0), (0, -4), va="top", size=9, annotation_clip=False, **place)


def add_legend(ax: Axes, entries: Sequence[tuple[Artist, str]]) -> None:
    shown = [(artist, label) for artist, label in entries if label]
    if shown:
        artists, labels = zip(*shown, strict=True)
        # Set afterwards, since some versions of matplotlib drop a label with a leading underscore.
        legend = ax.legend(artists, ["label"] * len(shown))
        for text, label in zip(legend.get_texts(), labels, strict=True):
            text.set_text(as_plain_text(label))
