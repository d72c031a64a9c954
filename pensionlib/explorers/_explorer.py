"""One object for every medium."""

from functools import cached_property
from typing import Any

from .._support.warnings import warn
from ..optimum import OptimalOutcome
from ..planner import Planner
from ..scheme import Scheme
from . import _page as page
from . import _text as text
from ._cases import Cases
from ._design import Design
from ._picture import Picture
from ._saved import view_of
from ._widgets import Widgets


class Explorer:
    """Controls, a picture and headline numbers. Each function of this module returns one.

    Keep it in a variable, move its controls, and read the choice back in another cell.
    """

    def __init__(self, _cases: Cases, _design: Design) -> None:
        self._cases, self._design, self._values = _cases, _design, dict(_design.opening)
        # Parameters that cannot be evaluated should fail at the call, not later on display.
        self._cards()
        if message := text.step_warning(self.outcome):
            warn(message)

    @property
    def planner(self) -> Planner:
        """The planner that the controls now describe."""
        return self._cases.planner_at(self._values)

    @property
    def scheme(self) -> Scheme:
        """The scheme that the controls now describe."""
        return self._cases.scheme_at(self._values)

    @property
    def outcome(self) -> OptimalOutcome:
        """The optimal policy for that scheme and planner, on the explorer's paths."""
        return self._cases.outcome_at(self._values)

    @cached_property
    def _widgets(self) -> Widgets:
        return Widgets(self._cases, self._design, self._values)

    def _cards(self) -> list[text.Card]:
        return text.cards(self._cases, self._design, self.outcome, self._values)

    def _lines(self) -> tuple[str, ...]:
        """The settings and the read-outs, for a picture that has neither beside it."""
        lines = [text.settings(self._design, self._values), *map(text.sentence, self._cards())]
        return tuple(filter(None, [*lines, text.step_warning(self.outcome)]))

    def __repr__(self) -> str:
        return "\n".join([self._design.title, *self._lines()])

    def _ipython_display_(self) -> None:
        self._widgets.still.show(self._still_forms(), self._widgets.box)

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return view_of(self._widgets.box) | self._still_forms()

    def _still_forms(self) -> dict[str, Any]:
        cases, design, lines = self._cases, self._design, self._lines()
        picture = Picture(cases, design, caption=(*lines, text.footnote(cases, design)))
        png = picture.png(self.outcome, self._values)
        titles = ", ".join(panel.title.format(**self._values) for panel in design.panels)
        alt = ". ".join([f"{design.title}, four charts: {titles}", *lines])
        return {
            "text/plain": repr(self),
            "text/html": page.html(cases, design, self._values, png, alt),
            "image/png": png,
        }
