"""All that an explorer shows of one choice. web/view.js works it out in the same way in a page."""

from dataclasses import replace
from typing import NamedTuple

from ..optimum import OptimalOutcome
from . import _text as text
from ._cases import Cases, Values
from ._design import Axis, Design, Panel, Series, on_show
from ._shock.cases import Shocks
from ._shock.story import YOURS, end_dates, story
from ._statistics import Curve, curve

WITHOUT_NEWS = "Without the news"


class Chart(NamedTuple):
    """A panel with its final title, axes and labels, and a curve for each of its series."""

    panel: Panel
    curves: list[Curve]

    @property
    def runs_off_the_scale(self) -> bool:
        return not _holds(self.panel.y, self.curves) or any(c.spills for c in self.curves)


class View:
    """The key, charts and words for the chosen ``values``, against the ``pinned`` ones if any."""

    def __init__(self, cases: Cases, design: Design, values: Values, pinned: Values) -> None:
        self._cases, self._design, self._values = cases, design, dict(values)
        self._chosen, self._other = cases.outcome_at(values), cases.reference_at(values, pinned)
        self._name = cases.pinned_name if pinned else cases.own_name
        self.year: int = values["year"]
        self.pin_note = text.pin_note(cases, design, values, pinned)
        self.cards = [
            text.card(read_out, self._chosen, self._other, self._name, self.year)
            for read_out in design.read_outs
        ]
        if isinstance(cases, Shocks):
            self.key = {"chosen": YOURS, "rival": self._name, "without": WITHOUT_NEWS}
            self.story = story(cases, values, self._chosen, self._other, self._name)
            self.warning = ""  # the step's error is that of a mean life, and no mean is shown
        else:
            self.key = {"chosen": text.CHOSEN, "reference": self._name}
            self.story = []
            self.warning = text.step_warning(self._chosen)

    def lines(self) -> list[str]:
        """The settings and the results, for a picture that has neither beside it."""
        results = [*self.story, *map(text.sentence, self.cards)]
        settings = text.settings(self._design, self._values)
        return list(filter(None, [settings, self.pin_note, *results, self.warning]))

    def charts(self) -> list[Chart]:
        return [self._chart(panel) for panel in on_show(self._design.panels, self._values)]

    def _chart(self, panel: Panel) -> Chart:
        """On the first of the panel's axes that holds the curves, or else on the widest."""
        curves = [self._curve(panel, series) for series in panel.series]
        axes = [panel.y, *panel.wider]
        y = next((axis for axis in axes if _holds(axis, curves)), axes[-1])
        series = [replace(s, label=self._label(s)) for s in panel.series]
        title = panel.title.format(year=self.year)
        return Chart(replace(panel, title=title, y=y, series=series), curves)

    def _outcome_of(self, series: Series) -> OptimalOutcome:
        return self._other if series.is_for_comparison else self._chosen

    def _curve(self, panel: Panel, series: Series) -> Curve:
        if isinstance(self._cases, Shocks):
            return self._cases.curve(self._outcome_of(series), series)
        return curve(self._outcome_of(series), panel, series, self.year)

    def _label(self, series: Series) -> str:
        if series.label == "{end_dates}":
            return end_dates(self._outcome_of(series))
        return series.label.format(reference=self._name)


def _holds(axis: Axis, curves: list[Curve]) -> bool:
    return all(axis.ticks[0] <= c.line.min() and c.line.max() <= axis.ticks[-1] for c in curves)
