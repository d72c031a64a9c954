"""A Sphinx extension for what a reader unfolds: a cell's code, and an exercise's solution."""

from typing import Any

from docutils import nodes
from myst_nb.sphinx_ import HideCodeCellNode
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator
from sphinx_exercise.nodes import solution_node


def _open_fold(translator: HTML5Translator, node: nodes.Element) -> None:
    """MyST-NB's own fold is a heavy bar, which a screen reader calls "Toggle hidden content"."""
    translator.body.append('<details class="folded-code"><summary>See the code</summary>\n')


def _close_fold(translator: HTML5Translator, node: nodes.Element) -> None:
    translator.body.append("</details>\n")


def _unlink_titles(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    """A click on a solution's title has to open it, so the title cannot also be a link."""
    if app.builder.format == "html":
        for solution in doctree.findall(solution_node):
            for link in list(solution[0].findall(nodes.reference)):
                link.parent.replace(link, link.children)


def setup(app: Sphinx) -> dict[str, Any]:
    app.setup_extension("myst_nb")
    app.add_node(HideCodeCellNode, override=True, html=(_open_fold, _close_fold))
    app.connect("doctree-resolved", _unlink_titles)
    return {"parallel_read_safe": True}
