"""Typeset a DataFrame's HTML as a table, since its plain-text form wraps badly on paper."""

import re

from bs4 import BeautifulSoup, Tag
from docutils import nodes
from sphinx.util import texescape


def _text(cell: Tag) -> str:
    pieces = re.split(r"(\$[^$]+\$)", " ".join(cell.get_text().split()))
    pieces[::2] = [texescape.escape(piece, "xelatex") for piece in pieces[::2]]
    return "".join(pieces)


def _rows(rows: list[Tag]) -> list[list[str]]:
    """Each row's cells, with blanks under and beside those that span several."""
    grid: list[dict[int, str]] = [{} for _ in rows]
    for top, row in enumerate(rows):
        for cell in row.select("th, td"):
            left = min(set(range(len(grid[top]) + 1)) - set(grid[top]))
            for below in grid[top : top + int(str(cell.get("rowspan", "1")))]:
                below |= dict.fromkeys(range(left, left + int(str(cell.get("colspan", "1")))), "")
            grid[top][left] = _text(cell)
    return [[row[column] for column in sorted(row)] for row in grid]


def _lines(rows: list[list[str]]) -> list[str]:
    return [" & ".join(row) + r" \\" for row in rows]


def table_from_html(html: str) -> nodes.raw:
    """The tables and paragraphs of `html` in LaTeX, each table shrunk if need be to fit."""
    texescape.init()
    lines = []
    for element in BeautifulSoup(html, "html.parser").select("p:not(table p), table"):
        if element.name == "p":
            lines += ["", _text(element), ""]
            continue
        head = _rows(element.select("thead tr"))
        body = _rows(element.select("tr:not(thead tr)"))
        width = max(len(row) for row in head + body)
        labels = len(element.select("tr")[-1].select("th")) or 1
        lines += [
            r"\begin{center}\small",
            *(_text(caption) + r"\par\nopagebreak" for caption in element.select("caption")),
            r"\begin{adjustbox}{max size={\linewidth}{0.9\textheight}}",
            rf"\begin{{tabular}}{{{'l' * labels}{'r' * (width - labels)}}}\toprule",
            *_lines(head),
            r"\midrule" if head else "",
            *_lines(body),
            r"\bottomrule\end{tabular}\end{adjustbox}\end{center}",
        ]
    return nodes.raw("", "\n" + "\n".join(lines) + "\n", format="latex")
