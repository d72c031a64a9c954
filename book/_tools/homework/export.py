"""Write the gradebook's marks as a table.

nbgrader's own export quotes nothing, and shows work that is missing or unmarked as a zero.
"""

from collections.abc import Collection
from typing import Any

from .engine import Engine
from .sheets import write_table


def _marks(notebook: Any, questions: list[str]) -> tuple[list[float | None], list[str]]:
    grades = [next(g for g in notebook.grades if g.name == name) for name in questions]
    by_machine = [grade for grade in grades if grade.manual_score is None]
    waiting = [grade.name for grade in by_machine if grade.auto_score is None]
    # nbgrader gives an empty written answer 0, even if the student wrote it in the next cell.
    blank = [g.name for g in by_machine if g.cell_type == "markdown" and g.auto_score == 0]
    notes = [f"to mark by hand: {', '.join(waiting)}"] * bool(waiting)
    notes += [f"left blank: {', '.join(blank)}"] * bool(blank)
    notes += ["flagged in the formgrader, or replaced since you marked it"] * notebook.flagged
    marks = [None if grade.name in waiting else grade.score for grade in grades]
    return [*marks, None if waiting else notebook.score], notes


def export(engine: Engine, notes: dict[str, list[str]], unmarked: Collection[str]) -> list[str]:
    """Write marks.csv and marks.xlsx, and return the students who have a total."""
    homework, finished, remarks = engine.homework, [], {}
    cells = [cell.metadata.get("nbgrader", {}) for cell in homework.questions.cells]
    questions = [cell["grade_id"] for cell in cells if cell.get("grade") or cell.get("task")]
    table: list[list[Any]] = [[*homework.roster.columns, *questions, "total", "out of", "note"]]
    with engine.gradebook() as gradebook:
        assignment = gradebook.find_notebook(homework.name, homework.name)
        submitted = {notebook.student.id: notebook for notebook in assignment.submissions}
        for student, row in homework.roster.rows.items():
            marks: list[float | None] = [None] * (len(questions) + 1)
            more: list[str] = []
            if student not in unmarked:
                marks, more = _marks(submitted[student], questions)
            finished += [student] * (marks[-1] is not None)
            note = "; ".join(notes[student] + more)
            table.append([*row, *marks, assignment.max_score, note])
            remarks[student] = note
    for student in sorted(submitted.keys() - homework.roster.rows.keys()):
        remarks[student] = "no longer in students.csv, so the marks stay in the gradebook alone"
    for name in ("marks.csv", "marks.xlsx"):
        write_table(homework, name, table)
    for student, note in remarks.items():
        if note and not note.startswith("to mark by hand"):
            print(f"{student}: {note}")
    waiting = len(notes) - len(unmarked) - len(finished)
    print(f"Finished: {len(finished)}. To mark by hand: {waiting}. Not marked: {len(unmarked)}.")
    print(f"The marks are in {homework.folder / 'marks.csv'}.")
    return finished
