"""Put yearly figures on the model's clock, which reads 0 in the start year."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pandas as pd

from ..demography import Demography, Extension


def on_timeline(
    population: pd.DataFrame, start_year: int | None, projected_from: int | None, extend: Extension
) -> Demography:
    years = population.index.tolist()
    if len(years) < 2:
        raise ValueError(f"A path needs two years or more with complete figures; found {years}.")
    first, last = years[0], years[-1]
    if start_year is not None:
        start, why = start_year, "as you said"
    elif projected_from in years[:-1]:
        start = projected_from
        why = f"the first projected year; start_year= can go back to {first}"
    else:
        start, why = first, "the first year with figures; start_year= sets another"
    if start < first or (start >= last and extend is None):
        later = ' To start later, pass extend="hold" or extend="trend".' * (start >= last)
        raise ValueError(
            f"start_year must be from {first} to {last - 1}, as the figures end in {last}; "
            f"got {start}.{later}"
        )
    whole = Demography(
        times=population.index - first,
        ratios=population["ratio"],
        workforce=population.get("workers", 100),
        extend=extend,
    )
    kept = np.array([start, *([year for year in years if year > start] or [start + 1])])
    workers = whole.workers(kept - first)
    if start not in years:
        why += "; interpolated" if start < last else "; beyond the figures, so extended"
    account = {
        "years": f"{first} to {last}, {len(years)} of them with figures",
        "interpolated": _gaps(years, start),
        "start year": f"{start} ({why})",
        "workforce": f"scaled to 100 in {start}, from {workers[0]:,.10g}"
        if "workers" in population
        else "constant at 100, since no head count was read",
    }
    return replace(
        whole,
        times=kept - start,
        ratios=whole.dependency_ratio(kept - first),
        workforce=100 * (workers / workers[0]),
        start_year=start,
        source=tuple(account.items()),
    )


def _gaps(years: list[int], start: int) -> str:
    used = [(a, b) for a, b in pairwise(years) if b > start]
    steps = {b - a for a, b in used}
    if len(used) > 1 and len(steps) == 1 and steps != {1}:
        return f"straight lines between figures {steps.pop()} years apart"
    gaps = [f"{a + 1}" if b - a == 2 else f"{a + 1} to {b - 1}" for a, b in used if b - a > 1]
    return f"straight lines across {', '.join(gaps)}" if gaps else "no year"
