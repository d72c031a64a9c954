"""The form that runs under a kernel."""

from functools import partial
from html import escape
from importlib.resources import files

import ipywidgets as widgets

from . import _text as text
from ._cases import Cases, Values
from ._design import Control, Design
from ._picture import Picture
from ._saved import Still


class Widgets:
    """Controls that write to ``values``, and an image and read-outs that are replaced in place."""

    def __init__(self, cases: Cases, design: Design, values: Values) -> None:
        self._cases, self._design, self._values = cases, design, values
        self._picture, self.still = Picture(cases, design), Still()
        self.controls = {c.key: _widget(c, values[c.key]) for c in design.controls}
        for key, control in self.controls.items():
            control.observe(partial(self._moved, key), "value")
        self.buttons = {name: self._button(name, to) for name, to in design.buttons().items()}
        self.image = widgets.Image(format="png", layout={"width": "100%", "margin": "0"})
        self.read_outs = widgets.HTML()
        self._redraw()

        buttons = widgets.Box(list(self.buttons.values()), layout={"flex_flow": "row wrap"})
        side = widgets.VBox([*self.controls.values(), buttons], layout={"flex": "1 1 300px"})
        picture = widgets.VBox([self.image], layout={"flex": "8 1 400px", "min_width": "0"})
        top = widgets.Box([side, picture], layout={"flex_flow": "row wrap"})
        style = (files(__package__) / "web" / "explorer.css").read_text(encoding="utf-8")
        style += self.still.rule_that_hides_it
        note = escape(text.footnote(cases, design))
        foot = widgets.HTML(f'<style>{style}</style><p class="pl-note">{note}</p>')
        self.box = widgets.VBox([top, self.read_outs, foot], layout={"max_width": "1100px"})
        self.box.add_class("pl-widgets")

    def _button(self, name: str, values: Values) -> widgets.Button:
        button = widgets.Button(description=name, layout={"width": "auto"})
        button.on_click(lambda _: self._set(values))
        return button

    def _set(self, values: Values) -> None:
        self._values.update(values)  # first, so that the sliders follow without a redraw each
        for key, control in self.controls.items():
            control.value = values[key]
        self._redraw()

    def _moved(self, key: str, change: Values) -> None:
        if self._values[key] != change["new"]:
            self._values[key] = change["new"]
            self._redraw()

    def _redraw(self) -> None:
        png = None
        lines = [self._design.title, text.settings(self._design, self._values)]
        try:
            outcome = self._cases.outcome_at(self._values)
            cards = text.cards(self._cases, self._design, outcome, self._values)
            self.image.value = png = self._picture.png(outcome, self._values)
            shown = text.cards_html(cards)
            lines += map(text.sentence, cards)
            if message := text.step_warning(outcome):
                shown += f"<p><strong>{escape(message)}</strong></p>"
                lines.append(message)
            self.image.layout.visibility = "visible"
        except ValueError as error:  # Jupyter would hide the error, and keep the old picture
            shown = f'<p role="alert">{escape(str(error))}</p>'
            lines.append(str(error))
            self.image.layout.visibility = "hidden"
        self.read_outs.value = f'<div role="status">{shown}</div>'
        self.still.update(png, lines)


def _widget(control: Control, value: object) -> widgets.ValueWidget:
    kind = widgets.Dropdown if control.is_menu else widgets.SelectionSlider
    return kind(
        options=list(zip(control.texts, control.stops, strict=True)),
        value=value,
        description=control.label,
        style={"description_width": "100px"},
        layout={"width": "auto"},
    )
