"""Read an assignment's plain-text source, and draw one student's numbers for it."""

import hmac
import re
from decimal import Decimal, InvalidOperation
from pathlib import Path

import jupytext
from nbformat import NotebookNode, from_dict

from . import HomeworkError

_DRAW = re.compile(r"^(\w+) *= *draw\(([^()]*)\)", re.M)
_DRAWN = re.compile(r"^(\w+) *= *(-?[\d.]+)", re.M)
_OWNER = "# Drawn for "
_DEFAULTS = {"schema_version": 3, "grade": False, "solution": False, "locked": False, "task": False}
_KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


def _cells(file: Path) -> list[NotebookNode]:
    try:
        return jupytext.reads(file.read_text(encoding="utf-8-sig"), "md:myst").cells
    except Exception as error:  # the parsers share no error class
        raise HomeworkError(f"Cannot read {file}: {error}") from None


def _grid(name: str, arguments: str) -> tuple[Decimal, Decimal, int]:
    """The lowest value, the step and the number of values. Decimals are the same everywhere."""
    try:
        low, high, step = map(Decimal, arguments.split(","))
        if step > 0 and high > low:
            return low, step, int((high - low) / step) + 1
    except (ValueError, OverflowError, InvalidOperation):
        pass
    raise HomeworkError(f"{name} = draw({arguments}) needs three numbers: low, high and a step.")


class Questions:
    """The cells of `file`, with those of `instructions` after its title."""

    def __init__(self, file: Path, instructions: Path) -> None:
        self.name = file.stem
        own = _cells(file)
        self.cells = [*own[:1], *_cells(instructions), *own[1:]]
        self._grids: dict[str, tuple[Decimal, Decimal, int]] = {}
        for position, cell in enumerate(self.cells):
            cell.id = f"cell-{position}"
            if "nbgrader" in cell.metadata:
                cell.metadata["nbgrader"] = _DEFAULTS | cell.metadata["nbgrader"]
            else:
                # We avoid nbgrader's own lock, which restores the cell before marking. A copy of a
                # classmate's notebook would then get the student's own numbers, and full marks.
                cell.metadata |= {"editable": False, "deletable": False}
            if cell.cell_type == "code":
                self._find_draws(cell)

    def _find_draws(self, cell: NotebookNode) -> None:
        draws = _DRAW.findall(cell.source)
        for name, arguments in draws:
            if name in self._grids:
                raise HomeworkError(f"{self.name} draws {name} twice.")
            if "nbgrader" in cell.metadata:
                raise HomeworkError(
                    f"{self.name} must draw {name} in a cell with no nbgrader line."
                )
            self._grids[name] = _grid(name, arguments)

    def numbers(self, secret: str, student: str) -> dict[str, str]:
        """No random generator is used, so no version of Python or NumPy can change them."""
        drawn = {}
        for name, (low, step, count) in self._grids.items():
            digest = hmac.digest(
                secret.encode(), f"{self.name}/{student}/{name}".encode(), "sha256"
            )
            drawn[name] = f"{low + step * (int.from_bytes(digest) % count):f}"
        return drawn

    def notebook(self, secret: str, student: str) -> NotebookNode:
        """nbgrader's source notebook, solutions and all, with that student's numbers."""
        numbers, cells = self.numbers(secret, student), from_dict(self.cells)  # a copy
        for cell in cells:
            if cell.cell_type == "code" and _DRAW.search(cell.source):
                text = _DRAW.sub(lambda draw: f"{draw[1]} = {numbers[draw[1]]}", cell.source)
                cell.source = f"{_OWNER}{student}\n{text}"
        metadata = {"kernelspec": _KERNEL, "language_info": {"name": "python"}}
        return NotebookNode(cells=cells, metadata=metadata, nbformat=4, nbformat_minor=5)

    def handout(self, released: NotebookNode, secret: str, student: str) -> NotebookNode:
        """nbgrader's released notebook, with that student's numbers."""
        own = {cell.id: cell.source for cell in self.notebook(secret, student).cells}
        handout = from_dict(released)
        for cell in handout.cells:
            if cell.source.startswith(_OWNER):
                cell.source = own[cell.id]
        return handout

    def has_numbers(self, notebook: NotebookNode, secret: str, student: str) -> bool:
        cells = [cell.source for cell in notebook.cells if cell.source.startswith(_OWNER)]
        return self.numbers(secret, student).items() <= set(_DRAWN.findall("\n".join(cells)))


def owners(notebook: NotebookNode) -> set[str]:
    """Whose numbers a notebook says that it holds. A student can edit that, so no mark uses it."""
    firsts = [cell.source.partition("\n")[0] for cell in notebook.cells]
    return {line.removeprefix(_OWNER).strip() for line in firsts if line.startswith(_OWNER)}
