"""The boxes, arrows and words that diagrams are made of. Places are in pixels from the top left."""

from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch, FancyBboxPatch, Patch
from matplotlib.path import Path as Outline

Point = tuple[float, float]
Style = dict[str, Any]

# The hues of the book's figures, dark enough to write in.
BLUE, ORANGE, GREEN, GREY, INK = "#0068A3", "#B84E00", "#007656", "#5C636B", "#1F2328"
# Narrow, so that the words can still be read on a phone.
WIDTH = 480


def tint(colour: str, strength: float = 0.1) -> tuple[float, ...]:
    return tuple(1 - strength * (1 - part) for part in to_rgb(colour))


class Canvas:
    def __init__(self, height: int) -> None:
        self.height = height
        self.figure = Figure(figsize=(WIDTH / 72, height / 72), facecolor="white")
        self._axes = self.figure.add_axes((0, 0, 1, 1), xlim=(0, WIDTH), ylim=(height, 0))
        self._axes.set_axis_off()

    def add(self, shape: Patch) -> None:
        self._axes.add_patch(shape)

    def text(self, x: float, y: float, words: str, colour: str = INK, **style: Any) -> None:
        usual: Style = {
            "size": 14,
            "ha": "center",
            "va": "center_baseline",
            "math_fontfamily": "dejavuserif",
        }
        for k, line in enumerate(words.split("\n")):
            self._axes.text(x, y + 18 * k, line, color=colour, **usual | style)

    def title(self, x: float, y: float, words: str, colour: str = INK, **style: Any) -> None:
        self.text(x, y, words, colour, weight="bold", **style)

    def box(
        self, x: float, y: float, width: float, height: float, colour: str, **style: Any
    ) -> None:
        usual: Style = {"boxstyle": "round,pad=0,rounding_size=7", "fc": tint(colour), "lw": 1.3}
        self.add(FancyBboxPatch((x, y), width, height, ec=colour, **usual | style))

    def line(self, *points: Point, colour: str = GREY, **style: Any) -> None:
        self._axes.plot(*zip(*points, strict=True), color=colour, lw=1.3, **style)

    def arrow(self, *points: Point, colour: str = GREY, width: float = 2) -> None:
        """Through straight lines, from the first point to the last."""
        head = f"-|>,head_length={5 + width},head_width={2.5 + 0.6 * width}"
        style: Style = {"lw": width, "joinstyle": "miter", "capstyle": "butt"}
        self.add(FancyArrowPatch(path=Outline(points), arrowstyle=head, color=colour, **style))

    def save(self, file: Path) -> None:
        """In the format that the file's name asks for. The same drawing gives the same SVG."""
        undated: Style = {"metadata": {"Date": None}} if file.suffix == ".svg" else {}
        with mpl.rc_context({"svg.hashsalt": "diagram"}):
            self.figure.savefig(file, dpi=180, **undated)
