"""Searching, copying and printing."""

import ast
import doctest

from _tools.articles import read_article

A4_TEXT = {"width": 718, "height": 1047}  # in pixels, within margins of 1 cm

CLIPPED = """() => [...document.querySelectorAll(".bd-article :is(pre, table, mjx-math)")]
  .filter(e => e.scrollWidth > e.clientWidth + 1 && e.matches("pre")
            || e.getBoundingClientRect().right > innerWidth)
  .map(e => e.textContent.slice(0, 60))"""

COPY_EACH = """() => {
  const copied = [];
  document.execCommand = () => copied.push(document.activeElement.value);
  document.querySelectorAll(".copybtn").forEach(button => button.click());
  return copied;
}"""


def test_a_search_without_the_accent_finds_as_much_as_with_it(page, built_book):
    found = {}
    for word in ("Itô", "Ito"):
        page.goto(f"{(built_book / 'search.html').as_uri()}?q={word}")
        page.get_by_text("Search finished").wait_for()
        links = page.locator("ul.search a").evaluate_all("links => links.map(a => a.pathname)")
        found[word] = {link.rsplit("/", 1)[1] for link in links}
    assert "primer.html" in found["Itô"] <= found["Ito"]
    assert [error for error in page.errors if "fetch" not in error] == []  # a file cannot fetch


def test_a_search_for_a_term_finds_its_definition_first(page, built_book):
    for word, anchor in (("cushion", "term-Cushion"), ("risky share", "term-Risky-share")):
        page.goto(f"{(built_book / 'search.html').as_uri()}?q={word}")
        page.get_by_text("Search finished").wait_for()
        first = page.locator("ul.search a").first.get_attribute("href")
        assert first.startswith("book/glossary.html") and first.endswith(f"#{anchor}")


def test_the_copy_button_copies_an_examples_code_alone(page, built_book):
    name = "api-estimates"
    examples = [pre.get_text() for pre in read_article(built_book, name).select(".highlight pre")]
    page.goto((built_book / "book" / f"{name}.html").as_uri())
    page.locator(".copybtn").first.wait_for(state="attached")
    copied = page.evaluate(COPY_EACH)
    assert sum(">>>" in example for example in examples) > 2
    for example, text in zip(examples, copied, strict=True):
        if steps := doctest.DocTestParser().get_examples(example):
            code = "".join(step.source for step in steps)
            assert ast.dump(ast.parse(text)) == ast.dump(ast.parse(code))


def test_on_a4_no_code_is_cut_and_no_box_stands_for_folded_code(page, built_book):
    page.set_viewport_size(A4_TEXT)
    page.goto((built_book / "book" / "06-depletion.html").as_uri())
    page.evaluate("async () => { await MathJax.startup.promise }")
    page.locator(".cell_input:visible pre").first.evaluate("e => e.append('long line '.repeat(20))")
    folded = page.locator(".folded-code:visible")
    assert page.evaluate(CLIPPED) and folded.count()
    page.emulate_media(media="print")
    assert page.evaluate(CLIPPED) == [] and folded.count() == 0
