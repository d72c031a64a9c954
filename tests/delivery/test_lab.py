"""The notebooks that Binder and `make lab` open."""

import shutil

import nbformat
import pytest
from _tools.contents import ROOT, notebook_name
from _tools.course import reader
from _tools.course.editions import edition
from _tools.repository import find_repository
from playwright.sync_api import expect


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    """The folder after a second `make lab`, with one notebook already the student's own."""
    folder = tmp_path_factory.mktemp("notebooks")
    (folder / "primer.ipynb").write_text("my work")
    reader.write_missing(folder)
    return folder


def test_they_are_the_same_as_if_the_cells_had_been_run(written, built_book):
    for page, notebook in edition(built_book, solutions=True, repository=find_repository(ROOT)):
        if page != "primer":
            assert nbformat.read(written / notebook_name(page), 4).cells == notebook.cells, page


def test_a_students_work_is_kept_even_when_the_book_changes(written, monkeypatch, capsys):
    before = {file: file.read_bytes() for file in written.iterdir()}
    assert before[written / "primer.ipynb"] == b"my work"
    reader.write_missing(written)
    assert capsys.readouterr().out == ""

    digest = reader._digest
    monkeypatch.setattr(reader, "_digest", lambda page: digest(page.replace("01-payg", "index")))
    reader.write_missing(written)
    assert "were written: 01-payg.ipynb." in capsys.readouterr().out
    assert {file: file.read_bytes() for file in written.iterdir()} == before


def test_a_link_opens_a_chapter_that_runs_with_its_solutions_folded(written, jupyterlab, page):
    shutil.copytree(written, jupyterlab.folder / "notebooks")
    page.goto(jupyterlab.url("notebooks/02-economy.ipynb"))
    page.locator(".jp-Notebook a[href*='01-payg.ipynb']").first.click()
    notebook = page.locator(".jp-NotebookPanel:visible")
    notebook.locator("h1", has_text="1. ").wait_for()
    notebook.locator("mjx-container").first.wait_for(state="attached")

    page.get_by_text("| Idle").wait_for()
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu [data-command='runmenu:run-all']").click()
    folded = notebook.locator(".jp-showHiddenCellsButton")
    folded.last.wait_for()
    expect(page.get_by_text("| Busy")).to_have_count(0, timeout=120_000)
    notebook.locator(".jp-RenderedImage img").first.wait_for(state="attached", timeout=120_000)
    assert notebook.locator("h4", has_text="Solution to").count() == folded.count() > 0
    assert notebook.locator("[data-mime-type='application/vnd.jupyter.stderr']").count() == 0
    assert page.outside_requests == []


def test_binder_has_the_books_versions():
    def pins(path):
        lines = (ROOT / path).read_text(encoding="utf-8").splitlines()
        return {line for line in lines if "==" in line}

    binder_only = pins(".binder/requirements.txt") - pins("requirements.txt")
    assert {pin.split("==")[0] for pin in binder_only} == {"jupyterlab", "notebook"}
