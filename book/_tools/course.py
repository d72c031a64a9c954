"""Write the course pack: a student and an instructor edition, each a folder and a zip file."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat

from .build import build
from .contents import ROOT, pages
from .notebooks import make_notebook
from .repository import find_repository

_SITE_ONLY = {"api", "contributing", "bibliography"}
# The teaching guide gives the answers to its activities.
_INSTRUCTOR_ONLY = {"teaching"}


def build_wheel(folder: Path) -> Path:
    """Build pensionlib's wheel in `folder`, from a copy, so that no old build leaks into it."""
    with tempfile.TemporaryDirectory() as copy:
        shutil.copytree(ROOT / "pensionlib", Path(copy, "pensionlib"))
        for file in [ROOT / "pyproject.toml", ROOT / "README.md", *ROOT.glob("LICEN[CS]E*")]:
            shutil.copy(file, copy)
        command = [sys.executable, "-m", "pip", "wheel", "-q", "--no-deps", "-w", str(folder), copy]
        subprocess.run(command, check=True)
    return next(folder.glob("pensionlib-*.whl"))


def write_pack(site: Path, folder: Path, repository: str | None = None) -> None:
    """Write both editions of the built `site` in `folder`, replacing any earlier ones."""
    with tempfile.TemporaryDirectory() as scratch:
        wheel = build_wheel(Path(scratch))
        for edition, solutions in {"student": False, "instructor": True}.items():
            shutil.rmtree(folder / edition, ignore_errors=True)
            (folder / edition).mkdir(parents=True)
            shutil.copy(wheel, folder / edition)
            for page in pages():
                if page in _SITE_ONLY or (page in _INSTRUCTOR_ONLY and not solutions):
                    continue
                notebook = make_notebook(site, page, solutions=solutions, repository=repository)
                name = "00-start" if page == "index" else page
                nbformat.write(notebook, folder / edition / f"{name}.ipynb")
            shutil.make_archive(str(folder / edition), "zip", folder, edition)


if __name__ == "__main__":
    write_pack(build(), ROOT / "_build" / "course", find_repository(ROOT))
    print("The course pack is in _build/course: student, instructor and a zip file of each.")
