"""Put explorers on a bare page or in JupyterLab, for the tests and the benchmark."""

from pensionlib.explorers import _page, _site

EXPLORERS = ("delta_explorer", "theta_explorer", "policy_lab", "reform_explorer")
SHOW = "from pensionlib import explorers\n\nexplorer = explorers.{}()\nexplorer"


def open_page(page, folder, *explorers, scripts=_site.SCRIPTS, still=False):
    """Open, from a file, a page that holds the explorers' HTML form and nothing else.

    The still picture is slow to draw and the script removes it, so it is drawn only on request.
    """
    if not (folder / _site.DATA).exists():
        _site.write_files(folder)
    head = (
        f'<!doctype html><meta charset="utf-8"><link rel="stylesheet" href="{_site.STYLE_SHEET}">'
    )
    body = [
        e._repr_mimebundle_()["text/html"]
        if still
        else _page.html(e._cases, e._design, e._values, b"", "")
        for e in explorers
    ]
    tags = [f'<script defer src="{name}"></script>' for name in scripts]
    (folder / "page.html").write_text("".join([head, *tags, *body]), encoding="utf-8")
    page.goto((folder / "page.html").as_uri())


def run_in_lab(page, jupyterlab, name, *later_cells):
    """Run `explorer = <name>()` in a new notebook, and return that cell once its picture is up."""
    import nbformat  # here, since it takes seconds to load and the library's tests do without

    first = SHOW.format(name)
    notebook = nbformat.v4.new_notebook(
        cells=[nbformat.v4.new_code_cell(code) for code in (first, *later_cells)],
        metadata={"kernelspec": {"name": "python3", "display_name": "Python 3"}},
    )
    nbformat.write(notebook, jupyterlab.folder / f"{name}.ipynb")
    page.goto(jupyterlab.url(f"{name}.ipynb"))
    page.get_by_text("| Idle").wait_for()
    cell = run_cell(page, 0)
    cell.locator("img.widget-image").wait_for()
    return cell


def run_cell(page, index):
    cell = page.locator(".jp-CodeCell").nth(index)
    cell.locator(".cm-content").click()
    page.keyboard.press("Control+Enter")
    return cell
