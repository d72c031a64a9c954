"""The economy: Heston equity, a Vasicek rate and lognormal wages, and their simulated paths.

An ``Economy`` makes ``Paths``, and ``Paths`` remember their ``Economy``, so the two share a file.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from ._support import brownian as draw
from ._support import checks as check
from ._support.arrays import EVERY_DATE, integral, read_only, running_sum
from ._support.checks import Array, Seed
from ._support.display import Parameters, facts_table, parameter
from ._support.frozen import PickledAsFields, Replaceable
from ._support.memory import WORKING_ARRAYS, require_room
from ._support.time_steps import Market, Rate, Variance, premium_sums, step_through

Sampling = Literal["plain", "sobol"]

_LEVERAGE_EFFECT = ((1, -0.7, 0, 0), (-0.7, 1, 0, 0), (0, 0, 1, 0), (0, 0, 0, 1))
_FRACTION = "Rates are fractions a year: 0.02, not 2."
_RATES = ("equity_premium", "initial_rate", "long_run_rate", "wage_growth")
_VOLATILITIES = ("rate_volatility", "wage_volatility")
_WAGE_PARAMETERS = ("initial_wage", "wage_growth", "wage_volatility")


@dataclass(frozen=True, kw_only=True)
class Economy(Parameters, Replaceable):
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

    def __post_init__(self, _original: Economy | None = None) -> None:
        for name in _RATES:
            check.number_field(self, name, above=-1, below=1, hint=_FRACTION)
        for name in _VOLATILITIES:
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
        for name in _RATES + _VOLATILITIES:
            check.warn_if_per_cent(self, _original, name, from_size=0.25)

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
            n_paths: The number of paths. More than the free memory can hold are refused.
            years: The horizon. ``years * steps_per_year`` may be at most 500,000.
            seed: A whole number; a NumPy ``Generator``, which is drawn from and so moves on; or
                ``None``, for new paths at every call.
            steps_per_year: A policy warns if these are too few for the economy, and says how
                many to pass.
            sampling: ``"plain"`` draws independent paths. ``"sobol"`` spreads them evenly, in 16
                independent scrambles of Sobol points, which makes most means far more precise. It
                does best when ``n_paths`` is a power of 2. See :attr:`Paths.groups`.
        """
        n_paths = check.whole_number("n_paths", n_paths, at_least=1)
        years, steps = check.horizon(years, steps_per_year)
        check.one_of("sampling", sampling, ("plain", "sobol"))
        require_room(n_paths, years * steps + 1)
        generator = np.random.default_rng(check.seed(seed))
        brownian = draw.at_start(n_paths, years * steps + 1)
        if sampling == "sobol":
            draw.fill_sobol(brownian, 1 / steps, generator)
            arrays = step_through(self._market, brownian, steps)
            return Paths(economy=self, _scrambles=draw.scramble_labels(n_paths), **arrays)
        with draw.filling_plain(brownian, steps, generator) as wait_for:
            return Paths(economy=self, **step_through(self._market, brownian, steps, wait_for))

    @property
    def _market(self) -> Market:
        variance = Variance(
            self.initial_variance,
            self.long_run_variance,
            self.variance_reversion,
            self.variance_volatility,
        )
        rate = Rate(
            self.initial_rate, self.long_run_rate, self.rate_reversion, self.rate_volatility
        )
        return Market(variance, rate, self.cholesky, self.risk_premium)

    def _with_base_wages(self) -> Economy:
        return replace(self, **{name: getattr(Economy, name) for name in _WAGE_PARAMETERS})


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Paths(PickledAsFields, Replaceable):
    """∫r, ∫η, ∫η², ∫η dW¹ and W: all that the closed forms need, whatever the policy.

    :meth:`Economy.simulate` and :func:`observed_paths` make them. Arrays are read-only, with shape
    ``(n_paths, n_times)``.

    ``dataclasses.replace`` keeps simulated paths consistent. Given another ``economy`` or
    ``brownian``, it simulates them again, which undoes any earlier change to their arrays. Given
    another ``rate`` or ``variance``, it adds up the sums again.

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

    def __post_init__(self, _original: Paths | None = None) -> None:
        if _original is not None:
            self._follow_changes_to(_original)
        self._lock()

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        self._lock()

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
    def risk_premium(self) -> Array:
        """η = (μ − r) / √ν."""
        self._require_room()
        return read_only(self.economy.risk_premium(self.variance, self.rate))

    @cached_property
    def wage(self) -> Array:
        """e = e₀ exp((λ − σ²/2) t + σ Bᵉ), exact at every date."""
        self._require_room()
        return read_only(self._wage_at(EVERY_DATE))

    @cached_property
    def equity(self) -> Array:
        """S, the equity index, from S₀ = 1."""
        self._require_room()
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
        scrambles = None if self._scrambles is None else self._scrambles[chosen]
        return type(self)(economy=self.economy, times=self.times, _scrambles=scrambles, **arrays)

    def coarsen(self, steps_per_year: int) -> Paths:
        """The same Brownian motion simulated again with longer steps, to show the step's error."""
        self._check_can_simulate()
        steps = check.whole_number("steps_per_year", steps_per_year, at_least=1)
        if self.steps_per_year % steps:
            raise ValueError(f"steps_per_year must divide {self.steps_per_year}; got {steps}.")
        require_room(self.n_paths, self.years * steps + 1, arrays=6)
        brownian = self.brownian[..., :: self.steps_per_year // steps]
        arrays = step_through(self.economy._market, brownian, steps)
        return Paths(economy=self.economy, _scrambles=self._scrambles, **arrays)

    def _column(self, name: str, t: float) -> int:
        steps = check.number(name, t, at_least=0, at_most=self.years) * self.steps_per_year
        if abs(steps - round(steps)) > 1e-6:
            raise ValueError(f"{name} must be a multiple of 1/{self.steps_per_year} year; got {t}.")
        return round(steps)

    def _first_years(self, years: int) -> Self:
        """The same paths with a shorter horizon. Nothing is copied."""
        dates = slice(years * self.steps_per_year + 1)
        arrays = {name: x[..., dates] for name, x in self._arrays().items()}
        times, scrambles = self.times[dates], self._scrambles
        return type(self)(economy=self.economy, times=times, _scrambles=scrambles, **arrays)

    def _wage_at(self, dates: slice) -> Array:
        economy, sigma = self.economy, self.economy.wage_volatility
        shock = np.einsum("i,ipt->pt", sigma * economy.cholesky[3], self.brownian[..., dates])
        trend = (economy.wage_growth - sigma**2 / 2) * self.times[dates]
        return economy.initial_wage * np.exp(trend + shock)

    def _follow_changes_to(self, before: Paths) -> None:
        """After ``replace``, work out again the arrays that depend on what the user changed."""
        arrays = self._arrays()
        given = {name: x for name, x in arrays.items() if not _same(x, getattr(before, name))}
        is_same_market = self.economy._with_base_wages() == before.economy._with_base_wages()
        has_new_shocks = "brownian" in given or not is_same_market
        has_new_levels = "rate" in given or "variance" in given
        if len(given) == len(arrays) or not (has_new_shocks or has_new_levels):
            return
        self._check_can_simulate()
        self._require_room()
        if has_new_shocks:
            arrays = step_through(self.economy._market, self.brownian, self.steps_per_year) | given
        if has_new_levels:
            h, rate = 1 / self.steps_per_year, arrays["rate"]
            eta = self.economy.risk_premium(arrays["variance"], rate)[:, :-1]
            arrays |= premium_sums(eta, np.diff(self.brownian[0]), h)
            arrays["rate_integral"] = integral(rate, h)
        for name, values in (arrays | given).items():
            check.store(self, name, values)

    def _check_can_simulate(self) -> None:
        """Simulated paths can always be simulated again. Observed ones raise an error here."""

    def _require_room(self, dates: slice = EVERY_DATE, arrays: int = WORKING_ARRAYS) -> None:
        """Check that there is memory to work out one more array at these dates."""
        require_room(self.n_paths, len(self.times[dates]), arrays)

    def _lock(self) -> None:
        for values in (self.times, *self._arrays().values()):
            read_only(values)

    def _arrays(self) -> dict[str, Any]:
        names = (f.name for f in fields(self) if f.name not in ("economy", "times", "_scrambles"))
        return {name: getattr(self, name) for name in names}

    def _size(self) -> dict[str, int | str]:
        size = {name: getattr(self, name) for name in ("n_paths", "years", "steps_per_year")}
        return size if self._scrambles is None else size | {"sampling": "sobol"}

    def __repr__(self) -> str:
        return "Paths(" + ", ".join(f"{name}={n!r}" for name, n in self._size().items()) + ")"

    def _repr_html_(self) -> str:
        return facts_table("Paths", self._size())


def _same(first: Array, second: Array) -> bool:
    return first is second or np.array_equal(first, second)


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
    # NumPy's own routine refuses singular matrices, but a perfect correlation is a valid case.
    lower = np.zeros_like(matrix)
    for j in range(len(matrix)):
        unexplained = matrix[j:, j] - (lower[j:] * lower[j]).sum(axis=1)
        if unexplained[0] > 1e-12:
            lower[j:, j] = unexplained / np.sqrt(unexplained[0])
    return lower
