"""What an explorer is made of. The widgets and the web page are both built from one Design."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias, TypeVar

import numpy as np

from .._support.checks import Array
from ._cases import Values

RESET = "Reset"
Role: TypeAlias = Literal["chosen", "depleted", "news", "reference", "rival"]


@dataclass(frozen=True)
class Control:
    """A slider or menu over a list of stops, so that no front end can round a user's own value.

    One that is ``only_for`` a piece of news is shown only while that news is chosen.
    """

    key: str
    label: str
    meaning: str
    stops: Sequence[Any]
    texts: Sequence[str]
    is_menu: bool = False
    only_for: str | None = None

    def text_of(self, value: Any) -> str:
        return self.texts[self.stops.index(value)]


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

    statistic: Literal["survival", "fan", "histogram", "bars", "with_news", "without_news"]
    quantity: str = ""
    given: Literal["solvent", "depleted"] | None = None
    role: Role = "chosen"
    label: str = ""

    @property
    def is_for_comparison(self) -> bool:
        """A reference is drawn faintly behind the choice, and a rival as its equal."""
        return self.role in ("reference", "rival")


@dataclass(frozen=True)
class Panel:
    """One chart. Its title may hold ``{year}``; ``edges`` are the bins of its histograms.

    If ``y`` does not hold the curves, the first of the ``wider`` axes that does takes its place.
    """

    title: str
    x: Axis
    y: Axis
    series: Sequence[Series]
    edges: Sequence[float] = ()
    wider: Sequence[Axis] = ()
    only_for: str | None = None


@dataclass(frozen=True)
class ReadOut:
    """A headline number. Its label may hold ``{year}``. A change is certain, and has a sign."""

    label: str
    statistic: Literal["mean", "median", "spread", "certain", "change", "dependency"]
    quantity: str = ""
    given: Literal["solvent", "depleted", "in_debt"] | None = None
    unit: str = ""
    digits: int = 1


@dataclass(frozen=True, kw_only=True)
class Design:
    """A whole explorer. A preset sets the values that it lists, and leaves the others alone."""

    title: str
    opening: Values
    controls: Sequence[Control]
    presets: dict[str, Values]
    panels: Sequence[Panel]
    read_outs: Sequence[ReadOut]
    introduction: str = ""
    notes: Sequence[str] = ()

    def buttons(self) -> dict[str, Values]:
        """The values that each button sets, leaving out presets that the controls lack."""
        stops = {control.key: control.stops for control in self.controls}
        return {RESET: self.opening} | {
            name: changes
            for name, changes in self.presets.items()
            if all(value in stops.get(key, ()) for key, value in changes.items())
        }


Part = TypeVar("Part", Control, Panel)


def on_show(parts: Sequence[Part], values: Values) -> list[Part]:
    """The controls or panels, less those of any news that is not chosen."""
    return [part for part in parts if part.only_for in (None, values.get("news"))]
