"""The course pack reads as plain notebooks, runs anywhere and keeps its solutions to itself."""

import re
import subprocess
import sys
import warnings
import zipfile
from contextlib import nullcontext, suppress

import jupytext
import matplotlib.pyplot as plt
import nbformat
import pytest
from _tools.contents import chapters, source
from _tools.course import write_pack
from _tools.notebooks import make_notebook
from nbclient import NotebookClient

EDITIONS = ("student", "instructor")
APPENDICES = ["primer", "notation", "replication", "paper-figures", "data-files"]
NOTEBOOKS = ["00-start", *chapters(), *APPENDICES]
SOLUTION = re.compile(
    r"^[`:]{3,}\{solution-start\}.*?\{solution-end\}|^([`:]{3,})\{solution\}.*?^\1$", re.S | re.M
)


@pytest.fixture(scope="module")
def pack(built_book, tmp_path_factory):
    folder = tmp_path_factory.mktemp("course pack")
    write_pack(built_book, folder)
    return folder


def read(pack, edition, name):
    return nbformat.read(pack / edition / f"{name}.ipynb", 4)


def text_of(notebook, *kinds):
    return "\n\n".join(cell.source for cell in notebook.cells if cell.cell_type in kinds)


def code_of(notebook):
    return [cell.source for cell in notebook.cells if cell.cell_type == "code" and cell.source]


def phrases(text):
    """Each run of eight words, which no change of markup alters."""
    words = re.findall(r"[A-Za-z]+", text)
    return {" ".join(words[start : start + 8]) for start in range(len(words) - 7)}


def test_references_read_as_they_do_on_the_site(sample_site):
    notebook = make_notebook(sample_site, "05-optimal-policy", solutions=True)
    text = text_of(notebook, "markdown")
    for expected in [
        "# 5. A sample chapter",
        r"after Sample [2020]. It costs \$5 and uses `a_b`.",
        "on Chapter 6 and on [a site](https://example.org)",
        r"$|r| < 1$ and $p^* \ge p_*$",
        r"$$F_t = F_0 e^{rt}. \tag{5.1}$$",
        "> **Theorem 5.1 (Doubling at rate $r$)**\n>\n> By (5.1) the fund",
        "Theorem 5.1 needs $r > 0$; Fig. 5.1 shows why.",
        "**Fig. 5.1** The fund $F_t$ over forty years.",
        "### Exercise 5.1 (Tripling)",
        "**Solution to Exercise 5.1 (Tripling)**",
        "## References\n\nA. Sample. Growth. Samples, 2020.",
    ]:
        assert expected in " ".join(text.split("\xa0"))


def test_without_pensionlib_a_notebook_says_how_to_install_it(sample_site, pack, tmp_path):
    notebook = make_notebook(sample_site, "05-optimal-policy", solutions=False)
    check = next(cell.source for cell in notebook.cells if cell.cell_type == "code")
    bare = subprocess.run([sys.executable, "-IS", "-c", check], capture_output=True, text=True)
    wheel = re.search(r"%pip install (\S+\.whl)", bare.stderr)[1]
    assert (pack / "student" / wheel).is_file()


def test_the_student_archive_holds_the_notebooks_and_the_wheel_alone(pack):
    with zipfile.ZipFile(pack / "student.zip") as archive:
        names = {name for name in archive.namelist() if not name.endswith(("/", ".whl"))}
    assert names == {f"student/{name}.ipynb" for name in NOTEBOOKS}
    assert (pack / "instructor" / "teaching.ipynb").is_file()


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_no_book_markup_is_left(pack, name):
    for edition in EDITIONS:
        notebook = read(pack, edition, name)
        nbformat.validate(notebook)
        markup = r"[`:]{3}\{|\{[a-z:]+\}`|\)=$|\]\((?!https?:)[^)\s]*(?:\.html|\.md|#)|<div|<span"
        assert re.findall(markup, text_of(notebook, "markdown"), re.M) == []


@pytest.mark.parametrize("name", chapters())
def test_no_solution_or_hidden_check_reaches_the_student(pack, built_book, name):
    # The solutions are found in the source, whereas the pack is made from the built page.
    text = source(name).read_text(encoding="utf-8")
    solutions = "\n".join(match[0] for match in SOLUTION.finditer(text))
    public = jupytext.reads(SOLUTION.sub("", text), "md:myst")
    public.cells = [c for c in public.cells if "remove-cell" not in c.metadata.get("tags", [])]
    student, instructor = (read(pack, edition, name) for edition in EDITIONS)

    assert code_of(student)[1:] == [
        cell.source for cell in public.cells if cell.cell_type == "code"
    ]
    assert not any(cell.get("outputs") for cell in student.cells)

    secret = phrases(solutions) - phrases(SOLUTION.sub("", text))
    assert secret & phrases(text_of(instructor, "markdown"))
    assert not secret & phrases(text_of(student, "markdown"))
    assert text_of(student, "markdown").count("*Your answer:*") == solutions.count("{solution") - (
        solutions.count("{solution-end")
    )

    download = nbformat.read(built_book / "_sources" / "book" / f"{name}-student.ipynb", 4)
    assert text_of(download, "markdown") == text_of(student, "markdown")


def run_cells(notebook):
    """Run the code and draw nothing: the build has displayed these same cells under a kernel."""
    names = {"__name__": "__main__"}
    with plt.rc_context(), warnings.catch_warnings(action="error", category=UserWarning):
        for cell in notebook.cells:
            if cell.cell_type == "code":
                may_fail = "raises-exception" in cell.metadata.get("tags", [])
                with suppress(Exception) if may_fail else nullcontext():
                    exec(cell.source, names)
                plt.close("all")
    names.clear()


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_both_editions_run_in_an_empty_folder(pack, tmp_path, monkeypatch, capfd, name):
    notebooks = {edition: read(pack, edition, name) for edition in EDITIONS}
    student, instructor = map(code_of, notebooks.values())
    # With the solutions last, a run of the instructor's edition begins with one of the student's.
    if instructor[: len(student)] == student:
        del notebooks["student"]
    plt.switch_backend("agg")
    monkeypatch.setattr(plt, "show", lambda: None)
    for edition, notebook in notebooks.items():
        (tmp_path / edition).mkdir()
        monkeypatch.chdir(tmp_path / edition)
        run_cells(notebook)
    assert capfd.readouterr().err == ""


def test_a_notebook_of_the_pack_runs_under_a_kernel(pack, tmp_path):
    notebook = NotebookClient(read(pack, "student", "00-start"), timeout=600).execute(cwd=tmp_path)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 2
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
