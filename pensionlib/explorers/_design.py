"""What an explorer is made of. The widgets and the web page are both built from one Design."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from .._support.checks import Array
from ._cases import Values


@dataclass(frozen=True)
class Control:
    """A slider or menu over a list of stops, so that no front end can round a user's own value."""

    key: str
    label: str
    stops: Sequence[Any]
    texts: Sequence[str]
    is_menu: bool = False


@dataclass(frozen=True)
class Axis:
    """From the first tick to the last: linear, or logarithmic beyond a ``knee``.

    An axis for bars has no tick labels: ``bars`` gives each one's name and quantity.
    """

    label: str
    ticks: Sequence[float]
    knee: float | None = None
    bars: dict[str, str] = field(default_factory=dict)

    def position(self, values: Array | Sequence[float]) -> Array:
        """0 at the first tick and 1 at the last."""
        x = np.array([self.ticks[0], self.ticks[-1], *values], dtype=float)
        x = np.arcsinh(x / self.knee) if self.knee else x
        return (x[2:] - x[0]) / (x[1] - x[0])


@dataclass(frozen=True)
class Series:
    """One curve of a panel: a statistic of a quantity, over the paths that ``given`` picks."""

    statistic: Literal["share_over_time", "fan", "histogram", "bars"]
    quantity: str = ""
    given: Literal["solvent", "depleted"] | None = None
    role: Literal["chosen", "depleted", "reference"] = "chosen"
    label: str = ""


@dataclass(frozen=True)
class Panel:
    """One chart. Its title may hold ``{year}``; ``edges`` are the bins of its histograms."""

    title: str
    x: Axis
    y: Axis
    series: Sequence[Series]
    edges: Sequence[float] = ()


@dataclass(frozen=True)
class ReadOut:
    """A headline number. Its label may hold ``{year}``."""

    label: str
    statistic: Literal[
        "mean", "median", "spread", "certain", "hedgeable", "unhedgeable", "dependency"
    ]
    quantity: str = ""
    given: Literal["solvent", "depleted", "in_debt"] | None = None
    unit: str = ""
    digits: int = 1


@dataclass(frozen=True, kw_only=True)
class Design:
    """A whole explorer. Each preset lists what it changes in the ``opening`` values."""

    title: str
    opening: Values
    controls: Sequence[Control]
    presets: dict[str, Values]
    panels: Sequence[Panel]
    read_outs: Sequence[ReadOut]
    notes: Sequence[str] = ()

    def buttons(self) -> dict[str, Values]:
        """All the values that each button sets, leaving out presets that the controls lack."""
        stops = {control.key: control.stops for control in self.controls}
        presets: dict[str, Values] = {"Reset": {}, **self.presets}
        return {
            name: self.opening | changes
            for name, changes in presets.items()
            if all(value in stops.get(key, ()) for key, value in changes.items())
        }
