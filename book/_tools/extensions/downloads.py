"""A Sphinx extension that has the download button offer each page as a plain notebook."""

import json
from pathlib import Path
from typing import Any

import nbformat
from docutils import nodes
from jupyter_cache import get_cache
from sphinx.application import Sphinx

from ..course.checks import find_records, records_path
from ..course.notebooks import executed_path, make_notebook
from .running import outputs_are_blank


def _editions(app: Sphinx, docname: str) -> dict[str, bool]:
    """The notebooks on offer for a page: each file's name, and whether it has solutions."""
    if "kernelspec" not in app.env.metadata.get(docname, {}):
        return {}
    editions = {f"{docname}.ipynb": True}
    exercises = getattr(app.env, "sphinx_exercise_registry", {}).values()
    if any(exercise["docname"] == docname for exercise in exercises):
        editions[f"{docname}-student.ipynb"] = False
    return editions


def _number_cells(app: Sphinx, doctree: nodes.document) -> None:
    for cell in doctree.findall(nodes.container):
        if cell.get("nb_element") == "cell_code":
            cell["classes"].append(f"cell-index-{cell['cell_index']}")


def _offer_notebooks(
    app: Sphinx, docname: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    offers = [
        {
            "type": "link",
            "url": context["pathto"](f"_sources/{name}", 1),
            "text": ".ipynb" if solutions else ".ipynb, no solutions",
            "tooltip": "Download notebook" + ("" if solutions else " that checks your answers"),
            "icon": "fas fa-code",
            "label": "download-notebook-button",
        }
        for name, solutions in _editions(app, docname).items()
    ]
    for group in context["header_buttons"]:
        if group.get("label") == "download-buttons":
            others = [button for button in group["buttons"] if button["text"] != ".ipynb"]
            group["buttons"] = offers + others


def _keep_records(app: Sphinx, site: Path, page: str) -> None:
    """Only the cache has the outputs of hidden cells."""
    cache = get_cache(app.config.nb_execution_cache_path)
    _, executed = cache.merge_match_into_notebook(nbformat.read(executed_path(site, page), 4))
    records_path(site, page).write_text(json.dumps(find_records(executed.cells)))


def _write_notebooks(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.name != "html" or outputs_are_blank():
        return
    site = Path(app.outdir)
    repository = app.config.html_theme_options["repository_url"]
    for docname in app.env.found_docs:
        for name, solutions in _editions(app, docname).items():
            page = Path(docname).name
            if not solutions:
                _keep_records(app, site, page)
            notebook = make_notebook(site, page, solutions=solutions, repository=repository)
            nbformat.write(notebook, site / "_sources" / name)


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("doctree-read", _number_cells)
    # After the theme has made its buttons.
    app.connect("html-page-context", _offer_notebooks, priority=600)
    app.connect("build-finished", _write_notebooks)
    return {"parallel_read_safe": True}
