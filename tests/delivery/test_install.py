"""From the site alone, a student installs pensionlib and runs a notebook, on Colab's versions."""

import json
import os
import re
import shutil
import subprocess
import sys
import zipfile

import nbformat
import pytest
from _tools.contents import ROOT
from _tools.course.wheel import wheel_name
from jupyter_client import AsyncKernelManager
from jupyter_client.kernelspec import KernelSpecManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat.v4 import new_code_cell, new_notebook

EXAMPLE = """
import sys
import pensionlib as pl

assert pl.__file__.startswith(sys.prefix), pl.__file__
paths = pl.Economy().simulate(n_paths=10_000, years=40, seed=1)
scheme = pl.Scheme(demography=pl.Demography.linear(0.3, 0.5, years=40))
planner = pl.Planner(theta=4, delta=(0, -0.2, -0.2, -0.2), initial_surplus=0.05)
outcome = pl.optimal_policy(paths, scheme, planner)
assert len(outcome.summary())
print(outcome.depletion_time.clip(max=40).mean())

import pensionlib.explorers, pensionlib.plots
"""


def run(*command, cwd):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    result = subprocess.run(command, cwd=cwd, env=environment, capture_output=True)
    assert result.returncode == 0, result.stderr.decode(errors="replace")
    return result.stdout.decode(errors="replace")


MOVE_A_SLIDER = """
import ipywidgets
lab = explorers.policy_lab(n_paths=64)
display(lab)
lab._widgets.controls["theta"].value = 2
print(ipywidgets.__version__, lab.planner.theta)
"""


@pytest.fixture(scope="module")
def wheel(built_book):
    return built_book / "downloads" / wheel_name()


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    """A new environment with only a kernel. What is installed in it gets Colab's version."""
    folder = tmp_path_factory.mktemp("environment")
    run(sys.executable, "-m", "venv", folder, cwd=folder)
    python = folder / ("Scripts" if os.name == "nt" else "bin") / "python"
    pip = [python, "-m", "pip"]
    run(*pip, "config", "--site", "set", "install.compile", "false", cwd=folder)
    shutil.copy(ROOT / ".ci" / "colab.txt", folder)
    run(*pip, "config", "--site", "set", "install.constraint", folder / "colab.txt", cwd=folder)
    run(*pip, "install", "ipykernel", cwd=folder)
    return python


def execute(notebook, python, folder):
    """Run a notebook in `folder`, under a new kernel of that Python."""
    spec = folder / "kernels" / "student" / "kernel.json"
    spec.parent.mkdir(parents=True, exist_ok=True)
    command = [str(python), "-E", "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    spec.write_text(json.dumps({"argv": command, "display_name": "Student", "language": "python"}))
    specs = KernelSpecManager(kernel_dirs=[str(spec.parents[1])])
    kernel = AsyncKernelManager(kernel_name="student", kernel_spec_manager=specs)
    environment = {name: value for name, value in os.environ.items() if name != "MPLBACKEND"}
    client = NotebookClient(notebook, kernel, timeout=900)
    return client.execute(cwd=folder, env=environment, cleanup_kc=True)


def test_the_wheel_holds_all_of_the_package_and_nothing_else(wheel):
    with zipfile.ZipFile(wheel) as archive:
        packed = {name for name in archive.namelist() if ".dist-info/" not in name}
    files = [file for file in (ROOT / "pensionlib").rglob("*") if file.is_file()]
    assert packed == {f.relative_to(ROOT).as_posix() for f in files if f.suffix != ".pyc"}


def test_a_notebook_of_the_pack_runs_by_its_own_instructions(python, built_book, tmp_path):
    shutil.unpack_archive(built_book / "downloads" / "student.zip", tmp_path)
    folder = tmp_path / "student"
    notebook = nbformat.read(folder / "00-start.ipynb", 4)
    with pytest.raises(CellExecutionError) as refusal:
        execute(notebook, python, folder)
    install = re.search(r"%pip install \S+\.whl", refusal.value.evalue)[0]
    execute(new_notebook(cells=[new_code_cell(install)]), python, folder)

    notebook.cells.append(new_code_cell(MOVE_A_SLIDER))
    outputs = [
        out for cell in execute(notebook, python, folder).cells for out in cell.get("outputs", [])
    ]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 3
    assert [output.text for output in outputs if output.get("name") == "stderr"] == []
    still, widget, printed = outputs[-3:]
    assert "Risk aversion θ: 2;" in still.data["text/plain"]
    assert "application/vnd.jupyter.widget-view+json" in widget.data
    version, theta = printed.text.split()
    assert float(theta) == 2 and version == "7.7.1"
    # The paper's 23.3 years, within four standard errors.
    assert float(run(python, "-c", EXAMPLE, cwd=folder)) == pytest.approx(23.3, abs=0.25)


def test_a_notebook_refuses_an_older_pensionlib(built_book, monkeypatch):
    notebook = nbformat.read(built_book / "_sources" / "book" / "01-payg.ipynb", 4)
    check = next(cell.source for cell in notebook.cells if cell.cell_type == "code")
    exec(check, {})
    monkeypatch.setattr("importlib.metadata.version", lambda _: "1.0.0")
    with pytest.raises(ImportError, match="or later"):
        exec(check, {})


def test_the_example_runs_from_a_git_url(python, program, tmp_path):
    git = program("git")
    # A repository of the files as they now stand, committed or not.
    copy = tmp_path / "repository"
    shutil.copytree(
        ROOT,
        copy,
        ignore=shutil.ignore_patterns(".*", "_build", "build", "notebooks", "*.egg-info"),
    )
    settings = ["-c", "user.name=Test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    run(git, "init", cwd=copy)
    run(git, "add", ".", cwd=copy)
    run(git, *settings, "commit", "-m", "Copy", cwd=copy)
    run(python, "-m", "pip", "uninstall", "-y", "pensionlib", cwd=tmp_path)
    run(python, "-m", "pip", "install", f"git+{copy.as_uri()}", cwd=tmp_path)
    assert float(run(python, "-c", EXAMPLE, cwd=tmp_path)) == pytest.approx(23.3, abs=0.25)
