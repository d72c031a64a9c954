"""The widgets under a real kernel."""

import pytest
from explorers.harness import EXPLORERS, run_cell, run_in_lab
from playwright.sync_api import expect

PATIENCE = 120_000
IS_UNMOVED = """fresh = explorers.{}()
(explorer.scheme, explorer.planner) == (fresh.scheme, fresh.planner)"""


@pytest.mark.parametrize("name", EXPLORERS)
def test_a_slider_changes_the_one_picture(page, jupyterlab, name):
    cell = run_in_lab(page, jupyterlab, name, IS_UNMOVED.format(name))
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
    assert cell.locator("img:visible").count() == 1
    expect(run_cell(page, 1).locator(".jp-OutputArea-output")).to_have_text(
        "False", timeout=PATIENCE
    )

    cell.get_by_role("button", name="Reset").click()
    expect(read_outs).to_have_text(numbers, use_inner_text=True, timeout=PATIENCE)
    assert page.outside_requests == []


@pytest.mark.parametrize("reader", ["its author", "a marker"])
def test_a_saved_notebook_shows_the_last_choice_without_its_kernel(page, jupyterlab, reader):
    cell = run_in_lab(page, jupyterlab, "theta_explorer")
    cell.locator(".noUi-handle").first.press("End")
    cell.locator("p", has_text="Risk aversion θ: 10;").wait_for(state="attached")
    with page.expect_response(lambda r: r.request.method == "PUT" and "/contents/" in r.url):
        page.keyboard.press("Control+s")
    saved = (jupyterlab.folder / "theta_explorer.ipynb").read_text(encoding="utf-8")
    # JupyterLab trusts a notebook only as its user saved it, and strips the styles from others.
    handed_in = saved if reader == "its author" else saved.replace("explorer = ", "explorer  = ")
    (jupyterlab.folder / f"{reader}.ipynb").write_text(handed_in, encoding="utf-8")

    page.goto(jupyterlab.url(f"{reader}.ipynb"))
    page.get_by_text("| Idle").wait_for()
    outputs = page.locator(".jp-NotebookPanel:visible .jp-OutputArea")
    if reader == "its author":
        outputs.get_by_text("model not found").wait_for(state="attached")
    expect(outputs).to_contain_text("Risk aversion θ: 10;", use_inner_text=True)
    assert "widget" not in outputs.inner_text()
    assert outputs.locator("img:visible").evaluate("image => image.naturalWidth") > 800
