"""Build the book with Jupyter Book."""

import subprocess
import sys
from pathlib import Path

from .contents import ROOT


def build(root: Path = ROOT, builder: str = "html", *, strict: bool = True) -> Path:
    """Build the book at `root` and return the output folder. If strict, a warning fails."""
    # On a new machine matplotlib announces its font cache on stderr, which would fail a chapter.
    import matplotlib.font_manager  # noqa: F401

    command = [sys.executable, "-X", "utf8", "-c", "from jupyter_book.cli.main import main; main()"]
    command += ["build", str(root), "--builder", builder, "--all", "-n"]
    command += ["-W", "--keep-going"] if strict else ["-q"]
    if subprocess.run(command).returncode:
        raise SystemExit("The book did not build: see the messages above.")
    return root / "_build" / builder


if __name__ == "__main__":
    build()
