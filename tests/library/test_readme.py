"""The README's example prints what it says, and its links and commands exist."""

import re

from _tools.contents import ROOT
from _tools.make import TARGETS

README = (ROOT / "README.md").read_text(encoding="utf-8")


def test_the_example_prints_what_the_readme_shows(capsys):
    code, shown = re.search(r"```python\n(.*?)```\s+```text\n(.*?)```", README, re.DOTALL).groups()
    exec(code, {})
    assert capsys.readouterr().out == shown
    assert (code + shown).isascii(), "the example has to run in a terminal of any encoding"


def test_its_files_and_targets_exist():
    files, targets = re.findall(r"\]\((book/[^#)]*)", README), re.findall(r"make ([\w-]+)", README)
    assert files and all((ROOT / file).is_file() for file in files)
    assert targets and set(targets) <= set(TARGETS)
