"""The explorers in the built book, opened from a file with no kernel and no network."""

import pytest
from axe_playwright_python.sync_playwright import Axe

CONTROLS = {"index": 10, "09-sensitivities": 5, "10-risk-aversion": 2, "16-reforms": 6}
each_page = pytest.mark.parametrize("name", CONTROLS)


def open_explorer(page, built_book, name):
    page.goto((built_book / "book" / f"{name}.html").as_uri())
    explorer = page.locator(".pl-live").first
    explorer.locator("polyline").first.wait_for(state="attached")
    return explorer


def drawn(explorer, selector):
    return explorer.locator(selector).evaluate_all("nodes => nodes.map(node => node.outerHTML)")


@each_page
def test_every_control_changes_the_picture_by_keyboard(page, built_book, name):
    explorer = open_explorer(page, built_book, name)
    opening, axes = drawn(explorer, "svg svg"), drawn(explorer, "svg text")
    controls = explorer.locator("input, select").all()
    assert len(controls) == CONTROLS[name]
    for control in controls:
        for key in ("End", "Home"):
            before = drawn(explorer, "svg svg")
            control.press(key)
            assert drawn(explorer, "svg svg") != before, control.get_attribute("name")
            assert drawn(explorer, "svg text") == axes
            assert not any(bad in explorer.inner_html() for bad in ("NaN", "Infinity", "undefined"))
        explorer.get_by_role("button", name="Reset").press("Enter")
        assert drawn(explorer, "svg svg") == opening
    assert page.outside_requests == page.failed_requests == page.errors == []


@each_page
def test_each_preset_has_its_own_picture_beside_the_base_case(page, built_book, name):
    explorer = open_explorer(page, built_book, name)
    base, pictures = drawn(explorer, "g.pl-reference"), set()
    buttons = explorer.locator(".pl-buttons button").all()
    for button in buttons:
        button.click()
        pictures.add("".join(drawn(explorer, "g.pl-chosen")))
        assert drawn(explorer, "g.pl-reference") == base
    assert len(pictures) == len(buttons) > 2
    assert len(base) == 4


@each_page
@pytest.mark.parametrize("size", [(375, 667), (1280, 720)], ids=["phone", "laptop"])
def test_the_controls_and_the_charts_fit_on_one_screen(page, built_book, name, size):
    page.set_viewport_size({"width": size[0], "height": size[1]})
    explorer = open_explorer(page, built_book, name)
    boxes = [part.bounding_box() for part in explorer.locator(".pl-chart, label").all()]
    height = max(box["y"] + box["height"] for box in boxes) - min(box["y"] for box in boxes)
    header = page.locator(".bd-header-article").bounding_box()["height"]
    assert height <= size[1] - header
    assert all(0 <= box["x"] <= size[0] - box["width"] for box in boxes)


@each_page
@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing(page, built_book, name, theme):
    page.emulate_media(color_scheme=theme)
    explorer = open_explorer(page, built_book, name)
    assert page.locator("html").get_attribute("data-theme") == theme
    explorer.get_by_role("button").last.click()
    # axe walks the whole page even to judge a part, and formulas and code are most of it.
    page.evaluate("document.querySelectorAll('.math, pre').forEach(e => e.remove())")
    results = Axe().run(page, context=".pl-explorer")
    assert results.violations_count == 0, results.generate_report()


def test_only_pages_with_an_explorer_load_the_data(built_book):
    pages = [file.read_text(encoding="utf-8") for file in (built_book / "book").glob("*.html")]
    loads = ["explorers/paths-data.js" in html for html in pages]
    assert loads == ['data-explorer="' in html for html in pages]
    assert 0 < sum(loads) < len(pages)
