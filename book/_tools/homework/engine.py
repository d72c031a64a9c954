"""Set nbgrader up in a class's folder, and run its commands."""

import logging
import os
import warnings
from pathlib import Path
from typing import Any
from unittest.mock import patch

import nbformat
import nbgrader
from nbgrader.api import Gradebook
from nbgrader.converters import GenerateAssignment
from nbgrader.converters.base import NbGraderException
from nbgrader.coursedir import CourseDirectory
from sqlalchemy.exc import SAWarning
from traitlets.config import Config
from traitlets.config.loader import PyFileConfigLoader

from ..contents import ROOT
from . import HomeworkError
from .classroom import Homework

TIMEOUT = 60  # seconds for a cell, as homework/instructions.md tells students

# A file, so that the buttons of nbgrader's formgrader do what our commands do.
_SETTINGS = """\
# Each homework command writes this file again.
c = get_config()
c.CourseDirectory.root = {root!a}
c.CourseDirectory.course_id = "pensions"
c.ClearSolutions.code_stub = {{"python": "# YOUR CODE HERE"}}
c.Execute.timeout = {timeout}
c.Execute.extra_arguments = ["--IPKernelApp.log_level=ERROR"]  # or each start prints a notice
c.Autograde.autograde_preprocessors = [
    "_tools.homework.judging.ExecuteAndJudge",
    "nbgrader.preprocessors.LimitOutput",
    "nbgrader.preprocessors.SaveAutoGrades",
    "nbgrader.preprocessors.CheckCellMetadata",
]
"""


def environment() -> dict[str, str]:
    """What another process needs to find nbgrader, its helper alembic and its extensions."""
    packages = Path(nbgrader.__file__).parents[1]
    paths: dict[str, list[Path | str]] = {
        "PATH": [packages / "bin", os.environ.get("PATH", "")],
        "PYTHONPATH": [ROOT, ROOT / "book", packages],
        "JUPYTER_PATH": [packages / "share" / "jupyter"],
        "JUPYTER_CONFIG_PATH": [packages / "etc" / "jupyter", ROOT / ".binder"],
    }
    # A %pip line left in one notebook must not change what marks the next.
    no_installs = {"PIP_NO_INDEX": "1", "PIP_DRY_RUN": "1"}
    return no_installs | {name: os.pathsep.join(map(str, path)) for name, path in paths.items()}


class Failed(HomeworkError):
    """One of nbgrader's commands failed. The message is the last error that it met."""


class _Errors(logging.Handler):
    """nbgrader logs the cause of a failure as a traceback, and raises only "see above"."""

    cause = ""

    def emit(self, record: logging.LogRecord) -> None:
        text = record.getMessage().strip()
        if text.startswith("Traceback") and not self.cause:
            lines = text.rpartition("\n  File ")[2].splitlines()[1:]
            self.cause = next((line for line in lines if not line.startswith(" ")), "")


class Engine:
    def __init__(self, homework: Homework, timeout: int = TIMEOUT) -> None:
        self.homework = homework
        self._database = homework.course / "gradebook.db"
        if (homework.course / "release").exists() and not self._database.exists():
            raise HomeworkError(
                f"{self._database} is missing, and with it the marks that you gave. Restore it, or "
                f"delete {homework.course} to mark everything afresh."
            )
        self._settings = homework.course / "nbgrader_config.py"
        homework.course.mkdir(exist_ok=True)
        self._settings.write_text(_SETTINGS.format(root=str(homework.course), timeout=timeout))

    def gradebook(self) -> Gradebook:
        with patch.dict(os.environ, environment()):
            return Gradebook(f"sqlite:///{self._database}", "pensions")

    def run(self, command: Any, student: str = "*") -> None:
        """Run one of nbgrader's converters, such as Autograde."""
        config: Config = PyFileConfigLoader(str(self._settings)).load_config()
        course = CourseDirectory(
            config=config, assignment_id=self.homework.name, student_id=student
        )
        log, errors = logging.Logger("nbgrader", logging.ERROR), _Errors()
        log.addHandler(errors)
        try:
            with patch.dict(os.environ, environment()), warnings.catch_warnings():
                # nbgrader adds a new submission to its session a line later.
                warnings.filterwarnings("ignore", "Object of type .* not in session", SAWarning)
                command(coursedir=course, config=config, log=log, force=True).start()
        except NbGraderException as error:
            raise Failed(errors.cause or str(error)) from None

    def prepare(self) -> nbformat.NotebookNode:
        """Bring the gradebook up to date with the list and the questions, and release them."""
        homework = self.homework
        homework.check_handouts()
        self._enrol()
        source, released = homework.in_course("source"), homework.in_course("release")
        text = nbformat.writes(homework.questions.notebook("no secret", "an example")).encode()
        if not (released.exists() and source.exists() and source.read_bytes() == text):
            released.unlink(missing_ok=True)
            source.parent.mkdir(parents=True, exist_ok=True)
            source.write_bytes(text)
            try:
                self.run(GenerateAssignment)
            except Failed as error:
                raise HomeworkError(f"nbgrader refuses {homework.name}.md. {error}") from None
        return nbformat.read(released, 4)

    def _enrol(self) -> None:
        listed = self.homework.roster.rows
        with self.gradebook() as gradebook:
            known = {student.id for student in gradebook.students}
            gone = {student.lstrip("0"): student for student in known - set(listed)}
            for student in (student for student in listed if student not in known):
                if old := gone.get(student.lstrip("0")):
                    raise HomeworkError(
                        f"students.csv had {old} and now has {student}, whose numbers differ. A "
                        "spreadsheet may have dropped the leading zeros: put the old ids back."
                    )
            for student in listed.keys() - known:
                gradebook.add_student(student)
