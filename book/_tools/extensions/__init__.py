"""The Sphinx extensions that fit Jupyter Book to this book. `_config.yml` loads them as one."""

from typing import Any

from sphinx.application import Sphinx

_EXTENSIONS = (
    "downloads",
    "launching",
    "pack",
    "presenting",
    "printing",
    "running",
    "searching",
    "caching",
    "explorers",
    "signatures",
    "tables",
    "drawing",
    "terms",
    "folding",
    "lightening",
    "redirecting",
)


def setup(app: Sphinx) -> dict[str, Any]:
    for name in _EXTENSIONS:
        app.setup_extension(f"{__name__}.{name}")
    return {"parallel_read_safe": True}
