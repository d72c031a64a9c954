"""The README's example prints what it says, and its links and commands exist."""

import re

from _tools.contents import ROOT
from _tools.make import TARGETS
from support.sampling import printed_by

import pensionlib as pl

README = (ROOT / "README.md").read_text(encoding="utf-8")
CODE, SHOWN = re.search(r"```python\n(.*?)```\s+```text\n(.*?)```", README, re.DOTALL).groups()

WITHOUT_THREADS_OR_PSUTIL = """
import sys, threading

def refuse(thread):
    raise RuntimeError("can't start new thread")

threading.Thread.start = refuse
sys.modules["psutil"] = None
"""
MORE = """
print(pl.optimal_policy(pl.Economy().simulate(512, sampling="sobol")).fund.sum())
try:
    pl.Economy().simulate(10**15)
except ValueError:
    print("refused")
"""


def test_the_example_prints_what_the_readme_shows(capsys):
    exec(CODE, {})
    assert capsys.readouterr().out == SHOWN
    assert (CODE + SHOWN).isascii(), "the example has to run in a terminal of any encoding"


def test_the_example_needs_neither_threads_nor_psutil():
    printed = printed_by(WITHOUT_THREADS_OR_PSUTIL + CODE + MORE).splitlines()
    sobol = pl.optimal_policy(pl.Economy().simulate(512, sampling="sobol"))
    assert printed == [SHOWN.strip(), str(sobol.fund.sum()), "refused"]


def test_its_files_and_targets_exist():
    files, targets = re.findall(r"\]\((book/[^#)]*)", README), re.findall(r"make ([\w-]+)", README)
    assert files and all((ROOT / file).is_file() for file in files)
    assert targets and set(targets) <= set(TARGETS)
