"""Paths of the economy, with the running sums that every policy is built from."""

from __future__ import annotations

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from . import _checks as check
from ._arrays import read_only, running_sum
from ._checks import Array
from ._display import html_table
from ._memory import needs_room, require_room
from ._stepping import step_through

if TYPE_CHECKING:
    from .economy import Economy


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Paths:
    """∫r, ∫η, ∫η², ∫η dW¹ and W: all that the closed forms need, whatever the policy.

    :meth:`Economy.simulate` and :func:`observed_paths` make them. Arrays are read-only, with shape
    ``(n_paths, n_times)``.

    Attributes:
        economy: The parameters behind the paths.
        times: The dates, in years from the start. Every whole year is one of them.
        brownian: The independent motions W, with shape ``(4, n_paths, n_times)``. W¹ is Bˢ.
        variance: ν, the variance of equity returns.
        rate: r, the interest rate.
        rate_integral: ∫ r ds, the logarithm of a bank account.
        premium_integral: ∫ η ds.
        squared_premium_integral: ∫ η² ds.
        premium_ito_integral: ∫ η dW¹.
    """

    economy: Economy
    times: Array
    brownian: Array
    variance: Array
    rate: Array
    rate_integral: Array
    premium_integral: Array
    squared_premium_integral: Array
    premium_ito_integral: Array
    _scrambles: Array | None = None

    def __post_init__(self) -> None:
        for values in (self.times, *self._arrays().values()):
            read_only(values)

    @property
    def n_paths(self) -> int:
        """The number of paths."""
        return len(self.rate)

    @property
    def years(self) -> int:
        """The horizon."""
        return round(self.times[-1])

    @property
    def steps_per_year(self) -> int:
        """The number of time steps in a year."""
        return (len(self.times) - 1) // self.years

    @property
    def groups(self) -> Array:
        """A label for each path, such that paths with different labels are independent.

        It is the scramble of a Sobol path, and the row of a plain one. Observed windows all share
        one label. An outcome's tables use it for their standard errors; pass it to
        :func:`estimate_mean` for an array of your own.
        """
        return np.arange(self.n_paths) if self._scrambles is None else self._scrambles.copy()

    @cached_property
    @needs_room
    def risk_premium(self) -> Array:
        """η = (μ − r) / √ν."""
        return read_only(self.economy.risk_premium(self.variance, self.rate))

    @cached_property
    @needs_room
    def wage(self) -> Array:
        """e = e₀ exp((λ − σ²/2) t + σ Bᵉ), exact at every date."""
        economy, sigma = self.economy, self.economy.wage_volatility
        shock = np.einsum("i,ipt->pt", sigma * economy.cholesky[3], self.brownian)
        trend = (economy.wage_growth - sigma**2 / 2) * self.times
        return read_only(economy.initial_wage * np.exp(trend + shock))

    @cached_property
    @needs_room
    def equity(self) -> Array:
        """S, the equity index, from S₀ = 1."""
        variance, step = self.variance[:, :-1], 1 / self.steps_per_year
        volatility = np.sqrt(variance)
        drift = self.rate[:, :-1] + self.risk_premium[:, :-1] * volatility
        log_returns = (drift - variance / 2) * step + volatility * np.diff(self.brownian[0])
        return read_only(np.exp(running_sum(log_returns)))

    def column(self, t: float) -> int:
        """The column of the arrays that holds time ``t``."""
        return self._column("t", t)

    def select(self, rows: ArrayLike) -> Paths:
        """Only some paths, chosen by a row number, a list of them or a mask."""
        chosen = check.rows(rows, self.n_paths)
        require_room(len(chosen), len(self.times), arrays=10)
        arrays = {name: x[..., chosen, :] for name, x in self._arrays().items()}
        return replace(self, _scrambles=self._scrambles_of(chosen), **arrays)

    def coarsen(self, steps_per_year: int) -> Paths:
        """The same Brownian motion simulated again with longer steps, to show the step's error."""
        steps = check.whole_number("steps_per_year", steps_per_year, at_least=1)
        if self.steps_per_year % steps:
            raise ValueError(f"steps_per_year must divide {self.steps_per_year}; got {steps}.")
        require_room(self.n_paths, self.years * steps + 1, arrays=6)
        brownian = self.brownian[..., :: self.steps_per_year // steps]
        return replace(self, **step_through(self.economy, brownian, steps))

    def _column(self, name: str, t: float) -> int:
        steps = check.number(name, t, at_least=0, at_most=self.years) * self.steps_per_year
        if abs(steps - round(steps)) > 1e-6:
            raise ValueError(f"{name} must be a multiple of 1/{self.steps_per_year} year; got {t}.")
        return round(steps)

    def _scrambles_of(self, rows: Array) -> Array | None:
        return None if self._scrambles is None else self._scrambles[rows]

    def _dates(self, columns: slice) -> Paths:
        """A view of some dates alone, for formulas that look at one date at a time."""
        arrays = {"times": self.times, **self._arrays()}
        return replace(self, **{name: x[..., columns] for name, x in arrays.items()})

    def _arrays(self) -> dict[str, Any]:
        names = (f.name for f in fields(self) if f.name not in ("economy", "times", "_scrambles"))
        return {name: getattr(self, name) for name in names}

    def _size(self) -> dict[str, int | str]:
        size = {name: getattr(self, name) for name in ("n_paths", "years", "steps_per_year")}
        return size if self._scrambles is None else size | {"sampling": "sobol"}

    def __repr__(self) -> str:
        return "Paths(" + ", ".join(f"{name}={n!r}" for name, n in self._size().items()) + ")"

    def _repr_html_(self) -> str:
        return html_table("Paths", pd.Series(self._size(), name="value").to_frame())


class _ObservedPaths(Paths):
    """Windows of one history, which cannot be simulated again."""

    @cached_property
    @needs_room
    def equity(self) -> Array:
        excess = np.sqrt(self.variance[:, :-1]) * np.diff(self.brownian[0] + self.premium_integral)
        return read_only(np.exp(self.rate_integral + running_sum(np.log1p(excess))))

    def coarsen(self, steps_per_year: int) -> Paths:
        raise ValueError("Observed paths cannot be simulated again: resample the series instead.")

    def _size(self) -> dict[str, int | str]:
        return super()._size() | {"sampling": "observed"}
