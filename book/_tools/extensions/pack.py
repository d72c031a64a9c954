"""A Sphinx extension that publishes the wheel and the student pack with the site.

A page links to them as {pack}`the wheel <wheel>` and {pack}`the student pack <student>`.
"""

import shutil
import tempfile
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import ReferenceRole

from ..course.editions import write_edition
from ..course.wheel import build_wheel, wheel_name
from .running import outputs_are_blank


class _PackRole(ReferenceRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        file = {"wheel": wheel_name(), "student": "student.zip"}[self.target]
        address = f"../downloads/{file}"
        return [nodes.reference("", self.title, refuri=address, internal=True, pack=True)], []


def _unlink_in_print(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    if app.builder.format != "html":
        for link in [link for link in doctree.findall(nodes.reference) if link.get("pack")]:
            link.replace_self(nodes.Text(link.astext()))


def _write_pack(app: Sphinx, error: Exception | None) -> None:
    site = Path(app.outdir)
    if error or app.builder.name != "html" or outputs_are_blank():
        return
    # A preview of other pages has no use for them.
    if "../downloads/" not in (site / "book" / "index.html").read_text(encoding="utf-8"):
        return
    shutil.rmtree(site / "downloads", ignore_errors=True)
    build_wheel(site / "downloads")
    repository = app.config.html_theme_options["repository_url"]
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copy(write_edition(site, Path(scratch, "student"), repository), site / "downloads")


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_role("pack", _PackRole())
    app.connect("doctree-resolved", _unlink_in_print)
    app.connect("build-finished", _write_pack)
    return {"parallel_read_safe": True}
