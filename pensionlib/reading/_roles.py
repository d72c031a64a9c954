"""Decide which figures are the ratio, the workers and the retirees."""

import math
from itertools import chain

import pandas as pd

from . import _words as words
from ._ages import Ages, age_groups, covering
from ._select import find_label
from ._table import COLUMN, FILLED, TIDY, labels_of

# For each of "ratio", "workers" and "retirees" that the file has, the figures to add up.
Roles = dict[str, list[pd.DataFrame]]
_ROLES = ("ratio", "workers", "retirees")


def named_roles(figures: pd.DataFrame, named: dict[str, list[str]]) -> Roles:
    roles = {r: [find_label(figures, name, r)[1] for name in names] for r, names in named.items()}
    if pd.concat([part for parts in roles.values() for part in parts]).index.has_duplicates:
        raise ValueError(f"{' and '.join(named)} name the same figures more than once.")
    return roles


def roles_by_age(figures: pd.DataFrame, first: int, last: int) -> Roles:
    seen: dict[str, Ages] = {}
    for column, labels in _varied(figures).items():
        groups = age_groups(labels)
        workers, retirees = covering(groups, first, last), covering(groups, last + 1, math.inf)
        if workers and retirees:
            parts = {"workers": workers, "retirees": retirees}
            return {r: [figures[figures[column].isin(x)] for x in parts[r]] for r in parts}
        seen = max(seen, groups, key=len)
    top = max(seen, key=lambda label: seen[label][1], default="")
    closed = f" The last age, {top!r}, is not marked open: add a + if it counts everyone older."
    raise ValueError(
        f"working_ages needs age groups that make up {first} to {last}, and {last + 1} and over. "
        f"The file has {words.listed(seen or chain(*_varied(figures).values())) or 'none'}."
        f"{closed if top and seen[top][1] < math.inf else ''} {TIDY}"
    )


def recognised_roles(figures: pd.DataFrame) -> Roles:
    """Head counts where the labels clearly name them; otherwise the figures are a ratio."""
    unclear: list[str] = []
    for column, labels in _varied(figures).items():
        ages = age_groups(labels)
        found = {x: _role(x, ages.get(x)) for x in labels}
        ratios, workers, retirees = ([x for x in labels if found[x] == role] for role in _ROLES)
        pairs = [(w, r) for w in workers for r in retirees if _adjoin(ages.get(w), ages.get(r))]
        has_pair = len(pairs) == 1 and len(ratios) <= 1
        has_ratio = column == COLUMN and len(ratios) == 1 and len(workers) <= 1 and not retirees
        if has_pair or has_ratio:
            chosen = [*ratios, *(pairs[0] if pairs else workers)]
            return {found[x]: [figures[figures[column] == x]] for x in chosen}
        if retirees and not ratios:
            unclear = unclear or labels
    if unclear:
        raise ValueError(
            f"It is not clear which of {words.listed(unclear)} are the workers and the retirees. "
            "Name them with workers= and retirees=, or by age, as in working_ages=(20, 64)."
        )
    return {"ratio": [figures]}


def _varied(figures: pd.DataFrame) -> dict[str, list[str]]:
    return {c: labels for c, labels in labels_of(figures[figures[FILLED]]).items() if labels[1:]}


def _role(label: str, ages: Ages | None) -> str:
    if words.RATIO.within(label):
        return "ratio"
    if ages and ages[0] < ages[1]:
        if ages[0] >= 55 and ages[1] == math.inf:
            return "retirees"
        return "workers" if 10 <= ages[0] <= 25 and 54 <= ages[1] < 75 else ""
    if words.WORKERS.within(label) != words.RETIREES.within(label):
        return "workers" if words.WORKERS.within(label) else "retirees"
    return ""


def _adjoin(working: Ages | None, retired: Ages | None) -> bool:
    return not (working and retired) or working[1] + 1 == retired[0]
