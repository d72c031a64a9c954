"""A Sphinx extension that runs several pages at once, into the cache that MyST-NB reads."""

import os
import re
import tempfile
from base64 import b64decode, b64encode
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import psutil
from jupyter_cache import get_cache
from jupyter_cache.base import CacheBundleIn
from jupyter_cache.executors.utils import ExecutionResult, single_nb_execution
from myst_nb.core.read import is_myst_markdown_notebook, read_myst_markdown_notebook
from nbformat import NotebookNode
from nbformat.v4 import new_output
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.util import logging

from pensionlib.explorers._saved import WIDGET

from ..pictures import shrink

_LOGGER = logging.getLogger(__name__)
_BYTES_PER_PAGE = 10**9
_INLINE_PNG = re.compile(r"(?<=data:image/png;base64,)[\w+/=]+")
_PIXEL = (
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR42mP4DwABAQEAHLCMmQAAAABJRU5ErkJggg=="
)


def outputs_are_blank() -> bool:
    return bool(os.environ.get("BOOK_BLANK_OUTPUTS"))


def _blank(notebook: NotebookNode) -> ExecutionResult:
    """A picture for each cell, which is all that it takes for the figures to get their numbers."""
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = [new_output("display_data", {"image/png": _PIXEL})]
    return ExecutionResult(notebook, "", 0, None, None)


def _drop_live_widgets(notebook: NotebookNode) -> None:
    """The site has no kernel. It shows the still picture that comes before each widget."""
    notebook.metadata.pop("widgets", None)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = [out for out in cell.outputs if WIDGET not in out.get("data", {})]


def _shrink_pictures(notebook: NotebookNode) -> None:
    def shrunk(text: str) -> str:
        return b64encode(shrink(b64decode(text))).decode()

    outputs = [out for cell in notebook.cells for out in cell.get("outputs", [])]
    for forms in (out["data"] for out in outputs if "data" in out):
        if "image/png" in forms:
            forms["image/png"] = shrunk(forms["image/png"])
        if "text/html" in forms:
            forms["text/html"] = _INLINE_PNG.sub(lambda png: shrunk(png[0]), forms["text/html"])


def _run_pages(app: Sphinx, env: BuildEnvironment, docnames: list[str]) -> None:
    cache, stale = get_cache(app.config.nb_execution_cache_path), {}
    for path in (Path(env.doc2path(name)) for name in docnames):
        text = path.read_text(encoding="utf-8")
        if is_myst_markdown_notebook(text):
            notebook = read_myst_markdown_notebook(text, path=path)
            try:
                cache.match_cache_notebook(notebook)
            except KeyError:
                stale[path] = notebook

    def run(notebook: NotebookNode) -> ExecutionResult:
        if outputs_are_blank():
            return _blank(notebook)
        with tempfile.TemporaryDirectory() as folder:
            timeout = app.config.nb_execution_timeout
            result = single_nb_execution(notebook, folder, timeout, allow_errors=False)
        _shrink_pictures(result.nb)
        return result

    room = psutil.virtual_memory().available // _BYTES_PER_PAGE
    with ThreadPoolExecutor(max(1, min(os.cpu_count() or 1, room))) as pool:
        for path, result in zip(stale, pool.map(run, stale.values()), strict=True):
            # MyST-NB runs a failed page again, and reports the error.
            if result.err is None:
                _LOGGER.info(f"Ran {path.name} in {result.time:.0f} s")
                _drop_live_widgets(result.nb)
                bundle = CacheBundleIn(result.nb, str(path))
                cache.cache_notebook_bundle(bundle, check_validity=False, overwrite=True)


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("env-before-read-docs", _run_pages)
    return {"parallel_read_safe": True}
