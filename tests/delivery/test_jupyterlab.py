"""The widgets under a real kernel."""

from playwright.sync_api import expect
from support.explorer_pages import EXPLORERS, SHOW, run_cell, run_in_lab

PATIENCE = 120_000
IS_UNMOVED = """fresh = explorers.{}()
explorer.outcome.pension.tolist() == fresh.outcome.pension.tolist()"""


def test_a_slider_changes_the_one_picture_of_each_explorer(page, jupyterlab):
    # One notebook serves them all, since JupyterLab and a kernel are slow to start.
    cells = [code.format(name) for name in EXPLORERS for code in (SHOW, IS_UNMOVED)]
    first = run_in_lab(page, jupyterlab, EXPLORERS[0], *cells[1:])
    for index in range(0, len(cells), 2):
        cell = run_cell(page, index) if index else first
        image, read_outs = cell.locator("img.widget-image"), cell.get_by_role("status")
        source, picture = image.get_attribute("src"), image.screenshot()
        numbers = read_outs.inner_text()

        cell.locator(".noUi-handle:visible").first.press("End")
        expect(image).not_to_have_attribute("src", source, timeout=PATIENCE)
        expect(read_outs).not_to_have_text(numbers, use_inner_text=True, timeout=PATIENCE)
        assert image.screenshot() != picture
        assert cell.locator("img:visible").count() == 1
        answer = run_cell(page, index + 1).locator(".jp-OutputArea-output")
        expect(answer).to_have_text("False", timeout=PATIENCE)

        cell.get_by_role("button", name="Reset").click()
        expect(read_outs).to_have_text(numbers, use_inner_text=True, timeout=PATIENCE)
    assert page.outside_requests == []


def test_a_saved_notebook_shows_the_last_choice_without_its_kernel(page, jupyterlab):
    cell = run_in_lab(page, jupyterlab, "theta_explorer")
    cell.locator(".noUi-handle").first.press("End")
    cell.locator("p", has_text="Risk aversion θ: 10;").wait_for(state="attached")
    with page.expect_response(lambda r: r.request.method == "PUT" and "/contents/" in r.url):
        page.keyboard.press("Control+s")
    saved = (jupyterlab.folder / "theta_explorer.ipynb").read_text(encoding="utf-8")
    # JupyterLab trusts a notebook only as its user saved it, and strips the styles from others.
    copies = {"its author": saved, "a marker": saved.replace("explorer = ", "explorer  = ")}
    for reader, text in copies.items():
        (jupyterlab.folder / f"{reader}.ipynb").write_text(text, encoding="utf-8")
        page.goto(jupyterlab.url(f"{reader}.ipynb"))
        page.get_by_text("| Idle").wait_for()
        outputs = page.locator(".jp-NotebookPanel:visible .jp-OutputArea")
        if reader == "its author":
            outputs.get_by_text("model not found").wait_for(state="attached")
        expect(outputs).to_contain_text("Risk aversion θ: 10;", use_inner_text=True)
        assert "widget" not in outputs.inner_text()
        assert outputs.locator("img:visible").evaluate("image => image.naturalWidth") > 800
