"""The `make` targets. Uses the standard library alone, since it runs before any install."""

from __future__ import annotations

import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BOOK, LAB, TESTS = "requirements.txt", ".binder/requirements.txt", ".ci/requirements.txt"
LOWEST, COLAB, NBGRADER = ".ci/lowest.txt", ".ci/colab.txt", "homework/requirements.txt"
# Pins that contradict the book's, and so have an environment of their own.
_APART = {LOWEST: ".venv-lowest", COLAB: ".venv-colab"}

# The versions of Python for which tests/delivery/test_pins.py finds a wheel of every pin.
OLDEST_PYTHON, NEWEST_PYTHON = (3, 11), (3, 15)

_MARKING = [BOOK, LAB, NBGRADER]

_PYTEST = "-m pytest -n auto --maxprocesses 4"
# The spare worker uses the time that others spend waiting for a browser, a kernel or pip.
_WORKERS = min(4, (os.cpu_count() or 1) + 1)
# A file's tests share a browser or a build, and tests/conftest.py puts the files in order.
_BY_FILE = f"-m pytest -n {_WORKERS} --dist loadfile --no-loadscope-reorder"
_LIBRARY_ALONE = f"{_PYTEST} --dist worksteal tests/library pensionlib"

# Target: what it does, the pins it needs, and the arguments of each Python command it runs.
TARGETS = {
    "book": ("build the site in _build/html", [BOOK], ["-m _tools.build"]),
    "page": ("preview the named pages alone", [BOOK], ["-m _tools.preview"]),
    "slides": ("rebuild the site's slides alone", [BOOK], ["-m _tools.slides"]),
    "course": ("write the notebooks for a class", [BOOK], ["-m _tools.course"]),
    "pdf": ("typeset the book (needs TeX)", [BOOK], ["-m _tools.pdf"]),
    "timings": ("time and peak memory of each chapter", [BOOK], ["-m _tools.timings"]),
    "notebooks": (
        "write the reader's notebooks that are missing",
        [BOOK],
        ["-m _tools.course.reader"],
    ),
    "lab": ("do that, and open them in JupyterLab", [BOOK, LAB], ["-m _tools.lab"]),
    "homework": ("write each student's homework", _MARKING, ["-m _tools.homework homework"]),
    "marks": ("mark it, and write marks.csv", _MARKING, ["-m _tools.homework marks"]),
    "formgrader": ("mark its written parts by hand", _MARKING, ["-m _tools.homework formgrader"]),
    "test": (
        "test the library, the book and the course",
        [BOOK, LAB, TESTS, NBGRADER],
        [f"{_BY_FILE} --ignore tests/delivery"],
    ),
    "test-delivery": (
        "test the PDF, the pins, installing, and JupyterLab",
        [BOOK, LAB, TESTS],
        [f"{_BY_FILE} tests/delivery"],
    ),
    "test-library": ("test pensionlib alone", [BOOK, LAB, TESTS], [_LIBRARY_ALONE]),
    "test-lowest": ("the same, on its oldest dependencies", [LOWEST], [_LIBRARY_ALONE]),
    "test-colab": (
        "run the explorers and every page's cells on Colab's versions",
        [COLAB],
        [f"{_PYTEST} --noconftest tests/library/explorers tests/book/cells"],
    ),
    "bench": (
        "run the benchmarks",
        [BOOK, LAB, TESTS],
        [
            "-m tests.benchmarks.library",
            "-m pytest -qs -o python_functions=measure_* tests/benchmarks/explorers.py",
        ],
    ),
    "lint": (
        "check style and types",
        [BOOK, LAB, TESTS],
        ["-m ruff check", "-m ruff format --check", "-m mypy"],
    ),
}


def python(venv: Path) -> Path:
    return venv / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def nbgrader_folder(venv: Path) -> Path:
    """Where neither Python nor Jupyter looks unasked, so that `make lab` has no trace of it."""
    return venv / "nbgrader"


def run(venv: Path, *arguments: str) -> int:
    """Run the environment's Python at the project's root, and return its exit status."""
    environment = os.environ | {
        "PYTHONUTF8": "1",
        "PYTHONPATH": str(ROOT / "book"),
        "PATH": os.pathsep.join([str(python(venv).parent), os.environ.get("PATH", "")]),
    }
    return subprocess.run([python(venv), *arguments], cwd=ROOT, env=environment).returncode


def stamp(venv: Path, pins: str) -> Path:
    """The file whose presence says that this version of `pins` is installed for this folder."""
    inputs = [(ROOT / name).read_bytes() for name in (pins, "pyproject.toml")]
    name = hashlib.sha256(os.fsencode(ROOT) + b"".join(inputs)).hexdigest()[:16]
    return venv / "installed" / pins.replace("/", "-") / name


def is_whole(venv: Path) -> bool:
    """Not so if its making or an install was cut short, or if its Python has gone or changed."""
    if (venv / "installing").exists() or not (venv / "pyvenv.cfg").exists():
        return False
    try:
        pip = subprocess.run([python(venv), "-I", "-m", "pip", "--version"], capture_output=True)
    except OSError:
        return False
    return pip.returncode == 0


def create(venv: Path) -> None:
    if os.path.lexists(venv):
        print(f"{venv.name} is broken or unfinished, and is being made again.", flush=True)
    if venv.is_symlink():
        venv.unlink()  # what it points to is not ours to empty
    # This script may be running on the very environment that is about to go.
    base = getattr(sys, "_base_executable", sys.executable)
    if subprocess.run([base, "-m", "venv", "--clear", venv]).returncode:
        sys.exit(f"Could not create {venv.name}. On Debian or Ubuntu, install python3-venv.")


@contextmanager
def alone_in(folder: Path) -> Iterator[None]:
    """Wait for any other `make` here, whose install would look like one that was cut short."""
    if sys.platform == "win32":  # which cannot lock a folder
        yield
        return
    import fcntl

    handle = os.open(folder, os.O_RDONLY)
    try:
        with suppress(OSError):  # nor can some network drives
            fcntl.flock(handle, fcntl.LOCK_EX)
        yield
    finally:
        os.close(handle)


def set_up(venv: Path, needed: list[str]) -> None:
    """Create the environment, and install whichever pins it lacks, and pensionlib."""
    with alone_in(venv.parent):
        _set_up(venv, needed)


def _set_up(venv: Path, needed: list[str]) -> None:
    if not is_whole(venv):
        create(venv)
    missing = [pins for pins in needed if not stamp(venv, pins).exists()]
    if shared := [pins for pins in missing if pins != NBGRADER]:
        _install(venv, shared, "-e", ".")
    if NBGRADER in missing:
        shutil.rmtree(nbgrader_folder(venv), ignore_errors=True)
        _install(venv, [NBGRADER], "--no-deps", f"--target={nbgrader_folder(venv)}")


def _install(venv: Path, missing: list[str], *options: str) -> None:
    (venv / "installing").touch()
    requirements = [f"--requirement={pins}" for pins in missing]
    status = run(venv, "-m", "pip", "install", "--prefer-binary", *requirements, *options)
    if status >= 0:  # pip was not killed, so even if it failed it left nothing half installed
        (venv / "installing").unlink()
    if status:
        sys.exit(status)
    for pins in missing:
        shutil.rmtree(stamp(venv, pins).parent, ignore_errors=True)
        stamp(venv, pins).parent.mkdir(parents=True)
        stamp(venv, pins).touch()


def check_python() -> None:
    """Stop before pip, which on another Python would try to compile NumPy and fail much later."""
    if not OLDEST_PYTHON <= sys.version_info[:2] <= NEWEST_PYTHON:
        oldest, newest, this = (
            ".".join(map(str, version[:2]))
            for version in (OLDEST_PYTHON, NEWEST_PYTHON, sys.version_info)
        )
        sys.exit(
            f"The book's pinned packages need Python {oldest} to {newest}, and this is {this}. "
            f"Install one of those versions and name it, as in `make book PYTHON=python{newest}` "
            f"or `python{newest} book/_tools/make.py book`."
        )


def main(arguments: list[str]) -> None:
    check_python()
    if not arguments or arguments[0] not in TARGETS:
        listing = "\n".join(f"  {name:13} {target[0]}" for name, target in TARGETS.items())
        sys.exit(f"Usage: python book/_tools/make.py TARGET [ARGUMENTS]\n{listing}")
    _, needed, commands = TARGETS[arguments[0]]
    venv = ROOT / _APART.get(needed[0], ".venv")
    set_up(venv, needed)
    for command in commands:
        if status := run(venv, *command.split(), *arguments[1:]):
            sys.exit(status)


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
