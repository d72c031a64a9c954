"""Write the notebooks that Binder and `make lab` open, and never overwrite one."""

import hashlib
import re
import tempfile
from pathlib import Path

import nbformat

from ..build import build
from ..contents import ROOT, notebook_name, notebook_pages, pages, source
from ..preview import stage
from ..repository import find_repository
from .editions import edition

FOLDER = ROOT / "notebooks"
_DIGEST = "source_digest"


def _digest(page: str) -> str:
    return hashlib.sha256(source(page).read_bytes()).hexdigest()[:16]


def _is_outdated(file: Path, page: str) -> bool:
    # Searched and not parsed, so that a damaged notebook cannot keep JupyterLab from starting.
    written = re.search(rf'"{_DIGEST}": *"(\w+)"'.encode(), file.read_bytes())
    return written is not None and written[1].decode() != _digest(page)


def write_missing(folder: Path = FOLDER) -> None:
    files = {page: folder / notebook_name(page) for page in notebook_pages()}
    if outdated := [f.name for page, f in files.items() if f.exists() and _is_outdated(f, page)]:
        print(f"The book has changed since these were written: {', '.join(outdated)}.")
        print(
            f"They are kept. For a new copy, rename or delete one in {folder} and run this again."
        )
    if all(file.exists() for file in files.values()):
        return
    print(f"Writing the notebooks that {folder} lacks.", flush=True)
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        texts = {page: source(page).read_text(encoding="utf-8") for page in pages()}
        site = build(stage(Path(scratch), texts), strict=False, run_cells=False)
        for page, notebook in edition(site, solutions=True, repository=find_repository(ROOT)):
            if not files[page].exists():
                notebook.metadata[_DIGEST] = _digest(page)
                nbformat.write(notebook, files[page])


if __name__ == "__main__":
    write_missing()
