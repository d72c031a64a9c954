"""Open the reader's notebooks in JupyterLab, set up as it is on Binder."""

import os
import subprocess
import sys
from pathlib import Path

from .contents import ROOT
from .course.reader import write_missing


def command(folder: Path) -> list[str]:
    return [sys.executable, "-m", "jupyterlab", f"--ServerApp.root_dir={folder}"]


def environment() -> dict[str, str]:
    """Use Binder's settings, without touching the user's own Jupyter settings."""
    return os.environ | {"JUPYTER_CONFIG_PATH": str(ROOT / ".binder")}


if __name__ == "__main__":
    write_missing()
    landing = "--LabApp.default_url=/lab/tree/notebooks/00-start.ipynb"
    sys.exit(subprocess.call([*command(ROOT), landing, *sys.argv[1:]], env=environment()))
