"""The picture in matplotlib. Its frame is kept, and usually only the curves are drawn again."""

import io
import textwrap
from collections.abc import Sequence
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

from ..plots._style import COLOURS, STYLE
from ._design import Panel, Series
from ._text import OFF_SCALE
from ._view import Chart, View

_LINES: dict[str, dict[str, Any]] = {
    "chosen": {"color": COLOURS[0], "linewidth": 2.2},
    "depleted": {"color": COLOURS[1], "linewidth": 1.8, "linestyle": (0, (1.5, 1))},
    "reference": {"color": "#666666", "linewidth": 1.5, "linestyle": "--"},
    # Wider than the chosen line, so that both show where they coincide.
    "rival": {"color": COLOURS[4], "linewidth": 3.6},
    "news": {"color": "#222832", "linewidth": 2.2},
    "without": {"color": "#666666", "linewidth": 1.2, "linestyle": "--"},
}
_BAND_OPACITY = {"chosen": 0.2, "depleted": 0.25, "reference": 0.1, "rival": 0.15, "news": 0.15}
# In inches. The height depends on the number of rows.
_WIDTH, _HEIGHTS, _CAPTION_LINE = 7.6, {1: 3.4, 2: 5.7}, 0.17
# The user's own settings could move the frame or send its text through TeX.
_OWN_STYLE: list[Any] = ["default", STYLE, {"figure.constrained_layout.use": False}]


class Picture:
    """Draws views, each on the frame of the one before if their axes and key are the same."""

    def __init__(self, caption: Sequence[str] = ()) -> None:
        self._caption = [line for text in caption for line in textwrap.wrap(text, 105)]
        self._frame: _Frame | None = None
        self._layout: object = None

    def png(self, view: View) -> bytes:
        charts = view.charts()
        layout = (view.key, [(panel.x, panel.y) for panel, _ in charts])
        if self._frame is None or layout != self._layout:
            with matplotlib.style.context(_OWN_STYLE):
                self._frame = _Frame([panel for panel, _ in charts], view.key, self._caption)
            self._layout = layout
        file = io.BytesIO()
        image = self._frame.with_curves(charts, view.year)
        image.save(file, "png", compress_level=2, dpi=(STYLE["figure.dpi"],) * 2)
        return file.getvalue()


class _Frame:
    """Rows of panels on a figure that pyplot does not hold, so no cell shows it by itself."""

    def __init__(self, panels: list[Panel], key: dict[str, str], caption: list[str]) -> None:
        in_rows = [row for row in (panels[:2], panels[2:]) if row]
        pictured = _HEIGHTS[len(in_rows)]
        height = pictured + _CAPTION_LINE * len(caption)
        figure = Figure(figsize=(_WIDTH, height))
        self._canvas = FigureCanvasAgg(figure)
        top, bottom = 1 - 0.9 / height, 1 - (pictured - 0.55) / height
        rows = figure.add_gridspec(
            len(in_rows), 1, left=0.11, right=0.98, top=top, bottom=bottom, hspace=0.62
        )
        self._plots = []
        for row, in_row in enumerate(in_rows):
            cells = rows[row].subgridspec(1, len(in_row), wspace=0.14 * len(in_row))
            self._plots += [_Plot(figure.add_subplot(cells[n]), p) for n, p in enumerate(in_row)]
        lines = [Line2D([], [], **_LINES[role]) for role in key]
        figure.legend(lines, list(key.values()), loc="upper center", ncols=len(key), fontsize=11)
        figure.text(0.02, 0.05 / height, "\n".join(caption), size=9.5, parse_math=False)
        self._canvas.draw()
        self._blank = self._canvas.copy_from_bbox(figure.bbox)

    def with_curves(self, charts: list[Chart], year: int) -> Image.Image:
        self._canvas.restore_region(self._blank)
        for plot, chart in zip(self._plots, charts, strict=True):
            plot.draw(chart, year)
        return Image.fromarray(np.asarray(self._canvas.buffer_rgba())).convert("RGB")


class _Plot:
    """One panel. Both axes run from 0 to 1, and ``Axis.position`` places everything on them."""

    def __init__(self, ax: Axes, panel: Panel) -> None:
        self._ax = ax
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
        self._lines = [ax.plot([], [], label=s.label, **_style(s))[0] for s in panel.series]
        self._moving: list[Artist] = [self._marker, *self._bands, *self._lines]
        # The legend, or else the warning, has a row to itself between the title and the curves.
        self._title = ax.set_title("", pad=17, size=10.5)
        self._labels = []
        if any(series.label for series in panel.series):
            tight = {"borderaxespad": 0, "borderpad": 0, "columnspacing": 0.8, "handlelength": 1.3}
            legend = ax.legend(loc=(0, 1.02), ncols=3, fontsize=8.5, handletextpad=0.4, **tight)
            self._labels = legend.get_texts()
            self._moving.append(legend)
        self._warning = ax.text(0.01, 0.92 if self._labels else 1.06, "", size=9, style="italic")
        self._moving += [self._title, self._warning]
        for artist in self._moving:
            artist.set_animated(True)

    def draw(self, chart: Chart, year: int) -> None:
        panel, curves = chart
        for shape, band, line in zip(curves, self._bands, self._lines, strict=True):
            x = panel.x.position(shape.x)
            middle, low, high = (panel.y.position(y).clip(-1, 2) for y in shape[1:4])
            line.set_data(x, middle)
            band.set_xy(np.column_stack([np.r_[x, x[::-1]], np.r_[low, high[::-1]]]))
        labels = [series.label for series in panel.series if series.label]
        for shown, label in zip(self._labels, labels, strict=True):
            shown.set_text(label)
        self._marker.set_xdata(panel.x.position([year, year]))
        self._title.set_text(panel.title)
        self._warning.set_text(OFF_SCALE if chart.runs_off_the_scale else "")
        for artist in self._moving:
            self._ax.draw_artist(artist)


def _style(series: Series) -> dict[str, Any]:
    style = _LINES[series.role]
    is_without = series.statistic == "without_news"
    return _LINES["without"] | {"color": style["color"]} if is_without else style
