"""The form that runs under a kernel."""

from collections.abc import Callable
from functools import partial
from html import escape
from importlib.resources import files

import ipywidgets as widgets

from . import _text as text
from ._cases import Cases, Values
from ._design import RESET, Control, Design, on_show
from ._picture import Picture
from ._saved import Still
from ._shock.cases import DRAW, N_RANDOM, Shocks
from ._view import View


class Widgets:
    """Controls that write to ``values`` and ``pinned``, and results that are replaced in place."""

    def __init__(self, cases: Cases, design: Design, values: Values, pinned: Values) -> None:
        self._cases, self._design, self._values, self._pinned = cases, design, values, pinned
        self._picture, self.still = Picture(), Still()
        self.controls = {c.key: _widget(c, values[c.key]) for c in design.controls}
        for key, control in self.controls.items():
            control.observe(partial(self._moved, key), "value")
        self._rows = {c.key: _with_meaning(self.controls[c.key], c) for c in design.controls}
        actions: dict[str, Callable[[], None]] = {
            name: partial(self._set, changes) for name, changes in design.buttons().items()
        }
        actions |= {RESET: self._reset} | ({DRAW: self._draw} if isinstance(cases, Shocks) else {})
        actions[text.PIN] = self._pin_or_unpin
        self.buttons = {name: _button(name, action) for name, action in actions.items()}
        # Low enough for a laptop's screen to hold the results under it too.
        fit = {"width": "100%", "max_height": "60vh", "object_fit": "contain", "margin": "0"}
        self.image = widgets.Image(format="png", layout=fit)
        self.read_outs = widgets.HTML()
        self._redraw()

        buttons = widgets.Box(list(self.buttons.values()), layout={"flex_flow": "row wrap"})
        side = widgets.VBox(list(self._rows.values()), layout={"flex": "1 1 300px"})
        picture = widgets.VBox([self.image], layout={"flex": "8 1 400px", "min_width": "0"})
        desk = widgets.Box([side, picture], layout={"flex_flow": "row wrap"})
        style = (files(__package__) / "web" / "words.css").read_text(encoding="utf-8")
        style += self.still.rule_that_hides_it
        notes = _paragraphs(text.footnote(cases, design))
        notes = f'<details class="pl-notes"><summary>{text.NOTES}</summary>{notes}</details>'
        parts = [buttons, desk, self.read_outs, widgets.HTML(f"<style>{style}</style>{notes}")]
        if design.introduction:
            parts.insert(0, widgets.HTML(f'<p class="pl-note">{escape(design.introduction)}</p>'))
        self.box = widgets.VBox(parts, layout={"max_width": "1000px"})
        self.box.add_class("pl-widgets")

    def _set(self, changes: Values) -> None:
        self._values.update(changes)  # first, so that the sliders follow without a redraw each
        for key, control in self.controls.items():
            control.value = self._values[key]
        self._redraw()

    def _reset(self) -> None:
        self._pinned.clear()
        self._set(self._design.opening)

    def _draw(self) -> None:
        self._set({"background": self._values["background"] % N_RANDOM + 1})

    def _pin_or_unpin(self) -> None:
        if self._pinned:
            self._pinned.clear()
        else:
            self._pinned.update(self._values)
        self._redraw()

    def _moved(self, key: str, change: Values) -> None:
        if self._values[key] != change["new"]:
            self._values[key] = change["new"]
            self._redraw()

    def _redraw(self) -> None:
        visible = [control.key for control in on_show(self._design.controls, self._values)]
        for key, row in self._rows.items():
            row.layout.display = None if key in visible else "none"
        self.buttons[text.PIN].description = text.UNPIN if self._pinned else text.PIN
        try:
            view = View(self._cases, self._design, self._values, self._pinned)
            png = self._picture.png(view)
        except ValueError as error:  # Jupyter would hide the error, and keep the old picture
            self._show_error(str(error))
            return
        self.image.value, self.image.layout.visibility = png, "visible"
        shown = text.cards_html(view.cards) if view.cards else ""
        shown += f'<div class="pl-story">{_paragraphs([*view.story, view.pin_note])}</div>'
        if view.warning:
            shown += f"<p><strong>{escape(view.warning)}</strong></p>"
        self.read_outs.value = f'<div role="status">{shown}</div>'
        self.still.update(png, [self._design.title, *view.lines()])

    def _show_error(self, message: str) -> None:
        self.image.layout.visibility = "hidden"
        self.read_outs.value = f'<p role="alert">{escape(message)}</p>'
        settings = text.settings(self._design, self._values)
        self.still.update(None, [self._design.title, settings, message])


def _widget(control: Control, value: object) -> widgets.ValueWidget:
    kind = widgets.Dropdown if control.is_menu else widgets.SelectionSlider
    return kind(
        options=list(zip(control.texts, control.stops, strict=True)),
        value=value,
        description=control.label,
        style={"description_width": "100px"},
        layout={"width": "auto", "margin": "0"},
    )


def _with_meaning(widget: widgets.ValueWidget, control: Control) -> widgets.VBox:
    meaning = f'<p class="pl-meaning">{escape(control.meaning)}</p>'
    margin = "1px 0 4px 108px" if control.is_menu else "-5px 0 6px 108px"
    return widgets.VBox([widget, widgets.HTML(meaning, layout={"margin": margin})])


def _button(name: str, action: Callable[[], None]) -> widgets.Button:
    button = widgets.Button(description=name, layout={"width": "auto"})
    button.on_click(lambda _: action())
    return button


def _paragraphs(texts: list[str]) -> str:
    return "".join(f"<p>{escape(words)}</p>" for words in texts if words)
