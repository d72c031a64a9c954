"""Mark what is new in the inbox with nbgrader, and write the marks and the feedback."""

import hashlib
import json
import shutil
from pathlib import Path

import nbformat
from nbgrader.api import MissingEntry
from nbgrader.converters import Autograde, GenerateFeedback
from tqdm import tqdm

from . import HomeworkError
from .classroom import Homework
from .engine import TIMEOUT, Engine, Failed
from .export import export
from .inbox import Unusable, sort_inbox, the_notebook, tidy
from .judging import NO_PENSIONLIB
from .questions import owners


def _flag_if_marked_by_hand(engine: Engine, student: str) -> None:
    name = engine.homework.name
    with engine.gradebook() as gradebook:
        try:
            notebook = gradebook.find_submission_notebook(name, name, student)
        except MissingEntry:
            return
        if any(grade.manual_score is not None for grade in notebook.grades):
            notebook.flagged = True
            gradebook.db.commit()


def _timed_out(marked: Path) -> bool:
    outputs = [out for cell in nbformat.read(marked, 4).cells for out in cell.get("outputs", [])]
    return any(output.get("ename") == "CellTimeoutError" for output in outputs)


def _mark_one(
    engine: Engine, released: nbformat.NotebookNode, student: str, file: Path, timeout: int
) -> list[str]:
    """Mark the file unless it is marked already, and return what the lecturer should know."""
    homework, data = engine.homework, file.read_bytes()
    notebook, lost = tidy(data, released)
    submitted, marked = (homework.in_course(step, student) for step in ("submitted", "autograded"))
    record = submitted.parent.with_suffix(".json")
    questions = homework.in_course("source").read_bytes()
    now = {
        "work": hashlib.sha256(data).hexdigest(),
        "questions": hashlib.sha256(questions).hexdigest(),
    }
    before = json.loads(record.read_text()) if record.exists() else {"timeout": 0}

    is_marked = marked.exists() and now.items() <= before.items()
    if not is_marked or (timeout > before["timeout"] and _timed_out(marked)):
        if before.get("work") != now["work"]:
            _flag_if_marked_by_hand(engine, student)
        submitted.parent.mkdir(parents=True, exist_ok=True)
        nbformat.write(notebook, submitted)
        try:
            engine.run(Autograde, student)
        except Failed as error:
            if NO_PENSIONLIB in str(error):
                raise HomeworkError(f"{NO_PENSIONLIB}. See `jupyter kernelspec list`.") from None
            homework.answers(student)  # if the model is at fault, say that and stop
            raise Unusable(f"the notebook could not be run to its end ({error})") from None
        record.write_text(json.dumps(now | {"timeout": timeout}))

    notes = []
    if not homework.questions.has_numbers(notebook, homework.secret, student):
        others = ", ".join(sorted(owners(notebook) & homework.roster.rows.keys() - {student}))
        notes.append(f"holds the numbers of {others}" if others else "its numbers were changed")
    if lost:
        notes.append(f"had lost the cells {', '.join(lost)}")
    if _timed_out(marked):
        notes.append("a cell ran out of time")
    return notes


def _write_feedback(engine: Engine, finished: list[str]) -> None:
    homework = engine.homework
    for student in tqdm(homework.roster.rows, "Feedback", disable=None, leave=False):
        page = homework.folder / "feedback" / f"{homework.name}-{student}.html"
        page.unlink(missing_ok=True)
        if student in finished:
            page.parent.mkdir(exist_ok=True)
            try:
                engine.run(GenerateFeedback, student)
                shutil.copy(homework.in_course("feedback", student).with_suffix(".html"), page)
            except Failed as error:
                print(f"{student}: no feedback could be made ({error})")


def mark(homework: Homework, timeout: int = TIMEOUT) -> None:
    engine = Engine(homework, timeout)
    released = engine.prepare()
    filed, strays = sort_inbox(homework.inbox, homework.roster.rows)
    notes, unmarked = {}, set()
    for student in tqdm(homework.roster.rows, "Marking", disable=None, leave=False):
        try:
            file = the_notebook(filed.get(student, []))
            notes[student] = _mark_one(engine, released, student, file, timeout)
        except Unusable as reason:
            notes[student] = [str(reason)]
            unmarked.add(student)
    for file in strays:
        print(f"Not marked, since its name has no student's id, or has two: {file}")
    _write_feedback(engine, export(engine, notes, unmarked))
