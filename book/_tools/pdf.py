"""Typeset the whole book with XeLaTeX."""

import shutil
import subprocess
import sys
from pathlib import Path

from .build import build
from .contents import ROOT

_TEX = "latexmk texlive-xetex texlive-fonts-recommended fonts-freefont-otf fonts-dejavu-core"


def typeset(root: Path = ROOT) -> Path:
    """Make the PDF of the book at `root`, and return its path."""
    if not (shutil.which("latexmk") and shutil.which("xelatex")):
        sys.exit(f"The PDF needs latexmk and XeLaTeX. On Debian or Ubuntu: apt install {_TEX}")
    folder = build(root, "latex")
    tex = next(folder.glob("*.tex"))
    # With -xelatex the pictures are compressed once, and not in every pass.
    command = ["latexmk", "-g", "-xelatex", "-interaction=nonstopmode", "-halt-on-error", tex.name]
    if subprocess.run(command, cwd=folder, capture_output=True).returncode:
        log = tex.with_suffix(".log").read_text(encoding="utf-8", errors="replace")
        sys.exit(f"TeX failed, in {tex}:\n{log[log.find(chr(10) + '!') :][:1500]}")
    return tex.with_suffix(".pdf")


if __name__ == "__main__":
    print(f"The book is in {typeset()}")
