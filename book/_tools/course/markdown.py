"""Turn a built page back into the plain Markdown that every notebook viewer understands.

Starting from the built page, not its source, means that each equation, figure, theorem and
citation already has the number and wording that it has on the site.
"""

import re
from html import escape
from typing import Any

from bs4 import Tag
from markdownify import MarkdownConverter


def _latex(element: Tag, parent_tags: set[str]) -> str:
    text = "".join(element.find_all(string=True, recursive=False)).strip()[2:-2]
    # On one line, or a quotation's ">" and a list's indent would land inside the maths.
    text = " ".join(re.sub(r"(?<!\\)%.*", "", text).split())
    if "table" in parent_tags:
        text = text.replace(r"\|", r"\Vert ").replace("|", r"\vert ").strip()
    return text


class _Converter(MarkdownConverter):
    def escape(self, text: str, parent_tags: set[str]) -> str:
        return re.sub(r"([\\*_$`|]|<(?=[A-Za-z/!]))", r"\\\1", text)

    def convert_span(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        return f"${_latex(el, parent_tags)}$" if "math" in el.get_attribute_list("class") else text

    def convert_div(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        if "math" not in el.get_attribute_list("class"):
            return f"\n\n{text.strip()}\n\n"
        number = el.select_one(".eqno")
        tag = rf" \tag{{{number.get_text().strip('()')}}}" if number else ""
        return f"\n\n$${_latex(el, parent_tags)}{tag}$$\n\n"

    def convert_a(self, el: Tag, text: str, parent_tags: set[str]) -> Any:
        # A notebook may travel alone, so a link within the book keeps only its words.
        if "external" not in el.get_attribute_list("class"):
            return text
        return super().convert_a(el, text, parent_tags)  # type: ignore[misc]

    def convert_img(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        # Markdown's own form cannot give a width.
        return f'<img src="{el["src"]}" alt="{escape(str(el["alt"]))}" width="540">'

    def convert_dt(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        return f"\n\n**{text.strip()}**\n\n"

    def convert_dd(self, el: Tag, text: str, parent_tags: set[str]) -> str:
        return f"\n\n{text.strip()}\n\n"


def to_markdown(article: Tag) -> str:
    """The Markdown for a page's article, which is altered on the way."""
    for element in article.select(".headerlink, .toctree-wrapper, .ways-in, script, style"):
        element.decompose()
    for number in article.select(".admonition-title .caption-number"):
        number.string = number.get_text().strip()
    for title in article.select(".admonition-title, summary"):
        kinds = title.parent.get_attribute_list("class") if title.parent else []
        if "exercise" in kinds or "solution" in kinds:
            title.name = "h3" if "exercise" in kinds else "h4"
        else:
            title.name = "strong"
            title.wrap(Tag(name="p"))
    for number in article.select("figcaption .caption-number, caption .caption-number"):
        number.name = "strong"
    for box in article.select(".admonition:not(.exercise, .solution)"):
        if not box.select(".cell"):
            box.name = "blockquote"
    converter = _Converter(heading_style="ATX", bullets="-", table_infer_header=True)
    text = converter.convert(str(article))
    return re.sub(r"\n{3,}", "\n\n", text)
