"""From single series to a ratio and a workforce for each year, with an account of them."""

import re

import pandas as pd

from . import _words as words
from ._cells import mark_on
from ._numbers import UNITS, stated_units, total, unit_of
from ._table import CELL, COLUMN, Table, labels_of

_MULTIPLE = re.compile(r"\b(thousand|million|ths|mio)s?\b")
_UNIT_COLUMN = words.Words("unit|units|scale|power ?code")


def population(
    roles: dict[str, list[pd.DataFrame]], table: Table, unit: str | None
) -> tuple[pd.DataFrame, dict[str, str]]:
    totals = pd.DataFrame({role: total(parts, table.decimal) for role, parts in roles.items()})
    account = {role: _described(pd.concat(parts), table.places) for role, parts in roles.items()}
    if titles := list(filter(words.RATIO.within, table.notes)):
        account = {"title": max(titles, key=len)} | account
    has_shares = any("per 100" in stated_units(part) for part in roles.get("workers", []))
    if "retirees" in roles:
        if unit:
            raise ValueError("Leave out unit, since these figures are head counts.")
        units = list(map(_counting_unit, roles["workers"] + roles["retirees"]))
        if len(set(units)) > 1:
            raise ValueError(f"The head counts are in different units: {words.listed(units)}.")
        ratio = totals["retirees"] / totals["workers"]
        account["unit"] = f"{'shares' if has_shares else 'head counts'}; retirees / workers"
        if "ratio" in roles:
            rounding = 0.0051  # of a ratio given to two decimals
            if all(((totals["ratio"] / x - ratio).abs() > rounding).any() for x in UNITS.values()):
                fix = "Choose with ratio=, or with workers= and retirees=."
                raise ValueError(f"The head counts and the ratio disagree. {fix}")
            account["ratio"] += " (agrees with the head counts, which were used)"
    else:
        why = "as you said"
        if not unit:
            unit, why = unit_of(roles["ratio"][0], totals["ratio"], table)
        ratio = (totals["ratio"] / UNITS[unit]).round(14)
        account["unit"] = f"{unit} ({why})"
    if (ratio > 3).any():
        raise ValueError(
            f"The figures give {ratio.max():g} retirees per worker in {ratio.idxmax()} "
            f"({account['unit']}). Check unit= and decimal=, or name workers= and retirees=."
        )
    if marks := {mark_on(x) for parts in roles.values() for p in parts for x in p[CELL]} - {""}:
        account["flags ignored"] = words.listed(sorted(marks))
    found = totals.filter(["workers"]).assign(ratio=ratio).dropna()
    # Shares of the population cannot tell how the workforce grows, so keep only the ratio then.
    return found[["ratio"]] if has_shares else found, account


def _described(figures: pd.DataFrame, places: list[str]) -> str:
    said = []
    for column, labels in sorted(labels_of(figures).items(), key=lambda x: x[0] != COLUMN):
        if any(labels) and (column == COLUMN or column not in places):
            shown = words.listed(filter(None, labels), most=12)
            added = figures.groupby(level=0)[column].nunique().max() > 1
            shown = f"sum of {shown}" if added else shown.replace("', '", "' then '")
            said.append(f"{column} {shown}")
    return ", ".join(said) or "the only series for this country"


def _counting_unit(part: pd.DataFrame) -> str:
    labels = {c: " ".join(texts) for c, texts in labels_of(part).items()}
    said = [text for column, text in labels.items() if _UNIT_COLUMN.within(column)]
    multiples = _MULTIPLE.findall(words.key(" ".join(labels.values())))
    return " ".join(dict.fromkeys([*said, *multiples, *stated_units(part)])) or "none stated"
