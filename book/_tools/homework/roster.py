"""Read the class list, as a spreadsheet or a person saves it."""

import csv
import io
import json
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from . import HomeworkError

_DEVICES = r"^(con|prn|aux|nul|com\d|lpt\d)(?=\.|$)"  # no folder on Windows can have these names
_LONGEST = 64
# From each byte that is not valid UTF-8 to the letter that it means in Windows-1252.
_WINDOWS_1252 = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}


@dataclass(frozen=True)
class Roster:
    """The columns, with `id` first, and each student's row under the name that files use."""

    columns: list[str]
    rows: dict[str, list[str]]


def safe_name(text: str) -> str:
    """An identifier as it appears in the names of files. The student's numbers follow from this."""
    name = re.sub(r"[^\w.@-]+", "_", unicodedata.normalize("NFKC", text).casefold()).strip("._-")
    return re.sub(_DEVICES, r"\1_", name)


def read_text(file: Path) -> tuple[str, bool]:
    """The text, and whether its encoding had to be guessed."""
    data, is_guessed = file.read_bytes(), False
    encoding = json.detect_encoding(data)  # tells UTF-8, UTF-16 and UTF-32 apart, in any text
    try:
        text = data.decode(encoding)
    except UnicodeError:
        if not encoding.startswith("utf-8"):
            raise HomeworkError(f"{file} is not plain text. Save it as UTF-8.") from None
        # Byte by byte, since a list that was edited in two programs can mix the two encodings.
        text, is_guessed = data.decode(encoding, "surrogateescape").translate(_WINDOWS_1252), True
    return unicodedata.normalize("NFC", text.lstrip("\ufeff")), is_guessed


def _table(text: str) -> list[tuple[int, list[str]]]:
    """The header and the rows below it, each with its line number."""
    for separator in ",;\t|":
        lines = io.StringIO(text, newline=None)
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
        try:
            rows = [(reader.line_num, [cell.strip() for cell in row]) for row in reader]
        except csv.Error:
            continue
        for position, (_, row) in enumerate(rows):
            if "id" in map(str.casefold, row):
                return [(line, cells) for line, cells in rows[position:] if any(cells)]
    return []


def _fault(identifier: str, is_guessed: bool) -> str:
    if not 0 < len(safe_name(identifier).encode()) <= _LONGEST:
        return f"must have a letter or a digit, and be at most {_LONGEST} bytes long"
    if re.fullmatch(r"\d([.,]\d+)?E\+\d+", identifier, re.I):
        return "was rounded by a spreadsheet. Format the column as text, and enter it again"
    if is_guessed and not identifier.isascii():
        return "may be misread. Save the list as CSV UTF-8"
    return ""


def read_roster(file: Path) -> Roster:
    if not file.is_file():
        raise HomeworkError(f"Save the class list as {file}, with a column headed id.")
    text, is_guessed = read_text(file)
    table = _table(text)
    if len(table) < 2:
        raise HomeworkError(f"{file} must be a CSV file with students under a column headed id.")
    header = table[0][1]
    if [name.casefold() for name in header].count("id") > 1:
        raise HomeworkError(f"{file} has two columns headed id.")
    first = [name.casefold() for name in header].index("id")
    order = [first, *(k for k, name in enumerate(header) if name and k != first)]
    rows: dict[str, list[str]] = {}
    lines: dict[str, int] = {}
    for line, cells in table[1:]:
        where = f"{file}, line {line}"
        # An open quotation mark swallows the students below it.
        if any(cells[len(header) :]) or any("\n" in cell for cell in cells):
            raise HomeworkError(f"{where}: the row does not fit the header. Check its quotes.")
        row = [cells[k] if k < len(cells) else "" for k in order]
        if fault := _fault(row[0], is_guessed):
            raise HomeworkError(f"{where}: the id {row[0]!r} {fault}.")
        name = safe_name(row[0])
        if name in rows:
            raise HomeworkError(
                f"{where}: the id {row[0]!r} cannot be told from {rows[name][0]!r} on line "
                f"{lines[name]}."
            )
        rows[name], lines[name] = row, line
    if is_guessed:
        print(f"{file.name} was read as Windows-1252. If names look wrong, save it as CSV UTF-8.")
    return Roster(["id", *(header[k] for k in order[1:])], rows)
