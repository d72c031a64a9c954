"""Open the chapters in JupyterLab, set up as it is on Binder."""

import os
import subprocess
import sys
from pathlib import Path

_ROOT = Path(__file__).resolve().parents[2]


def command(folder: Path) -> list[str]:
    return [sys.executable, "-m", "jupyterlab", f"--ServerApp.root_dir={folder}"]


def environment() -> dict[str, str]:
    """Have chapters open as notebooks, without touching the user's own Jupyter settings."""
    return os.environ | {"JUPYTER_CONFIG_PATH": str(_ROOT / ".binder")}


if __name__ == "__main__":
    landing = "--LabApp.default_url=/lab/tree/book/index.md"
    sys.exit(subprocess.call([*command(_ROOT), landing, *sys.argv[1:]], env=environment()))
