"""What a policy does on each path, and the measures that judge it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, Literal

import numpy as np
import pandas as pd

from . import floors, measures
from ._support import checks as check
from ._support.arrays import EVERY_DATE, integral, integral_until
from ._support.checks import Array
from ._support.display import html_table
from ._support.frozen import PickledAsFields, Replaceable, copied
from ._support.quantities import kept_quantity, quantity
from ._support.warnings import warn
from .economy import Paths
from .scheme import Scheme
from .summary import Headlines, debt_over_time, midway, summarise

Condition = Literal["solvent", "depleted"] | None

_ROUNDING = 1e-9
_SLOW_COPYING = 10**9  # numbers, which take a few seconds to copy
_HEAVY_TAIL = "A mean with a heavy tail has no reliable standard error: quote its median."


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Outcome(PickledAsFields, Replaceable, ABC):
    """p = pᵐⁱⁿ + surplus and F = K + cushion, on every path at every date.

    :func:`optimal_policy` and :func:`follow_rule` return one. Its arrays have shape
    ``(n_paths, n_times)`` and are computed when first used. From τ on, the pension is the
    minimum, the fund sits at its bound and the risky share is 0. Solvent means above the bound:
    where the bound is negative, a solvent fund can be in debt.

    Each time you read an array you get a new copy, so editing it changes none of the results. In a
    long loop, read it once beforehand.

    Attributes:
        paths: The economy's paths.
        scheme: The scheme.
        depletion_time: τ for each path; ``inf`` for a fund that outlives the horizon.
    """

    paths: Paths
    scheme: Scheme
    depletion_time: Array = copied()

    def __post_init__(self, _original: Outcome | None = None) -> None:
        inputs = [f.name for f in fields(self) if f.name in ("paths", "scheme", "planner")]
        for name in inputs if _original else []:
            if getattr(self, name) != getattr(_original, name):
                warn(
                    f"Replacing an outcome's {name} does not run the policy again, so its results "
                    "mix the old and the new. Call optimal_policy or follow_rule again."
                )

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
        return self.paths.times.copy()

    @property
    def capped_depletion_time(self) -> Array:
        """min(τ, horizon) for each path. Its mean understates the mean of τ."""
        return np.minimum(self.depletion_time, self.paths.years)

    @kept_quantity
    def solvent(self, dates: slice) -> Array:
        """Whether t < τ."""
        return (self.times[dates, None] < self.depletion_time).T

    @kept_quantity
    def minimum_pension(self, dates: slice) -> Array:
        """pᵐⁱⁿ, the guaranteed pension."""
        return floors.minimum_pension(self.paths, self.scheme, dates)

    @kept_quantity
    def bound(self, dates: slice) -> Array:
        """K, the level below which the fund may not fall."""
        if dates != EVERY_DATE:  # K adds up every step, so no date can be skipped
            return self._values("bound")[:, dates]
        return floors.bound(self.paths, self.scheme)

    @quantity
    def pension(self, dates: slice) -> Array:
        """p, the yearly pension of one retiree."""
        return self._values("minimum_pension", dates) + self._values("surplus", dates)

    @quantity
    def fund(self, dates: slice) -> Array:
        """F, the buffer fund."""
        return self._values("bound", dates) + self._values("cushion", dates)

    @quantity
    def debt_years(self, dates: slice) -> Array:
        """max(−F, 0) / C, what the fund owes in years of that date's contributions."""
        debt = -self._values("fund", dates) / floors.contributions(self.paths, self.scheme, dates)
        return np.where(debt > _ROUNDING, debt, 0)

    @quantity
    def investment(self, dates: slice) -> Array:
        """π, the amount held in equity times the volatility √ν."""
        baseline = floors.baseline_investment(self.paths, self.scheme)[dates]
        in_equity = self._values("risky_share", dates) * self._values("cushion", dates)
        return baseline + in_equity * np.sqrt(self.paths.variance[:, dates])

    @quantity
    def relative_surplus(self, dates: slice) -> Array:
        """ρ = (p − pᵐⁱⁿ) / pᵐⁱⁿ."""
        return self._values("surplus", dates) / self._values("minimum_pension", dates)

    @quantity
    def benefit_ratio(self, dates: slice) -> Array:
        """p / e, the pension as a fraction of that year's wage."""
        return self._values("pension", dates) / self.paths.wage[:, dates]

    def at(self, t: float) -> pd.DataFrame:
        """The state at time ``t``, with a row for each path."""
        k = self.paths.column(t)
        names = "solvent pension minimum_pension surplus relative_surplus benefit_ratio fund"
        date = slice(k, k + 1)
        state = {name: self._values(name, date)[:, 0] for name in [*names.split(), "risky_share"]}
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
                True and False count as 1 and 0, so their mean is a share of the paths.
            given: Use only the paths that are ``"solvent"`` or ``"depleted"`` at each date.
                Where there are none, ``paths`` is 0 and the statistics are missing (NaN).
            quantiles: Levels between 0 and 1. The column for 0.25 is ``q25``.
        """
        check.one_of("given", given, (None, "solvent", "depleted"))
        solvent = self._values("solvent")
        mask = {None: np.ones_like(solvent), "solvent": solvent, "depleted": ~solvent}[given]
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
            benchmark = floors.payg_pension(self.paths, self.scheme, self._every(1))
            payments = (benchmark if payg else self._yearly("pension"))[:, :t]
        return measures.indexation_rate(payments, (payments if own_start else benchmark)[:, 0])

    def summary(self) -> pd.DataFrame:
        """Headline measures: ``value``, ``standard_error`` and the ``paths`` behind each.

        The median of τ is missing when most funds outlive the horizon. If the bound can be
        negative, further rows give the debt. A mean with a heavy tail is flagged as in
        :meth:`over_time`, and gets a row for its median.
        """
        return summarise(self._headlines(), self.paths.years)

    def _values(self, name: str, dates: slice = EVERY_DATE) -> Array:
        """A quantity at some dates, for the library's own use. It may be shared: do not edit it."""
        definition: quantity = getattr(type(self), name)
        key = (name, dates.start, dates.stop, dates.step)
        if key in self._kept:
            return self._kept[key]
        self.paths._require_room(dates)
        values = definition.formula(self, dates)
        if definition.is_kept:
            self._kept[key] = values
        return values

    def _own_copy(self, name: str) -> Array:
        values = self._values(name)
        self._reads[name] += 1
        if self._reads[name] == max(100, _SLOW_COPYING // values.size):
            warn(
                f"outcome.{name} has been read {self._reads[name]:,} times, and each reading makes "
                f"a new array. For speed, write {name} = outcome.{name} once, before your loop."
            )
        if getattr(type(self), name).is_kept:
            self.paths._require_room(arrays=1)
            return np.copy(values)
        return values

    @cached_property
    def _kept(self) -> dict[tuple[Any, ...], Array]:
        return {}

    @cached_property
    def _reads(self) -> Counter[str]:
        return Counter()

    def _every(self, years: int) -> slice:
        """The dates that are that many years apart, from t = 0."""
        return slice(None, None, years * self.paths.steps_per_year)

    def _yearly(self, name: str) -> Array:
        return self._values(name, self._every(1))

    @cached_property
    def _yearly_averages(self) -> tuple[Array, Array]:
        """The PAYG pension and the pension paid, with a column for each year."""
        self.paths._require_room()
        steps = self.paths.steps_per_year

        def by_year(total: Array) -> Array:
            return np.diff(total[:, ::steps])

        payg = by_year(integral(floors.payg_pension(self.paths, self.scheme), 1 / steps))
        surplus = by_year(integral_until(self.surplus, self.times, self.depletion_time))
        return payg, by_year(integral(self.minimum_pension, 1 / steps)) + surplus

    def _headlines(self) -> Headlines:
        start_and_middle = self._every(midway(self.paths.years))
        rho = self._values("relative_surplus", start_and_middle)
        share = self._values("risky_share", start_and_middle)
        columns = [self.paths.groups, self.depletion_time, rho[:, 0], rho[:, 1], share[:, 1]]
        if floors.may_borrow(self.scheme):
            debt, middle = self.debt_years, self.paths.column(midway(self.paths.years))
            columns += [debt[:, middle], debt[:, -1], debt.max(axis=1)]
        return Headlines(*(column.copy() for column in columns))

    def _array(self, quantity: str | Array) -> Array:
        """A user's quantity, given by name or as an array, as floats."""
        values = np.asarray(
            getattr(self, quantity, None) if isinstance(quantity, str) else quantity
        )
        shape = self.paths.rate.shape
        if values.shape != shape or values.dtype.kind not in "biuf":
            got = f"shape {values.shape} and type {values.dtype}"
            raise ValueError(
                'quantity must name an array of the outcome ("pension", "surplus", "fund", '
                f'"risky_share", …) or be an array of shape {shape} that holds numbers; got '
                f"{repr(quantity) if isinstance(quantity, str) else got}."
            )
        return values.astype(float, copy=False)

    def __repr__(self) -> str:
        table = self.summary()
        note = f"\n{_HEAVY_TAIL}" if "heavy_tail" in table else ""
        return f"{type(self).__name__} on {self.paths!r}\n{table.to_string()}{note}"

    def _repr_html_(self) -> str:
        table = self.summary()
        note = f"<p>{_HEAVY_TAIL}</p>" if "heavy_tail" in table else ""
        return html_table(f"Outcome on {self.paths.n_paths:,} paths", table) + note
