"""The arrays of an outcome: worked out for any dates, and handed to users as their own."""

from collections.abc import Callable
from typing import Any, TypeAlias

from .checks import Array

Formula: TypeAlias = Callable[[Any, slice], Array]


class quantity(property):
    """Makes a property of ``formula(outcome, dates)``, which gives some columns of an array.

    The property gives every date, in an array that nothing else refers to. So a user may edit it.
    The library itself reads a quantity through ``Outcome._values``, and never edits it.
    """

    is_kept = False

    def __init__(self, formula: Formula) -> None:
        super().__init__(lambda outcome: outcome._own_copy(formula.__name__))
        self.formula, self.__doc__ = formula, formula.__doc__


class kept_quantity(quantity):
    """A quantity that the outcome stores once it is known, since others are built from it."""

    is_kept = True
