"""From the chosen figures to a ratio and a workforce for each year, with an account of them."""

import re
from typing import NamedTuple

import numpy as np
import pandas as pd

from . import _words as words
from ._cells import mark_on
from ._numbers import UNITS, stated_units, total, unit_of
from ._table import CELL, COLUMN, Table, labels_of

_MULTIPLE = re.compile(r"\b(thousand|million|ths|mio)s?\b")
_UNIT_COLUMN = words.Words("unit|units|scale|power ?code")


class Population(NamedTuple):
    ratio: pd.Series
    workers: pd.Series | None
    account: dict[str, str]


def population(roles: dict[str, list[pd.DataFrame]], table: Table, unit: str | None) -> Population:
    """``roles`` holds single series, indexed by year."""
    # A year counts only if every series that is needed has it.
    totals = pd.DataFrame({role: total(parts, table.decimal) for role, parts in roles.items()})
    account = {role: _described(parts, table.places) for role, parts in roles.items()}
    if titles := [note for note in table.notes if words.RATIO.within(note)]:
        account = {"title": max(titles, key=len)} | account
    has_shares = any("per 100" in stated_units(part) for part in roles.get("workers", []))
    if "retirees" in roles:
        if unit is not None:
            raise ValueError("Leave out unit, since these figures are head counts.")
        _check_same_unit([*roles["workers"], *roles["retirees"]])
        ratio = (totals["retirees"] / totals["workers"]).dropna()
        account["unit"] = f"{'shares' if has_shares else 'head counts'}; retirees / workers"
        if "ratio" in roles:
            _check_agreement(ratio, totals["ratio"])
            account["ratio"] += " (agrees with the head counts, which were used)"
    else:
        stated = totals["ratio"].dropna()
        why = "as you said"
        if unit is None:
            unit, why = unit_of(roles["ratio"][0], stated, table)
        ratio = (totals.dropna()["ratio"] / UNITS[unit]).round(14)
        account["unit"] = f"{unit} ({why})"
    if (ratio > 3).any():
        raise ValueError(
            f"The figures give {ratio.max():g} retirees per worker in {ratio.idxmax()} "
            f"({account['unit']}). Check unit= and decimal=, or name head counts with workers= "
            "and retirees=."
        )
    marks = {mark_on(cell) for parts in roles.values() for p in parts for cell in p[CELL]} - {""}
    if marks:
        account["flags ignored"] = words.listed(sorted(marks))
    counted = "workers" in roles and not has_shares  # shares do not show the workforce's growth
    return Population(ratio, totals["workers"][ratio.index] if counted else None, account)


def _described(parts: list[pd.DataFrame], places: list[str]) -> str:
    said = []
    for column in sorted(labels_of(parts[0]), key=lambda c: c != COLUMN):
        each = [[label for label in part[column].unique() if label] for part in parts]
        if not any(each) or (column in places and column != COLUMN):
            continue
        if all(labels == each[0] for labels in each):
            shown = words.listed(each[0], most=4).replace("', '", "' then '")
        else:
            shown = "sum of " + words.listed((x for labels in each for x in labels), most=12)
        said.append(f"{column} {shown}")
    return ", ".join(said) or "the only series for this country"


def _check_same_unit(parts: list[pd.DataFrame]) -> None:
    def unit(part: pd.DataFrame) -> str:
        labels = {c: " ".join(texts) for c, texts in labels_of(part).items()}
        said = [text for column, text in labels.items() if _UNIT_COLUMN.within(column)]
        multiples = _MULTIPLE.findall(words.key(" ".join(labels.values())))
        return " ".join(dict.fromkeys([*said, *multiples, *stated_units(part)])) or "none stated"

    if len(units := dict.fromkeys(map(unit, parts))) > 1:
        raise ValueError(
            f"The head counts are in different units: {words.listed(units)}. Give them all in "
            "the same one, labelled alike."
        )


def _check_agreement(counted: pd.Series, stated: pd.Series) -> None:
    both = pd.DataFrame({"counted": counted, "stated": stated}).dropna()
    rounding = 0.0051  # of a ratio given to two decimals
    if not any(
        np.allclose(both["stated"] / size, both["counted"], rtol=0, atol=rounding)
        for size in UNITS.values()
    ):
        raise ValueError(
            "The file has head counts and a ratio, and they disagree. Choose with ratio=, or "
            "with workers= and retirees=."
        )
