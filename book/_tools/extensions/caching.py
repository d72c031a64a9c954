"""A Sphinx extension that keeps the cells' outputs until the code that made them changes."""

import hashlib
import shutil
from importlib.metadata import distributions
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config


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


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("config-inited", _choose_cache)
    return {"parallel_read_safe": True}
