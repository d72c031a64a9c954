"""From a class list to a CSV of marks, with nbgrader itself."""

import csv
import os
import shutil
from copy import deepcopy
from importlib.util import find_spec

import _tools.homework  # noqa: F401  (it puts nbgrader on the path)
import nbformat
import openpyxl
import pytest
from nbformat.v4 import new_code_cell

if not find_spec("nbgrader") and not os.environ.get("CI"):
    pytest.skip("this needs nbgrader, which `make test` installs", allow_module_level=True)

from _tools.homework import HomeworkError
from _tools.homework.__main__ import main
from _tools.homework.classroom import Homework
from _tools.homework.engine import Engine
from _tools.homework.judging import judge
from _tools.homework.model import Answer

SECRET = "quince marmalade on a Tuesday"
MODEL, CLASSMATES = "007", ["abort", "blank", "copier", "corrupt", "missing", "partly", "thief"]
WRITTEN = ["swings", "certain"]


def name_of(cell):
    return cell.metadata.get("nbgrader", {}).get("grade_id")


def handout(homework, student):
    return nbformat.read(homework.handout(student), 4)


def completed(homework, student):
    """The student's own notebook, with the model's code and some text typed into it."""
    notebook = handout(homework, student)
    for cell, source in zip(notebook.cells, homework.questions.cells, strict=True):
        if cell.metadata.get("nbgrader", {}).get("solution"):
            cell.source = source.source if cell.cell_type == "code" else "My answer."
    return notebook


def hand_in(homework, name, notebook):
    (homework.inbox / name).parent.mkdir(exist_ok=True)
    nbformat.write(notebook, homework.inbox / name)


def give_marks(homework, student, marks):
    with Engine(homework).gradebook() as gradebook:
        for question, mark in marks.items():
            gradebook.find_grade(
                question, homework.name, homework.name, student
            ).manual_score = mark
        gradebook.db.commit()


def marks(homework, *options):
    assert main("marks", str(homework.root), homework.name[8:], *options) == 0
    with (homework.folder / "marks.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["id"].lstrip("'"): row for row in csv.DictReader(file)}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("my class")
    (folder / "secret.txt").write_text(SECRET)
    (folder / "students.csv").write_text(f"Name;ID\n=Zoë;{MODEL}\n", encoding="utf-8-sig")
    for number in "1234":
        assert main("homework", str(folder), number) == 0
    return folder


@pytest.fixture(scope="module")
def marked(folder, tmp_path_factory):
    """A copy of the class, which classmates then join, and its first marks for Homework 4."""
    copy = shutil.copytree(folder, tmp_path_factory.mktemp("copy") / "class")
    with (copy / "students.csv").open("a") as file:
        file.writelines(f";{student}\n" for student in CLASSMATES)
    main("homework", str(copy), "4")
    homework = Homework(copy, "homework4")
    hand_in(homework, "Zoë_007_attempt (2).ipynb", completed(homework, MODEL))
    hand_in(homework, "blank.ipynb", handout(homework, "blank"))
    hand_in(homework, "thief/homework4-007.ipynb", completed(homework, MODEL))
    hand_in(homework, "stranger.ipynb", completed(homework, MODEL))
    (homework.inbox / "corrupt.ipynb").write_bytes(homework.handout("corrupt").read_bytes()[:900])

    copier, theirs = handout(homework, "copier"), homework.answers(MODEL)
    for cell in copier.cells:
        own = [
            f"{k} = {a.value}" for k, a in theirs.items() if name_of(cell) == f"{a.question}-code"
        ]
        cell.source = "\n".join(own) or cell.source
    hand_in(homework, "copier.ipynb", copier)

    # Two mistakes, and what students do to notebooks: one test copied, one deleted and one edited.
    partly = completed(homework, "partly")
    cells = {name_of(cell): cell for cell in partly.cells}
    cells["mandate-code"].source += "\nmandate_surplus *= 1.002"
    cells["drift-code"].source = "1 / 0"
    cells["drift"].source, cells["drift"].metadata["tags"] = "", ["skip-execution"]
    partly.cells.remove(cells["margin"])
    partly.cells.append(deepcopy(cells["brake"]) | {"id": "again"})
    hand_in(homework, "partly.ipynb", nbformat.from_dict(partly))

    abort = handout(homework, "abort")
    abort.cells.insert(0, new_code_cell("import os; os._exit(1)"))
    hand_in(homework, "abort.ipynb", abort)
    table = marks(homework)
    (homework.inbox / "abort.ipynb").unlink()  # it would be tried again at each run
    return homework, table


@pytest.mark.parametrize("number", [1, 2, 3, 4])
def test_a_handout_has_no_solution_and_runs_blank(folder, number, capsys):
    homework = Homework(folder, f"homework{number}")
    notebook, text = handout(homework, MODEL), homework.handout(MODEL).read_text(encoding="utf-8")
    for hidden in (SECRET, "SOLUTION", "HIDDEN", "mark_answer", "Marking guide", "draw("):
        assert hidden not in text
    answers = homework.answers(MODEL)
    stubs = {"# YOUR CODE HERE", "YOUR ANSWER HERE", *(f"{name} = None" for name in answers)}
    with Engine(homework).gradebook() as gradebook:
        marked = gradebook.find_notebook(homework.name, homework.name).grade_cells
        points = {(c.name if c.cell_type == "code" else "written", c.max_score) for c in marked}
    assert points == {(a.question, 2) for a in answers.values()} | {("written", 3)}
    assert len(marked) == 9 and len(answers) == 14
    names = {}
    for cell in notebook.cells:
        if cell.metadata.get("nbgrader", {}).get("solution"):
            assert set(cell.source.splitlines()) <= stubs
        if cell.cell_type == "code":
            exec(cell.source, names)
    assert capsys.readouterr().out.splitlines() == [f"{n} is not answered yet." for n in answers]


def test_blank_and_copied_work_earns_nothing(marked):
    homework, table = marked
    assert table["blank"]["total"] == table["copier"]["total"] == "0.0"
    questions = {answer.question for answer in homework.answers(MODEL).values()}
    assert {table[MODEL][question] for question in questions} == {"2.0"}
    assert {table["thief"][question] for question in questions} == {"0.0"}
    assert "holds the numbers of 007" in table["thief"]["note"]


def test_partly_wrong_work_earns_part(marked):
    row = marked[1]["partly"]
    assert [name for name, mark in row.items() if mark == "0.0"] == ["mandate", "drift"]
    assert list(row.values()).count("2.0") == 5 and "lost the cells margin" in row["note"]


def test_work_that_cannot_be_marked_has_a_reason_and_no_total(marked):
    reasons = {"missing": "nothing in the inbox", "corrupt": "damaged", "abort": "DeadKernel"}
    for student, reason in reasons.items():
        assert marked[1][student]["total"] == "" and reason in marked[1][student]["note"]


def test_feedback_gives_a_verdict_and_no_answer(marked):
    homework, _ = marked
    pages = {file.stem: file for file in (homework.folder / "feedback").iterdir()}
    assert {"homework4-blank", "homework4-copier"} <= pages.keys()
    assert "homework4-thief" not in pages  # whose written parts are still to be marked
    page = pages["homework4-copier"].read_text(encoding="utf-8")
    assert page.count("is not right for your numbers") == 14
    life = homework.answers("copier")["fund_life"].value
    for hidden in (SECRET, "SOLUTION", "Marking guide", "cumulative_trapezoid", str(life)[:6]):
        assert hidden not in page


def test_hand_marks_survive_a_late_student_an_endless_loop_and_a_new_copy(marked, capsys):
    homework, _ = marked
    give_marks(homework, MODEL, dict.fromkeys(WRITTEN, 3))
    give_marks(homework, "partly", {"swings": 1.5, "certain": 2, "mandate": 1})
    give_marks(homework, "copier", {"swings": 1})
    with (homework.root / "students.csv").open("a") as file:
        file.write(";late\n")
    homework.handout("blank").write_text(homework.handout("blank").read_text() + "\n\n")
    kept = {file: file.read_bytes() for file in homework.folder.rglob("*.ipynb")}
    main("homework", str(homework.root), "4")
    endless = handout(homework, "copier")
    endless.cells[2].source = "import time\nwhile True: time.sleep(0.1)"
    hand_in(homework, "copier.ipynb", endless)
    del kept[homework.inbox / "copier.ipynb"]
    (homework.folder / "marks.csv").write_text("my own marks")

    table = marks(homework, "--timeout=5")
    assert homework.handout("late").exists() and table["late"]["total"] == ""
    assert "a cell ran out of time" in table["copier"]["note"]
    assert table["copier"]["swings"] == "1.0"
    assert "replaced since you marked it" in table["copier"]["note"]
    assert (table[MODEL]["total"], table[MODEL]["out of"]) == ("20.0", "20.0")
    assert table["partly"]["total"] == "14.5"
    assert {file: file.read_bytes() for file in kept} == kept
    assert (homework.folder / "marks-edited-1.csv").read_text() == "my own marks"
    assert "stranger.ipynb" in capsys.readouterr().out
    assert (table[MODEL]["id"], table[MODEL]["Name"]) == ("'007", "'=Zoë")
    cells = openpyxl.load_workbook(homework.folder / "marks.xlsx").active[2][:2]
    assert [(cell.value, cell.data_type) for cell in cells] == [("007", "s"), ("=Zoë", "s")]


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("secret.txt", "quince", "plum", "not the secret with which"),
        ("secret.txt", SECRET, "", "not the secret with which"),
        ("students.csv", "007", "7", "leading zeros"),
        ("homework4/homework4.md", "draw(9, 14,", "draw(15, 19,", "no longer follow"),
        ("homework4/homework4.md", "### END SOLUTION", "", "no end solution statement"),
    ],
)
def test_a_change_that_would_spoil_the_marks_stops_them(folder, tmp_path, file, old, new, message):
    copy = shutil.copytree(folder, tmp_path / "class")
    (copy / file).write_bytes((copy / file).read_bytes().replace(old.encode(), new.encode()))
    with pytest.raises(HomeworkError, match=message):
        main("marks", str(copy), "4")
    assert not (copy / "homework4" / "marks.csv").exists()


def test_a_test_that_reports_nothing_earns_nothing():
    cell = new_code_cell("")
    judge(cell, {"x": Answer("question", 0, 1)})
    assert [output.output_type for output in cell.outputs] == ["error"]


def test_a_lost_gradebook_is_not_quietly_replaced(folder, tmp_path):
    copy = shutil.copytree(folder, tmp_path / "class")
    (copy / "nbgrader" / "gradebook.db").unlink()
    with pytest.raises(HomeworkError, match="Restore it"):
        main("marks", str(copy), "4")
