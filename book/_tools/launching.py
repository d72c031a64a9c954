"""A Sphinx extension that has the launch buttons open the reader's notebooks, not the sources."""

from pathlib import PurePosixPath
from typing import Any

from sphinx.application import Sphinx

from .contents import notebook_name

# Colab opens only what is on GitHub, so .ci/publish-colab puts the site's notebooks on a branch.
COLAB_BRANCH = "colab-notebooks"


def _redirect(
    app: Sphinx, docname: str, template: str, context: dict[str, Any], doctree: object
) -> None:
    page = PurePosixPath(docname).name
    for group in context["header_buttons"]:
        for button in group["buttons"] if group.get("label") == "launch-buttons" else []:
            if button["text"] == "Colab":
                repository = button["url"].split("/blob/")[0]
                button["url"] = f"{repository}/blob/{COLAB_BRANCH}/{page}.ipynb"
            elif button["text"] == "Binder":
                notebook = f"notebooks/{notebook_name(page)}"
                button["url"] = button["url"].replace(f"{docname}.md", notebook)


def setup(app: Sphinx) -> dict[str, Any]:
    # After the theme has made its buttons.
    app.connect("html-page-context", _redirect, priority=600)
    return {"parallel_read_safe": True}
