"""The Sphinx extension that gives the explorers their script and data."""

from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from pensionlib.explorers import _site

_FOLDER = "explorers"


def _write_files(app: Sphinx) -> None:
    if app.builder.format == "html":
        _site.write_files(Path(app.outdir) / "_static" / _FOLDER)


def _link_files(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    """Only the pages that hold an explorer load the data."""
    body = context.get("body", "")
    if 'class="pl-explorer' in body:
        app.add_css_file(f"{_FOLDER}/{_site.STYLE_SHEET}")
    if 'data-explorer="' in body:
        for script in _site.SCRIPTS:
            app.add_js_file(f"{_FOLDER}/{script}", loading_method="defer")


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("builder-inited", _write_files)
    app.connect("html-page-context", _link_files)
    return {"parallel_read_safe": True}
