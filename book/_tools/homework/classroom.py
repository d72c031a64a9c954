"""A class's folder: its secret, its students, and one assignment's files."""

import hashlib
import re
import secrets
import shutil
from functools import cached_property
from pathlib import Path

import nbformat

from ..contents import ROOT
from . import HomeworkError
from .model import Answer, solve
from .questions import Questions
from .roster import read_roster, read_text

SOURCES = ROOT / "homework"
_SHORTEST_SECRET = 16


def class_folder(typed: str | Path) -> Path:
    if not str(typed):
        raise HomeworkError("Name the class's folder, as in CLASS=../pensions-class.")
    folder = Path(typed).expanduser().resolve()
    if folder.is_relative_to(ROOT):
        raise HomeworkError(
            f"{folder} is inside the repository, where the secret and the marks could be "
            "published. Keep the class's folder outside it."
        )
    if re.search(r"[][*?%]", str(folder)):
        raise HomeworkError(
            f"nbgrader cannot work in {folder}: a path must have none of [ ] * ? %."
        )
    if not folder.is_dir():
        raise HomeworkError(f"Make the folder {folder}, and put students.csv and secret.txt in it.")
    return folder


class Homework:
    """One assignment of one class. Making it checks the list and the secret, and writes nothing."""

    def __init__(self, folder: str | Path, name: str) -> None:
        self.root, self.name = class_folder(folder), name
        self.folder, self.course = self.root / name, self.root / "nbgrader"
        self.inbox, self._source = self.folder / "inbox", self.folder / f"{name}.md"
        if not (self._source.is_file() or (SOURCES / f"{name}.md").is_file()):
            known = ", ".join(sorted(file.stem[8:] for file in SOURCES.glob("homework*.md")))
            raise HomeworkError(f"N must be one of {known}; got {name[8:]!r}.")
        self.roster = read_roster(self.root / "students.csv")
        self._seal = self.course / "secret.sha256"
        self.secret = self._read_secret()

    def _read_secret(self) -> str:
        file = self.root / "secret.txt"
        secret = " ".join(read_text(file)[0].split()) if file.is_file() else ""
        if self._seal.exists() and self._seal.read_text() != _digest(secret):
            raise HomeworkError(
                f"{file} is missing, or is not the secret with which homework was handed out. "
                "Put that one back: with any other, every answer would be wrong."
            )
        if len(secret) < _SHORTEST_SECRET:
            raise HomeworkError(
                f"Put a secret of at least {_SHORTEST_SECRET} characters in {file}, such as "
                f"{secrets.token_hex(12)}, and keep a copy."
            )
        return secret

    def start(self) -> None:
        """Fix the secret, and copy the questions, so that no update of the book alters them."""
        self.inbox.mkdir(parents=True, exist_ok=True)
        self.course.mkdir(exist_ok=True)
        self._seal.write_text(_digest(self.secret))
        for name in (self._source.name, "instructions.md"):
            if not (self.folder / name).exists():
                shutil.copy(SOURCES / name, self.folder)

    @cached_property
    def questions(self) -> Questions:
        if not self._source.exists():
            raise HomeworkError(f"{self._source} is missing. Has {self.name} been handed out?")
        return Questions(self._source, self.folder / "instructions.md")

    def handout(self, student: str) -> Path:
        return self.folder / "handouts" / f"{self.name}-{student}.ipynb"

    def in_course(self, step: str, student: str = ".") -> Path:
        """The notebook at one of nbgrader's steps, such as "release" or "submitted"."""
        return self.course / step / student / self.name / f"{self.name}.ipynb"

    def answers(self, student: str) -> dict[str, Answer]:
        try:
            return solve(self.questions.notebook(self.secret, student))
        except HomeworkError as error:
            raise HomeworkError(f"{error}. The numbers were those of {student}.") from None

    def check_handouts(self) -> None:
        """Refuse to go on if the numbers that students hold are not those that would be marked."""
        for student in self.roster.rows:
            file = self.handout(student)
            if not file.exists():
                continue
            try:
                notebook = nbformat.read(file, 4)
            except Exception:  # nbformat raises many kinds
                raise HomeworkError(f"{file} is damaged. Delete it, and run this again.") from None
            if not self.questions.has_numbers(notebook, self.secret, student):
                raise HomeworkError(
                    f"The numbers in {file} no longer follow from the secret and the draws in "
                    f"{self._source}. Undo the change. Or, if no student has a notebook yet, "
                    f"delete {file.parent} and hand out again."
                )


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()
