"""Each deck in Chromium, opened from a file: on the screen, in the speaker's view and on paper."""

import re

import pytest
from _tools.contents import ROOT

DECKS = sorted(file.stem for file in (ROOT / "slides").glob("*.md"))

READY = """async () => {
  await new Promise(done => Reveal.isReady() ? done() : Reveal.on("ready", done));
  await MathJax.startup.promise;
  await pensionlib.loadAllPaths();
  await Promise.all([...document.images].map(image => image.decode()));
  await document.fonts.ready;
}"""

# For one slide that is on show. A formula's own box is all that counts of it.
FAULTS = r"""slide => {
  const frame = slide.getBoundingClientRect(), scale = frame.width / 1280, faults = [];
  const parts = slide.querySelectorAll(":not(mjx-math *, mjx-assistive-mml, math, math *, svg *)");
  for (const element of [...parts].filter(part => part.getClientRects().length)) {
    const box = element.getBoundingClientRect();
    const margin = scale * (element.closest(".source") ? 0 : 25);
    if (box.left < frame.left + margin || box.right > frame.right - margin
        || box.top < frame.top + margin || box.bottom > frame.bottom - margin)
      faults.push(`${element.localName} overflows`);
  }
  for (const box of slide.querySelectorAll("pre, div.math, .pl-controls, .pl-live")) {
    if (box.scrollWidth > box.clientWidth + 2) faults.push("too wide for its box");
  }
  for (const desk of slide.querySelectorAll(".pl-desk")) {
    if (desk.scrollHeight > desk.clientHeight + 2) faults.push("too many controls");
  }
  for (const picture of slide.querySelectorAll("figure, .pl-plot")) {
    if (picture.getBoundingClientRect().height < 240 * scale) faults.push("a picture is squeezed");
  }
  if (slide.querySelector(".pl-explorer") && !slide.querySelector(".pl-plot polyline"))
    faults.push("an explorer is blank");
  // MathJax shows a macro that it does not know in red, and reports no error.
  if (slide.querySelector(".math:not(:has(mjx-container)), mjx-merror, [style*='color: red']")
      || /\\[a-z(]|\{book\}|:::/.test(slide.textContent)) faults.push("untypeset");
  if (!slide.querySelector("aside.notes p")) faults.push("no notes");
  const title = slide.querySelector("h1, h2, h3").textContent;
  return [...new Set(faults)].map(fault => `${title}: ${fault}`);
}"""

# An explorer keeps the small labels that it has in the book. What scrolls in a box may be wide.
PHONE_FAULTS = """slide => {
  const frame = slide.getBoundingClientRect(), faults = [];
  const bar = document.querySelector(".controls").getBoundingClientRect();
  if (!frame.height || frame.top < 0 || frame.bottom > bar.top)
    faults.push("not above the arrows");
  if (slide.scrollHeight > slide.clientHeight && getComputedStyle(slide).overflowY !== "auto")
    faults.push("cannot scroll");
  for (const part of slide.querySelectorAll(":not(aside, aside *, mjx-container *, svg *)")) {
    const box = part.getBoundingClientRect(), style = getComputedStyle(part);
    if (!box.width) continue;
    const size = parseFloat(style.fontSize) * frame.width / slide.offsetWidth;
    const least = part.closest(".pl-explorer") ? 11 : 16;
    if (size < least && !part.matches("sub, sup")) faults.push(`${part.localName} is small`);
    if (part.parentElement.closest("table, pre")) continue;
    const spills = part.scrollWidth > part.clientWidth + 2 && style.overflowX !== "auto";
    if (box.left < 0 || box.right > innerWidth || box.top < frame.top || spills)
      faults.push(`${part.localName} is clipped`);
    if (part.matches("img") && box.width < 0.9 * innerWidth) faults.push("a picture is narrow");
  }
  const title = slide.querySelector("h1, h2, h3").textContent;
  return [...new Set(faults)].map(fault => `${title}: ${fault}`);
}"""

EVERY_SLIDE = f"""async () => {{
  const faults = [];
  for (const slide of Reveal.getSlides()) {{
    const {{ h, v }} = Reveal.getIndices(slide);
    Reveal.slide(h, v);
    slide.offsetHeight;
    await document.fonts.ready;
    // A chart is drawn in the frame after it gets its size.
    if (slide.querySelector(".pl-explorer")) {{
      for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
    }}
    faults.push(...({FAULTS})(slide));
  }}
  return faults;
}}"""

FIRST_EXPLORER = """() => {
  const { h, v } = Reveal.getIndices(document.querySelector(".pl-explorer").closest("section"));
  Reveal.slide(h, v, 0);
}"""

DEAD_EXPLORERS = """() => [...document.querySelectorAll(".pl-explorer")].filter(explorer => {
  const slider = explorer.querySelector("label:not([hidden]) input");
  const charts = explorer.querySelector(".pl-charts");
  const before = charts.innerHTML;
  slider.stepUp();
  slider.dispatchEvent(new Event("input"));
  return charts.innerHTML === before;
}).map(explorer => explorer.closest("section").querySelector("h3").textContent)"""

SPOIL = r"""slide => {
  slide.querySelector("aside").remove();
  slide.insertAdjacentHTML("beforeend", "<p>Long \\(x\\)</p>".repeat(20));
}"""
PRESENT = "section.present:not(.stack)"
PLACE = "Reveal.getSlidePastCount()"


def visit(page, site, deck, query=""):
    page.goto((site / "slides" / f"{deck}.html").as_uri() + query)
    page.evaluate(READY)


@pytest.mark.parametrize("deck", DECKS)
def test_every_slide_is_whole_and_fits_and_prints_on_a_page(page, built_book, deck):
    """The print view lays out all the slides at once, on the canvas that any screen scales."""
    text = (ROOT / "slides" / f"{deck}.md").read_text(encoding="utf-8")
    page.emulate_media(media="print")
    visit(page, built_book, deck, "?print-pdf")
    page.wait_for_selector(".pdf-page")
    page.wait_for_function("!document.querySelector('.pl-plot > svg:empty')")
    slides = page.locator(".pdf-page > section")
    assert slides.evaluate_all(f"slides => slides.flatMap({FAULTS})") == []
    pages = re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True))
    assert len(pages) == slides.count() == len(re.findall(r"^#{1,3} ", text, re.MULTILINE))
    assert page.evaluate(DEAD_EXPLORERS) == []
    for link in set(page.eval_on_selector_all("a[href^='../']", "as => as.map(a => a.pathname)")):
        assert (built_book / "book" / link.rsplit("/", 1)[1]).exists()
    assert page.errors == page.outside_requests == page.failed_requests == []


def test_a_lecturer_presents_with_keys_sliders_and_notes(page, built_book):
    page.set_viewport_size({"width": 1024, "height": 768})
    visit(page, built_book, "theory")
    assert page.evaluate(EVERY_SLIDE) == []

    page.evaluate(FIRST_EXPLORER)
    place, theta = page.evaluate(PLACE), page.locator("input[name=theta]").first
    theta.press("ArrowRight")
    assert theta.get_attribute("aria-valuetext") != "4"
    page.get_by_role("button", name="θ = 2").press("Space")
    page.wait_for_url(re.compile(r"\?risk-aversion-explorer\.theta=2#/\d"))
    assert page.evaluate(PLACE) == place
    theta.press("PageDown")
    assert page.evaluate(PLACE) == place + 1 and theta.get_attribute("aria-valuetext") == "2"

    with page.expect_popup() as opened:
        page.keyboard.press("s")
    opened.value.get_by_text("how would you test that explanation?").wait_for()
    opened.value.close()
    assert page.errors == page.outside_requests == []

    # The check of each slide notices a faulty one.
    page.locator(PRESENT).evaluate(SPOIL)
    faults = " ".join(page.locator(PRESENT).evaluate(FAULTS))
    assert all(word in faults for word in ("overflows", "squeezed", "untypeset", "no notes"))

    page.keyboard.press("Home")
    page.evaluate("addEventListener('click', event => event.preventDefault())")
    link = page.get_by_role("link", name="Print view")
    link.click()
    assert link.get_attribute("href").endswith("?print-pdf&risk-aversion-explorer.theta=2")


def test_every_slide_is_legible_on_a_phone_which_can_be_turned(page, built_book):
    upright, sideways = {"width": 360, "height": 740}, {"width": 740, "height": 360}
    page.set_viewport_size(upright)
    for deck in DECKS:
        visit(page, built_book, deck)
        # Laying out all the slides at once is quicker than turning to each.
        shown = page.add_style_tag(content=".slides section { display: flex !important }")
        page.evaluate("document.body.offsetHeight, document.fonts.ready.then(() => {})")
        page.wait_for_function("!document.querySelector('.pl-plot > svg:empty')")
        assert page.evaluate(f"Reveal.getSlides().flatMap({PHONE_FAULTS})") == []

    shown.evaluate("style => style.remove()")
    page.locator(".navigate-right").click()
    for screen, height, check in (sideways, 720, FAULTS), (upright, 684, PHONE_FAULTS):
        page.set_viewport_size(screen)
        page.wait_for_function(f"Reveal.getCurrentSlide().offsetHeight === {height}")
        assert page.locator(PRESENT).evaluate(check) == []
        assert page.evaluate(PLACE) == 1
    # A swipe would turn the slide that it is meant to scroll.
    assert not page.evaluate("Reveal.getConfig().touch")
    assert page.errors == []
