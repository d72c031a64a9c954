"""pensionlib installs outside the checkout, with its own dependencies alone, and runs there."""

import os
import shutil
import subprocess
import sys
import zipfile

import pytest
from _tools.contents import ROOT
from _tools.course import build_wheel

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


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    return build_wheel(tmp_path_factory.mktemp("wheel"))


@pytest.fixture(scope="module")
def install_and_run(tmp_path_factory):
    """Install a requirement in a new environment, and return the example's mean depletion time."""
    folder = tmp_path_factory.mktemp("new environment")
    run(sys.executable, "-m", "venv", "venv", cwd=folder)
    python = folder / "venv" / ("Scripts" if os.name == "nt" else "bin") / "python"

    def mean_depletion_time(requirement):
        run(python, "-m", "pip", "uninstall", "-y", "pensionlib", cwd=folder)
        run(python, "-m", "pip", "install", "--no-compile", requirement, cwd=folder)
        return float(run(python, "-c", EXAMPLE, cwd=folder))

    return mean_depletion_time


def test_the_wheel_holds_all_of_the_package_and_nothing_else(wheel):
    with zipfile.ZipFile(wheel) as archive:
        packed = {name for name in archive.namelist() if ".dist-info/" not in name}
    files = [file for file in (ROOT / "pensionlib").rglob("*") if file.is_file()]
    assert packed == {f.relative_to(ROOT).as_posix() for f in files if f.suffix != ".pyc"}


def test_the_example_runs_from_the_wheel(install_and_run, wheel):
    # The paper's 23.3 years, within four standard errors.
    assert install_and_run(wheel) == pytest.approx(23.3, abs=0.25)


def test_the_example_runs_from_a_git_url(install_and_run, program, tmp_path):
    git = program("git")
    # A repository of the files as they now stand, committed or not.
    copy = tmp_path / "repository"
    shutil.copytree(
        ROOT, copy, ignore=shutil.ignore_patterns(".*", "_build", "build", "*.egg-info")
    )
    settings = ["-c", "user.name=Test", "-c", "user.email=", "-c", "commit.gpgsign=false"]
    run(git, "init", cwd=copy)
    run(git, "add", ".", cwd=copy)
    run(git, *settings, "commit", "-m", "Copy", cwd=copy)
    assert install_and_run(f"git+{copy.as_uri()}") == pytest.approx(23.3, abs=0.25)
