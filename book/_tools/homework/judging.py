"""nbgrader's step that runs a submission, extended to compare its answers with the model's.

A hidden test only reports an answer. The comparison is made here, so the student's kernel and
feedback hold neither the secret, the solution nor the right answer, and no report earns no marks.
"""

from pathlib import Path
from typing import Any

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_output
from nbgrader.preprocessors import Execute

from .classroom import Homework
from .model import Answer

NO_PENSIONLIB = "Jupyter's python3 kernel cannot import pensionlib"
_REPORT = "application/x.homework+json"
_PRELUDE = f"""\
def check_form(**ranges):
    pass

def mark_answer(name, **tolerance):
    import builtins, math
    from IPython.display import display

    try:
        value = builtins.float(builtins.globals()[name])
    except (KeyError, TypeError, ValueError, OverflowError):
        value = math.nan
    display({{"{_REPORT}": {{name: value if math.isfinite(value) else None}}}}, raw=True)

import pensionlib
"""


def judge(cell: NotebookNode, answers: dict[str, Answer]) -> None:
    """Replace the outputs by a verdict. nbgrader gives no marks to a cell that shows an error."""
    reported: dict[str, object] = {}
    for output in cell.outputs:
        reported |= output.get("data", {}).get(_REPORT, {})
    cell.outputs = [output for output in cell.outputs if output.output_type == "error"]
    for name, answer in answers.items():
        value = reported.get(name)
        if answer.accepts(value):
            cell.outputs.append(new_output("stream", text=f"{name} = {value:.6g} is right.\n"))
            continue
        text = f"{name} is missing, or is not one finite number."
        if isinstance(value, float | int):
            text = f"{name} = {value:.6g} is not right for your numbers."
        cell.outputs.append(new_output("error", ename="Wrong", evalue=text, traceback=[text]))


class ExecuteAndJudge(Execute):
    def preprocess(self, nb: NotebookNode, resources: Any) -> tuple[NotebookNode, Any]:
        # These come from the folder under which the submission is filed.
        about = resources["nbgrader"]
        folder = Path(about["db_url"].removeprefix("sqlite:///")).parents[1]
        answers = Homework(folder, about["assignment"]).answers(about["student"])

        nb.cells.insert(0, new_code_cell(_PRELUDE))
        nb, resources = super().preprocess(nb, resources)
        errors = {output.get("ename") for output in nb.cells.pop(0).outputs}
        if errors & {"ImportError", "ModuleNotFoundError"}:
            raise ImportError(NO_PENSIONLIB)
        for cell in nb.cells:
            question = cell.metadata.get("nbgrader", {}).get("grade_id")
            if own := {name: a for name, a in answers.items() if a.question == question}:
                judge(cell, own)
        return nb, resources
