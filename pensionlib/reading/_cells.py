"""What one cell says: a year, a number, or that there is no figure."""

import re
import unicodedata
from collections import Counter
from functools import lru_cache

_SUPERSCRIPTS = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᵖ⁽⁾]+")
_INVISIBLE = re.compile(r"\x1b\[[\d;]*m|[\x00\u200b\u200e\u200f\ufeff]")  # with colour codes

# Status letters leave out k, m and bn, which would change the size of the number.
_MARK = r"(?: ?(?:(?!bn)[bcdefiprsuz]{1,3}|est\.?|[*†‡]+|[(\[][\w,]{1,4}[)\]])| \d\))"
_NUMBER = re.compile(
    r"(?P<digits>[+-]?(?:\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+))"
    rf"(?P<exponent>e[+-]?\d+|)(?: ?%)?(?P<mark>{_MARK}*)",
    re.IGNORECASE,
)
_MISSING = re.compile(r"|[.…_–—-]+|:(?: ?@?[a-z]{1,3})?|#?n[./]?a\.?|nan|null|none", re.IGNORECASE)
_YEAR = re.compile(
    r"(?:y|yr|x|\d\d?[./-]\d\d?[./-]|(?:\d\d? )?(?:jan|jul|dec)[a-z]* (?:\d\d?,? )?)?"
    r"(?P<year>1[7-9]\d\d|2[0-3]\d\d)"
    rf"(?:[.,]0+|[/-]\d\d[/-]\d\d(?:[ t][\d:.z+]+)?| ?\[yr\d+\]| ?\([a-z. ]+\)|{_MARK}+)?",
    re.IGNORECASE,
)
_PHRASE = re.compile(rf"(.*?)(?<!\d)((?:19|20|21)\d\d)(?!\d)(.*?){_MARK}*")
_GROUPED = re.compile(r"[+-]?(\d*|[1-9]\d{0,2}(\D\d{2,3})*\D\d{3})")


@lru_cache(maxsize=10_000)  # labels repeat, so this saves both time and memory
def clean(cell: str) -> str:
    """Plain characters and single spaces, with a raised footnote kept apart from the digits."""
    if not (cell.isascii() and cell.isprintable()):
        cell = _SUPERSCRIPTS.sub("*", _INVISIBLE.sub("", cell))
        cell = unicodedata.normalize("NFKC", cell).replace("−", "-")
    return " ".join(cell.split())


@lru_cache(maxsize=10_000)
def year_in(cell: str) -> int | None:
    found = _YEAR.fullmatch(cell)
    return int(found["year"]) if found else None


def plain_years(cells: list[str]) -> list[str]:
    """Reduce "Mid-2022" or "2022JJ00" to its year, if another year is worded the same way."""
    if len(set(filter(year_in, cells))) > 1:
        return cells
    phrases = [x for x in map(_PHRASE.fullmatch, set(cells)) if x and re.search(r"[^\W\d]", x[0])]
    wordings = Counter(x[1] + x[3] for x in phrases)
    years = {x[0]: x[2] for x in phrases if wordings[x[1] + x[3]] > 1}
    return [years.get(text, text) for text in cells]


def without_grouping(cell: str) -> str:
    """A spreadsheet may have written a year as 2,025."""
    return re.sub(r"^([12])[,. ](\d{3})$", r"\1\2", cell)


def is_missing(cell: str) -> bool:
    return bool(_MISSING.fullmatch(cell))


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def mark_on(cell: str) -> str:
    """The flag or footnote after a number."""
    found = _NUMBER.fullmatch(cell)
    return found["mark"].strip() if found else ""


def is_ambiguous(cell: str) -> bool:
    """Whether, like 1,234, the cell is a different number under each decimal mark."""
    return len({number_in(cell, "."), number_in(cell, ",")} - {None}) > 1


def number_in(cell: str, decimal: str | None) -> float | None:
    """The cell's number under the given decimal mark, or else under either, if it has one."""
    if found := _NUMBER.fullmatch(cell):
        for mark in decimal or ".,":
            whole, _, fraction = found["digits"].partition(mark)
            if _GROUPED.fullmatch(whole) and re.fullmatch(r"\d*", fraction):
                return float(re.sub(r"[^\d-]", "", whole) + f".{fraction}{found['exponent']}")
    return None
