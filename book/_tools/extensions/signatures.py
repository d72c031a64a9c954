"""A Sphinx extension that leaves a dataclass's private argument out of the API reference."""

import re
from typing import Any

from sphinx.application import Sphinx


def _without_private(app: Sphinx, *details: Any) -> tuple[str | None, str | None]:
    *_, signature, returns = details
    return signature and re.sub(r"_original=\w+, ", "", signature), returns


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("autodoc-process-signature", _without_private)
    return {"parallel_read_safe": True}
