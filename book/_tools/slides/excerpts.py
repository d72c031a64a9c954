"""Take a figure, equation, table or explorer out of the built book, by its label."""

import json
import re
from collections.abc import Sequence
from copy import copy
from difflib import get_close_matches
from functools import cache
from html import escape
from pathlib import Path
from urllib.parse import urljoin

from bs4 import Tag

from ..articles import parse_article
from ..contents import pages

# An explorer's label is its title, as in the address that keeps its settings.
_EXPLORER = re.compile(r'data-explorer=.{1,2}(?:&quot;|")title(?:&quot;|"):(?:&quot;|")([\w ]+)')
_LABEL = re.compile(r' id="(?:equation-)?([\w-]+)"')
# On a slide an equation is no longer part of a sentence.
_LAST_STOP = re.compile(r"(?<!\\)(?<!\\right)[.,](?=(\s|\\end\{\w+\})*\\\])")


class ExcerptError(Exception):
    """The book does not have what a slide asks for."""


def _hyphenated(title: str) -> str:
    return title.lower().replace(" ", "-")


@cache
def _labelled(html: str) -> dict[str, Tag]:
    """The labelled elements of a page's article."""
    article = parse_article(html)
    found: dict[str, Tag] = {}
    for element in article.find_all(True):
        if design := element.get("data-explorer"):
            found.setdefault(_hyphenated(json.loads(str(design))["title"]), element)
        elif label := element.get("id"):
            found.setdefault(str(label).removeprefix("equation-"), element)
    return found


def _chosen(labels: Sequence[str], only: Sequence[str]) -> set[str]:
    """The labels that `only` names, whole or by their first words."""
    chosen = set()
    for name in only:
        found = {label for label in labels if re.match(rf"{re.escape(name)}($|[ ,])", label)}
        if not found:
            raise ExcerptError(f'it has no part "{name}". Its parts are: {"; ".join(labels)}')
        chosen |= {name} & found or found
    return chosen


def _keep_columns(table: Tag, only: Sequence[str]) -> None:
    rows = [row.select("th, td") for row in table.select("tr")]
    headings = [cell.get_text().strip() for cell in rows[0]]
    chosen = _chosen(headings, only)
    for row in rows:
        for heading, cell in zip(headings, row, strict=True):
            if heading not in chosen:
                cell.decompose()


def _keep_parts(explorer: Tag, only: Sequence[str]) -> None:
    """Leave only the named controls, buttons, charts and read-outs, and Reset."""
    design = json.loads(str(explorer["data-explorer"]))
    names = {"controls": "label", "panels": "title", "readOuts": "label"}
    labels = [part[name] for kind, name in names.items() for part in design[kind]]
    chosen = _chosen([*labels, *design["buttons"]], [*only, "Reset"])
    for kind, name in names.items():
        design[kind] = [part for part in design[kind] if part[name] in chosen]
    design["buttons"] = {name: case for name, case in design["buttons"].items() if name in chosen}
    explorer["data-explorer"] = json.dumps(design, separators=(",", ":"))
    explorer["data-partial"] = ""


class Book:
    """The built site, as seen from a folder beside its `book`."""

    def __init__(self, site: Path) -> None:
        files = {page: site / "book" / f"{page}.html" for page in pages()}
        self._html = {page: file.read_text(encoding="utf-8") for page, file in files.items()}
        # Searched and not parsed, since a deck draws on few of the pages. The first use wins.
        self._pages: dict[str, str] = {}
        for page, html in reversed(self._html.items()):
            labels = [*_LABEL.findall(html), *map(_hyphenated, _EXPLORER.findall(html))]
            self._pages |= dict.fromkeys(labels, page)

    def _find(self, label: str) -> tuple[Tag, str]:
        """The element with this label, and its address."""
        if label not in self._pages:
            near = get_close_matches(label, self._pages, n=1, cutoff=0.8)
            hint = f' Did you mean "{near[0]}"?' if near else ""
            raise ExcerptError(f"the book has no such label.{hint}")
        page = self._pages[label]
        element = _labelled(self._html[page]).get(label)
        if element is None:
            raise ExcerptError("the book has no such label.")
        return element, f"../book/{page}.html#{element.get('id', '')}"

    def link(self, label: str) -> str:
        """A link that bears the book's number for `label`, such as "Exercise 3.1"."""
        element, address = self._find(label)
        number = element.select_one(".eqno, .caption-number")
        if element.name == "span" and (heading := element.find_next_sibling("h1")):
            chapter = re.match(r"(\d+)\. ", heading.get_text())
            text = f"Chapter {chapter[1]}" if chapter else heading.get_text()
        elif number and element.name != "section":
            text = number.get_text()
        else:
            raise ExcerptError("it has no number or page of its own to link to.")
        return f'<a href="{address}">{escape(text.removesuffix("#").strip())}</a>'

    def excerpt(self, label: str, only: Sequence[str] = ()) -> tuple[str, str]:
        """The HTML that shows `label` on a slide, and that of its caption, if it has one."""
        original, address = self._find(label)
        element = copy(original)
        for part in element.select(".headerlink, colgroup"):
            part.decompose()
        for image in element.select("img"):
            image.attrs.pop("style", None)  # the book's size for it
        for link in element.select("a[href]"):
            target = urljoin(address.removeprefix(".."), str(link["href"]))
            link["href"] = re.sub("^/", "../", target)
        element.attrs.pop("id", None)  # a deck may show it twice
        if element.has_attr("data-explorer"):
            element.clear()  # of its still picture
            if only:
                _keep_parts(element, only)
            return str(element), ""
        if only and element.name != "table":
            raise ExcerptError("`only` is for tables and explorers.")
        if "math" in element.get_attribute_list("class"):
            return _LAST_STOP.sub("", str(element)), ""
        if element.name not in ("figure", "table"):
            raise ExcerptError("it is not a figure, an equation, a table or an explorer.")
        caption = "".join(part.decode_contents() for part in element.select(".caption-text"))
        for part in element.select("figcaption, caption"):
            part.decompose()
        if only:
            _keep_columns(element, only)
        source = self.link(label)
        return f'{element}<p class="source">{source}</p>', f"<p>{source}: {caption}</p>"

    def explorer_files(self) -> list[str]:
        """The explorers' style sheet and scripts, in the order in which the book loads them."""
        found = (re.findall(r'"(\.\./_static/explorers/[^"?]+)', h) for h in self._html.values())
        return max(found, key=len)
