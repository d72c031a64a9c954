"""Figures with time along the bottom."""

from collections.abc import Iterator
from typing import Any, Literal

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from .._support import checks as check
from ..outcome import Condition, Outcome
from ._quantities import TIME_LABEL, Outcomes, Quantity, debt_notes, label_of, labelled, values_of
from ._style import COLOURS, LINE_STYLES, add_legend, add_notes, drawing_on

# A conditional statistic over fewer paths than this is mostly noise, and is not drawn.
_FEWEST_PATHS = 30


def fan_chart(
    outcomes: Outcomes,
    quantity: Quantity = "pension",
    *,
    given: Condition = None,
    axis_label: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """The mean (solid), the median (dashed) and the middle half of the paths (band).

    With ``given="solvent"`` or ``"depleted"``, dates with under 30 such paths are left blank.
    """
    label = label_of(quantity, axis_label)
    tables = {name: _statistics(o, quantity, given) for name, o in labelled(outcomes).items()}
    with drawing_on(ax) as ax:
        entries = []
        for (name, table), style in zip(tables.items(), _styles(), strict=False):
            colour = style["color"]
            ax.fill_between(table.index, table["q25"], table["q75"], color=colour, alpha=0.18, lw=0)
            entries.append((ax.plot(table["mean"], color=colour)[0], name))
            ax.plot(table["median"], color=colour, ls="--", lw=1.3)
        if not entries[0][1]:
            median = Line2D([], [], color=COLOURS[0], ls="--", lw=1.3)
            entries = [(entries[0][0], "Mean"), (median, "Median")]
        return _finish(ax, outcomes, label, entries, given)


def compare_scenarios(
    outcomes: Outcomes,
    quantity: Quantity = "pension",
    *,
    statistic: Literal["mean", "median"] = "mean",
    given: Condition = None,
    axis_label: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """One line for each outcome, for comparisons that would crowd a :func:`fan_chart`."""
    check.one_of("statistic", statistic, ("mean", "median"))
    label = label_of(quantity, axis_label)
    lines = {k: _statistics(o, quantity, given)[statistic] for k, o in labelled(outcomes).items()}
    return _draw_lines(ax, outcomes, label, lines, given)


def survival_curve(outcomes: Outcomes, *, ax: Axes | None = None) -> Axes:
    """The share of funds still solvent, that is above their bound, at each date."""
    lines = {
        name: pd.Series(100 * outcome.solvent.mean(axis=0), index=outcome.times)
        for name, outcome in labelled(outcomes).items()
    }
    ax = _draw_lines(ax, outcomes, "Funds still solvent (%)", lines)
    ax.set_ylim(-2, 102)
    return ax


def single_path(
    outcomes: Outcomes,
    quantity: Quantity = "pension",
    *,
    path: int = 0,
    axis_label: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """One quantity along one path: a panel of that path's story."""
    label, lines = label_of(quantity, axis_label), {}
    for name, outcome in labelled(outcomes).items():
        row = check.whole_number("path", path, at_least=0, at_most=outcome.paths.n_paths - 1)
        lines[name] = pd.Series(values_of(outcome, quantity)[row], index=outcome.times)
    return _draw_lines(ax, outcomes, label, lines, width=1.5)


def _statistics(outcome: Outcome, quantity: Quantity, given: Condition) -> pd.DataFrame:
    table = outcome.over_time(values_of(outcome, quantity), given)
    return table.where(table["paths"] >= min(_FEWEST_PATHS, outcome.paths.n_paths))


def _styles() -> Iterator[dict[str, Any]]:
    """Lines differ in dashes as well as colour, so that they survive grey-scale print."""
    for i in range(len(COLOURS) * len(LINE_STYLES)):
        dashes = LINE_STYLES[(i + i // len(COLOURS)) % len(LINE_STYLES)]
        yield {"color": COLOURS[i % len(COLOURS)], "linestyle": dashes}
    raise ValueError("outcomes must hold at most 32 outcomes, so that each has its own line.")


def _draw_lines(
    ax: Axes | None,
    outcomes: Outcomes,
    label: str,
    lines: dict[str, pd.Series],
    given: Condition = None,
    width: float = 2,
) -> Axes:
    with drawing_on(ax) as ax:
        entries = [
            (ax.plot(line, lw=width, **style)[0], name)
            for (name, line), style in zip(lines.items(), _styles(), strict=False)
        ]
        return _finish(ax, outcomes, label, entries, given)


def _finish(
    ax: Axes, outcomes: Outcomes, label: str, entries: list[tuple[Line2D, str]], given: Condition
) -> Axes:
    horizon = max(outcome.paths.years for outcome in labelled(outcomes).values())
    ax.set(xlabel=TIME_LABEL, ylabel=label + (f"\nif {given}" if given else ""), xlim=(0, horizon))
    add_legend(ax, entries)
    add_notes(ax, debt_notes(outcomes))
    return ax
