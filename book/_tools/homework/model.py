"""Run the model solution on one student's numbers, to find the answers that earn marks."""

import io
from contextlib import redirect_stdout
from dataclasses import dataclass
from math import isfinite
from typing import Any

from nbformat import NotebookNode

from . import HomeworkError

# Both are promised to students in homework/instructions.md.
RELATIVE_ERROR, STANDARD_ERRORS = 0.001, 5


@dataclass(frozen=True)
class Answer:
    question: str
    value: float
    tolerance: float

    def accepts(self, value: object) -> bool:
        return isinstance(value, float | int) and abs(value - self.value) <= self.tolerance


def solve(notebook: NotebookNode, names: dict[str, Any] | None = None) -> dict[str, Answer]:
    """The answers that the hidden tests name. The cells' variables are left in `names`."""
    names = {} if names is None else names
    answers: dict[str, Answer] = {}
    question = ""

    def check_form(**ranges: tuple[float, float]) -> None:
        for name, (low, high) in ranges.items():
            if not low <= names[name] <= high:
                raise ValueError(f"{name} = {names[name]} is not between {low} and {high}")

    def mark_answer(
        name: str, *, within: float = RELATIVE_ERROR, standard_error: str | None = None
    ) -> None:
        value = float(names[name])
        error = STANDARD_ERRORS * names[standard_error] if standard_error else within * abs(value)
        if not isfinite(value + error) or name in answers:
            raise ValueError(f"{name} must be finite and be marked once; it is {value} ± {error}")
        answers[name] = Answer(question, value, float(error))

    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        question = cell.metadata.get("nbgrader", {}).get("grade_id", "")
        names |= {"check_form": check_form, "mark_answer": mark_answer}
        if "matplotlib" in cell.source:  # or a model's plot would open a window for each student
            import matplotlib

            matplotlib.use("agg")
        try:
            with redirect_stdout(io.StringIO()):
                exec(cell.source, names)
        except Exception as error:
            where = question or repr(cell.source[:60])
            raise HomeworkError(
                f"The model solution fails in the cell {where}: {error!r}"
            ) from None
    return answers
