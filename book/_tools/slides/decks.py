"""The Sphinx extension behind a deck: `{book}` borrows by label, and `{notes}` keeps the time."""

import re
from functools import cache
from pathlib import Path
from typing import Any, ClassVar

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective, SphinxRole
from sphinx_revealjs.nodes import revealjs_section

from .excerpts import Book, ExcerptError

_LOGGER = logging.getLogger(__name__)
_book = cache(lambda site: Book(Path(site)))


def _html(text: str, **attributes: Any) -> nodes.raw:
    return nodes.raw("", text, format="html", **attributes)


class _Excerpt(SphinxDirective):
    required_arguments = 1
    option_spec: ClassVar = {"only": directives.unchanged_required}

    def run(self) -> list[nodes.Node]:
        (label,) = self.arguments
        only = [name.strip() for name in self.options.get("only", "").split(";") if name.strip()]
        try:
            html, caption = _book(self.config.book_site).excerpt(label, only)
        except ExcerptError as error:
            _LOGGER.warning(f'Cannot show "{label}": {error}', location=self.get_location())
            return []
        return [_html(html, caption=caption)]


class _Link(SphinxRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        try:
            return [_html(_book(self.config.book_site).link(self.text))], []
        except ExcerptError as error:
            _LOGGER.warning(f'Cannot link to "{self.text}": {error}', location=self.get_location())
            return [], []


class _Notes(SphinxDirective):
    """Unlike `revealjs-notes`, this keeps paragraphs and emphasis."""

    optional_arguments = 1
    final_argument_whitespace = True
    has_content = True

    def run(self) -> list[nodes.Node]:
        time = re.fullmatch(r"(\d+) min", self.arguments[0] if self.arguments else "0 min")
        if time is None:
            raise self.error(f'Give whole minutes, as in "2 min", and not "{self.arguments[0]}".')
        notes = nodes.container(minutes=int(time[1]))
        notes += [_html('<aside class="notes">'), *self.parse_content_to_nodes(), _html("</aside>")]
        return [notes]


def _finish_notes(app: Sphinx, doctree: nodes.document) -> None:
    """Open each slide's notes with the running time, and close them with its captions."""
    app.env.metadata[app.env.docname]["orphan"] = True  # no deck lists the others
    clock = 0
    for slide in list(doctree.findall(nodes.section)):
        parts = [part for part in slide.children if isinstance(part, nodes.Element)]
        captions = [_html(part["caption"]) for part in parts if part.get("caption")]
        start = clock
        for notes in [part for part in parts if "minutes" in part]:
            opening, *text, closing = notes.children
            if minutes := notes["minutes"]:
                text.insert(0, _html(f"<p><b>Minutes {clock}–{clock + minutes}</b></p>"))
            notes.replace_self([opening, *text, *captions, closing])
            clock, captions = clock + minutes, []
        # The speaker's view paces the talk by this. Only a slide's first settings are read.
        slide += revealjs_section()
        settings = next(part for part in slide.children if isinstance(part, revealjs_section))
        settings["data-timing"] = 60 * (clock - start)


def _link_explorers(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    if "data-explorer=" in context.get("body", ""):
        context["explorer_files"] = _book(app.config.book_site).explorer_files()


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("sphinx_revealjs")
    app.add_config_value("book_site", "", "env")
    app.add_directive("book", _Excerpt)
    app.add_directive("notes", _Notes)
    app.add_role("book", _Link())
    app.connect("doctree-read", _finish_notes)
    app.connect("html-page-context", _link_explorers)
    return {}
