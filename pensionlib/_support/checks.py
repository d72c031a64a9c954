"""Checks on what users pass in. Each error names the field and its allowed range."""

import reprlib
import sys
from collections.abc import Callable, Sequence
from numbers import Real
from typing import Any, TypeAlias, TypeGuard

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .warnings import warn

Array: TypeAlias = NDArray[Any]
Seed: TypeAlias = int | np.random.Generator | None

# Each step is a turn of a Python loop, so even one path of this many takes about half a minute.
MOST_STEPS = 500_000


def number(
    name: str,
    value: object,
    *,
    above: float | None = None,
    at_least: float | None = None,
    below: float | None = None,
    at_most: float | None = None,
    hint: str = "",
) -> float:
    """Return ``value`` as a float if it is a finite number within the limits."""
    if _is_finite_number(value):
        x = float(value)
        if (
            (above is None or x > above)
            and (at_least is None or x >= at_least)
            and (below is None or x < below)
            and (at_most is None or x <= at_most)
        ):
            return x
    limits = {">": above, ">=": at_least, "<": below, "<=": at_most}
    allowed = " and".join(f" {sign} {x:g}" for sign, x in limits.items() if x is not None)
    raise ValueError(f"{name} must be a finite number{allowed}; got {_shown(value)}.{_after(hint)}")


def whole_number(
    name: str, value: object, *, at_least: int, at_most: int | None = None, hint: str = ""
) -> int:
    """Return ``value`` as an int if it is a whole number within the limits."""
    if _is_finite_number(value) and float(value).is_integer():
        n = int(value)
        if n >= at_least and (at_most is None or n <= at_most):
            return n
    allowed = f">= {at_least}" if at_most is None else f"from {at_least} to {at_most}"
    raise ValueError(f"{name} must be a whole number {allowed}; got {_shown(value)}.{_after(hint)}")


def horizon(years: object, steps_per_year: object) -> tuple[int, int]:
    """Return both as ints if they are whole numbers that make no more than ``MOST_STEPS``."""
    years = whole_number("years", years, at_least=1)
    steps_per_year = whole_number("steps_per_year", steps_per_year, at_least=1)
    if years * steps_per_year > MOST_STEPS:
        raise ValueError(
            f"years × steps_per_year must be at most {MOST_STEPS:,}; got {years:,} × "
            f"{steps_per_year:,}. Lower one of them."
        )
    return years, steps_per_year


def seed(value: object) -> Seed:
    if value is None or isinstance(value, np.random.Generator):
        return value
    return whole_number("seed", value, at_least=0, hint="A NumPy Generator or None will do too.")


def finite_array(name: str, value: object, wanted: str, *, shape: Sequence[int] = ()) -> Array:
    """Return ``value`` as an array of finite floats, of the given shape if there is one."""
    try:
        array = np.asarray(value)
    except ValueError:  # rows of different lengths
        array = np.asarray(None)
    numeric = array.dtype.kind in "iuf"
    if not numeric or not np.isfinite(array).all() or (shape and array.shape != tuple(shape)):
        raise ValueError(f"{name} must be {wanted}; got {_shown(value)}.")
    return array.astype(float)


def per_path(name: str, value: object, n_paths: int) -> Array:
    """Return one finite number for each path, from an array of them or a single number."""
    wanted = f"one finite number, or one for each of the {n_paths:,} paths"
    shape = () if np.ndim(value) == 0 else (n_paths,)  # type: ignore[arg-type]
    return np.broadcast_to(finite_array(name, value, wanted, shape=shape), n_paths)


def one_of(name: str, value: object, choices: Sequence[str | None]) -> None:
    if not (isinstance(value, str | None) and value in choices):
        listed = ", ".join(map(repr, choices))
        raise ValueError(f"{name} must be one of {listed}; got {_shown(value)}.")


def instance(name: str, value: object, kind: type) -> None:
    if not isinstance(value, kind):
        raise ValueError(f"{name} must be of type {kind.__name__}; got {type(value).__name__}.")


def over_times(
    name: str, value: float | Callable[[float], float], times: Array, **limits: Any
) -> Array:
    """A number, or a function of time read date by date so that it need not handle arrays."""
    if not callable(value):
        return np.full(len(times), number(name, value, **limits))
    values = (np.asarray(value(float(t)))[()] for t in times)
    return np.array(
        [number(f"{name}({t:g})", x, **limits) for t, x in zip(times, values, strict=True)]
    )


def rows(value: ArrayLike, n_paths: int) -> Array:
    """The numbers of the paths that a row number, a list of them or a mask picks."""
    try:
        chosen = np.arange(n_paths)[np.atleast_1d(value)]
    except IndexError as error:
        raise ValueError(f"rows must pick from paths 0 to {n_paths - 1}.") from error
    if chosen.ndim != 1 or not len(chosen):
        raise ValueError("rows must be a flat list that picks at least one path.")
    return chosen


def store(frozen: object, field: str, value: object) -> None:
    """Keep the checked form of a field on a frozen dataclass."""
    object.__setattr__(frozen, field, value)


def number_field(frozen: object, field: str, **limits: Any) -> None:
    store(frozen, field, number(field, getattr(frozen, field), **limits))


def warn_if_per_cent(frozen: object, original: object, field: str, *, from_size: float) -> None:
    """Warn of a legal value so large that it was probably typed in per cent.

    ``original`` is the object that ``replace`` is copying, if any. Its values were judged already.
    """
    values = np.atleast_1d(getattr(frozen, field))
    is_new = original is None or values != getattr(original, field)
    for x in values[(np.abs(values) >= from_size) & is_new][:1]:
        warn(
            f"{field} holds {x:g}, which means {100 * x:,g}%. If you meant {x:g}%, pass "
            f"{x / 100:g}. The value is used as you gave it."
        )


def _is_finite_number(value: Any) -> TypeGuard[float]:
    # Compared, not converted, since a huge integer would overflow.
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    return is_number and abs(np.asarray(value).item()) <= sys.float_info.max


def _shown(value: object) -> str:
    return reprlib.repr(value.tolist() if isinstance(value, np.generic | np.ndarray) else value)


def _after(hint: str) -> str:
    return f" {hint}" if hint else ""
