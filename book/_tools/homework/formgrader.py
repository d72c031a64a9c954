"""Open nbgrader's formgrader, in a JupyterLab that alone is told where nbgrader is."""

import os
import subprocess
import sys
from pathlib import Path

from . import HomeworkError
from .engine import environment


def open_formgrader(folder: Path, options: list[str]) -> int:
    course = folder / "nbgrader"
    if not (course / "autograded").exists():
        raise HomeworkError(f"Nothing in {folder} has been marked yet. Run `make marks` first.")
    # The settings name the folder. If it has been moved or copied, nbgrader would open the old one.
    if ascii(str(course)) not in (course / "nbgrader_config.py").read_text():
        raise HomeworkError(f"{folder} has moved. Run `make marks` first.")
    command = [sys.executable, "-m", "jupyterlab", f"--ServerApp.root_dir={course}", *options]
    return subprocess.call(command, cwd=course, env=os.environ | environment())
