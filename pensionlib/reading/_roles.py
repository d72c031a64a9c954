"""Decide which figures are the ratio, the workers and the retirees."""

import math
from collections.abc import Mapping, Sequence

import pandas as pd

from . import _words as words
from ._ages import ages_in, covering
from ._select import find_label
from ._table import COLUMN, FILLED, label_columns

# For each of "ratio", "workers" and "retirees" that the file has, the figures to add up.
Roles = dict[str, list[pd.DataFrame]]


def named_roles(figures: pd.DataFrame, named: Mapping[str, Sequence[str]]) -> Roles:
    roles = {r: [find_label(figures, name, r)[1] for name in names] for r, names in named.items()}
    if pd.concat([part for parts in roles.values() for part in parts]).index.has_duplicates:
        raise ValueError(f"{' and '.join(named)} name the same figures more than once.")
    return roles


def roles_by_age(figures: pd.DataFrame, first: int, last: int) -> Roles:
    seen: list[str] = []
    for column, labels in _varied(figures).items():
        groups = [label for label in labels if ages_in(label) and not words.RATIO.within(label)]
        workers, retirees = covering(groups, first, last), covering(groups, last + 1, math.inf)
        if workers and retirees:
            return _with_labels(figures, column, {"workers": workers, "retirees": retirees})
        seen += groups
    raise ValueError(
        f"working_ages needs age groups that make up {first} to {last}, and {last + 1} and over. "
        f"The file has {words.listed(seen) or 'none'}."
    )


def recognised_roles(figures: pd.DataFrame) -> Roles:
    """Head counts where the labels clearly name them; otherwise the figures are a ratio."""
    unclear: list[str] = []
    for column, labels in _varied(figures).items():
        found = {r: [x for x in labels if _role(x) == r] for r in ("ratio", "workers", "retirees")}
        ratios, workers, retirees = found.values()
        pairs = [(w, r) for w in workers for r in retirees if _adjoin(w, r)]
        if len(pairs) == 1 and len(ratios) <= 1:
            pair = {"workers": [pairs[0][0]], "retirees": [pairs[0][1]]}
            return _with_labels(figures, column, found | pair)
        if column == COLUMN and len(ratios) == 1 and len(workers) <= 1 and not retirees:
            return _with_labels(figures, column, found)
        if retirees and not ratios:
            unclear = unclear or labels
    if unclear:
        by_age = sum(ages_in(label) is not None for label in unclear) > 2
        ages = "Say who works, as in working_ages=(20, 64), or name" if by_age else "Name"
        raise ValueError(
            f"It is not clear which of {words.listed(unclear)} are the workers and the retirees. "
            f"{ages} them with workers= and retirees=."
        )
    return {"ratio": [figures]}


def check_is_old_age_ratio(
    series: pd.DataFrame, notes: list[str], chosen: list[str], places: list[str]
) -> None:
    """Refuse another indicator. ``chosen`` holds labels that stand for a country or a variant."""
    headers = series[COLUMN].unique() if COLUMN in series and COLUMN not in places else []
    columns = [c for c in label_columns(series) if words.INDICATOR.within(c)]
    indicators = [x for c in columns for x in series[c].unique() if x]
    said = [x for x in headers if not _says_nothing(x, chosen)] + indicators
    said = [x for x in said if not words.PER_100.name(x)]
    # Any label may give another indicator away, but a variant may well be called "low fertility".
    others = [c for c in label_columns(series) if c not in places and not words.VARIANT.within(c)]
    constant = [series[c].iloc[0] for c in others if series[c].nunique() == 1]
    said += [x for x in constant if words.NOT_OLD.within(x)]
    text = " ".join(said)
    if said:
        is_ratio = words.RATIO.within(text) or words.contained("old age", text)
        is_old_age = is_ratio and (words.OLD.within(text) or not words.ALL_DEPENDANTS.within(text))
        if is_old_age and not words.NOT_OLD.within(text):
            return
        subject = max(said, key=len)
        fix = f"pass ratio={subject!r}"
    else:
        other = [note for note in notes if words.NOT_OLD.within(note)]
        if not other or any(_is_old_age_title(note) for note in notes):
            return
        subject, fix = other[0], "say so with unit="
    raise ValueError(
        f"The figures are labelled {subject!r}, which does not read as an old-age dependency "
        f"ratio. If they are retirees per worker, {fix}. For head counts, name two series with "
        "workers= and retirees=."
    )


def _is_old_age_title(note: str) -> bool:
    return words.OLD.within(note) and words.RATIO.within(note) and not words.NOT_OLD.within(note)


def _says_nothing(header: str, chosen: list[str]) -> bool:
    unnamed = header.removeprefix("column ").isdigit()
    picked = any(words.contained(x, header) for x in chosen) and not words.NOT_OLD.within(header)
    return unnamed or picked or words.VALUE.name(header)


def _varied(figures: pd.DataFrame) -> dict[str, list[str]]:
    labels = {c: list(figures.loc[figures[FILLED], c].unique()) for c in label_columns(figures)}
    return {column: found for column, found in labels.items() if len(found) > 1}


def _role(label: str) -> str | None:
    if words.RATIO.within(label):
        return "ratio"
    if ages := ages_in(label):
        if ages[0] >= 55 and ages[1] == math.inf:
            return "retirees"
        return "workers" if 10 <= ages[0] <= 25 and 54 <= ages[1] < 75 else None
    if words.WORKERS.within(label) != words.RETIREES.within(label):
        return "workers" if words.WORKERS.within(label) else "retirees"
    return None


def _adjoin(workers: str, retirees: str) -> bool:
    working, retired = ages_in(workers), ages_in(retirees)
    return not (working and retired) or working[1] + 1 == retired[0]


def _with_labels(figures: pd.DataFrame, column: str, labels: dict[str, list[str]]) -> Roles:
    return {r: [figures[figures[column] == x] for x in xs] for r, xs in labels.items() if xs}
