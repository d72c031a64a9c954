"""The Sphinx extension that fits Jupyter Book to this book."""

import hashlib
import shutil
from importlib.metadata import distributions
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util import logging

from .repository import find_repository

_LOGGER = logging.getLogger(__name__)


def fingerprint(package: Path) -> str:
    """A digest of what outputs depend on besides the cells: `package` and the libraries."""
    digest = hashlib.sha256()
    for file in sorted(package.rglob("*")):
        if file.is_file() and "__pycache__" not in file.parts:
            digest.update(file.relative_to(package).as_posix().encode() + file.read_bytes())
    digest.update(str(sorted({(d.name, d.version) for d in distributions()})).encode())
    return digest.hexdigest()[:16]


def _choose_cache(app: Sphinx, config: Config) -> None:
    spec = find_spec("pensionlib")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("The book needs pensionlib: run `pip install -e .` first.")
    caches = Path(app.outdir).parent / ".jupyter_cache"
    current = caches / fingerprint(Path(spec.origin).parent)
    if not current.exists():
        shutil.rmtree(caches, ignore_errors=True)
    config.nb_execution_cache_path = str(current)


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


def setup(app: Sphinx) -> dict[str, Any]:
    names = ("downloads", "launching", "pack", "presenting", "printing", "running", "searching")
    for name in names:
        app.setup_extension(f"_tools.{name}")
    app.connect("config-inited", _choose_cache)
    app.connect("config-inited", _point_buttons)
    return {"parallel_read_safe": True}
