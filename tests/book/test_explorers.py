"""The explorers in the built book, opened from a file with no kernel and no network."""

import gzip
import json
import re
import runpy
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from support.explorer_pages import settle, visit

RELEASED = Path(__file__).parents[1] / "library" / "released"
# The controls of each explorer on a page.
CONTROLS = {
    "index": [3, 10],
    "09-sensitivities": [6, 5],
    "10-risk-aversion": [6, 2],
    "16-reforms": [6],
}
# What a browser's own bars leave of a screen of 1366 by 768.
LAPTOP = {"width": 1366, "height": 660}
PHONE = {"width": 375, "height": 667}
REDRAWN = """([explorer, before]) =>
  [...explorer.querySelectorAll(".pl-curves")].map(x => x.outerHTML).join() !== before.join()"""
OVERLAPS = """explorer => [...explorer.querySelectorAll(".pl-chart")].filter(chart => {
  const [legend, plot] = [".pl-legend", ".pl-plot"].map(x => chart.querySelector(x));
  const top = plot.getBoundingClientRect().top;
  return [...legend.children].some(entry => entry.getBoundingClientRect().bottom > top + 1);
}).length"""


def drawn(explorer, selector):
    return explorer.locator(selector).evaluate_all("nodes => nodes.map(node => node.outerHTML)")


def check_the_keyboard(explorer, count):
    opening, axes = drawn(explorer, ".pl-curves"), drawn(explorer, "svg text")
    controls = explorer.locator("input:visible, select:visible").all()
    assert len(controls) == count == explorer.locator("label small:visible:not(:empty)").count()
    keeps_its_axes = not explorer.locator(".pl-story").count()
    for control in controls:
        for key in ("Home", "End") if control.input_value() != "0" else ("End", "Home"):
            before = drawn(explorer, ".pl-curves")
            control.press(key)
            explorer.page.wait_for_function(REDRAWN, arg=[explorer.element_handle(), before])
            assert not keeps_its_axes or drawn(explorer, "svg text") == axes
            assert not re.search("NaN|Infinity|undefined|missing", explorer.inner_html())
        explorer.get_by_role("button", name="Reset").press("Enter")
        settle(explorer.page)
        assert drawn(explorer, ".pl-curves") == opening


def check_the_presets(explorer):
    """Each has its own picture, beside the base case."""
    base, pictures = drawn(explorer, "g.pl-reference"), {"".join(drawn(explorer, "g.pl-chosen"))}
    buttons = explorer.locator(".pl-buttons [aria-pressed]").all()
    for button in buttons:
        button.click()
        pictures.add("".join(drawn(explorer, "g.pl-chosen")))
        assert drawn(explorer, "g.pl-reference") == base
    assert len(pictures) == len(buttons) + 1
    explorer.get_by_role("button", name="Reset").click()


def check_the_fit(page, explorer, size, parts):
    """The parts fit on the screen together, under the site's own bar, and no legend covers data."""
    page.set_viewport_size(size)
    settle(page)
    boxes = [part.bounding_box() for part in explorer.locator(parts).all()]
    needed = max(box["y"] + box["height"] for box in boxes) - min(box["y"] for box in boxes)
    assert needed <= size["height"] - page.locator(".bd-header-article").bounding_box()["height"]
    assert all(0 <= box["x"] <= size["width"] - box["width"] for box in boxes)
    assert explorer.evaluate(OVERLAPS) == 0


def check_the_charts_stay_above_the_last_control(page, explorer):
    control = explorer.locator("label:visible").last
    control.evaluate("label => label.scrollIntoView({ block: 'end', behavior: 'instant' })")
    charts = explorer.locator(".pl-charts").bounding_box()
    assert charts["y"] >= 0 and charts["y"] + charts["height"] <= control.bounding_box()["y"]


@pytest.mark.parametrize("name", CONTROLS)
def test_an_explorer_fits_one_screen_responds_and_passes_axe(page, built_book, name):
    page.emulate_media(reduced_motion="reduce")
    visit(page, (built_book / "book" / f"{name}.html").as_uri())
    # Axe walks the whole page, and formulas and code are most of it.
    page.evaluate("async () => { await window.MathJax?.startup?.promise }")
    page.evaluate("document.querySelectorAll('.math, pre').forEach(e => e.remove())")
    for explorer, count in zip(page.locator(".pl-live").all(), CONTROLS[name], strict=True):
        check_the_fit(page, explorer, PHONE, ".pl-chart")
        if count == 3:
            check_the_fit(page, explorer, PHONE, ".pl-chart, label:visible")
        else:
            check_the_charts_stay_above_the_last_control(page, explorer)
        headline = ".pl-story, .pl-read-outs > :nth-child(-n + 3)"
        check_the_fit(page, explorer, LAPTOP, f".pl-head, .pl-chart, label:visible, {headline}")
        check_the_keyboard(explorer, count)
        check_the_presets(explorer)
    assert page.outside_requests == page.failed_requests == page.errors == []
    for theme in ("light", "dark"):
        page.emulate_media(color_scheme=theme)
        page.wait_for_selector(f"html[data-theme={theme}]")
        results = Axe().run(page, context=".pl-explorer")
        assert results.violations_count == 0, results.generate_report()


def test_only_pages_with_an_explorer_load_the_script(built_book):
    pages = [file.read_text(encoding="utf-8") for file in (built_book / "book").glob("*.html")]
    loads = ["explorers/explorer.js" in html for html in pages]
    assert loads == ['data-explorer="' in html for html in pages]
    assert 0 < sum(loads) < len(pages)


def test_the_first_screen_has_the_question_the_system_and_sliders_and_is_light(page, built_book):
    files, held = set(), []
    page.on("request", lambda request: files.add(Path(url2pathname(urlsplit(request.url).path))))
    page.route("**/other-paths.js*", lambda route: held.append(route))
    page.set_viewport_size(LAPTOP)
    page.goto((built_book / "book" / "index.html").as_uri(), wait_until="commit")
    first = page.locator(".pl-live").first
    expect(first.locator(".pl-progress")).to_contain_text("On 256 of 2,000", timeout=120_000)
    settle(page)
    needed = [file for file in files if file.is_file() and file.name != "other-paths.js"]
    sent = sum(len(gzip.compress(file.read_bytes())) for file in needed)
    assert 500_000 < sent < 5 * 1.6e6 / 8  # five seconds on a slow line
    parts = [page.get_by_text("how long will it last?"), page.locator("figure.diagram img")]
    for part in [*parts, *first.locator("input, .pl-chart").all()]:
        expect(part).to_be_in_viewport(ratio=1)
    assert page.locator("i[class*='fa-'], svg.svg-inline--fa .missing").count() == 0
    assert page.locator("svg.svg-inline--fa").count() > 5
    held[0].continue_()
    expect(first.locator(".pl-read-outs")).to_contain_text("2,000 paths", timeout=120_000)
    expect(first.locator(".pl-progress")).to_be_empty()


def test_the_sites_root_passes_a_links_settings_on(page, built_book):
    link = "?policy-lab.theta=2&amp;policy-lab.ageing=0.5#try-it-the-policy-lab"
    page.goto((built_book / "index.html").as_uri() + link, wait_until="commit")
    lab = page.get_by_role("group", name="Policy lab")
    assert lab.get_by_label("Ageing", exact=True).get_attribute("aria-valuetext") == "50%"
    assert page.url.endswith(f"/book/index.html{link}")


def test_the_addresses_of_an_earlier_release_name_the_same_cases(built_book):
    """Its explorers are on the same pages and slides, with the same opening values and stops."""
    released = json.loads((RELEASED / "1.4.0" / "addresses.json").read_text(encoding="utf-8"))
    today = runpy.run_path(str(RELEASED / "record_addresses.py"))["addresses"](built_book)
    assert len(released["places"]) > 15
    assert released["places"].items() <= today["places"].items()
    for name, stops in released["stops"].items():
        assert set(stops) <= set(today["stops"][name]), name
    assert released["opening"].items() <= today["opening"].items()
