"""What our frozen dataclasses need beyond what ``dataclasses`` offers."""

from copy import deepcopy
from dataclasses import fields
from typing import Any


class _Original:
    def __get__(self, instance: object, owner: type) -> object:
        return instance


def original() -> Any:
    """The default of an ``InitVar`` that tells ``__post_init__`` what ``replace`` is copying.

    ``dataclasses.replace`` passes on the values that the user left alone as if they had been typed
    again. It reads this attribute too, which gives the instance itself, so the two can be compared.
    In an ordinary call of the class, the value is None.
    """
    return _Original()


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
