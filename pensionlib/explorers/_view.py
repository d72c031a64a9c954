"""All that an explorer shows of one choice. web/view.js works it out in the same way in a page."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from ..optimum import OptimalOutcome
from . import _text as text
from ._cases import Cases, Values
from ._design import Design, Panel, Series, on_show
from ._shock.cases import Shocks
from ._shock.story import YOURS, end_dates, story
from ._statistics import Curve, curve

WITHOUT_NEWS = "Without the news"


class Chart(NamedTuple):
    """A panel with its final title, axes and labels, and a curve for each of its series."""

    panel: Panel
    curves: list[Curve]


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
        def curves_on(panel: Panel) -> list[Curve]:
            return [self._curve(panel, series) for series in panel.series]

        series = [replace(s, label=self._label(s)) for s in panel.series]
        title = panel.title.format(year=self.year)
        return _on_axes_that_fit(replace(panel, title=title, series=series), curves_on)

    def _outcome_of(self, series: Series) -> OptimalOutcome:
        return self._other if series.is_for_comparison else self._chosen

    def _curve(self, panel: Panel, series: Series) -> Curve:
        if isinstance(self._cases, Shocks):
            return self._cases.curve(self._outcome_of(series), panel, series)
        return curve(self._outcome_of(series), panel, series, self.year)

    def _label(self, series: Series) -> str:
        if series.label == "{end_dates}":
            return end_dates(self._outcome_of(series))
        return series.label.format(reference=self._name)


def _on_axes_that_fit(panel: Panel, curves_on: Callable[[Panel], list[Curve]]) -> Chart:
    curves = curves_on(panel)
    if panel.wider and any(shape.spills for shape in curves):
        low, high = min(c.line.min() for c in curves), max(c.line.max() for c in curves)
        roomy = (y for y in panel.wider if y.ticks[0] <= low and high <= y.ticks[-1])
        panel = replace(panel, y=next(roomy, panel.wider[-1]))
        curves = curves_on(panel)
    return Chart(panel, curves)
