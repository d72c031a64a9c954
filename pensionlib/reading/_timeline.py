"""Put yearly figures on the model's clock, which reads 0 in the start year."""

from dataclasses import replace
from itertools import pairwise

import pandas as pd

from ..demography import Demography, Extension


def on_timeline(
    population: pd.DataFrame, start_year: int | None, projected_from: int | None, extend: Extension
) -> Demography:
    years = population.index.tolist()
    if len(years) < 2:
        raise ValueError(f"A path needs two years or more with complete figures; found {years}.")
    first, last = years[0], years[-1]
    start, why = first, "the first year with figures; start_year= sets another"
    if start_year is not None:
        start, why = start_year, "as you said"
    elif projected_from in years[:-1]:
        start, why = projected_from, f"the first projected year; start_year= can go back to {first}"
    if start < first or (start >= last and extend is None):
        later = ' To start later, pass extend="hold" or extend="trend".' * (start >= last)
        raise ValueError(f"start_year must be from {first} to {last - 1}; got {start}.{later}")
    counted = "workers" in population
    whole = Demography(
        times=list(population.index - first),
        ratios=list(population["ratio"]),
        workforce=list(population["workers"]) if counted else 100,
        extend=extend,
    )
    kept = pd.Index([start, *([y for y in years if y > start] or [start + 1])])
    workers = whole.workers(kept - first)
    if start not in years:
        why += "; interpolated" if start < last else "; beyond the figures, so extended"
    account = {
        "years": f"{first} to {last}, {len(years)} of them with figures",
        "interpolated": _gaps(years, start),
        "start year": f"{start} ({why})",
        "workforce": f"scaled to 100 in {start}, from {workers[0]:,.10g}"
        if counted
        else "constant at 100, since no head count was read",
    }
    return replace(
        whole,
        times=list(kept - start),
        ratios=whole.dependency_ratio(kept - first),
        workforce=100 * (workers / workers[0]),
        start_year=start,
        source=tuple(account.items()),
    )


def _gaps(years: list[int], start: int) -> str:
    used = [(a + 1, b - 1) for a, b in pairwise(years) if b > start and b - a > 1]
    gaps = [f"{a}" if a == b else f"{a} to {b}" for a, b in used]
    shown = ", ".join(gaps[:4]) + " and so on" * (len(gaps) > 4)
    return f"straight lines across {shown}" if gaps else "no year"
