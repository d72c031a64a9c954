"""Class lists, secrets and inboxes as people really leave them."""

import csv
import io
import unicodedata

import pytest
from _tools.contents import ROOT
from _tools.homework import HomeworkError
from _tools.homework.classroom import Homework
from _tools.homework.inbox import Unusable, sort_inbox, the_notebook, tidy
from _tools.homework.roster import read_roster
from _tools.homework.sheets import as_csv
from nbformat.v4 import new_notebook

LIST = 'id,name\n007,"Brontë, Zoë"\nAB12,Ali\n'


def roster(tmp_path, data):
    (tmp_path / "students.csv").write_bytes(data if isinstance(data, bytes) else data.encode())
    return read_roster(tmp_path / "students.csv")


@pytest.mark.parametrize(
    "data",
    [
        LIST.encode("utf-8-sig"),
        LIST.encode("cp1252"),
        LIST.replace("\n", "\r"),
        unicodedata.normalize("NFD", LIST),
        "id\tname\r\n007\tBrontë, Zoë\r\nAB12\tAli\r\n".encode("utf-16"),
        "Pensions, 2027;;\n\nname; ID ;\nBrontë, Zoë; 007;\n;;\nAli;AB12\xa0;",
        'name, id\n"Brontë, Zoë", "007"\nAli, AB12',
    ],
)
def test_each_way_of_saving_a_list_gives_the_same_class(tmp_path, data):
    read = roster(tmp_path, data)
    assert read.columns == ["id", "name"]
    assert read.rows == {"007": ["007", "Brontë, Zoë"], "ab12": ["AB12", "Ali"]}


def test_any_identifier_becomes_a_safe_name(tmp_path):
    read = roster(tmp_path, "id\n2026/17\n../up\n=SUM(A1)\nNUL\nZoë*\n王芳\na.b@uni.example")
    assert [*read.rows] == ["2026_17", "up", "sum_a1", "nul_", "zoë", "王芳", "a.b@uni.example"]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("", "column headed id"),
        ("007\n008", "column headed id"),
        ("id\n", "column headed id"),
        ("id\nab\ncd\nAB", "line 4: the id 'AB' cannot be told from 'ab' on line 2"),
        ("id\na/b\na:b", "cannot be told"),
        ("id,name\n,Zoë", "line 2: the id '' must have a letter"),
        ("id\n1.23457E+11", "rounded by a spreadsheet"),
        ('id,name\n1,"Zoë\n2,Ali', "Check its quotes"),
        ("id,name\n1,Brontë,Zoë", "does not fit"),
        ("id\nzoë".encode("cp1252"), "CSV UTF-8"),
    ],
)
def test_a_list_that_could_be_misread_is_refused(tmp_path, data, message):
    with pytest.raises(HomeworkError, match=message):
        roster(tmp_path, data)


def test_a_secret_is_needed_and_is_the_same_from_any_editor(tmp_path):
    roster(tmp_path, LIST)
    secret = "crème brûlée at half past four"
    for weak in (None, " \n", "secret"):
        if weak:
            (tmp_path / "secret.txt").write_text(weak)
        with pytest.raises(HomeworkError, match="Put a secret of at least"):
            Homework(tmp_path, "homework1")
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "cp1252"):
        (tmp_path / "secret.txt").write_bytes(f"{secret}\r\n".encode(encoding))
        assert Homework(tmp_path, "homework1").secret == secret
    assert {file.name for file in tmp_path.iterdir()} == {"secret.txt", "students.csv"}


def test_a_class_cannot_live_in_the_repository():
    with pytest.raises(HomeworkError, match="inside the repository"):
        Homework(ROOT / "class", "homework1")


def test_a_file_goes_to_the_one_student_in_its_outermost_name(tmp_path):
    owners = {
        "homework1-ann.ipynb": "ann",
        "ANN.LEE (1).ipynb": "ann.lee",
        "download/Bo Smith_007_file/homework1-ann.ipynb": "007",
        "Homework 1_2026_17_attempt.ipynb.json": "2026_17",
        unicodedata.normalize("NFD", "Zoë.ipynb"): "zoë",
        "007_homework1-ann.ipynb": None,
        "joanna_10071.ipynb": None,
    }
    for name in [*owners, ".ipynb_checkpoints/ann.ipynb", "__MACOSX/ann.ipynb"]:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    filed, strays = sort_inbox(tmp_path, ["ann", "ann.lee", "007", "2026_17", "zoë"])
    assert filed == {owner: [tmp_path / name] for name, owner in owners.items() if owner}
    assert strays == [tmp_path / name for name, owner in owners.items() if not owner]
    assert the_notebook([tmp_path / "ann.pdf", *filed["2026_17"]]) == filed["2026_17"][0]
    with pytest.raises(Unusable, match="exactly one"):
        the_notebook(filed["ann"] + filed["007"])


@pytest.mark.parametrize(
    "data",
    [b"", b"\xff\xfe\xfd", b"[]", b'{"cells": [1]}', b'{"cells": []}', b"<html>", b"[" * 10**5],
    ids=range(7),
)
def test_what_is_not_the_homework_is_set_aside(data):
    with pytest.raises(Unusable):
        tidy(data, new_notebook())


def test_text_that_a_spreadsheet_would_alter_is_marked_as_text():
    altered = ["=1+1", "+32", "-a", "@b", "\t=c", "007", "1234567890123456", "3-12", "1E5", "MAR12"]
    kept = ["1234567", "ab12", "Marta", 'Zoë "Z"; =1', "4x4"]
    (row,) = csv.reader(io.StringIO(as_csv([[*altered, *kept, 1.5, None]]).decode("utf-8-sig")))
    assert row == [*(f"'{text}" for text in altered), *kept, "1.5", ""]
