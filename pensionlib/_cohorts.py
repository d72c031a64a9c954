"""Head counts by age: what the known and the random projection share."""

from collections.abc import Callable

import numpy as np

from . import _checks as check
from ._checks import Array

# The end of the life table, far beyond any life so that nobody is cut short.
OLDEST = 150
AGES = np.arange(OLDEST)


def one_year_on(heads: Array, surviving: Array, newborn: Array | float) -> Array:
    """heads(z + 1, t + 1) = heads(z, t) × the share that survives. Age z is the last axis."""
    older = np.empty_like(heads)
    older[..., 0] = newborn
    older[..., 1:] = heads[..., :-1] * surviving
    return older


def shares(
    retirement_age: float | Callable[[float], float], entry_age: float, times: Array
) -> tuple[Array, Array]:
    """The shares retired and at work, with a row for each time and a column for each age."""
    entry_age = check.number("entry_age", entry_age, at_least=0, below=100)
    retirement = check.over_times(
        "retirement_age", retirement_age, times, above=entry_age, at_most=100
    )
    retired = _share_above(retirement[:, None])
    return retired, _share_above(entry_age) - retired


def _share_above(age: Array | float) -> Array:
    """The share of each year of age that is past ``age``, with birthdays spread evenly."""
    return np.clip(AGES + 1 - age, 0, 1)


def check_table_ends(share_left: Array | float, also: str = "") -> None:
    if share_left > 1e-3:
        raise ValueError(
            f"The life table ends at age {OLDEST}, which {share_left:.2%} would outlive. Lower "
            f"improvement, modal_age or dispersion{also}, or ask for an earlier date."
        )
