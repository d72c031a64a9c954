"""Build the book with Jupyter Book."""

import os
import subprocess
import sys
from pathlib import Path

from .contents import ROOT

# Left alone, the garbage collector walks Sphinx's large trees again and again.
_START = "import gc; gc.set_threshold(100_000); from jupyter_book.cli.main import main; main()"


def build(
    root: Path = ROOT, builder: str = "html", *, strict: bool = True, run_cells: bool = True
) -> Path:
    """Build the book at `root` and return the output folder. If strict, a warning fails.

    Without `run_cells` every output is a blank, and is cached as such: build a copy in that case.
    """
    # On a new machine matplotlib announces its font cache on stderr, which would fail a chapter.
    import matplotlib.font_manager  # noqa: F401

    command = [sys.executable, "-X", "utf8", "-c", _START]
    command += ["build", str(root), "--builder", builder, "--all", "-n"]
    command += ["-W", "--keep-going"] if strict else ["-q"]
    environment = os.environ | {"BOOK_BLANK_OUTPUTS": "" if run_cells else "1"}
    progress = None if run_cells else subprocess.DEVNULL  # it would announce a site with no outputs
    if subprocess.run(command, env=environment, stdout=progress).returncode:
        raise SystemExit("The book did not build: see the messages above.")
    return root / "_build" / builder


if __name__ == "__main__":
    build()
