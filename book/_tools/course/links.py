"""Point a page's links at the notebooks that will lie beside it."""

from collections.abc import Collection
from functools import cache
from pathlib import Path, PurePosixPath
from urllib.parse import quote, unquote, urlsplit

from bs4 import BeautifulSoup, Tag

from ..articles import parse_article
from ..contents import notebook_name


@cache
def _headings(html: str) -> dict[str, str]:
    """For each anchor of a page, the section heading that JupyterLab can scroll to."""
    found: dict[str, str] = {}
    for section in parse_article(html).select("section:has(> h2)"):
        heading = section.select(":scope > h2")[0]
        if not heading.select(".math"):
            anchor = heading.get_text().removesuffix("#").replace(" ", "-")
            found |= {str(e["id"]): anchor for e in [section, *section.select("[id]")]}
    return found


def link_notebooks(article: Tag, site: Path, page: str, beside: Collection[str]) -> None:
    """Links to the pages `beside` this one lead to their notebooks. Others will be plain words."""
    for link in article.select("a[href]:not(.external, .term)"):
        address = urlsplit(str(link["href"]))
        target = PurePosixPath(address.path).stem
        if target in beside and target != page:
            html = (site / "book" / f"{target}.html").read_text(encoding="utf-8")
            heading = _headings(html).get(unquote(address.fragment))
            link["href"] = notebook_name(target) + (f"#{quote(heading)}" if heading else "")
            link["class"] = "external"
            link.attrs.pop("title", None)


def next_link(site: Path, page: str, beside: Collection[str]) -> str:
    """Markdown that leads on from `page`: the contents from the first, else the next notebook."""
    names = list(beside)
    later = names[names.index(page) + 1 :] if page in names else []
    heading, shown = ("Contents", later) if page == "index" else ("Next", later[:1])
    lines = [f"- [{_title(site, name)}]({notebook_name(name)})" for name in shown]
    return "\n".join([f"## {heading}", "", *lines]) if lines else ""


def _title(site: Path, page: str) -> str:
    html = (site / "book" / f"{page}.html").read_text(encoding="utf-8")
    title = BeautifulSoup(html[: html.index("</title>")], "html.parser").get_text()
    return title.strip().rsplit(" — ", 1)[0]
