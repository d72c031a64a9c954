"""What every chapter owes its reader, and the links between pages."""

import re
from functools import cache
from urllib.parse import unquote, urlsplit

import pytest
from _tools.articles import read_article
from _tools.contents import ROOT, chapters, pages, source
from bs4 import BeautifulSoup


@cache
def parsed(file):
    return BeautifulSoup(file.read_text(encoding="utf-8"), "html.parser")


@cache
def anchors(file):
    return {element["id"] for element in parsed(file).select("[id]")}


def unchecked(text):
    """The exercises whose solution has code, and no cell tagged `check`."""
    solutions = re.findall(r"\{solution-start\} *(\S+)(.*?)\{solution-end\}", text, re.S)
    coded = [(label, body) for label, body in solutions if "{code-cell}" in body]
    return [label for label, body in coded if not re.search(r"tags: *\[.*\bcheck\b", body)]


@pytest.mark.parametrize("name", pages())
def test_an_exercise_with_code_has_a_check(name):
    assert unchecked(source(name).read_text(encoding="utf-8")) == []


def test_a_missing_check_is_noticed(sample_chapter):
    assert unchecked(sample_chapter) == []
    assert unchecked(sample_chapter.replace(", check]", "]")) == ["ex-tripling"]


def test_the_contents_list_every_page():
    assert sorted(pages()) == sorted(file.stem for file in (ROOT / "book").glob("*.md"))


@pytest.mark.parametrize("name", chapters())
def test_a_chapter_has_its_number_a_summary_and_three_solved_exercises(built_book, name):
    article = read_article(built_book, name)
    assert article.h1.get_text().startswith(f"{int(name[:2])}. ")
    assert "Summary#" in [heading.get_text() for heading in article.select("h2")]
    exercises = [f"#{exercise['id']}" for exercise in article.select(".exercise")]
    assert len(exercises) >= 3
    solved = [link["href"] for link in article.select(".solution.dropdown > .admonition-title a")]
    assert solved == exercises


@pytest.mark.parametrize("name", pages())
def test_every_picture_has_a_caption_and_alt_text(built_book, name):
    # An explorer's HTML describes itself.
    for image in read_article(built_book, name).select("img:not(.text_html img)"):
        figure = image.find_parent("figure")
        assert figure and figure.select(".caption-text"), f"no caption: {image['src']}"
        # Sphinx falls back on the file's name, which is one word.
        assert len(image["alt"].split()) >= 4, f"no alt text: {figure.get_text()}"


@pytest.mark.parametrize("name", pages())
def test_no_output_is_a_warning_or_a_bare_object(built_book, name):
    article = read_article(built_book, name)
    assert not article.select(".output.stderr, .output.traceback")
    for output in article.select(".output.text_plain, .output.stream"):
        for stray in ("Warning:", " at 0x", "<Axes", "<Figure"):
            assert stray not in output.get_text()


@pytest.mark.parametrize("name", pages())
def test_a_page_needs_nothing_that_binder_lacks(name):
    assert "myst_nb" not in source(name).read_text(encoding="utf-8")


@pytest.mark.parametrize("name", pages())
def test_links_within_the_site_lead_somewhere(built_book, name):
    file = built_book / "book" / f"{name}.html"
    links = [urlsplit(link["href"]) for link in parsed(file).select("a[href]")]
    inside = [link for link in links if not link.scheme]
    assert inside
    for link in inside:
        target = (file.parent / unquote(link.path)).resolve() if link.path else file
        assert target.is_file(), link.geturl()
        assert not link.fragment or unquote(link.fragment) in anchors(target), link.geturl()


def test_the_model_memo_keeps_to_its_own_word_limit():
    chapter = source("14-designing")
    memo = chapter.read_text(encoding="utf-8").split("**5. Memo.**")[1].split("**Marking")[0]
    assert 0 < len(memo.replace(">", "").split()) <= 300
