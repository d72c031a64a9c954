"""A broken environment is made again, and a whole one is left alone."""

import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor, wait

import pytest
from _tools import make


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    folder = tmp_path_factory.mktemp("make") / "whole"
    make.set_up(folder, [])
    return folder


@pytest.fixture
def venv(whole, tmp_path):
    return shutil.copytree(whole, tmp_path / ".venv", symlinks=True)


def lose_python(venv):
    make.python(venv).unlink()
    make.python(venv).symlink_to(venv / "uninstalled")


@pytest.mark.parametrize(
    "damage",
    [
        lose_python,
        lambda venv: shutil.rmtree(next(venv.rglob("site-packages/pip/_internal"))),
        lambda venv: (venv / "pyvenv.cfg").unlink(),
    ],
    ids=["orphaned", "half of pip", "no settings"],
)
def test_damage_is_noticed(venv, damage):
    assert make.is_whole(venv)
    damage(venv)
    assert not make.is_whole(venv)


def test_an_environment_without_pip_is_made_again_and_forgets_its_pins(tmp_path):
    venv = tmp_path / ".venv"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", venv], check=True)
    make.stamp(venv, make.BOOK).mkdir(parents=True)
    make.set_up(venv, [])
    assert make.run(venv, "-m", "pip", "--version") == 0
    assert not make.stamp(venv, make.BOOK).exists()


def test_a_failed_install_keeps_the_environment_and_an_interrupted_one_does_not(venv, monkeypatch):
    (venv / "mine").touch()
    monkeypatch.setattr(make, "run", lambda *_: 1)
    with pytest.raises(SystemExit):
        make.set_up(venv, [make.BOOK])
    assert make.is_whole(venv) and (venv / "mine").exists()

    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(make, "run", interrupt)
    with pytest.raises(KeyboardInterrupt):
        make.set_up(venv, [make.BOOK])
    assert not make.is_whole(venv)


@pytest.mark.skipif(sys.platform == "win32", reason="there is no lock on Windows")
def test_a_second_make_waits_for_the_first_and_leaves_its_install_alone(venv, monkeypatch):
    (venv / "mine").touch()
    second = []

    def install(*_):
        second.append(pool.submit(make.set_up, venv, []))
        assert not wait(second, timeout=1).done
        return 0

    monkeypatch.setattr(make, "run", install)
    with ThreadPoolExecutor(1) as pool:
        make.set_up(venv, [make.BOOK])
    assert second[0].result() is None and (venv / "mine").exists()


def test_nbgrader_is_installed_where_a_students_jupyterlab_does_not_look(venv, monkeypatch):
    commands = []
    monkeypatch.setattr(make, "run", lambda _, *arguments: commands.append(arguments) or 0)
    for _ in range(2):
        make.set_up(venv, make.TARGETS["marks"][1])
    shared, apart = commands
    assert f"--requirement={make.NBGRADER}" not in shared
    assert {f"--requirement={make.NBGRADER}", f"--target={venv / 'nbgrader'}"} <= set(apart)
    for pins in (make.BOOK, make.LAB, make.TESTS):
        assert "nbgrader" not in (make.ROOT / pins).read_text(encoding="utf-8")


@pytest.mark.parametrize("version", [(3, 10, 14), (3, 16, 0), (4, 0, 0)])
def test_another_python_is_refused_before_anything_is_installed(monkeypatch, version):
    monkeypatch.setattr(make, "set_up", lambda *_: pytest.fail("it began to install"))
    this = f"{version[0]}.{version[1]}"
    with monkeypatch.context() as other, pytest.raises(SystemExit) as refusal:
        other.setattr(sys, "version_info", version)
        make.main(["book"])
    assert f"need Python 3.11 to 3.15, and this is {this}." in str(refusal.value)


@pytest.mark.parametrize("target", make.TARGETS)
@pytest.mark.parametrize("version", [(3, 11, 0), (3, 13, 5), (3, 15, 9)])
def test_every_target_starts_on_the_pythons_that_we_name(monkeypatch, version, target):
    commands = []
    monkeypatch.setattr(make, "set_up", lambda *_: None)
    monkeypatch.setattr(make, "run", lambda *command: commands.append(command))
    with monkeypatch.context() as other:
        other.setattr(sys, "version_info", version)
        make.main([target])
    assert commands
