"""The widgets under a real kernel."""

import pytest
from explorers.harness import EXPLORERS, run_cell, run_in_lab
from playwright.sync_api import expect

PATIENCE = 120_000
IS_BASE_CASE = """import pensionlib as pl
(explorer.scheme, explorer.planner) == (pl.Scheme(), pl.Planner())"""


@pytest.mark.parametrize("name", EXPLORERS)
def test_a_slider_changes_the_one_picture(page, jupyterlab, name):
    cell = run_in_lab(page, jupyterlab, name, IS_BASE_CASE)
    image, read_outs = cell.locator("img.widget-image"), cell.locator(".pl-read-outs")
    source, picture, numbers = (
        image.get_attribute("src"),
        image.screenshot(),
        read_outs.inner_text(),
    )

    cell.locator(".noUi-handle").first.press("End")
    expect(image).not_to_have_attribute("src", source, timeout=PATIENCE)
    expect(read_outs).not_to_have_text(numbers, use_inner_text=True, timeout=PATIENCE)
    assert image.screenshot() != picture
    assert cell.locator("img").count() == cell.locator(".jp-OutputArea-child").count() == 1
    expect(run_cell(page, 1).locator(".jp-OutputArea-output")).to_have_text(
        "False", timeout=PATIENCE
    )

    cell.get_by_role("button", name="Reset").click()
    expect(read_outs).to_have_text(numbers, use_inner_text=True, timeout=PATIENCE)
    assert page.outside_requests == []
