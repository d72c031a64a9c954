"""Write tables whose text stays text in a spreadsheet, and never over a lecturer's changes."""

import csv
import hashlib
import io
import re
from collections.abc import Sequence
from itertools import count

import openpyxl
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

from .classroom import Homework

Table = Sequence[Sequence[str | float | None]]

_MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
# What a spreadsheet would run, or turn into a number or a date. A short whole number survives.
_ALTERED = re.compile(
    rf"(?![1-9]\d{{0,10}}$)(\s*[=+@-].*|[\d.(][\d.,:/ %e+()-]*|true|false"
    rf"|{_MONTH}[ /-]?\d+|\d+[ /-]?{_MONTH}[ /\d-]*)",
    re.I | re.S,
)


def as_csv(table: Table) -> bytes:
    text = io.StringIO()
    # Quoted, since some spreadsheets would also split a cell at a semicolon.
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(
        [f"'{x}" if isinstance(x, str) and _ALTERED.fullmatch(x) else x for x in row]
        for row in table
    )
    return text.getvalue().encode("utf-8-sig", "replace")  # Excel needs the mark to read accents


def as_xlsx(table: Table) -> bytes:
    book, data = openpyxl.Workbook(), io.BytesIO()
    for i, row in enumerate(table, 1):
        for j, value in enumerate(row, 1):
            cell = book.worksheets[0].cell(i, j)
            if isinstance(value, str):
                cell.value = ILLEGAL_CHARACTERS_RE.sub("", value.encode(errors="replace").decode())
                cell.data_type, cell.number_format = "s", "@"
            else:
                cell.value = value
    book.save(data)
    return data.getvalue()


def write_table(homework: Homework, name: str, table: Table) -> None:
    file = homework.folder / name
    record = homework.course / f"{homework.name}-{name}.sha256"
    written = record.read_text() if record.exists() else ""
    if file.exists() and hashlib.sha256(file.read_bytes()).hexdigest() != written:
        spares = (file.with_stem(f"{file.stem}-edited-{n}") for n in count(1))
        spare = file.rename(next(spare for spare in spares if not spare.exists()))
        print(f"You had changed {name}, so your version is kept as {spare.name}.")
    data = as_xlsx(table) if file.suffix == ".xlsx" else as_csv(table)
    file.write_bytes(data)
    record.write_text(hashlib.sha256(data).hexdigest())
