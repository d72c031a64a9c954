"""Find whose each file in the inbox is, and make of it a notebook that nbgrader can mark."""

import json
import re
from collections.abc import Collection
from copy import deepcopy
from pathlib import Path

from nbformat import NotebookNode, from_dict
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from .questions import owners
from .roster import safe_name


class Unusable(Exception):
    """One student's submission cannot be marked. The others can."""


def sort_inbox(inbox: Path, students: Collection[str]) -> tuple[dict[str, list[Path]], list[Path]]:
    """Each student's files, and those that are nobody's.

    The outermost name with an identifier decides, so a folder overrules a student's file name.
    """
    longest_first = "|".join(map(re.escape, sorted(students, key=len, reverse=True)))
    pattern = re.compile(rf"(?<![^\W_])(?:{longest_first})(?![^\W_])")
    filed: dict[str, list[Path]] = {}
    strays = []
    for file in sorted(inbox.rglob("*")):
        parts = file.relative_to(inbox).parts
        if not file.is_file() or any(part.startswith((".", "__")) for part in parts):
            continue
        names = (set(pattern.findall(safe_name(part))) for part in (*parts[:-1], file.stem))
        found = next(filter(None, names), set())
        if len(found) == 1:
            filed.setdefault(found.pop(), []).append(file)
        else:
            strays.append(file)
    return filed, strays


def the_notebook(files: list[Path]) -> Path:
    notebooks = [file for file in files if ".ipynb" in file.name.casefold()]
    if not files:
        raise Unusable("nothing in the inbox")
    if len(notebooks) != 1:
        names = ", ".join(file.name for file in notebooks or files)
        raise Unusable(f"needs exactly one notebook, and has {names}")
    return notebooks[0]


def _read_cells(data: bytes) -> list[tuple[str, NotebookNode]]:
    """Each cell's name in nbgrader, if it has one, and the cell with no outputs or settings."""
    cells = []
    try:
        for old in json.loads(data)["cells"]:
            new = new_code_cell if old["cell_type"] == "code" else new_markdown_cell
            cell = new("".join(old["source"]))
            if old.get("attachments") and cell.cell_type == "markdown":
                cell.attachments = from_dict(old["attachments"])
            name = (old.get("metadata", {}).get("nbgrader") or {}).get("grade_id", "")
            cells.append((str(name), cell))
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise Unusable("the file is damaged, or is not a notebook") from None
    return cells


def tidy(data: bytes, released: NotebookNode) -> tuple[NotebookNode, list[str]]:
    """The submission with the released cells' settings, and the marked cells that it had lost.

    nbgrader gives up on a notebook whose cells were copied, and leaves a deleted test unmarked.
    """
    originals = {
        c.metadata.nbgrader.grade_id: c for c in released.cells if "nbgrader" in c.metadata
    }
    named = _read_cells(data)
    notebook = new_notebook(cells=[cell for _, cell in named], metadata=released.metadata)
    found = {name: cell for name, cell in named if name in originals}  # of two copies, the last
    if not found and (any(name for name, _ in named) or not owners(notebook)):
        raise Unusable("the notebook is not this homework")
    for name, cell in found.items():
        source = cell.source
        attachments = {"attachments": cell.attachments} if "attachments" in cell else {}
        cell.clear()
        cell.update(deepcopy(originals[name]) | {"source": source})
        cell.update(attachments if cell.cell_type == "markdown" else {})
    lost = [n for n, cell in originals.items() if n not in found and cell.metadata.nbgrader.grade]
    notebook.cells += [deepcopy(originals[name]) for name in lost]
    for position, cell in enumerate(notebook.cells):
        cell.id = f"cell-{position}"
    return notebook, lost
