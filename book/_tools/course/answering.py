"""The cells in which a student answers an exercise, and is answered."""

import base64
import inspect
import json
import textwrap
import zlib

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from .checker import _Checker
from .checks import Check

WRITTEN = "*Your written answer:*"
HOW_TO = """\
Run the cells above first. Then work in an exercise's first cell, and replace each `None` with one
number, computed or typed to at least three significant figures. Run that cell and the check below
it, which says "right" or gives a hint. It sees only the numbers, not your reasoning."""
# Colab folds a cell that has a title and is shown as a form.
_CHECKER = """\
# @title Checks your answers to the exercises. Run it once.
{source}

check_answers = _Checker("{sealed}", globals())"""
_CALL = 'check_answers("{}") if "check_answers" in globals() else print("Run from the top.")'


def _comment(text: str) -> str:
    return textwrap.fill(text, 76, initial_indent="# ", subsequent_indent="# ")


def checker_cell(checks: dict[str, Check]) -> NotebookNode:
    """The folded cell that holds `checks`, which are keyed by exercise number."""
    key = {
        number: [(q.name, q.right, q.mistakes) for q in check.quantities]
        for number, check in checks.items()
    }
    # Encoded so that nobody sees an answer by accident. A determined student can still decode it.
    sealed = base64.b64encode(zlib.compress(json.dumps(key).encode())).decode()
    cell = new_code_cell(_CHECKER.format(source=inspect.getsource(_Checker), sealed=sealed))
    cell.metadata |= {"jupyter": {"source_hidden": True}, "cellView": "form"}
    return cell


def starting_code(check: Check) -> str:
    blocks = [check.start]
    blocks += [f"{_comment(q.meaning + '.')}\n{q.name} = None" for q in check.quantities]
    if paths := max(q.paths for q in check.quantities):
        blocks.append(
            f"# The check allows for the sampling error of {paths:,} paths, from any seed."
        )
    return "\n\n".join(blocks)


def answer_cells(number: str, check: Check | None) -> list[NotebookNode]:
    """What stands in place of the solution to the exercise with this `number`."""
    code = [starting_code(check), _CALL.format(number)] if check else [""]
    return [*map(new_code_cell, code), new_markdown_cell(WRITTEN)]
