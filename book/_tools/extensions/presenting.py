"""A Sphinx extension that publishes the decks in `slides/` with the site.

A page links to one by its file's name, as {deck}`the lecture <lecture>`. The PDF and the notebooks
keep only the words. A staged copy of the book, as for `make page` and Binder, has no `slides/`.
"""

import subprocess
import sys
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import ReferenceRole

from .running import outputs_are_blank

_LOGGER = logging.getLogger(__name__)


def _decks(app: Sphinx) -> list[str]:
    return sorted(file.stem for file in Path(app.srcdir, "slides").glob("*.md"))


class _DeckRole(ReferenceRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        address = f"../slides/{self.target}.html"
        link = nodes.reference("", self.title, refuri=address, internal=True, deck=self.target)
        self.set_source_info(link)
        return [link], []


def _resolve_links(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    decks = _decks(app)
    for link in [link for link in doctree.findall(nodes.reference) if link.get("deck")]:
        if decks and link["deck"] not in decks:
            _LOGGER.warning(f"There is no deck slides/{link['deck']}.md.", location=link)
        if app.builder.format != "html" or not decks:
            link.replace_self(nodes.Text(link.astext()))


def _write_slides(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.name != "html" or outputs_are_blank() or not _decks(app):
        return
    # In a process of its own, since two Sphinx projects would share docutils' directives.
    command = [sys.executable, "-X", "utf8", "-m", "_tools.slides"]
    command += [f"--sources={Path(app.srcdir, 'slides')}", f"--site={app.outdir}"]
    book = Path(__file__).parents[2]
    result = subprocess.run(command, cwd=book, capture_output=True, encoding="utf-8")
    if result.returncode:
        _LOGGER.warning(result.stderr)
    else:
        _LOGGER.info(result.stdout.strip())


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_role("deck", _DeckRole())
    app.connect("doctree-resolved", _resolve_links)
    app.connect("build-finished", _write_slides)
    return {"parallel_read_safe": True}
