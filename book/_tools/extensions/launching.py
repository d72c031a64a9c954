"""A Sphinx extension that points the launch buttons at our repository and its notebooks."""

from pathlib import Path, PurePosixPath
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util import logging

from ..contents import notebook_name
from ..repository import find_repository

_LOGGER = logging.getLogger(__name__)
# Colab opens only what is on GitHub, so .ci/publish-colab puts the site's notebooks on a branch.
COLAB_BRANCH = "colab-notebooks"


def _point_buttons(app: Sphinx, config: Config) -> None:
    options = config.html_theme_options
    address = find_repository(Path(app.srcdir))
    # Left alone, the address would be that of Jupyter Book's own repository.
    options["repository_url"] = address or ""
    options["use_repository_button"] = options["use_issues_button"] = address is not None
    if address is None:
        options["launch_buttons"] = {}
        _LOGGER.info(
            "Building without launch or repository buttons. To turn them on, add a GitHub "
            'remote called "origin", or set repository.url in _config.yml.'
        )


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
    app.connect("config-inited", _point_buttons)
    # After the theme has made its buttons.
    app.connect("html-page-context", _redirect, priority=600)
    return {"parallel_read_safe": True}
