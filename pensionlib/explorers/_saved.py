"""What a saved notebook keeps of an explorer.

A widget dies with its kernel, and a front end then shows an error, not the output's other forms. So
an explorer is two outputs, a still picture and the widget. Each hides the other by a style rule:
the widget's rule exists only while it lives, and the picture's applies only to a dead widget.
"""

from html import escape
from typing import Any
from uuid import uuid4

import ipywidgets as widgets
from IPython.display import display, update_display

from ._page import image

WIDGET = "application/vnd.jupyter.widget-view+json"


def view_of(widget: widgets.Widget) -> dict[str, Any]:
    """What ipywidgets 8 offers as ``_repr_mimebundle_``, and ipywidgets 7 does not."""
    return {WIDGET: {"version_major": 2, "version_minor": 0, "model_id": widget.model_id}}


class Still:
    """The picture's output, which follows the controls."""

    def __init__(self) -> None:
        self._name, self._is_shown = f"pl-still-{uuid4().hex}", False
        self.rule_that_hides_it = f".{self._name} {{ display: none }}"

    def show(self, forms: dict[str, Any], widget: widgets.Widget) -> None:
        display(self._wrapped(forms), raw=True, display_id=self._name)
        display(view_of(widget) | {"text/plain": ""}, raw=True)
        self._is_shown = True

    def update(self, png: bytes | None, lines: list[str]) -> None:
        if not self._is_shown:
            return
        forms: dict[str, Any] = {"text/plain": "\n".join(lines)}
        html = "<p>" + "<br>".join(map(escape, lines)) + "</p>"
        if png:
            html = image(png, lines[0]) + html
        html += "<p>A still picture. Run this cell in Jupyter to use the controls.</p>"
        forms["text/html"] = f'<div class="tex2jax_ignore mathjax_ignore">{html}</div>'
        update_display(self._wrapped(forms), raw=True, display_id=self._name)

    def _wrapped(self, forms: dict[str, Any]) -> dict[str, Any]:
        dead = f".jp-OutputArea-child:has(.{self._name}) + :not(:has(.pl-widgets))"
        html = f'<div class="{self._name}">{forms["text/html"]}</div>'
        return forms | {"text/html": f"{html}<style>{dead} {{ display: none }}</style>"}
