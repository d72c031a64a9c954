"""Every set of pins installs without a compiler, on each Python and system that we name."""

import subprocess
import sys

import pytest
from _tools import make

MINOR_VERSIONS = range(make.OLDEST_PYTHON[1], make.NEWEST_PYTHON[1] + 1)
SYSTEMS = {
    "Linux": "x86_64-manylinux_2_28",
    "Windows": "x86_64-pc-windows-msvc",
    "macOS": "aarch64-apple-darwin",
}
ENVIRONMENTS = {
    "book": [make.BOOK, make.LAB, make.TESTS, make.NBGRADER],
    "lowest": [make.LOWEST],
    "colab": [make.COLAB],
}


def resolve(files, minor, system):
    command = [sys.executable, "-m", "uv", "pip", "compile", "--quiet", "--only-binary=:all:"]
    # The first release of each version, since a package may ask for a later one.
    command += [f"--python-version=3.{minor}.0", f"--python-platform={SYSTEMS[system]}"]
    command += [f"--python={sys.executable}", "pyproject.toml", *files]
    return subprocess.run(command, cwd=make.ROOT, capture_output=True, encoding="utf-8")


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.parametrize("minor", MINOR_VERSIONS)
@pytest.mark.parametrize("environment", ENVIRONMENTS)
def test_the_pins_resolve_to_wheels(environment, minor, system):
    result = resolve(ENVIRONMENTS[environment], minor, system)
    assert result.returncode == 0, result.stderr
    assert "\nnumpy==" in result.stdout


@pytest.mark.parametrize(("pin", "minor"), [("soupsieve==4.1.5", 11), ("numpy==2.4.6", 15)])
def test_a_pin_that_does_not_suit_a_python_is_noticed(tmp_path, pin, minor):
    (tmp_path / "pins.txt").write_text(pin)
    result = resolve([tmp_path / "pins.txt"], minor, "Linux")
    assert result.returncode and pin in result.stderr
