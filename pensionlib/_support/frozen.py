"""What our frozen dataclasses need beyond what ``dataclasses`` offers."""

from copy import deepcopy
from dataclasses import InitVar, dataclass, fields
from inspect import signature
from typing import Any


class _Original:
    def __get__(self, instance: object, owner: type) -> object:
        return instance


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Replaceable:
    """Tells ``__post_init__(self, _original)`` which object ``dataclasses.replace`` is copying.

    ``replace`` passes on the values that the user left alone as if they had been typed again. It
    also reads and passes on ``_original``, which on an instance is that instance. So the old and
    the new can be compared. In an ordinary call of the class, ``_original`` is None.
    """

    _original: InitVar[Any] = _Original()

    def __init_subclass__(cls) -> None:
        # A user's subclass may have a __post_init__ of its own, which expects no such argument.
        own = vars(cls).get("__post_init__")
        if own and "_original" not in signature(own).parameters:
            cls.__post_init__ = lambda self, _=None, *rest: own(self, *rest)  # type: ignore[attr-defined]


class _Copied:
    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, instance: object, owner: type) -> object:
        if instance is None:
            raise AttributeError("This field has no default.")
        return deepcopy(uncopied(instance, self._name))

    def __set__(self, instance: object, value: object) -> None:
        vars(instance)[self._name] = value


def copied() -> Any:
    """A field that gives each reader a copy, which the reader may edit."""
    return _Copied()


def uncopied(instance: object, field: str) -> Any:
    """The value that a ``copied`` field stores, for code that will only read it."""
    return vars(instance)[field]


class PickledAsFields:
    """Pickles hold the fields alone. What was worked out from them is worked out again."""

    def __getstate__(self) -> dict[str, Any]:
        return self._only_fields(vars(self))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(self._only_fields(state))  # older pickles hold more

    def _only_fields(self: Any, state: dict[str, Any]) -> dict[str, Any]:
        return {field.name: state[field.name] for field in fields(self) if field.name in state}
