"""From a file or a DataFrame to grids of text, whatever the format and encoding."""

import csv
import gzip
import io
import json
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import IO, Any, NamedTuple

import pandas as pd

from ._cells import clean, is_ambiguous, year_in
from ._words import names_years

Source = str | PathLike[str] | IO[str] | IO[bytes] | pd.DataFrame

LARGEST_FILE = 25_000_000  # bytes, after unpacking

ASSUMED_ENCODING = "Windows-1252 (assumed; encoding= sets another)"

# A file split on tabs or semicolons often holds commas too, so the comma is tried after them.
SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}

_AS_WINDOWS_1252 = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(128, 256)}
_OTHER_FORMATS = (b"\xd0\xcf\x11\xe0", b"%PDF", b"<", b"{", b"[{")


class Grid(NamedTuple):
    """One sheet of a workbook, or a text file split on one separator."""

    rows: dict[int, list[str]]  # by line number, without blank rows
    origin: dict[str, str]  # for the account of what was read
    sheet: str = ""
    separator: str = ""
    open_quote: int = 0  # the line of a quotation mark that is never closed


def load(source: Source) -> tuple[Path, bytes | str]:
    if isinstance(source, pd.DataFrame):
        # An unnamed index of whole numbers counts rows, unless the years are nowhere else.
        dated = any(names_years(x) or year_in(x) for x in map(str, source.columns))
        counts_rows = dated and source.index.name is None and source.index.dtype.kind == "i"
        return Path("DataFrame"), source.to_csv(index=not counts_rows)
    if hasattr(source, "read"):
        return Path(str(getattr(source, "name", "file"))), source.read(LARGEST_FILE + 1)
    if not isinstance(source, str | PathLike):
        raise ValueError(f"path must be a file or a DataFrame; got {type(source).__name__}.")
    if "://" in str(source):
        raise ValueError("path is a web address. Download the table first.")
    path = Path(source).expanduser()
    if path.exists() and not path.is_file():
        raise ValueError(f"{path} is not a file.")
    with path.open("rb") as file:
        return load(file)


def grids(data: bytes | str, encoding: str | None) -> Iterable[Grid]:
    """Every sheet of a workbook, or every likely way to split a text file."""
    if isinstance(data, str):
        data, encoding = data.encode(), "UTF-8"
    if data.startswith(b"\x1f\x8b"):
        with _unpacking("gzip"):
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(LARGEST_FILE + 1)
    _check_size(len(data))
    if data.startswith(b"PK\x03\x04"):
        return _sheets(data)
    if data.lstrip().startswith(_OTHER_FORMATS):
        raise ValueError(
            "This is a web page, JSON, a PDF, or an old or locked Excel file. Use CSV or xlsx."
        )
    text, encoding = _decoded(data, encoding)
    if not text.strip():
        raise ValueError("The file is empty.")
    return (_split(text, sep, encoding) for sep in SEPARATORS if sep in text[:100_000])


def _check_size(size: int) -> None:
    if size > LARGEST_FILE:
        limit = f"{LARGEST_FILE / 1e6:g} MB"
        raise ValueError(f"Unpacked, it is over the limit of {limit}. Download a selection.")


@contextmanager
def _unpacking(kind: str) -> Iterator[None]:
    try:
        yield
    except Exception as error:  # the libraries share no error class for a broken file
        raise ValueError(f"The {kind} file is damaged or cut short ({error}).") from None


def _decoded(data: bytes, encoding: str | None) -> tuple[str, str]:
    if (marked := json.detect_encoding(data).upper()) in ("UTF-16", "UTF-32"):  # byte-order mark
        encoding = encoding or marked
    if not encoding and data[:1000].count(0) > len(data[:1000]) / 3:
        encoding = "UTF-16-LE" if data[1::2].count(0) > data[::2].count(0) else "UTF-16-BE"
    try:
        return data.decode(encoding or "UTF-8").lstrip("\ufeff"), encoding or "UTF-8"
    except (UnicodeError, LookupError) as error:
        if encoding:
            raise ValueError(f"Cannot read it with encoding={encoding!r}: {error}.") from None
    # Code pages agree on digits, so a wrong assumption can spoil a name but not a figure.
    text = data.decode("utf-8-sig", "surrogateescape").translate(_AS_WINDOWS_1252)
    return text, ASSUMED_ENCODING


def _split(text: str, separator: str, encoding: str) -> Grid:
    end = "end-of-file"  # swallowed by a cell if a quotation mark is left open
    lines = io.StringIO(f"{text}\n{end}", newline=None)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    rows: dict[int, list[str]] = {}
    grid = Grid(rows, {"text": f"{encoding}, separated by {SEPARATORS[separator]}"}, "", separator)
    line = 1
    try:
        for row in reader:
            if row == [end]:
                return grid
            if any(cells := [clean(cell) for cell in row]):
                rows[line] = cells
            line = reader.line_num + 1
        line = max(rows)
    except csv.Error:  # a cell longer than the csv module allows
        pass
    return grid._replace(open_quote=line)


def _sheets(data: bytes) -> list[Grid]:
    import openpyxl  # slow to import, and only workbooks need it

    with _unpacking("xlsx"):
        archive = zipfile.ZipFile(io.BytesIO(data))
    if "xl/workbook.xml" not in archive.namelist():
        raise ValueError("The file is an archive but no xlsx workbook. Unpack it.")
    _check_size(sum(member.file_size for member in archive.infolist()))
    with _unpacking("xlsx"), warnings.catch_warnings(action="ignore"):  # about unread styles
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        return [_sheet(sheet) for sheet in book.worksheets]


def _sheet(sheet: Any) -> Grid:
    sheet.reset_dimensions()  # some exporters declare a wrong size
    rows = enumerate(([_text(cell) for cell in row] for row in sheet.iter_rows()), 1)
    return Grid({line: row for line, row in rows if any(row)}, {"sheet": sheet.title}, sheet.title)


def _text(cell: Any) -> str:
    if type(cell.value) not in (int, float):
        return "" if cell.value is None else clean(str(cell.value))
    # A cell that shows 31.8% holds 0.318, unless the sign is mere text in its format.
    sign = "%" * ("%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or ""))
    text = f"{cell.value * (100 if sign else 1):.15g}"
    return text + "0" * is_ambiguous(text) + sign  # 1.2340 cannot be read as thousands
