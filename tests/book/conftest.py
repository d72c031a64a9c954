from pathlib import Path

import pytest
from _tools.build import build
from _tools.preview import stage

from pensionlib import explorers
from pensionlib.explorers import _site

ENTRY = "@article{sample2020, author={A. Sample}, title={Growth}, journal={Samples}, year={2020}}"


@pytest.fixture(scope="session")
def sample_chapter():
    return Path(__file__).with_name("sample_chapter.md").read_text(encoding="utf-8")


@pytest.fixture(scope="session")
def stage_sample(tmp_path_factory, sample_chapter):
    """Lay out a book of bare titles, whose fifth chapter is the sample or the given text."""

    def lay_out(text=sample_chapter):
        texts = {
            "05-optimal-policy": text,
            "bibliography": "# Bibliography\n```{bibliography}\n```",
        }
        root = stage(tmp_path_factory.mktemp("a book"), texts)
        (root / "book" / "references.bib").write_text(ENTRY)
        return root

    return lay_out


@pytest.fixture(scope="session")
def sample_site(stage_sample, build_once):
    return build_once("sample", lambda: build(stage_sample()))


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """A folder with the explorers' script and data, for a bare page to be written in."""
    folder = tmp_path_factory.mktemp("site")
    _site.write_files(folder)
    return folder


@pytest.fixture(scope="module")
def lab():
    return explorers.policy_lab()
