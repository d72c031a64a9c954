"""The population: how many work, and how many retirees there are for each of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from ._support import checks as check
from ._support.checks import Array
from ._support.display import facts_table
from ._support.frozen import Replaceable

Extension = Literal["hold", "trend"] | None

# Far above any projection; a larger ratio was typed per 100.
_LARGEST_RATIO = 3


@dataclass(frozen=True, kw_only=True)
class Demography(Replaceable):
    """DR(t) = Nʳ(t) / Nʷ(t), with straight lines between the given dates.

    The default is the baby boom: 100 workers, and a ratio that climbs from 0.3 to 0.5 in 40 years.

    Args:
        times: Years from the start, increasing from 0.
        ratios: Retirees per worker at those times, as fractions.
        workforce: Workers at those times, or one number for a constant workforce.
        start_year: The calendar year of t = 0, if there is one.
        extend: What happens after the last time. ``"hold"`` keeps the last values, ``"trend"``
            keeps the growth rates of the last interval, and ``None`` makes it an error.
        name: A label for tables and figures.
        source: Where the figures come from, as (heading, text) pairs.

    >>> Demography.linear(0.3, 0.5, years=40).dependency_ratio(20)
    0.4
    """

    times: Sequence[float] = (0.0, 40.0)
    ratios: Sequence[float] = (0.3, 0.5)
    workforce: float | Sequence[float] = 100.0
    start_year: int | None = None
    extend: Extension = "hold"
    name: str = field(default="", compare=False)
    source: tuple[tuple[str, str], ...] = field(default=(), compare=False)

    def __post_init__(self, _original: Demography | None = None) -> None:
        wanted = "two or more years that increase from 0 (calendar years go in start_year)"
        times = check.finite_array("times", self.times, wanted)
        if times.ndim != 1 or len(times) < 2 or times[0] != 0 or (np.diff(times) <= 0).any():
            raise ValueError(f"times must be {wanted}; got {times.tolist()}.")
        wanted = f"{len(times)} finite numbers, one for each of times"
        ratios = check.finite_array("ratios", self.ratios, wanted, shape=times.shape)
        workers: Any = self.workforce
        is_carried_over = _original is not None and workers is _original.workforce
        if is_carried_over and len(set(workers)) == 1:
            workers = workers[0]  # a constant workforce suits whatever times replace was given
        workers = [workers] * len(times) if np.isscalar(workers) else workers
        workforce = check.finite_array("workforce", workers, wanted, shape=times.shape)
        for ratio in ratios:
            _checked_ratio("ratios", ratio)
        check.number("workforce", workforce.min(), above=0)
        check.one_of("extend", self.extend, ("hold", "trend", None))
        if self.start_year is not None:
            year = check.whole_number("start_year", self.start_year, at_least=0)
            check.store(self, "start_year", year)
        for name, values in {"times": times, "ratios": ratios, "workforce": workforce}.items():
            check.store(self, name, tuple(values.tolist()))

    @classmethod
    def linear(cls, start: float, end: float, years: float = 40) -> Demography:
        """100 workers, and a ratio that moves from ``start`` to ``end`` and then stays there."""
        ratios = (_checked_ratio("start", start), _checked_ratio("end", end))
        return cls(times=(0, check.number("years", years, above=0)), ratios=ratios)

    @classmethod
    def steady_state(cls) -> Demography:
        """100 workers and 30 retirees, for ever."""
        return cls(ratios=(0.3, 0.3), name="Steady state")

    @classmethod
    def baby_boom(cls) -> Demography:
        """100 workers, and retirees who go from 30 to 50 in 40 years."""
        return cls(name="Baby boom")

    def dependency_ratio(self, t: ArrayLike) -> Any:
        """DR(t), for a number or an array of years from the start."""
        return self._interpolate(self.ratios, t)

    def workers(self, t: ArrayLike) -> Any:
        """Nʷ(t), for a number or an array of years from the start."""
        return self._interpolate(self.workforce, t)

    def retirees(self, t: ArrayLike) -> Any:
        """Nʳ(t) = DR(t) Nʷ(t)."""
        return self.dependency_ratio(t) * self.workers(t)

    def table(self) -> pd.DataFrame:
        """The population at the given dates, by calendar year if there is a start year."""
        years = [self.start_year + t if self.start_year else t for t in self.times]
        index = pd.Index([int(y) if float(y).is_integer() else y for y in years], name="year")
        columns = (self.dependency_ratio, self.workers, self.retirees)
        return pd.DataFrame({f.__name__: f(self.times) for f in columns}, index=index)

    def _interpolate(self, known: ArrayLike, t: ArrayLike) -> Array | float:
        t = check.finite_array("t", t, "years from the start, finite and >= 0")
        check.number("t", t.min(initial=0), at_least=0)
        known, last = np.asarray(known), self.times[-1]
        if self.extend is None and t.max(initial=0) > last:
            year = f" ({self.start_year + last:g})" if self.start_year else ""
            raise ValueError(
                f"The population is known for {last:g} years{year}, but year {t.max():g} is "
                'needed. Shorten the horizon, or pass extend="hold" (keep the last values) or '
                'extend="trend" (keep the last growth rates) when you make the demography.'
            )
        values = np.interp(t, self.times, known)
        if self.extend == "trend":
            intervals_beyond = np.maximum(t - last, 0) / (last - self.times[-2])
            values = values * (known[-1] / known[-2]) ** intervals_beyond
        return values if t.ndim else float(values)

    def _facts(self) -> dict[str, str]:
        first = self.start_year or 0
        path = (
            f"{self.ratios[0]:.3g} in year {first} to "
            f"{self.ratios[-1]:.3g} in year {first + self.times[-1]:g}"
        )
        after = {"hold": "held", "trend": "last trend continued", None: "undefined"}[self.extend]
        named = {"name": self.name} if self.name else {}
        return named | {"dependency ratio": path, "afterwards": after} | dict(self.source)

    def __str__(self) -> str:
        return "; ".join(f"{heading}: {text}" for heading, text in self._facts().items())

    def _repr_html_(self) -> str:
        return facts_table("Demography", self._facts())


def _checked_ratio(name: str, ratio: float) -> float:
    hint = "Give retirees per worker as a fraction: 0.3, not 30."
    return check.number(name, ratio, above=0, at_most=_LARGEST_RATIO, hint=hint)
