"""Scenarios side by side."""

from collections.abc import Callable, Iterable, Mapping
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

from ._support.warnings import warn
from .measures import Estimate, HeavyTailedMean, estimate_mean
from .outcome import Outcome
from .summary import midway


def compare(
    scenarios: Mapping[Any, Any] | Iterable[Any],
    measure: Callable[[Any], Mapping[Any, float | Estimate] | pd.Series] | None = None,
    *,
    name: str | None = None,
) -> pd.DataFrame:
    """A table with a column for each scenario and a row for each number that ``measure`` returns.

    Only the numbers are kept. So if ``measure`` makes each outcome itself, just one is in memory
    at a time.

    An :class:`Estimate` gets a row for its standard error too. If a mean has a heavy tail, that
    error is missing, and a row at the bottom says so and gives the median.

    Where a Series lacks a row or a value, the table shows it as missing (NaN). Dicts must all have
    the same keys, and a NaN in one draws a warning.

    Args:
        scenarios: A dict from names to anything, or a list of values, which name themselves.
        measure: Takes one scenario and returns a dict of numbers, or a Series such as
            ``outcome.summary()["value"]``. Without ``measure``, the scenarios must be outcomes,
            and the table gives the fund's life.
        name: What the scenarios vary, as a heading.

    >>> compare([2, 4], lambda theta: {"share": 1 / theta}, name="θ")
    θ        2     4
    share  0.5  0.25
    """
    if isinstance(scenarios, str) or not isinstance(scenarios, Iterable):
        raise ValueError(f"scenarios must be a dict or a list; got {type(scenarios).__name__}.")
    if measure is not None and not callable(measure):
        raise ValueError(f"measure must be a function; got {type(measure).__name__}.")
    is_named = isinstance(scenarios, Mapping | pd.Series)
    pairs = list(scenarios.items()) if is_named else [(x, x) for x in scenarios]  # type: ignore[attr-defined]
    if not pairs:
        raise ValueError("scenarios is empty.")
    if not is_named and not all(isinstance(x, Real | str | tuple) for x, _ in pairs):
        raise ValueError('These scenarios need names: pass a dict, as in {"Base": outcome}.')
    results = [(label, (measure or _life)(scenario)) for label, scenario in pairs]
    columns = [_rows(*result) for result in results]
    for (label, numbers), column in zip(results, columns, strict=True):
        if isinstance(numbers, Mapping) and column.keys() != columns[0].keys():
            raise ValueError(
                f"Every scenario must give the same rows; {pairs[0][0]!r} gave "
                f"{list(columns[0])} and {label!r} gave {list(column)}."
            )
    for (_, numbers), column in zip(results, columns, strict=True):
        for row, x in numbers.items():
            if isinstance(x, HeavyTailedMean):
                column[f"{row}: median, as rare paths make the mean unreliable"] = x.median
    labels = pd.Index([label for label, _ in pairs], name=name, tupleize_cols=False)
    return pd.DataFrame(columns, index=labels).T


def _life(outcome: Outcome) -> dict[str, float | Estimate]:
    if not isinstance(outcome, Outcome):
        raise ValueError(
            f"Without a measure, each scenario must be an Outcome; got {type(outcome).__name__}."
        )
    years, life = outcome.paths.years, outcome.capped_depletion_time
    mean = Estimate(*estimate_mean(life, groups=outcome.paths.groups))  # bounded: no heavy tail
    return {
        f"Mean life, capped at {years} years": mean,
        "Median capped life": float(np.median(life)),
        **{
            f"Solvent in year {t} (%)": 100 * np.mean(outcome.depletion_time > t)
            for t in (midway(years), years)
        },
    }


def _rows(scenario: object, numbers: object) -> dict[Any, float]:
    if not isinstance(numbers, Mapping | pd.Series):
        raise ValueError(
            'measure must return a dict, as in {"Median life": 22.1}; '
            f"for {scenario!r} it returned {type(numbers).__name__}."
        )
    rows: dict[Any, float] = {}
    for label, x in numbers.items():
        if isinstance(x, Estimate):
            error = np.nan if isinstance(x, HeavyTailedMean) else x.standard_error
            rows |= {label: x.value, f"{label}: standard error": error}
        elif isinstance(numbers, pd.Series) and (x is None or x is pd.NA):
            rows[label] = np.nan
        elif np.ndim(x) == 0 and np.asarray(x).dtype.kind in "biuf":
            rows[label] = float(x)
            if np.isnan(x) and isinstance(numbers, Mapping):
                warn(f"{label!r} is missing (NaN) for {scenario!r}.")
        else:
            got = f"an array of shape {np.shape(x)}" if np.ndim(x) else repr(x)
            raise ValueError(f"{label!r} must be one number; for {scenario!r} it is {got}.")
    return rows
