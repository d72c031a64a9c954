"""Build pensionlib's wheel."""

import shutil
import subprocess
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

import pensionlib

# Not this file's own project, which in a preview is a copy of the book alone.
_PROJECT = Path(pensionlib.__file__).parents[1]


def wheel_name() -> str:
    return f"pensionlib-{version('pensionlib')}-py3-none-any.whl"


def build_wheel(folder: Path) -> Path:
    """Build it in `folder`, from a copy, so that no old build leaks into it."""
    with tempfile.TemporaryDirectory() as copy:
        shutil.copytree(_PROJECT / "pensionlib", Path(copy, "pensionlib"))
        for name in ("pyproject.toml", "README.md", "LICEN[CS]E*"):
            for file in _PROJECT.glob(name):
                shutil.copy(file, copy)
        options = ["-q", "--no-deps", "--no-build-isolation", "--disable-pip-version-check"]
        command = [sys.executable, "-m", "pip", "wheel", *options, "-w", str(folder), copy]
        subprocess.run(command, check=True)
    return folder / wheel_name()
