"""Every page in Chromium, with its solutions and code unfolded."""

import pytest
from _tools.contents import pages
from axe_playwright_python.sync_playwright import Axe

PHONE, LAPTOP = {"width": 360, "height": 740}, {"width": 1280, "height": 900}
COLOURS = ["color-contrast", "link-in-text-block"]
WCAG = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"]
# What axe also counts as serious, though WCAG does not ask for it.
SERIOUS = ["accesskeys", "aria-dialog-name", "aria-text", "label-title-only", "tabindex"]

UNFOLD = """async () => {
  await window.MathJax?.startup?.promise;
  await document.fonts.ready;
  document.querySelectorAll(".toggle-hidden .toggle-button").forEach(button => button.click());
  document.querySelectorAll(".bd-article details").forEach(box => box.open = true);
}"""

# MathJax shows a macro that it does not know in red, and reports no error.
UNTYPESET = r"""() => {
  const article = document.querySelector(".bd-article").cloneNode(true);
  const bad = ".math:not(:has(mjx-container)), mjx-merror, mjx-container [style*='color: red']";
  const found = [...article.querySelectorAll(bad)].map(e => e.closest(".math, div").textContent);
  article.querySelectorAll("pre, code, script, style, mjx-container").forEach(e => e.remove());
  const raw = /\$\$|\$[^$\s][^$\n]*[\\_^][^$\n]*\$|\\[a-zA-Z]{3,}|\\\(/g;
  return found.concat(article.textContent.match(raw) ?? []);
}"""

# The theme's wrappers scroll, and its boxes clip, before the page itself does.
TOO_WIDE = """() => [...document.querySelectorAll(
    "html, .bd-article-container, .bd-article, .bd-article .admonition")]
  .filter(box => box.scrollWidth > box.clientWidth + 1)
  .map(box => `${box.className}: ${box.textContent.trim().slice(0, 60)}`)"""

# Readers do not expect to scroll a sentence's formula, or to the number at the end of a line.
CUT_OFF = """() => [...document.querySelectorAll("span.math mjx-math, .output.stream pre")]
  .filter(e => e.matches("pre") ? e.scrollWidth > e.clientWidth + 1
                                : e.offsetWidth > e.closest(".math").clientWidth + 1)
  .map(e => e.closest(".math, pre").textContent)"""

SCROLLING_CODE = """() => [...document.querySelectorAll(".cell_input pre:not(details pre)")]
  .filter(e => e.scrollWidth > e.clientWidth + 1).map(e => e.textContent.slice(0, 60))"""

# A fade would also have axe measure the contrast of text that is half there.
MOVING = """() => [...document.querySelectorAll(".bd-article *")].some(element => {
  const style = getComputedStyle(element);
  return style.animationName !== "none" || parseFloat(style.transitionDuration) > 0;
})"""

# Each glyph of a formula and each token of code is an element, which makes axe slow. Glyphs tell it
# nothing, and one token of a kind in each block has the colours of the rest.
THIN_OUT = r"""() => {
  document.querySelectorAll("mjx-math, mjx-assistive-mml").forEach(e => e.replaceChildren());
  for (const block of document.querySelectorAll(".highlight pre")) {
    const seen = new Set();
    for (const token of block.querySelectorAll(":scope > span:not([style], :has(*))")) {
      if (seen.has(token.className)) token.replaceWith(token.textContent);
      else if (/\w\w/.test(token.textContent)) seen.add(token.className);
      else if (seen.has(token.outerHTML)) token.replaceWith(token.textContent);
      else seen.add(token.outerHTML);
    }
    block.normalize();
  }
}"""

# Texts with the same markup in the same place have the same colours, so one of a kind will do.
ONE_OF_A_KIND = """() => {
  const seen = new Set();
  const kind = e => [e.tagName, e.getAttribute("class")?.replace(/cell-index-\\d+/, ""),
    e.getAttribute("style"), e.matches("tr:nth-child(odd)")];
  const above = e => e ? [kind(e), above(e.parentElement)] : [];
  for (const block of document.querySelectorAll(".bd-article :is(p, pre, td, th, dt, summary)")) {
    if (!/\\w\\w/.test(block.textContent)) continue;
    const kinds = [block, ...block.querySelectorAll("*")].map(e => JSON.stringify(above(e)));
    if (kinds.every(k => seen.has(k))) block.replaceChildren();
    kinds.forEach(k => seen.add(k));
  }
}"""

BROKEN_IMAGES = "[...document.images].filter(i => i.complete && !i.naturalWidth).map(i => i.src)"


def visit(page, site, name):
    page.emulate_media(reduced_motion="reduce")
    page.goto((site / "book" / f"{name}.html").as_uri())
    page.evaluate(UNFOLD)


def violations(page, rules, without=(), within="html"):
    page.evaluate(THIN_OUT)
    if rules == COLOURS:
        page.evaluate(ONE_OF_A_KIND)
    context = {"include": [[within]], "exclude": [["mjx-math"], ["mjx-assistive-mml"]]}
    skipped = {rule: {"enabled": False} for rule in without}
    chosen = skipped | {rule: {"enabled": True} for rule in SERIOUS if rules == WCAG}
    options = {"runOnly": rules, "rules": chosen, "resultTypes": ["violations"], "preload": False}
    # Axe().run would load axe again each time, and send back every node that passes.
    if not page.evaluate("'axe' in window"):
        page.evaluate(Axe().axe_script)
    found = page.evaluate("async x => (await axe.run(...x)).violations", [context, options])
    return [
        f"{violation['id']}: {node['html'][:150]} {node['failureSummary'][:250]}"
        for violation in found
        for node in violation["nodes"][:3]
    ]


@pytest.mark.parametrize("name", pages())
def test_a_page_is_whole_fits_a_phone_and_passes_axe_in_both_themes(page, built_book, name):
    page.set_viewport_size(PHONE)
    visit(page, built_book, name)
    assert page.evaluate(UNTYPESET) == []
    assert page.evaluate(BROKEN_IMAGES) == []
    assert page.evaluate(TOO_WIDE) == []
    assert page.evaluate(CUT_OFF) == []
    assert page.errors == page.outside_requests == page.failed_requests == []

    page.set_viewport_size(LAPTOP)
    assert page.evaluate(SCROLLING_CODE) == []
    if name not in pages()[:2]:  # the sidebar is the same on every page
        page.locator(".bd-sidebar-primary nav.bd-links").evaluate("links => links.remove()")
    assert violations(page, WCAG, without=COLOURS) == []
    # What surrounds the article has the same colours on every page.
    within = "html" if name in pages()[:2] else ".bd-article"
    assert violations(page, COLOURS, within=within) == []
    page.emulate_media(color_scheme="dark")
    page.wait_for_selector("html[data-theme=dark]")
    assert violations(page, COLOURS, within=within) == []


def test_the_search_page_and_the_index_pass_axe(page, built_book):
    for name in ("search", "genindex"):
        page.goto((built_book / f"{name}.html").as_uri())
        assert violations(page, WCAG, without=COLOURS) == []


def test_the_checks_notice_a_faulty_page(page, sample_site):
    page.set_viewport_size(PHONE)
    visit(page, sample_site, "05-optimal-policy")
    assert page.evaluate(UNTYPESET) == page.evaluate(TOO_WIDE) == []
    faults = r"""<p class="math">\(\nosuchmacro\)</p> <p>$x_1$</p> <img src="missing.png">
        <p style="width: 900px">Wide</p>"""
    page.locator(".bd-article").evaluate("(e, html) => e.innerHTML = html", faults)
    page.evaluate("MathJax.typesetPromise(['.math'])")
    assert len(page.evaluate(UNTYPESET)) == 2
    assert page.evaluate(TOO_WIDE)
    page.wait_for_function(f"{BROKEN_IMAGES}.length == 1")
    assert violations(page, ["image-alt"])


@pytest.mark.parametrize("faint", [".highlight .n", ".solution p", "figcaption .caption-text"])
def test_faint_text_is_noticed_on_the_thinned_page(page, sample_site, faint):
    visit(page, sample_site, "05-optimal-policy")
    assert violations(page, COLOURS) == []
    page.add_style_tag(content=faint + " { color: #ddd !important }")
    assert violations(page, COLOURS, within=".bd-article")


def test_nothing_fades_for_a_reader_who_asks_for_less_motion(page, sample_site):
    visit(page, sample_site, "05-optimal-policy")
    assert not page.evaluate(MOVING)
    page.emulate_media(reduced_motion="no-preference")
    assert page.evaluate(MOVING)


def test_the_sidebar_opens_on_a_phone(page, sample_site):
    page.set_viewport_size(PHONE)
    visit(page, sample_site, "05-optimal-policy")
    page.locator("button.primary-toggle:visible").click()
    page.locator(".bd-sidenav a[href='06-depletion.html']").click()
    page.wait_for_url("**/06-depletion.html")
