"""A population that differs from path to path."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ._support import checks as check
from ._support.checks import Array
from ._support.memory import require_room
from .demography import Demography


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class RandomDemography:
    """DR(t) = Nʳ(t) / Nʷ(t) on each path, with straight lines between whole years.

    :meth:`Population.simulate` makes one, and a :class:`Scheme` takes it as its ``demography``.
    Its row i goes with row i of the economy's paths, so the two must have the same ``n_paths``,
    and it must reach their horizon. The explorers and :func:`summarise_in_blocks` refuse it.

    Its methods return a row for each path, and a column for each time if given an array of them.

    Attributes:
        forecast: The same population without its shocks. Every path starts where it does.

    >>> from pensionlib import Population
    >>> Population().simulate(n_paths=100).retirees([0, 20, 40]).shape
    (100, 3)
    """

    forecast: Demography
    # Kept as gaps from the forecast, so that with no shocks it is the forecast to the last bit.
    _ratio_gaps: Array
    _worker_gaps: Array

    @property
    def n_paths(self) -> int:
        """The number of paths."""
        return len(self._ratio_gaps)

    @property
    def years(self) -> int:
        """The horizon."""
        return round(self.forecast.times[-1])

    def dependency_ratio(self, t: ArrayLike) -> Array:
        """DR(t), for a number or an array of years from the start."""
        return self._interpolate(self._ratio_gaps, t) + self.forecast.dependency_ratio(t)

    def workers(self, t: ArrayLike) -> Array:
        """Nʷ(t), for a number or an array of years from the start."""
        return self._interpolate(self._worker_gaps, t) + self.forecast.workers(t)

    def retirees(self, t: ArrayLike) -> Array:
        """Nʳ(t) = DR(t) Nʷ(t)."""
        return self.dependency_ratio(t) * self.workers(t)

    def select(self, rows: ArrayLike) -> RandomDemography:
        """Only some paths, to go with those that :meth:`Paths.select` picks."""
        chosen = check.rows(rows, self.n_paths)
        ratios, workers = self._ratio_gaps[chosen], self._worker_gaps[chosen]
        return replace(self, _ratio_gaps=ratios, _worker_gaps=workers)

    def _interpolate(self, gaps: Array, t: ArrayLike) -> Array:
        t = check.finite_array("t", t, "years from the start, finite and >= 0")
        check.number("t", t.min(initial=0), at_least=0)
        self._require_years(t.max(initial=0))
        require_room(self.n_paths, t.size, arrays=4)
        # Date by date, as the economy's arrays are stored.
        by_year, year = gaps.T, np.minimum(t.astype(int), self.years - 1)
        values = np.diff(by_year, axis=0)[year] * (t - year)[..., None]
        values += by_year[year]
        return np.moveaxis(values, -1, 0)

    def _require_years(self, needed: float) -> None:
        if needed > self.years:
            raise ValueError(
                f"The population was simulated for {self.years} years, but year {needed:g} is "
                "needed. Pass Population.simulate more years, or shorten the horizon."
            )

    def __repr__(self) -> str:
        return f"RandomDemography(n_paths={self.n_paths}, years={self.years})"


def forecast_of(demography: Demography | RandomDemography) -> Demography:
    """What to read at t = 0, where all paths agree."""
    return demography.forecast if isinstance(demography, RandomDemography) else demography


def require_match(demography: Demography | RandomDemography, n_paths: int, years: int) -> None:
    """Refuse a mismatch that NumPy would broadcast, or report in its own words."""
    if not isinstance(demography, RandomDemography):
        return
    if demography.n_paths != n_paths:
        raise ValueError(
            f"The population has n_paths={demography.n_paths:,} and the economy has "
            f"n_paths={n_paths:,}. Simulate as many of each, or select the same rows of both."
        )
    demography._require_years(years)


def require_known(demography: Demography | RandomDemography, by: str) -> None:
    if isinstance(demography, RandomDemography):
        raise ValueError(
            f"{by} cannot take a random population. Give the scheme its forecast, "
            "scheme.demography.forecast, or use optimal_policy on paths of your own."
        )
