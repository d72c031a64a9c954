"""The spread of a quantity at one date."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from .._support import checks as check
from .._support.checks import Array
from ..outcome import Outcome
from ._quantities import Quantity, debt_notes, label_of, values_of
from ._style import COLOURS, add_legend, add_notes, drawing_on


def conditional_distributions(
    outcome: Outcome,
    t: float,
    quantity: Quantity = "pension",
    *,
    axis_label: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """The density at time ``t`` over all paths, the solvent ones and the depleted ones.

    Each is scaled to its own number of paths, which the legend gives, and a dotted line marks its
    mean. The outermost 0.1% of the paths on each side lie off the figure.
    """
    import seaborn as sns  # here, because it takes as long to load as all the rest

    check.instance("outcome", outcome, Outcome)
    label, column = label_of(quantity, axis_label), outcome.paths.column(t)
    values, solvent = values_of(outcome, quantity)[:, column], outcome.solvent[:, column]
    low, high = np.quantile(values, [0.001, 0.999])
    if high - low <= 1e-9 * abs(high):  # one value, but for rounding
        low, high = low - 0.5, high + 0.5
    edges = np.linspace(low, high, 41)
    groups: list[tuple[str, Array, str, dict[str, Any]]] = [
        ("All", values, COLOURS[7], {"fill": True, "alpha": 0.25, "linewidth": 0}),
        ("Solvent", values[solvent], COLOURS[0], {"fill": False, "linestyle": "-"}),
        ("Depleted", values[~solvent], COLOURS[1], {"fill": False, "linestyle": "--"}),
    ]
    with drawing_on(ax) as ax:
        entries = []
        for name, x, colour, look in groups:
            entries.append((Patch(color=colour, **look), f"{name} ({len(x):,})"))
            if len(x):
                weights = np.full(len(x), 1 / (len(x) * (edges[1] - edges[0])))
                bins: dict[str, Any] = {
                    "bins": edges.tolist(),
                    "weights": weights,
                    "element": "step",
                }
                sns.histplot(x=x, color=colour, ax=ax, **bins, **look)
                ax.axvline(x.mean(), color=colour, linestyle=":", linewidth=1.5)
        ax.set(xlabel=label, ylabel=f"Density in year {t:g} (per unit)")
        add_legend(ax, entries)
        add_notes(ax, debt_notes(outcome, column))
        return ax
