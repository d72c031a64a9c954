"""Write the course pack: a student and an instructor edition, each a folder and a zip file."""

import shutil
from collections.abc import Iterator
from pathlib import Path

import nbformat

from .build import build
from .contents import ROOT, notebook_name, notebook_pages
from .notebooks import make_notebook
from .repository import find_repository
from .wheel import wheel_name


def edition(
    site: Path, *, solutions: bool, repository: str | None = None
) -> Iterator[tuple[str, nbformat.NotebookNode]]:
    """Each page of a folder of notebooks, and its notebook."""
    # The teaching guide gives the answers to its activities.
    held = [page for page in notebook_pages() if solutions or page != "teaching"]
    for page in held:
        yield (
            page,
            make_notebook(site, page, solutions=solutions, repository=repository, beside=held),
        )


def write_edition(site: Path, folder: Path, repository: str | None = None) -> Path:
    """Replace `folder`, called student or instructor, and return the zip file made beside it."""
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    shutil.copy(site / "downloads" / wheel_name(), folder)
    solutions = folder.name == "instructor"
    for page, notebook in edition(site, solutions=solutions, repository=repository):
        nbformat.write(notebook, folder / notebook_name(page))
    return Path(shutil.make_archive(str(folder), "zip", folder.parent, folder.name))


if __name__ == "__main__":
    built = build()
    for name in ("student", "instructor"):
        write_edition(built, ROOT / "_build" / "course" / name, find_repository(ROOT))
    print("The course pack is in _build/course: student, instructor and a zip file of each.")
