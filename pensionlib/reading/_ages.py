"""Age groups: read them from labels, and find those that add up to a range of ages."""

import math
import re
from collections.abc import Iterable

from . import _words as words

Ages = tuple[float, float]  # the first and the last year of age; the last may be infinite

_AGE = r"(?<!\d)(\d{1,3})(?!\d)"
_CLOSED = re.compile(rf"{_AGE}(?: | ?to ?|t){_AGE}")
_OPEN = re.compile(
    rf"{_AGE} ?(?:years? )?(?:\+|plus|up|(?:and |or )?(?:over|older|above|more))|"
    rf"(?<![a-z])(?:ge|over) ?{_AGE}"
)
_SINGLE = re.compile(rf"(?:y|age ?)?{_AGE}(?: years?)?")


def ages_in(label: str) -> Ages | None:
    """The ages in a label such as ``pop_20_64``, ``Y_GE65`` or ``65 years or over``."""
    text = words.key(words.parts(label)[0])
    if found := _OPEN.search(text):
        return int(found[1] or found[2]), math.inf
    if (found := _CLOSED.search(text)) and int(found[1]) < int(found[2]):
        return int(found[1]), int(found[2])
    if found := _SINGLE.fullmatch(text):
        return int(found[1]), int(found[1])
    return None


def covering(labels: Iterable[str], first: float, last: float) -> list[str] | None:
    """Labels whose age groups cover ``first`` to ``last``, each age exactly once."""
    groups: dict[Ages, list[str]] = {}
    for label in labels:
        if (ages := ages_in(label)) and first <= ages[0] and ages[1] <= last:
            groups.setdefault(ages, []).append(label)
    routes: dict[float, list[Ages]] = {first: []}  # the groups that lead up to each age
    for start, end in sorted(groups):
        if start in routes:
            routes.setdefault(end + 1, [*routes[start], (start, end)])
    if last + 1 not in routes:
        return None
    for ages in routes[last + 1]:
        if len(groups[ages]) > 1:
            raise ValueError(
                f"Several series cover the same ages: {words.listed(groups[ages])}. Narrow them "
                "with select=, or list those to add up in workers= and retirees=."
            )
    return [groups[ages][0] for ages in routes[last + 1]]
