"""The pension scheme: who pays what, what is guaranteed, and how far the fund may fall."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from . import _checks as check
from ._checks import Array
from ._display import Parameters, parameter
from .demography import Demography


@dataclass(frozen=True, kw_only=True)
class Scheme(Parameters):
    """C = α e Nʷ comes in; the pension must stay above pᵐⁱⁿ and the fund above its bound K.

    K is the balance of an account that starts at K₀, receives C, pays only pᵐⁱⁿ and invests πᴷ::

        dK = (r K + C − pᵐⁱⁿ Nʳ) dt + πᴷ (dBˢ + η dt)

    With the defaults it is 0 throughout. A guarantee above the PAYG pension drives K down: it
    is a promise to borrow whatever the guarantee costs.

    Args:
        demography: The population.
        contribution_rate: α, as a fraction of the wage.
        initial_fund_years: F₀ / C₀, the fund in years of initial contributions.
        debt_limit_years: K₀ / C₀, zero or negative. It accrues interest.
        guarantee: pᵐⁱⁿ. ``"payg"`` is C / Nʳ; a number is a fixed benefit ratio pᵐⁱⁿ / e; a
            function takes a time and the array of wages at that time and returns pᵐⁱⁿ.
        baseline_investment: πᴷ, the amount in equity at the bound times the volatility √ν:
            a number or a function of time.

    >>> Scheme(initial_fund_years=0, debt_limit_years=-1).contribution_rate
    0.15
    """

    demography: Demography = parameter(Demography.baby_boom())
    contribution_rate: float = parameter(0.15, "α")
    initial_fund_years: float = parameter(1.0, "F₀ / C₀")
    debt_limit_years: float = parameter(0.0, "K₀ / C₀")
    guarantee: Literal["payg"] | float | Callable[[float, Array], Array | float] = parameter(
        "payg", "pᵐⁱⁿ"
    )
    baseline_investment: float | Callable[[float], float] = parameter(0.0, "πᴷ")

    def __post_init__(self) -> None:
        check.instance("demography", self.demography, Demography)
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
