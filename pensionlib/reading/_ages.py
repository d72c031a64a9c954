"""Age groups: read them from labels, and find those that add up to a range of ages."""

import math
import re

from . import _words as words

Ages = tuple[float, float]  # the first and the last year of age; the last may be infinite

_AGE = r"(?<!\d)(\d{1,3})(?!\d)"
_CLOSED = re.compile(rf"{_AGE}\D{{1,12}}{_AGE}")
_OPEN = re.compile(
    rf"{_AGE} ?(?:years? )?(?:\+|plus|up|(?:and |or )?(?:over|older|above|more))|"
    rf"(?<![a-z])(?:ge|over) ?{_AGE}"
)
_SINGLE = re.compile(rf"(?!.*(?:under|less|lt ?\d))\D*{_AGE}\D*")
_OLDEST = 99  # a table may stop at this age without an open class, since few are older


def age_groups(labels: list[str]) -> dict[str, Ages]:
    """The ages in labels such as ``pop_20_64``, ``Y_GE65`` or ``20-Jährige``."""
    groups: dict[str, Ages] = {}
    after = {}  # how much a label says after its last age
    for label in labels:
        part = next((x for x in words.parts(label) if re.search(_AGE, x)), "")
        text, after[label] = words.key(part), len(re.split(r"\d", part)[-1])
        if words.RATIO.within(label):
            continue
        if found := _OPEN.search(text):
            groups[label] = int(found[1] or found[2]), math.inf
        elif (found := _CLOSED.search(text)) and int(found[1]) < int(found[2]):
            groups[label] = int(found[1]), int(found[2])
        elif found := _SINGLE.fullmatch(text):
            groups[label] = int(found[1]), int(found[1])
    # In "20 to 65" beside "65 to 80", a group stops short of its second age.
    ends = {last for first, last in groups.values() if first < last < _OLDEST}
    starts = {first for first, _ in groups.values()}
    top = max(starts, default=0)
    if ends <= {top, *(first for first, last in groups.values() if first < last)}:
        groups = {x: (first, max(first, last - 1)) for x, (first, last) in groups.items()}
    # Find the open class in any language: words such as "and over" make its label longer than
    # that of the age below it.
    below = {groups[x][1] + 1: after[x] for x in sorted(groups, key=after.__getitem__)}
    for label, (first, last) in groups.items():
        says_more = first == last and after[label] > below.get(first, math.inf) + 1
        if (says_more and first + 1 not in starts) or (first == top and last >= _OLDEST):
            groups[label] = first, math.inf
    return groups


def covering(groups: dict[str, Ages], first: float, last: float = math.inf) -> list[list[str]]:
    """The labels of each group in a run that covers ``first`` to ``last``, if there is one."""
    routes: dict[float, list[Ages]] = {first: []}  # the groups that lead up to each age
    for start, end in sorted(groups.values()):
        if start in routes:
            routes.setdefault(end + 1, [*routes[start], (start, end)])
    return [[x for x in groups if groups[x] == ages] for ages in routes.get(last + 1, [])]
