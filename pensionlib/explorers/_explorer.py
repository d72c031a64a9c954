"""One object for every medium."""

from functools import cached_property
from typing import Any

from .._support.warnings import warn
from ..optimum import OptimalOutcome
from ..planner import Planner
from ..scheme import Scheme
from . import _page as page
from . import _text as text
from ._cases import Cases, Values
from ._design import Design, on_show
from ._picture import Picture
from ._saved import view_of
from ._view import View
from ._widgets import Widgets


class Explorer:
    """Controls, a picture and headline numbers. Each function of this module returns one.

    Keep it in a variable, move its controls, and read the choice back in another cell.
    """

    def __init__(self, _cases: Cases, _design: Design) -> None:
        self._cases, self._design, self._values = _cases, _design, dict(_design.opening)
        self._pinned: Values = {}
        # Parameters that cannot be evaluated should fail at the call, not later on display.
        if message := self._view().warning:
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
        return Widgets(self._cases, self._design, self._values, self._pinned)

    def _view(self) -> View:
        return View(self._cases, self._design, self._values, self._pinned)

    def __repr__(self) -> str:
        return "\n".join([self._design.title, *self._view().lines()])

    def _ipython_display_(self) -> None:
        self._widgets.still.show(self._still_forms(), self._widgets.box)

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return view_of(self._widgets.box) | self._still_forms()

    def _still_forms(self) -> dict[str, Any]:
        cases, design, view = self._cases, self._design, self._view()
        png = Picture(caption=[*view.lines(), " ".join(text.footnote(cases, design))]).png(view)
        panels = on_show(design.panels, self._values)
        titles = ", ".join(panel.title.format(year=view.year) for panel in panels)
        alt = ". ".join([f"{design.title}, with charts of: {titles}", *view.lines()])
        return {
            "text/plain": "\n".join([design.title, *view.lines()]),
            "text/html": page.html(cases, design, self._values, png, alt),
            "image/png": png,
        }
