"""The explorers in the built book, opened from a file with no kernel and no network."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe

CONTROLS = {"index": 10, "09-sensitivities": 5, "10-risk-aversion": 2, "16-reforms": 6}


def open_explorer(page, built_book, name):
    page.goto((built_book / "book" / f"{name}.html").as_uri())
    explorer = page.locator(".pl-live").first
    explorer.locator("polyline").first.wait_for(state="attached")
    return explorer


def drawn(explorer, selector):
    return explorer.locator(selector).evaluate_all("nodes => nodes.map(node => node.outerHTML)")


def check_the_keyboard(explorer, name):
    opening, axes = drawn(explorer, "svg svg"), drawn(explorer, "svg text")
    controls = explorer.locator("input, select").all()
    assert len(controls) == CONTROLS[name]
    for control in controls:
        for key in ("End", "Home"):
            before = drawn(explorer, "svg svg")
            control.press(key)
            assert drawn(explorer, "svg svg") != before, control.get_attribute("name")
            assert drawn(explorer, "svg text") == axes
            assert not re.search("NaN|Infinity|undefined", explorer.inner_html())
        explorer.get_by_role("button", name="Reset").press("Enter")
        assert drawn(explorer, "svg svg") == opening


def check_the_presets(explorer):
    """Each has its own picture, beside the base case."""
    base, pictures = drawn(explorer, "g.pl-reference"), set()
    buttons = explorer.locator(".pl-buttons button").all()
    for button in buttons:
        button.click()
        pictures.add("".join(drawn(explorer, "g.pl-chosen")))
        assert drawn(explorer, "g.pl-reference") == base
    assert len(pictures) == len(buttons) > 2
    assert len(base) == 4


def check_the_fit(page, explorer, width, height):
    page.set_viewport_size({"width": width, "height": height})
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    boxes = [part.bounding_box() for part in explorer.locator(".pl-chart, label").all()]
    needed = max(box["y"] + box["height"] for box in boxes) - min(box["y"] for box in boxes)
    assert needed <= height - page.locator(".bd-header-article").bounding_box()["height"]
    assert all(0 <= box["x"] <= width - box["width"] for box in boxes)


@pytest.mark.parametrize("name", CONTROLS)
def test_an_explorer_fits_one_screen_responds_and_passes_axe(page, built_book, name):
    page.emulate_media(reduced_motion="reduce")
    explorer = open_explorer(page, built_book, name)
    check_the_fit(page, explorer, 375, 667)
    check_the_fit(page, explorer, 1280, 720)
    # Each redraw and axe walk the whole page, and formulas and code are most of it.
    page.evaluate("async () => { await window.MathJax?.startup?.promise }")
    page.evaluate("document.querySelectorAll('.math, pre').forEach(e => e.remove())")
    check_the_keyboard(explorer, name)
    check_the_presets(explorer)
    assert page.outside_requests == page.failed_requests == page.errors == []
    for theme in ("light", "dark"):
        page.emulate_media(color_scheme=theme)
        page.wait_for_selector(f"html[data-theme={theme}]")
        results = Axe().run(page, context=".pl-explorer")
        assert results.violations_count == 0, results.generate_report()


def test_only_pages_with_an_explorer_load_the_data(built_book):
    pages = [file.read_text(encoding="utf-8") for file in (built_book / "book").glob("*.html")]
    loads = ["explorers/paths-data.js" in html for html in pages]
    assert loads == ['data-explorer="' in html for html in pages]
    assert 0 < sum(loads) < len(pages)
