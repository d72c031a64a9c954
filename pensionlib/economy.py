"""The economy's parameters: Heston equity, a Vasicek rate and lognormal wages."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from . import _checks as check
from ._checks import Array, Seed
from ._display import Parameters, parameter
from .paths import Paths
from .simulation import Sampling, simulate

_LEVERAGE_EFFECT = ((1, -0.7, 0, 0), (-0.7, 1, 0, 0), (0, 0, 1, 0), (0, 0, 0, 1))
_FRACTION = "Rates are fractions a year: 0.02, not 2."


@dataclass(frozen=True, kw_only=True)
class Economy(Parameters):
    """dS = S (μ dt + √ν dBˢ), with a random variance ν, short rate r and wage e::

        dν = κ (ν̄ − ν) dt + σ √ν dB    dr = a (b − r) dt + σ dB    de = e (λ dt + σ dB)

    Each of the three has its own σ and its own component of the Brownian motion B.

    Args:
        equity_premium: μ − r₀, the equity's expected return above the initial rate.
        premium_over: ``"initial_rate"`` keeps μ constant; with ``"current_rate"`` it moves with r.
        initial_variance: ν₀, the variance of equity returns at the start.
        long_run_variance: ν̄, the level that the variance returns to.
        variance_reversion: κ, the speed at which it returns.
        variance_volatility: σ of the variance. Feller's condition asks for σ² < 2 κ ν̄.
        initial_rate: r₀, the interest rate at the start.
        long_run_rate: b, the level that the rate returns to.
        rate_reversion: a, the speed at which it returns.
        rate_volatility: σ of the rate.
        initial_wage: e₀, which sets the unit of money (thousands of euros a year).
        wage_growth: λ, the growth rate of the mean wage.
        wage_volatility: σ of the wage.
        correlation: Γ, the 4×4 correlation matrix of B, in the order S, ν, r, wage.

    >>> Economy().simulate(n_paths=100, years=10, seed=1).wage.shape
    (100, 41)
    """

    equity_premium: float = parameter(0.04, "μ − r₀")
    premium_over: Literal["initial_rate", "current_rate"] = parameter("initial_rate")
    initial_variance: float = parameter(0.04, "ν₀")
    long_run_variance: float = parameter(0.04, "ν̄")
    variance_reversion: float = parameter(3.0, "κ")
    variance_volatility: float = parameter(0.2, "σ of ν")
    initial_rate: float = parameter(0.03, "r₀")
    long_run_rate: float = parameter(0.02, "b")
    rate_reversion: float = parameter(0.5, "a")
    rate_volatility: float = parameter(0.02, "σ of r")
    initial_wage: float = parameter(39.0, "e₀")
    wage_growth: float = parameter(0.02, "λ")
    wage_volatility: float = parameter(0.02, "σ of e")
    correlation: Sequence[Sequence[float]] | Array = parameter(_LEVERAGE_EFFECT, "Γ")

    def __post_init__(self) -> None:
        for name in ("equity_premium", "initial_rate", "long_run_rate", "wage_growth"):
            check.number_field(self, name, above=-1, below=1, hint=_FRACTION)
        for name in ("rate_volatility", "wage_volatility"):
            check.number_field(self, name, at_least=0, below=1, hint=_FRACTION)
        for name in ("initial_variance", "long_run_variance"):
            check.number_field(self, name, above=0, at_most=1, hint="20% volatility is 0.04.")
        for name in ("variance_reversion", "rate_reversion", "initial_wage"):
            check.number_field(self, name, above=0)
        check.number_field(
            self,
            "variance_volatility",
            at_least=0,
            below=(2 * self.variance_reversion * self.long_run_variance) ** 0.5,
            hint="The limit is Feller's condition, sqrt(2 variance_reversion long_run_variance).",
        )
        check.one_of("premium_over", self.premium_over, ("initial_rate", "current_rate"))
        check.store(self, "correlation", _checked_correlation(self.correlation))

    @property
    def cholesky(self) -> Array:
        """L, lower triangular with Γ = L Lᵀ, so that B = L W for independent motions W."""
        return _cholesky(np.array(self.correlation))

    def risk_premium(self, variance: Array | float, rate: Array | float) -> Array:
        """η = (μ − r) / √ν, the expected excess return per unit of risk."""
        reference = self.initial_rate if self.premium_over == "initial_rate" else rate
        return (self.equity_premium + reference - rate) / np.sqrt(variance)

    def simulate(
        self,
        n_paths: int = 10_000,
        years: int = 40,
        seed: Seed = 1,
        steps_per_year: int = 4,
        *,
        sampling: Sampling = "plain",
    ) -> Paths:
        """Simulate the economy once, for any number of policies to be evaluated on.

        The same arguments give the same W in any economy. With plain sampling, a longer horizon
        continues the same paths.

        Args:
            n_paths: The number of paths.
            years: The horizon.
            seed: A whole number; a NumPy ``Generator``, which is drawn from and so moves on; or
                ``None``, for new paths at every call.
            steps_per_year: A policy warns if these are too few for the economy, and says how
                many to pass.
            sampling: ``"plain"`` draws independent paths. ``"sobol"`` spreads them evenly, in 16
                independent scrambles of Sobol points, which makes most means far more precise. It
                does best when ``n_paths`` is a power of 2. See :attr:`Paths.groups`.
        """
        return simulate(self, n_paths, years, seed, steps_per_year, sampling)


def _checked_correlation(value: object) -> tuple[tuple[float, ...], ...]:
    wanted = "a 4×4 matrix of finite numbers, in the order S, ν, r, wage"
    matrix = check.finite_array("correlation", value, wanted, shape=(4, 4))
    needs = {
        "symmetric": np.abs(matrix - matrix.T).max() < 1e-12,
        "1 on the diagonal": np.abs(np.diag(matrix) - 1).max() < 1e-12,
        "between -1 and 1 in every entry": np.abs(matrix).max() < 1 + 1e-12,
        "positive semi-definite (no eigenvalue below 0)": np.linalg.eigvalsh(matrix)[0] > -1e-12,
    }
    for need, met in needs.items():
        if not met:
            raise ValueError(f"correlation must be {need}; got {matrix.tolist()}.")
    return tuple(map(tuple, matrix.tolist()))


def _cholesky(matrix: Array) -> Array:
    # NumPy's routine refuses singular matrices, but a perfect correlation is a valid case.
    lower = np.zeros_like(matrix)
    for j in range(len(matrix)):
        unexplained = matrix[j:, j] - (lower[j:] * lower[j]).sum(axis=1)
        if unexplained[0] > 1e-12:
            lower[j:, j] = unexplained / np.sqrt(unexplained[0])
    return lower
