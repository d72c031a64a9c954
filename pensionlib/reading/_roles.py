"""Decide which figures are the ratio, the workers and the retirees."""

import math

import pandas as pd

from . import _words as words
from ._ages import Ages, age_groups, covering
from ._select import find_label
from ._table import COLUMN, TIDY, varied_labels

# For each role that the file has, the figures to add up.
Roles = dict[str, list[pd.DataFrame]]
_ROLES = ("ratio", "workers", "retirees")


def named_roles(figures: pd.DataFrame, named: dict[str, list[str]]) -> Roles:
    roles = {r: [find_label(figures, name, r)[1] for name in names] for r, names in named.items()}
    if pd.concat([part for parts in roles.values() for part in parts]).index.has_duplicates:
        raise ValueError(f"{' and '.join(named)} name the same figures more than once.")
    return roles


def roles_by_age(figures: pd.DataFrame, first: int, last: int) -> Roles:
    seen: dict[str, Ages] = {}
    labels = varied_labels(figures)
    # Bare numbers may only count the rows, so they are tried last.
    for column in sorted(labels, key=lambda c: "".join(labels[c]).isdigit() > words.AGE.name(c)):
        groups = age_groups(labels[column])
        runs = {"workers": covering(groups, first, last), "retirees": covering(groups, last + 1)}
        if all(runs.values()):
            return {r: [figures[figures[column].isin(x)] for x in runs[r]] for r in runs}
        seen = max(seen, groups, key=len)
        if any(runs.values()):
            break
    top = max(seen, key=lambda label: seen[label][1], default="")
    is_closed = top in seen and seen[top][1] < math.inf
    closed = f" The last age, {top!r}, is not marked open: add a + if it counts everyone older."
    raise ValueError(
        f"working_ages needs groups for ages {first} to {last}, and {last + 1} and over. "
        f"The file has {words.listed(seen)}.{closed * is_closed} {TIDY}"
    )


def recognised_roles(figures: pd.DataFrame) -> Roles:
    """Head counts where the labels clearly name them; otherwise the figures are a ratio."""
    unclear = None
    for column, labels in varied_labels(figures).items():
        ages = {x: span for x, span in age_groups(labels).items() if span[0] < span[1]}
        found = {x: _role(x, ages.get(x)) for x in labels}
        ratios, workers, retirees = ([x for x in labels if found[x] == role] for role in _ROLES)
        pairs = [(w, r) for w in workers for r in retirees]
        pairs = [(w, r) for w, r in pairs if {w, r} - set(ages) or ages[w][1] + 1 == ages[r][0]]
        has_ratio = column == COLUMN and ratios and len(workers) <= 1 and not retirees
        if len(ratios) <= 1 and (len(pairs) == 1 or has_ratio):
            chosen = [*ratios, *(pairs[0] if pairs else workers)]
            return {found[x]: [figures[figures[column] == x]] for x in chosen}
        if retirees and not ratios:
            unclear = labels
    if unclear:
        raise ValueError(
            f"It is not clear which of {words.listed(unclear)} are workers and retirees. "
            "Name them with workers= and retirees=, or by age, as in working_ages=(20, 64)."
        )
    return {"ratio": [figures]}


def _role(label: str, ages: Ages | None) -> str:
    if words.RATIO.within(label):
        return "ratio"
    if ages:
        if ages[0] >= 55 and ages[1] == math.inf:
            return "retirees"
        return "workers" if 10 <= ages[0] <= 25 and 54 <= ages[1] < 75 else ""
    if words.WORKERS.within(label) != words.RETIREES.within(label):
        return "workers" if words.WORKERS.within(label) else "retirees"
    return ""
