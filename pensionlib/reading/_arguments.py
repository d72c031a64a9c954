"""Checks on the arguments of read_demography that need no look at the file."""

from collections.abc import Mapping

from .. import _checks as check


def texts(**values: object) -> None:
    for name, value in values.items():
        if value is not None:
            _text(name, value)


def named_series(
    ratio: object, workers: object, retirees: object, working_ages: object
) -> dict[str, list[str]]:
    given = {"ratio": ratio, "workers": workers, "retirees": retirees}
    named = {role: _labels(role, value) for role, value in given.items() if value is not None}
    used = [*named, *(["working_ages"] if working_ages is not None else [])]
    if used not in ([], ["ratio"], ["ratio", "workers"], ["workers", "retirees"], ["working_ages"]):
        raise ValueError(
            "Give ratio (with or without workers), or workers and retirees, or working_ages; "
            f"got {' and '.join(used)}."
        )
    return named


def selection(select: object) -> list[tuple[str | None, list[str]]]:
    """Pairs of a column, if one is named, and its labels."""
    if isinstance(select, Mapping):
        return [(_text("A column in select", c), _labels("select", x)) for c, x in select.items()]
    return [] if select is None else [(None, [label]) for label in _labels("select", select)]


def age_range(ages: object) -> tuple[int, int] | None:
    if ages is None:
        return None
    if not isinstance(ages, tuple | list) or len(ages) != 2:
        raise ValueError(f"working_ages must be two ages, such as (20, 64); got {ages!r}.")
    first = check.whole_number("The first of working_ages", ages[0], at_least=0, at_most=99)
    return first, check.whole_number("The last of working_ages", ages[1], at_least=first)


def _labels(name: str, value: object) -> list[str]:
    several = value if isinstance(value, list | tuple) and value else [value]
    return [str(x) if type(x) is int else _text(name, x) for x in several]


def _text(name: str, value: object) -> str:
    if not isinstance(value, str) or not value.strip():
        raise ValueError(f"{name} must be text that is not blank; got {value!r}.")
    return value
