"""A Sphinx extension that makes a cell's DataFrame a numbered table of the book.

MyST-NB can give an output a name and a caption only as a figure. A figure whose name starts with
`tab-` becomes a table here, so the site, the PDF and the slides all treat it as any other table.
The cell's `row_heading`, if it has one, stands above the labels of the rows.
"""

from typing import Any

from bs4 import BeautifulSoup, Tag
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform
from sphinx.util import logging

from .running import outputs_are_blank

_LOGGER = logging.getLogger(__name__)


def _row(cells: list[Tag], blanks: int = 0) -> nodes.row:
    """A label that spans several rows is written once, and has `blanks` under it."""
    row = nodes.row("", *(nodes.entry() for _ in range(blanks)))
    for cell in cells:
        text = cell.get_text().strip()
        entry = nodes.entry("", *([nodes.paragraph("", text)] if text else []))
        if cell.has_attr("colspan"):
            entry["morecols"] = int(str(cell["colspan"])) - 1
        row += entry
    return row


def _headings(table: Tag, labels: int) -> list[list[Tag]]:
    """pandas gives the name of the index a row of its own. It moves up, if there is room."""
    rows = [list(row.select("th, td")) for row in table.select("thead tr")]
    if len(rows) > 1 and len(rows[-1]) == len(rows[-2]):
        unused = [*rows[-2][:labels], *rows[-1][labels:]]
        if not any(cell.get_text().strip() for cell in unused):
            rows[-2:] = [rows[-1][:labels] + rows[-2][labels:]]
    return rows


def _grid(html: str, row_heading: str | None = None) -> nodes.tgroup:
    table = BeautifulSoup(html, "html.parser").select("table")[0]
    body = [list(row.select("th, td")) for row in table.select("tbody tr")]
    labels = sum(cell.name == "th" for cell in body[0])
    grid = nodes.tgroup(cols=len(body[0]), support_smartquotes=False)
    grid += [nodes.colspec(colwidth=1, stub=1) for _ in range(labels)]
    grid += [nodes.colspec(colwidth=1) for _ in body[0][labels:]]
    headings = _headings(table, labels)
    if row_heading and headings:
        headings[-1][0].string = row_heading
    grid += nodes.thead("", *map(_row, headings))
    grid += nodes.tbody("", *(_row(cells, len(body[0]) - len(cells)) for cells in body))
    return grid


class _NumberTables(SphinxTransform):
    default_priority = 400  # before Sphinx collects the labels

    def apply(self, **kwargs: Any) -> None:
        for figure in list(self.document.findall(nodes.figure)):
            if not any(name.startswith("tab-") for name in figure["names"]):
                continue
            forms = [raw.astext() for raw in figure.findall(nodes.raw) if "<table" in raw.astext()]
            if not forms and not outputs_are_blank():
                _LOGGER.warning("This cell is named as a table, and shows none.", location=figure)
            # A book that is built without running its cells needs only the table's number.
            html = forms[0] if forms else "<table><tbody><tr><td></td></tr></tbody></table>"
            caption = next(figure.findall(nodes.caption))
            grid = _grid(html, figure.parent.parent["cell_metadata"].get("row_heading"))
            table = nodes.table("", nodes.title("", "", *caption.children), grid)
            table["classes"] += ["result", "colwidths-auto"]
            table.source, table.line = figure.source, figure.line
            figure.replace_self(table)
            self.document.ids.update(dict.fromkeys(table["ids"], table))


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_transform(_NumberTables)
    return {"parallel_read_safe": True}
