"""The Sphinx extension that gives the explorers their script and data."""

from functools import cache
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

from pensionlib.explorers import _site

_FOLDER = "explorers"
# Once, and only for a book that shows an explorer: it takes a simulation.
_write_files = cache(_site.write_files)


def _link_files(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    """Only the pages that hold an explorer load the script, which then asks for its data."""
    body = context.get("body", "")
    if 'class="pl-explorer' in body:
        _write_files(Path(app.outdir) / "_static" / _FOLDER)
        app.add_css_file(f"{_FOLDER}/{_site.STYLE_SHEET}")
    if 'data-explorer="' in body:
        # Ahead of MathJax, which is slow to arrive and to run.
        app.add_js_file(f"{_FOLDER}/{_site.SCRIPT}", priority=400, loading_method="defer")


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("html-page-context", _link_files)
    return {"parallel_read_safe": True}
