"""The command `make slides`."""

import argparse
from pathlib import Path

from ..contents import ROOT
from .building import build_slides

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sources", type=Path, default=ROOT / "slides", help=argparse.SUPPRESS)
    parser.add_argument("--site", type=Path, default=ROOT / "_build/html", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    print(f"The slides are in {build_slides(arguments.sources, arguments.site)}")
