"""Checks on the arguments that need no look at the file."""

from collections.abc import Mapping

from .._support import checks as check


def texts(**values: object) -> None:
    for name, value in values.items():
        if value is not None and not (isinstance(value, str) and value.strip()):
            raise ValueError(f"{name} must be text that is not blank; got {value!r}.")


def named_series(**given: object) -> dict[str, list[str]]:
    used = [name for name, value in given.items() if value is not None]
    if used not in ([], ["ratio"], ["ratio", "workers"], ["workers", "retirees"], ["working_ages"]):
        raise ValueError(
            "Give ratio (with or without workers), or workers and retirees, or working_ages; "
            f"got {' and '.join(used)}."
        )
    return {role: _labels(role, given[role]) for role in used if role != "working_ages"}


def selection(select: object) -> list[tuple[str | None, list[str]]]:
    """Pairs of a column, if one is named, and its labels."""
    if isinstance(select, Mapping):
        return [(_labels("select", c)[0], _labels("select", x)) for c, x in select.items()]
    return [] if select is None else [(None, [label]) for label in _labels("select", select)]


def age_range(ages: object) -> tuple[int, int] | None:
    if ages is None:
        return None
    if not isinstance(ages, tuple | list) or len(ages) != 2:
        raise ValueError(f"working_ages must be two ages, such as (20, 64); got {ages!r}.")
    first = check.whole_number("working_ages[0]", ages[0], at_least=0, at_most=99)
    return first, check.whole_number("working_ages[1]", ages[1], at_least=first)


def _labels(name: str, value: object) -> list[str]:
    several = value if isinstance(value, list | tuple) and value else [value]
    for label in several:
        texts(**{name: str(label) if type(label) is int else label or ""})
    return [str(label) for label in several]
