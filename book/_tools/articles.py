"""Read the body of a built page."""

import re
from pathlib import Path

from bs4 import BeautifulSoup, Tag

_CODE = re.compile(r"<pre>.*?</pre>", re.S)
_TOKEN = re.compile(r"</?span\b[^>]*>")


def parse_article(html: str) -> Tag:
    """Code loses its colours, which are most of a page's elements and slow to parse."""
    body = html[html.index("<article") : html.index("</article>")]
    plain = _CODE.sub(lambda code: _TOKEN.sub("", code[0]), body)
    return BeautifulSoup(plain, "html.parser").select("article", limit=1)[0]


def read_article(site: Path, page: str) -> Tag:
    return parse_article((site / "book" / f"{page}.html").read_text(encoding="utf-8"))
