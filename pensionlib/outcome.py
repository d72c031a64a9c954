"""What a policy does on each path, and the measures that judge it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, Self

import numpy as np
import pandas as pd

from . import _checks as check
from . import floors, measures
from ._arrays import integral, integral_until
from ._checks import Array
from ._debt import debt_over_time
from ._display import html_table
from ._memory import needs_room
from .paths import Paths
from .scheme import Scheme
from .summary import Headlines, midway, summarise

Condition = Literal["solvent", "depleted"] | None

_ROUNDING = 1e-9
_HEAVY_TAIL = "A mean with a heavy tail has no reliable standard error: quote its median."


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Outcome(ABC):
    """p = pᵐⁱⁿ + surplus and F = K + cushion, on every path at every date.

    :func:`optimal_policy` and :func:`follow_rule` return one. Its arrays have shape
    ``(n_paths, n_times)`` and are computed when first used. From τ on, the pension is the
    minimum, the fund sits at its bound and the risky share is 0. Solvent means above the bound:
    where the bound is negative, a solvent fund can be in debt.

    Attributes:
        paths: The economy's paths.
        scheme: The scheme.
        depletion_time: τ for each path; ``inf`` for a fund that outlives the horizon.
    """

    paths: Paths
    scheme: Scheme
    depletion_time: Array

    @property
    @abstractmethod
    def surplus(self) -> Array:
        """p − pᵐⁱⁿ."""

    @property
    @abstractmethod
    def cushion(self) -> Array:
        """F − K."""

    @property
    @abstractmethod
    def risky_share(self) -> Array:
        """The share of the cushion held in equity, or of the fund itself when K and πᴷ are 0."""

    @property
    def times(self) -> Array:
        """The dates, in years from the start."""
        return self.paths.times

    @property
    def capped_depletion_time(self) -> Array:
        """min(τ, horizon) for each path. Its mean understates the mean of τ."""
        return np.minimum(self.depletion_time, self.paths.years)

    @cached_property
    def solvent(self) -> Array:
        """Whether t < τ."""
        return (self.times[:, None] < self.depletion_time).T

    @cached_property
    @needs_room
    def minimum_pension(self) -> Array:
        """pᵐⁱⁿ, the guaranteed pension."""
        return floors.minimum_pension(self.paths, self.scheme)

    @cached_property
    @needs_room
    def bound(self) -> Array:
        """K, the level below which the fund may not fall."""
        return floors.bound(self.paths, self.scheme)

    @cached_property
    @needs_room
    def pension(self) -> Array:
        """p, the yearly pension of one retiree."""
        return self.minimum_pension + self.surplus

    @cached_property
    @needs_room
    def fund(self) -> Array:
        """F, the buffer fund."""
        return self.bound + self.cushion

    @property
    @needs_room
    def debt_years(self) -> Array:
        """max(−F, 0) / C, what the fund owes in years of that date's contributions."""
        debt = -self.fund / floors.contributions(self.paths, self.scheme)
        return np.where(debt > _ROUNDING, debt, 0)

    @property
    @needs_room
    def investment(self) -> Array:
        """π, the amount held in equity times the volatility √ν."""
        baseline = floors.baseline_investment(self.paths, self.scheme)
        return baseline + self.risky_share * self.cushion * np.sqrt(self.paths.variance)

    @property
    @needs_room
    def relative_surplus(self) -> Array:
        """ρ = (p − pᵐⁱⁿ) / pᵐⁱⁿ."""
        return self.surplus / self.minimum_pension

    @property
    @needs_room
    def benefit_ratio(self) -> Array:
        """p / e, the pension as a fraction of that year's wage."""
        return self.pension / self.paths.wage

    def at(self, t: float) -> pd.DataFrame:
        """The state at time ``t``, with a row for each path."""
        k = self.paths.column(t)
        names = "solvent pension minimum_pension surplus relative_surplus benefit_ratio fund"
        state = {name: getattr(self, name)[:, k] for name in [*names.split(), "risky_share"]}
        return pd.DataFrame(state | {"wage": self.paths.wage[:, k]}).rename_axis("path")

    def survival(self) -> pd.DataFrame:
        """P(τ > t) at each date, with its standard error.

        If the bound can be negative, ``in_debt`` is the share of funds below zero, and
        ``median_debt`` is the median :attr:`debt_years` of those, missing where there are none.
        """
        groups = self.paths.groups
        shares = [measures.estimate_mean(date, groups=groups)[:2] for date in self.solvent.T]
        table = pd.DataFrame(shares, columns=["probability", "standard_error"])
        if floors.may_borrow(self.scheme):
            table = table.join(debt_over_time(self.debt_years, groups))
        return table.set_index(pd.Index(self.times, name="year"))

    def over_time(
        self,
        quantity: str | Array,
        given: Condition = None,
        quantiles: Sequence[float] = (0.25, 0.75),
    ) -> pd.DataFrame:
        """The number of paths, mean, standard error, median and quantiles at each date.

        If a mean rests on rare paths, a column ``heavy_tail`` is added. Where it is 1 the standard
        error is unreliable: quote the median.

        Args:
            quantity: The name of an array, such as ``"pension"``, or an array of that shape.
            given: Use only the paths that are ``"solvent"`` or ``"depleted"`` at each date.
                Where there are none, ``paths`` is 0 and the statistics are missing (NaN).
            quantiles: Levels between 0 and 1. The column for 0.25 is ``q25``.
        """
        check.one_of("given", given, (None, "solvent", "depleted"))
        mask = {None: np.ones_like(self.solvent), "solvent": self.solvent}.get(given, ~self.solvent)
        values, groups = self._array(quantity), self.paths._scrambles
        return measures.over_time(self.times, values, mask, quantiles, groups)

    def eair(
        self, t: int, payg: bool = False, *, own_start: bool = False, yearly_average: bool = False
    ) -> Array:
        """The equivalent annual indexation rate of each path, as a fraction.

        It is the rate y at which the initial PAYG pension would have to grow to pay the same
        total as the pensions of years 0 to t − 1.

        Args:
            t: The number of yearly payments, from 2 to the horizon.
            payg: Measure the pure PAYG pension, C / Nʳ, in place of the pension paid.
            own_start: Grow the stream's own first payment, which hides any initial surplus.
            yearly_average: Take each year's average pension, in place of that of its first day.
                The initial PAYG pension is then the first year's average too.
        """
        t = check.whole_number("t", t, at_least=2, at_most=self.paths.years)
        if yearly_average:
            benchmark, pension = self._yearly_averages
            payments = (benchmark if payg else pension)[:, :t]
        else:
            yearly = self._kept_yearly
            benchmark = floors.payg_pension(yearly.paths, self.scheme)
            payments = (benchmark if payg else yearly.pension)[:, :t]
        return measures.indexation_rate(payments, (payments if own_start else benchmark)[:, 0])

    def summary(self) -> pd.DataFrame:
        """Headline measures: ``value``, ``standard_error`` and the ``paths`` behind each.

        The median of τ is missing when most funds outlive the horizon. If the bound can be
        negative, further rows give the debt. A mean with a heavy tail is flagged as in
        :meth:`over_time`, and gets a row for its median.
        """
        return summarise(self._headlines(), self.paths.years)

    @abstractmethod
    def _every(self, years: int) -> Self:
        """Dates that many years apart, for measures that need no more. ``bound`` is not valid."""

    def _yearly(self) -> Self:
        """Whole years alone, with the bound that all the dates give."""
        yearly = self._every(1)
        if floors.may_borrow(self.scheme):
            vars(yearly)["bound"] = self.bound[:, :: self.paths.steps_per_year]
        return yearly

    @cached_property
    def _kept_yearly(self) -> Outcome:
        """Kept because the EAIR is usually wanted at several horizons."""
        return self._every(1)

    @cached_property
    @needs_room
    def _yearly_averages(self) -> tuple[Array, Array]:
        """The PAYG pension and the pension paid, with a column for each year."""
        steps = self.paths.steps_per_year

        def by_year(total: Array) -> Array:
            return np.diff(total[:, ::steps])

        payg = by_year(integral(floors.payg_pension(self.paths, self.scheme), 1 / steps))
        surplus = by_year(integral_until(self.surplus, self.times, self.depletion_time))
        return payg, by_year(integral(self.minimum_pension, 1 / steps)) + surplus

    def _headlines(self) -> Headlines:
        start_and_middle = self._every(midway(self.paths.years))
        rho, share = start_and_middle.relative_surplus, start_and_middle.risky_share
        columns = [self.paths.groups, self.depletion_time, rho[:, 0], rho[:, 1], share[:, 1]]
        if floors.may_borrow(self.scheme):
            debt, middle = self.debt_years, self.paths.column(midway(self.paths.years))
            columns += [debt[:, middle], debt[:, -1], debt.max(axis=1)]
        return Headlines(*(column.copy() for column in columns))

    def _array(self, quantity: str | Array) -> Array:
        values = getattr(self, quantity, None) if isinstance(quantity, str) else quantity
        if np.shape(values) != self.solvent.shape:  # type: ignore[arg-type]
            got = repr(quantity) if isinstance(quantity, str) else f"shape {np.shape(quantity)}"
            raise ValueError(
                'quantity must name an array of the outcome ("pension", "surplus", "fund", '
                f'"risky_share", …) or be an array of shape {self.solvent.shape}; got {got}.'
            )
        return np.asarray(values)

    def __repr__(self) -> str:
        table = self.summary()
        note = f"\n{_HEAVY_TAIL}" if "heavy_tail" in table else ""
        return f"{type(self).__name__} on {self.paths!r}\n{table.to_string()}{note}"

    def _repr_html_(self) -> str:
        table = self.summary()
        note = f"<p>{_HEAVY_TAIL}</p>" if "heavy_tail" in table else ""
        return html_table(f"Outcome on {self.paths.n_paths:,} paths", table) + note
