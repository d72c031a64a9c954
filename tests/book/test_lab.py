"""A chapter opens in JupyterLab as a notebook, reads properly and runs."""

from _tools.contents import ROOT


def test_a_chapter_opens_as_a_rendered_notebook_and_runs(jupyterlab, page, sample_chapter):
    (jupyterlab.folder / "sample.md").write_text(sample_chapter, encoding="utf-8")
    page.goto(jupyterlab.url("sample.md"))
    notebook = page.locator(".jp-Notebook")
    notebook.locator("h1", has_text="A sample chapter").wait_for()
    notebook.locator(".katex").first.wait_for()
    assert "Theorem 1" in notebook.locator("#thm-doubling").text_content()

    page.get_by_text("| Idle").wait_for()
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu [data-command='runmenu:run-all']").click()
    notebook.locator(".jp-OutputArea-output", has_text="36.6").wait_for(state="attached")
    assert "Exercise 1" in notebook.locator("#ex-tripling").text_content()
    assert page.outside_requests == []


def test_binder_has_the_books_versions():
    def pins(path):
        lines = (ROOT / path).read_text(encoding="utf-8").splitlines()
        return dict(line.split("==") for line in lines if "==" in line)

    book, binder = pins("requirements.txt"), pins(".binder/requirements.txt")
    assert set(binder) - set(book) == {"jupyterlab", "jupyterlab-myst", "notebook"}
    assert {name: book.get(name, version) for name, version in binder.items()} == binder
