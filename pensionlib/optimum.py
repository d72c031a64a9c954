"""The optimal policy, evaluated on simulated paths."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from . import floors, policy, step_error
from ._support import checks as check
from ._support.arrays import EVERY_DATE, checked_exp
from ._support.checks import Array
from ._support.frozen import copied, uncopied
from ._support.memory import require_room
from ._support.quantities import kept_quantity, quantity
from ._support.warnings import warn
from .economy import Paths
from .outcome import Outcome
from .planner import Planner
from .random_demography import require_match
from .scheme import Scheme

_SHORTER = "Shorten the horizon, or bring theta and delta nearer to their defaults."


def optimal_policy(
    paths: Paths, scheme: Scheme | None = None, planner: Planner | None = None
) -> OptimalOutcome:
    """p* = pᵐⁱⁿ + (F − K) (Z ω / Zᵘ)^(1/θ) and π* = πᴷ + (F − K) (d₁ + η) / θ, until τ.

    Nothing is simulated here, so policies on the same paths share their random numbers. The
    scheme and the planner default to the base case.

    Under the scheme's ``risky_share_limits`` it is the best policy within them. The risky share
    is the free one, clipped. Zᵘ then drifts at the rate that the clipped share can earn, so the
    pension and τ change too, and utilities under different limits are not on one scale.

    It warns if the paths' time step may put the fund's mean life, within the first 100 years, off
    by more than 0.15 years. To find out, it simulates a small trial once for each new economy.

    >>> from pensionlib import Economy
    >>> outcome = optimal_policy(Economy().simulate(n_paths=100))
    >>> round(outcome.initial_fund_weight)
    1296
    """
    outcome = evaluate(paths, scheme, planner)
    if message := outcome._step_warning():
        warn(message)
    return outcome


def evaluate(paths: Paths, scheme: Scheme | None, planner: Planner | None) -> OptimalOutcome:
    """:func:`optimal_policy` for callers that report the step's error in their own way."""
    scheme = Scheme() if scheme is None else scheme
    planner = Planner() if planner is None else planner
    check.instance("paths", paths, Paths)
    check.instance("scheme", scheme, Scheme)
    check.instance("planner", planner, Planner)
    require_match(scheme.demography, paths.n_paths, paths.years)
    require_room(paths.n_paths, len(paths.times), arrays=4 if scheme.risky_share_limits else 2)
    sums = policy.mandate_sums(paths, planner, scheme.risky_share_limits)
    clock = policy.depletion_clock(paths, scheme, planner, sums)
    return OptimalOutcome(
        paths=paths,
        scheme=scheme,
        planner=planner,
        depletion_clock=clock,
        depletion_time=policy.depletion_time(paths.times, clock),
        _sums=sums,
    )


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class OptimalOutcome(Outcome):
    """An :class:`Outcome` that also holds the processes behind the optimal policy.

    Zᵘ, ξ, Y and H can exceed the range of a float for extreme θ, and then raise a ``ValueError``
    when read. The pension and the fund are computed without them.

    Attributes:
        planner: The preferences for which the policy is optimal.
        depletion_clock: A = ∫ Nʳ (Z ω ξ / Zᵘ₀)^(1/θ) ds. The fund is gone when it reaches 1.
    """

    planner: Planner
    depletion_clock: Array = copied()
    _sums: policy.Sums | None = None

    @kept_quantity
    def surplus(self, dates: slice) -> Array:
        """p* − pᵐⁱⁿ = (Z ω)^(1/θ) Y."""
        logarithm = self._log_retiree_root[..., dates] + self._log_driver(dates)
        return self._while_solvent("surplus", logarithm, dates)

    @kept_quantity
    def cushion(self, dates: slice) -> Array:
        """F − K = (Zᵘ)^(1/θ) Y."""
        logarithm = self._log_fund_root(dates) + self._log_driver(dates)
        return self._while_solvent("cushion", logarithm, dates)

    @kept_quantity
    def risky_share(self, dates: slice) -> Array:
        """(d₁ + η) / (θ √ν) within the scheme's limits, the share of the cushion in equity."""
        share = policy.risky_share(self.paths, self.planner, self.scheme.risky_share_limits, dates)
        return np.where(self._values("solvent", dates), share, 0)

    @quantity
    def payout_rate(self, dates: slice) -> Array:
        """Nʳ (Z ω / Zᵘ)^(1/θ), the fraction of the cushion paid out a year; 0 from τ on."""
        log_retirees = np.log(self.scheme.demography.retirees(self.times[dates]))
        log_rate = log_retirees + self._log_retiree_root[..., dates] - self._log_fund_root(dates)
        return self._while_solvent("payout_rate", log_rate, dates)

    @property
    def initial_fund_weight(self) -> float:
        """Zᵘ₀, as given or as calibrated from the initial surplus."""
        logarithm = np.asarray(self.planner.theta * self._log_initial_fund_root)
        return float(checked_exp("initial_fund_weight", logarithm, "Lower theta."))

    @quantity
    def fund_weight(self, dates: slice) -> Array:
        """Zᵘ = Zᵘ₀ (1 − A)^θ / ξ; 0 from τ on."""
        logarithm = self.planner.theta * self._log_fund_root(dates)
        return self._while_solvent("fund_weight", logarithm, dates)

    @quantity
    def utility_discount(self, dates: slice) -> Array:
        """ξ, the random factor by which the planner discounts."""
        logarithm = policy.log_utility_discount(self.paths, self.planner, self._sums, dates)
        return checked_exp("utility_discount", logarithm, _SHORTER)

    @quantity
    def surplus_driver(self, dates: slice) -> Array:
        """Y = (F − K) (Zᵘ)^(−1/θ). Its closed form runs on after τ."""
        return checked_exp("surplus_driver", self._log_driver(dates), _SHORTER)

    @quantity
    def state_price_density(self, dates: slice) -> Array:
        """H = (Y / Y₀)^(−θ), the planner's price today of money in each future state.

        Under ``risky_share_limits`` it raises a ``ValueError``. That ratio is then still the
        planner's marginal utility and prices the plan itself, but not the bank account or equity.
        """
        if self.scheme.risky_share_limits is not None:
            raise ValueError(
                "state_price_density is not defined under risky_share_limits: a planner who cannot "
                "trade freely does not value equity and the bank account at their prices. For "
                "market prices, take it from a scheme without limits. For this planner's marginal "
                "utility, raise surplus_driver to the power -theta."
            )
        logarithm = policy.log_state_price_density(self.paths, self.planner, dates)
        return checked_exp("state_price_density", logarithm, _SHORTER)

    def _step_warning(self) -> str:
        return step_error.for_optimum(self.paths, self.scheme, self.planner)

    @cached_property
    def _log_retiree_root(self) -> Array:
        return policy.log_retiree_root(self.paths, self.scheme, self.planner)

    @cached_property
    def _log_initial_fund_root(self) -> float:
        return policy.log_initial_fund_root(self.paths, self.scheme, self.planner)

    def _log_driver(self, dates: slice) -> Array:
        """log Y."""
        log_cushion = np.log(floors.initial_cushion(self.paths, self.scheme))
        growth = policy.log_driver_growth(self.paths, self.planner, self._sums, dates)
        return log_cushion - self._log_initial_fund_root + growth

    def _log_fund_root(self, dates: slice = EVERY_DATE) -> Array:
        """log (Zᵘ)^(1/θ), where the fund is solvent."""
        clock = uncopied(self, "depletion_clock")[:, dates]
        log_left = np.log1p(-np.where(clock < 1, clock, 0))
        log_xi = policy.log_utility_discount(self.paths, self.planner, self._sums, dates)
        return self._log_initial_fund_root + log_left - log_xi / self.planner.theta

    def _while_solvent(self, name: str, logarithm: Array, dates: slice) -> Array:
        solvent = self._values("solvent", dates)
        return checked_exp(name, np.where(solvent, logarithm, -np.inf), _SHORTER)
