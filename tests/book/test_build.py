"""The build refuses a faulty chapter, reruns stale cells and links only to its own repository."""

import subprocess

import pytest
from _tools.build import build
from _tools.contents import ROOT
from _tools.extensions.caching import fingerprint, open_cache
from _tools.repository import find_repository, github_address
from _tools.timings import measure
from bs4 import BeautifulSoup

CHAPTER = "book/05-optimal-policy.html"
OURS = "https://github.com/some-owner/some.book"


def cell(code):
    return f"\n```{{code-cell}} ipython3\n{code}\n```\n"


def buttons(site):
    html = BeautifulSoup((site / CHAPTER).read_text(encoding="utf-8"), "html.parser")
    return [link["href"] for link in html.select(".article-header-buttons a")]


def add_remote(root, address):
    subprocess.run(["git", "init", "-q", root], check=True)
    subprocess.run(["git", "-C", root, "remote", "add", "origin", address], check=True)


@pytest.mark.parametrize(
    ("code", "message"),
    [("import warnings; warnings.warn('x')", "stderr was found"), ("1 / 0", "ZeroDivisionError")],
)
def test_a_warning_or_an_error_in_a_cell_fails_the_build(
    stage_sample, sample_chapter, capfd, code, message
):
    with pytest.raises(SystemExit):
        build(stage_sample(sample_chapter + cell(code)))
    assert message in capfd.readouterr().err


def test_the_cache_is_keyed_on_the_package_but_not_on_its_bytecode(tmp_path):
    (tmp_path / "model.py").write_text("rate = 1")
    before = fingerprint(tmp_path)
    (tmp_path / "__pycache__").mkdir()
    (tmp_path / "__pycache__" / "model.pyc").write_text("compiled")
    assert fingerprint(tmp_path) == before
    (tmp_path / "model.py").write_text("rate = 2")
    assert fingerprint(tmp_path) != before


@pytest.mark.parametrize(
    ("later", "is_kept"),
    [({"a==1", "b==1"}, True), ({"a==1", "b==1", "c==1"}, True), ({"a==2", "b==1"}, False)],
)
def test_outputs_outlive_a_new_library_but_not_a_new_version(tmp_path, later, is_kept):
    caches, package = tmp_path / "caches", tmp_path / "package"
    (open_cache(caches, package, {"a==1", "b==1"}) / "output").touch()
    assert (open_cache(caches, package, later) / "output").exists() == is_kept


def test_without_an_address_the_only_buttons_are_downloads(sample_site):
    assert buttons(sample_site) == [
        "../_sources/book/05-optimal-policy.ipynb",
        "../_sources/book/05-optimal-policy-student.ipynb",
        "../_sources/book/05-optimal-policy.md",
    ]


def test_a_staged_book_has_no_slides(sample_site):
    assert not (sample_site / "slides").exists()


def test_a_github_remote_turns_on_the_launch_and_repository_buttons(
    stage_sample, program, tmp_path
):
    program("git")
    root = stage_sample()
    add_remote(root, "git@github.com:some-owner/some.book.git")
    site = build(root)
    binder, colab, repository, issue, *downloads = buttons(site)
    assert binder == (
        "https://mybinder.org/v2/gh/some-owner/some.book/HEAD"
        "?urlpath=lab/tree/notebooks/05-optimal-policy.ipynb"
    )
    assert repository == OURS
    assert issue.startswith(f"{OURS}/issues/new")
    assert len(downloads) == 3
    notebook = (site / "book" / downloads[0]).read_text(encoding="utf-8")
    assert f"pip install git+{OURS}" in notebook
    assert "{exercise}" not in notebook

    # What the workflow pushes, here to a folder, is what the Colab button asks for.
    subprocess.run(["git", "init", "-q", "--bare", tmp_path], check=True)
    subprocess.run(["git", "-C", root, "remote", "set-url", "origin", tmp_path], check=True)
    for _ in range(2):
        subprocess.run([program("bash"), ROOT / ".ci/publish-colab", site], cwd=root, check=True)
    prefix, place = colab.split("/blob/")
    assert prefix == "https://colab.research.google.com/github/some-owner/some.book"
    git = ["git", "-C", tmp_path]
    assert subprocess.check_output([*git, "show", place.replace("/", ":")]).decode() == notebook
    assert subprocess.check_output([*git, "rev-list", "--all", "--count"]).strip() == b"1"


def test_the_setting_wins_over_the_remote_and_must_be_an_address(tmp_path, program):
    program("git")
    add_remote(tmp_path, "https://github.com/other/book")
    (tmp_path / "_config.yml").write_text(f"repository: {{url: '{OURS}'}}")
    assert find_repository(tmp_path) == OURS
    (tmp_path / "_config.yml").write_text("repository: {url: 'https://github.com/<owner>/<name>'}")
    with pytest.raises(ValueError, match=r"repository\.url"):
        find_repository(tmp_path)


def test_an_enclosing_repository_is_not_taken_for_ours(tmp_path, program):
    program("git")
    add_remote(tmp_path, "https://github.com/other/project")
    (tmp_path / "copy").mkdir()
    (tmp_path / "copy" / "_config.yml").write_text("repository: {branch: HEAD}")
    assert find_repository(tmp_path / "copy") is None


@pytest.mark.parametrize(
    ("remote", "address"),
    [
        (OURS, OURS),
        (f"{OURS}.git/", OURS),
        ("ssh://git@github.com:22/some-owner/some.book.git", OURS),
        ("https://user:token@github.com/some-owner/some.book.git", OURS),
        ("https://github.com.example.org/some-owner/some.book", None),
        ("/home/github.com/some-owner/some.book", None),
        ("", None),
    ],
)
def test_remotes_become_web_addresses(remote, address):
    assert github_address(remote) == address


def test_timings_see_memory_that_a_chapter_has_since_freed(sample_chapter):
    _, _, peak = measure(sample_chapter + cell("np.ones(50_000_000).sum()"))
    assert 400 < peak < 800
