"""The picture in matplotlib. Its frame is drawn once, and only the curves are drawn again."""

import io
import textwrap
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from PIL import Image

from ..optimum import OptimalOutcome
from ..plots._style import COLOURS, STYLE
from ._cases import Cases, Values
from ._design import Design, Panel
from ._statistics import curve
from ._text import CHOSEN, OFF_SCALE

_LINES: dict[str, dict[str, Any]] = {
    "chosen": {"color": COLOURS[0], "linewidth": 2.2},
    "depleted": {"color": COLOURS[1], "linewidth": 1.8, "linestyle": (0, (1.5, 1))},
    "reference": {"color": "#666666", "linewidth": 1.5, "linestyle": "--"},
}
_BAND_OPACITY = {"chosen": 0.2, "depleted": 0.25, "reference": 0.1}
_WIDTH, _HEIGHT, _CAPTION_LINE = 7.6, 5.4, 0.17  # inches


class Picture:
    """Four panels on a figure that pyplot does not hold, so that no cell shows it by itself."""

    def __init__(self, cases: Cases, design: Design, caption: tuple[str, ...] = ()) -> None:
        self._cases = cases
        lines = [line for text in caption for line in textwrap.wrap(text, 105)]
        height = _HEIGHT + _CAPTION_LINE * len(lines)
        # The user's own settings could move the frame or send its text through TeX.
        with matplotlib.style.context(["default", STYLE, {"figure.constrained_layout.use": False}]):
            figure = Figure(figsize=(_WIDTH, height))
            self._canvas = FigureCanvasAgg(figure)
            margins = {"left": 0.1, "right": 0.98, "hspace": 0.5, "wspace": 0.27}
            margins |= {"top": 1 - 0.7 / height, "bottom": 1 - (_HEIGHT - 0.55) / height}
            axes = figure.subplots(2, 2, gridspec_kw=margins).flat
            self._charts = [_Chart(*pair) for pair in zip(axes, design.panels, strict=True)]
            key = [Line2D([], [], **_LINES[role]) for role in ("chosen", "reference")]
            figure.legend(key, [CHOSEN, cases.own_name], loc="upper center", ncols=2, fontsize=11)
            figure.text(0.02, 0.05 / height, "\n".join(lines), size=9.5, parse_math=False)
            self._canvas.draw()
        self._frame = self._canvas.copy_from_bbox(figure.bbox)

    def png(self, outcome: OptimalOutcome, values: Values) -> bytes:
        reference = self._cases.reference_at(values)
        self._canvas.restore_region(self._frame)
        for chart in self._charts:
            chart.draw(outcome, reference, values["year"])
        file = io.BytesIO()
        image = Image.fromarray(np.asarray(self._canvas.buffer_rgba())).convert("RGB")
        image.save(file, "png", compress_level=2, dpi=(STYLE["figure.dpi"],) * 2)
        return file.getvalue()


class _Chart:
    """One panel. Both axes run from 0 to 1, and ``Axis.position`` places everything on them."""

    def __init__(self, ax: Axes, panel: Panel) -> None:
        self._ax, self._panel = ax, panel
        for side, axis in ((ax.xaxis, panel.x), (ax.yaxis, panel.y)):
            labels = [f"{tick:g}".replace("-", "−") for tick in axis.ticks]
            names = [name.replace(" ", "\n") for name in axis.bars]
            places = np.arange(len(axis.bars)) + 0.5 if axis.bars else axis.ticks
            side.set_ticks(axis.position(places), names or labels, size=10)
            side.set_label_text(axis.label, size=10)
        ax.set(xlim=(0, 1), ylim=(-0.02, 1.02))
        is_over_time = not (panel.edges or panel.x.bars)
        self._marker = ax.axvline(0, color="#999999", lw=1, visible=is_over_time)
        self._bands = [
            Polygon([(0, 0)], color=_LINES[s.role]["color"], alpha=_BAND_OPACITY[s.role], lw=0)
            for s in panel.series
        ]
        for band in self._bands:
            ax.add_patch(band)
        self._lines = [ax.plot([], [], label=s.label, **_LINES[s.role])[0] for s in panel.series]
        self._title = ax.set_title("")
        self._warning = ax.text(0.03, 0.9, "", size=9.5, style="italic", backgroundcolor="white")
        self._moving: list[Artist] = [self._marker, *self._bands, *self._lines]
        self._moving += [self._title, self._warning]
        if any(series.label for series in panel.series):
            self._moving.append(ax.legend(loc="upper right", borderaxespad=0))
        for artist in self._moving:
            artist.set_animated(True)

    def draw(self, outcome: OptimalOutcome, own: OptimalOutcome, year: int) -> None:
        panel, spills = self._panel, False
        for series, band, line in zip(panel.series, self._bands, self._lines, strict=True):
            shape = curve(own if series.role == "reference" else outcome, panel, series, year)
            x = panel.x.position(shape.x)
            middle, low, high = (panel.y.position(y).clip(-1, 2) for y in shape[1:4])
            line.set_data(x, middle)
            band.set_xy(np.column_stack([np.r_[x, x[::-1]], np.r_[low, high[::-1]]]))
            spills |= shape.spills
        self._marker.set_xdata(panel.x.position([year, year]))
        self._title.set_text(panel.title.format(year=year))
        self._warning.set_text(OFF_SCALE if spills else "")
        for artist in self._moving:
            self._ax.draw_artist(artist)
