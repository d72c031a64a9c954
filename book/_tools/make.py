"""The `make` targets. Uses the standard library alone, since it runs before any install."""

from __future__ import annotations

import hashlib
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
BOOK, LAB, TESTS = "requirements.txt", ".binder/requirements.txt", ".ci/requirements.txt"

# Target: what it does, the pins it needs, and the arguments of each Python command it runs.
TARGETS = {
    "book": ("build the site in _build/html", [BOOK], ["-m _tools.build"]),
    "page": ("preview the named pages alone", [BOOK], ["-m _tools.preview"]),
    "course": ("write the notebooks for a class", [BOOK], ["-m _tools.course"]),
    "pdf": ("typeset the book (needs TeX)", [BOOK], ["-m _tools.pdf"]),
    "timings": ("time and peak memory of each chapter", [BOOK], ["-m _tools.timings"]),
    "lab": ("open the chapters in JupyterLab", [LAB], ["-m _tools.lab"]),
    "test": ("run the tests", [BOOK, LAB, TESTS], ["-m pytest"]),
    "bench": ("run the benchmark", [BOOK, LAB, TESTS], ["tests/benchmark.py"]),
    "lint": (
        "check style and types",
        [BOOK, LAB, TESTS],
        ["-m ruff check", "-m ruff format --check", "-m mypy"],
    ),
}


def run(*arguments: str) -> None:
    """Run the environment's Python at the project's root, and stop if it fails."""
    environment = os.environ | {
        "PYTHONUTF8": "1",
        "PYTHONPATH": str(ROOT / "book"),
        "PATH": os.pathsep.join([str(PYTHON.parent), os.environ.get("PATH", "")]),
    }
    status = subprocess.run([str(PYTHON), *arguments], cwd=ROOT, env=environment).returncode
    if status:
        sys.exit(status)


def stamp(pins: str) -> Path:
    """The file whose presence says that this version of `pins` is installed for this folder."""
    name = hashlib.sha256(os.fsencode(ROOT) + (ROOT / pins).read_bytes()).hexdigest()[:16]
    return VENV / "installed" / pins.replace("/", "-") / name


def set_up(needed: list[str]) -> None:
    """Create .venv and install whichever pins it lacks, and pensionlib."""
    if not PYTHON.exists() and subprocess.run([sys.executable, "-m", "venv", VENV]).returncode:
        # A half-made environment would pass for a whole one next time.
        shutil.rmtree(VENV, ignore_errors=True)
        sys.exit("Could not create .venv. On Debian or Ubuntu, install python3-venv.")
    missing = [pins for pins in needed if not stamp(pins).exists()]
    if missing:
        run("-m", "pip", "install", *(f"--requirement={pins}" for pins in missing), "-e", ".")
    for pins in missing:
        shutil.rmtree(stamp(pins).parent, ignore_errors=True)
        stamp(pins).parent.mkdir(parents=True)
        stamp(pins).touch()


def main(arguments: list[str]) -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"Python 3.11 or later is needed; this is {sys.version.split()[0]}.")
    if not arguments or arguments[0] not in TARGETS:
        listing = "\n".join(f"  {name:8} {target[0]}" for name, target in TARGETS.items())
        sys.exit(f"Usage: python book/_tools/make.py TARGET [ARGUMENTS]\n{listing}")
    _, needed, commands = TARGETS[arguments[0]]
    set_up(needed)
    for command in commands:
        run(*command.split(), *arguments[1:])


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
