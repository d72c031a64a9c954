"""Put explorers on a bare page or in JupyterLab, for the tests and the benchmark."""

from pensionlib.explorers import _page, _site

MANY_PATHS = ("delta_explorer", "theta_explorer", "policy_lab", "reform_explorer")
# The fund explorer is a part of the lab, so the long tests of the numbers leave it out.
EXPLORERS = (*MANY_PATHS, "shock_explorer", "fund_explorer")
SHOW = "from pensionlib import explorers\n\nexplorer = explorers.{}()\nexplorer"


def write_page(folder, *explorers, still=False):
    """Write a page that holds the explorers' HTML form and nothing else, and return its address.

    The still picture is slow to draw and the script removes it, so it is drawn only on request.
    """
    if not (folder / _site.SCRIPT).exists():
        _site.write_files(folder)
    head = (
        '<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">'
        f'<link rel="stylesheet" href="{_site.STYLE_SHEET}">'
        f'<script defer src="{_site.SCRIPT}"></script>'
    )
    body = [
        e._repr_mimebundle_()["text/html"]
        if still
        else _page.html(e._cases, e._design, e._values, b"", "")
        for e in explorers
    ]
    (folder / "page.html").write_text("".join([head, *body]), encoding="utf-8")
    return (folder / "page.html").as_uri()


def open_page(page, folder, *explorers, still=False):
    visit(page, write_page(folder, *explorers, still=still))


def visit(page, address):
    """Open a page, and wait until its explorers run on all their paths."""
    page.goto(address)
    page.wait_for_function("!document.querySelector('[data-explorer]:not(:has(.pl-live))')")
    if page.locator(".pl-progress", has_text="until the rest load").count():
        page.evaluate("pensionlib.loadAllPaths()")
    settle(page)


def settle(page):
    """A chart is drawn in the frame after it gets its size."""
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")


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
