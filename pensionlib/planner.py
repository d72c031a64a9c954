"""The planner's preferences over today's retirees and the fund kept for tomorrow's."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from ._support import checks as check
from ._support.checks import Array
from ._support.display import Parameters, parameter
from ._support.frozen import Replaceable
from .demography import Demography
from .economy import Economy
from .random_demography import RandomDemography, forecast_of


class _Default(float):
    """A value that the user did not type, so that ``fund_weight`` may take its place."""


class Sensitivities(NamedTuple):
    """d = Lᵀδ, split into the part that equity can hedge and the three that it cannot."""

    hedgeable: float
    unhedgeable: Array


@dataclass(frozen=True, kw_only=True)
class Planner(Parameters, Replaceable):
    """U = Zᵘ (F − K)^(1−θ) / (1−θ) for the fund; V = Nʳ ω Z (p − pᵐⁱⁿ)^(1−θ) / (1−θ) for retirees.

    Z = Z₀ exp(−β t) with Z₀ = Nʷ(0)^(−θ), and dZᵘ / Zᵘ has volatility δ. θ = 1 is logarithmic.

    Args:
        theta: θ, the relative risk aversion.
        delta: δ, the sensitivities of Zᵘ to the shocks to S, ν, r and the wage. They are
            fractions, so one of size 2 or more draws a warning.
        beta: β, the rate of time preference.
        initial_surplus: p₀ / pᵐⁱⁿ₀ − 1, from which Zᵘ₀ is calibrated.
        fund_weight: Zᵘ₀ itself, in place of ``initial_surplus``. With ``dataclasses.replace``,
            whichever of the two you pass takes the place of the other.
        retiree_weight: ω. ``"equal"`` is 1 and ``"dependency"`` is DR(t) / DR(0); or a positive
            function of time.

    >>> round(Planner().split_delta(Economy()).hedgeable, 2)
    0.14
    """

    theta: float = parameter(4.0, "θ")
    delta: Sequence[float] = parameter((0.0, -0.2, -0.2, -0.2), "δ")
    beta: float = parameter(0.03, "β")
    initial_surplus: float | None = parameter(_Default(0.05), "ρ₀")
    fund_weight: float | None = parameter(None, "Zᵘ₀")
    retiree_weight: Literal["equal", "dependency"] | Callable[[float], float] = parameter(
        "equal", "ω"
    )

    def __post_init__(self, _original: "Planner | None" = None) -> None:
        check.number_field(self, "theta", above=0)
        check.number_field(self, "beta", above=-1, below=1, hint="3% a year is 0.03.")
        wanted = "four finite numbers, in the order S, ν, r, wage"
        delta = check.finite_array("delta", self.delta, wanted, shape=(4,))
        check.store(self, "delta", tuple(delta.tolist()))
        if not callable(self.retiree_weight):
            check.one_of("retiree_weight", self.retiree_weight, ("equal", "dependency"))
        self._settle_generosity(_original)
        check.warn_if_per_cent(self, _original, "delta", from_size=2)
        check.warn_if_per_cent(self, _original, "beta", from_size=0.25)

    def _settle_generosity(self, before: "Planner | None") -> None:
        """Keep one of ``initial_surplus`` and ``fund_weight``, and set the other to None."""
        if before and self.initial_surplus is not None and self.fund_weight is not None:
            for name in ("initial_surplus", "fund_weight"):
                if np.array_equal(getattr(self, name), getattr(before, name)):
                    check.store(self, name, None)  # replace carried it over; the other is new
        surplus_is_given = not isinstance(self.initial_surplus, _Default | None)
        if self.fund_weight is not None:
            if surplus_is_given:
                raise ValueError("Give initial_surplus or fund_weight, not both: set one to None.")
            check.number_field(self, "fund_weight", above=0)
            check.store(self, "initial_surplus", None)
        elif surplus_is_given:
            check.number_field(self, "initial_surplus", above=0, at_most=1, hint="5% is 0.05.")
        else:
            check.store(self, "initial_surplus", Planner.initial_surplus)

    def split_delta(self, economy: Economy) -> Sensitivities:
        """d = Lᵀδ: the sensitivities to the independent shocks W, of which the first is traded."""
        d = (economy.cholesky.T * self.delta).sum(axis=1)
        return Sensitivities(hedgeable=float(d[0]), unhedgeable=d[1:])

    def weights(self, demography: Demography | RandomDemography, times: Array) -> Array:
        """ω at each of the times, with a row for each path if it follows a random population."""
        if callable(self.retiree_weight):
            return check.over_times("retiree_weight", self.retiree_weight, times, above=0)
        if self.retiree_weight == "dependency":
            return demography.dependency_ratio(times) / forecast_of(demography).dependency_ratio(0)
        return np.ones(len(times))
