from pathlib import Path

import openpyxl
import pytest

from pensionlib.reading import read_demography


@pytest.fixture
def layouts():
    """Small files in the layouts that publishers use. Every figure in them is made up."""
    return Path(__file__).parent / "layouts"


@pytest.fixture
def read(tmp_path):
    """Save text or bytes as a file and read it."""

    def save_and_read(content, *arguments, **options):
        path = tmp_path / "table.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_demography(path, *arguments, **options)

    return save_and_read


@pytest.fixture
def workbook(tmp_path):
    """Save lists of rows as the sheets of a workbook."""

    def save(number_format="General", **sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
            for cell in (c for row in sheet for c in row if isinstance(c.value, float)):
                cell.number_format = number_format
        book.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return save
