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
    """A digest of the files of `package`."""
    digest = hashlib.sha256()
    for file in sorted(package.rglob("*")):
        if file.is_file() and "__pycache__" not in file.parts:
            digest.update(file.relative_to(package).as_posix().encode() + file.read_bytes())
    return digest.hexdigest()[:16]


def open_cache(caches: Path, package: Path, libraries: set[str]) -> Path:
    """The folder of outputs, emptied if `package` or a library that made them has changed.

    A library that is merely added, as `make test` and `make lab` add theirs, changes nothing.
    """
    record = caches / fingerprint(package) / "libraries.txt"
    if not record.exists() or not set(record.read_text("utf-8").splitlines()) <= libraries:
        shutil.rmtree(caches, ignore_errors=True)
        record.parent.mkdir(parents=True, exist_ok=True)
    record.write_text("\n".join(sorted(libraries)), "utf-8")
    return record.parent


def _choose_cache(app: Sphinx, config: Config) -> None:
    spec = find_spec("pensionlib")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("The book needs pensionlib: run `pip install -e .` first.")
    caches = Path(app.outdir).parent / ".jupyter_cache"
    libraries = {f"{d.name}=={d.version}" for d in distributions()}
    config.nb_execution_cache_path = str(open_cache(caches, Path(spec.origin).parent, libraries))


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
