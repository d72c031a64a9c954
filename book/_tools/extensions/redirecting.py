"""A Sphinx extension that leads from the site's root to its first page, with a link's settings."""

from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

# A refresh alone would lose all that follows the ? or the #.
_REDIRECT = """\
<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>Opening the book</title>
<script>location.replace("{page}" + location.search + location.hash)</script>
<noscript><meta http-equiv="Refresh" content="0; url={page}"></noscript>
<a href="{page}">Open the book</a>
</html>
"""


def _write_index(app: Sphinx, error: Exception | None) -> None:
    if not error and app.builder.name == "html" and app.config.root_doc != "index":
        page = f"{app.config.root_doc}.html"
        (Path(app.outdir) / "index.html").write_text(_REDIRECT.format(page=page), "utf-8")


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("build-finished", _write_index, priority=900)
    return {"parallel_read_safe": True}
