"""The figures, diagrams and tables of the built book."""

import gzip
import re
from base64 import b64decode

import pytest
from _tools.articles import read_article
from _tools.contents import ROOT, chapters, pages
from _tools.course.notebooks import make_notebook
from _tools.extensions.tables import _grid
from docutils import nodes
from PIL import Image

DIAGRAMS = {file.stem for file in (ROOT / "book" / "_tools" / "diagrams").glob("[a-z]*.py")}


def pictures(site, name):
    # An explorer's HTML describes itself.
    return read_article(site, name).select("img:not(.text_html img)")


@pytest.mark.parametrize("name", pages())
def test_every_picture_has_a_caption_alt_text_and_two_pixels_for_each_on_screen(built_book, name):
    for image in pictures(built_book, name):
        figure = image.find_parent("figure")
        assert figure and figure.select(".caption-text"), f"no caption: {image['src']}"
        # Sphinx falls back on the file's name, which is one word.
        assert len(image["alt"].split()) >= 4, f"no alt text: {figure.get_text()}"
        if not image["src"].endswith(".svg"):
            on_screen = int(re.search(r"width: (\d+)px", image["style"])[1])
            with Image.open(built_book / "book" / image["src"]) as picture:
                assert picture.width >= 2 * on_screen


@pytest.mark.parametrize("name", pages())
def test_every_result_table_has_a_caption_and_labels_in_words(built_book, name):
    for table in read_article(built_book, name).select(".cell_output table"):
        assert table.select("caption .caption-number"), f"no caption: {table.get_text()[:80]}"
        labels = [label.get_text() for label in table.select("th")]
        assert [x for x in labels if re.search(r"\w_\w|^(True|False)$", x)] == []


def test_a_table_keeps_its_spans_and_its_text_stays_text():
    html = """<table><thead><tr><th></th><th colspan="2">50% &amp; &lt;b&gt;</th></tr></thead>
        <tbody><tr><th rowspan="2">x</th><td>1</td><td>2</td></tr><tr><td>3</td><td>4</td></tr>"""
    rows = [[entry.astext() for entry in row] for row in _grid(html).findall(nodes.row)]
    assert rows == [["", "50% & <b>"], ["x", "1", "2"], ["", "3", "4"]]
    assert [entry.get("morecols") for entry in _grid(html).next_node(nodes.row)] == [None, 1]


def test_each_diagram_is_in_the_book_and_travels_inside_its_notebook(built_book):
    sources = [i["src"] for name in chapters() for i in pictures(built_book, name)]
    assert {re.search(r"(\w+)\.svg", src)[1] for src in sources if ".svg" in src} == DIAGRAMS
    cells = make_notebook(built_book, "01-payg", solutions=False).cells
    (held,) = [found for c in cells for found in re.findall(r'base64,(.*?)" alt="\w', c.source)]
    assert b64decode(held).startswith(b"\x89PNG")


def test_no_page_is_heavy(built_book):
    """With all that it links, and all the explorers' data if it has an explorer."""
    sizes = {}

    def size(file):
        if file not in sizes:
            is_packed = file.suffix in (".png", ".woff", ".woff2")
            sizes[file] = (
                file.stat().st_size if is_packed else len(gzip.compress(file.read_bytes(), 6))
            )
        return sizes[file]

    def weight(name):
        file = built_book / "book" / f"{name}.html"
        html = file.read_text(encoding="utf-8")
        files = {built_book / x for x in re.findall(r'"\.\./(_(?:static|images)/[^"?]+)', html)}
        if "data-explorer=" in html:
            files |= set(built_book.glob("_static/explorers/*"))
        return sum(map(size, {file, *files}))

    weights = {name: weight(name) for name in chapters()}
    assert weights["01-payg"] < 658_000  # it is the first that a reader on a slow line opens
    # That leaves 200 kB of 3 MB for MathJax's fonts, which load as a page needs them.
    assert {name: n for name, n in weights.items() if not 400_000 < n < 2_800_000} == {}
