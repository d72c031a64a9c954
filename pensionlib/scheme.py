"""The pension scheme: who pays what, what is guaranteed, and how far the fund may fall."""

from collections.abc import Callable
from dataclasses import dataclass
from math import inf
from typing import Literal

import numpy as np

from ._support import checks as check
from ._support.checks import Array
from ._support.display import Parameters, parameter
from .demography import Demography
from .random_demography import RandomDemography


@dataclass(frozen=True, kw_only=True)
class Scheme(Parameters):
    """C = α e Nʷ comes in; the pension must stay above pᵐⁱⁿ and the fund above its bound K.

    K is the balance of an account that starts at K₀, receives C, pays only pᵐⁱⁿ and invests πᴷ::

        dK = (r K + C − pᵐⁱⁿ Nʳ) dt + πᴷ (dBˢ + η dt)

    With the defaults it is 0 throughout. A guarantee above the PAYG pension drives K down: it
    is a promise to borrow whatever the guarantee costs.

    Args:
        demography: The population, known or from :meth:`Population.simulate`.
        contribution_rate: α, as a fraction of the wage: a number or a function of time. The
            ``"payg"`` guarantee follows it. Under any other, what it adds builds up in K.
        initial_fund_years: F₀ / C₀, the fund in years of initial contributions.
        debt_limit_years: K₀ / C₀, zero or negative. It accrues interest.
        guarantee: pᵐⁱⁿ. ``"payg"`` is C / Nʳ; a number is a fixed benefit ratio pᵐⁱⁿ / e; a
            function takes a time and the array of wages at that time and returns pᵐⁱⁿ.
        baseline_investment: πᴷ, the amount in equity at the bound times the volatility √ν:
            a number or a function of time.
        risky_share_limits: A mandate (low, high) for the share of the cushion F − K in equity,
            which leaves out πᴷ. It binds the optimal policy and every rule. ``(0, 1)`` forbids
            short sales and leverage, equal limits fix the mix, and ``math.inf`` is no limit.

    >>> Scheme(initial_fund_years=0, debt_limit_years=-1).contribution_rate
    0.15
    """

    demography: Demography | RandomDemography = parameter(Demography.baby_boom())
    contribution_rate: float | Callable[[float], float] = parameter(0.15, "α")
    initial_fund_years: float = parameter(1.0, "F₀ / C₀")
    debt_limit_years: float = parameter(0.0, "K₀ / C₀")
    guarantee: Literal["payg"] | float | Callable[[float, Array], Array | float] = parameter(
        "payg", "pᵐⁱⁿ"
    )
    baseline_investment: float | Callable[[float], float] = parameter(0.0, "πᴷ")
    risky_share_limits: tuple[float, float] | None = parameter(None)

    def __post_init__(self) -> None:
        if not isinstance(self.demography, Demography | RandomDemography):
            raise ValueError(
                f"demography must be of type Demography; got {type(self.demography).__name__}. "
                "A Population gives one with .demography() or .simulate()."
            )
        if not callable(self.contribution_rate):
            check.number_field(self, "contribution_rate", above=0, below=1, hint="15% is 0.15.")
        check.number_field(self, "debt_limit_years", at_most=0, hint="A debt is negative.")
        check.number_field(
            self,
            "initial_fund_years",
            above=self.debt_limit_years,
            hint="The fund must start above its bound (F₀ > K₀), which debt_limit_years sets.",
        )
        if not callable(self.guarantee) and self.guarantee != "payg":
            hint = 'It is "payg", a benefit ratio (0.4, not 40) or a function of time and wage.'
            check.number_field(self, "guarantee", above=0, at_most=2, hint=hint)
        if not callable(self.baseline_investment):
            check.number_field(self, "baseline_investment")
        if self.risky_share_limits is not None:
            check.store(self, "risky_share_limits", _checked_limits(self.risky_share_limits))


def _checked_limits(limits: object) -> tuple[float, float]:
    name, pair = "risky_share_limits", limits.tolist() if isinstance(limits, np.ndarray) else limits
    if not isinstance(pair, tuple | list) or len(pair) != 2:
        raise ValueError(f"{name} must be a pair (low, high), such as (0, 0.7); got {limits!r}.")
    hint = "70% is 0.7. For no limit, pass -math.inf as low or math.inf as high."
    low, high = (
        unlimited
        if isinstance(x, float) and x == unlimited
        else check.number(f"Each of {name}", x, at_least=-10, at_most=10, hint=hint)
        for x, unlimited in zip(pair, (-inf, inf), strict=True)
    )
    if low > high:
        raise ValueError(f"{name} must be (low, high) with low <= high; got {limits!r}.")
    return low, high
