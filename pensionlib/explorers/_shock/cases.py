"""From a piece of news in everyday units to a pair of paths. web/shock.js does the same in a page.

A piece of news moves one of the four Brownian motions B during one step, and leaves the other three
as they were. The library's own economy and policy do the rest.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..._support.checks import Array, Seed
from ...economy import Economy, Paths
from ...optimum import OptimalOutcome, evaluate
from ...planner import Planner
from .._cases import DELTAS, Cases, Values
from .._design import Series
from .._statistics import Curve

N_RANDOM = 20  # backgrounds, beside the calm one
DRAW = "Draw a random economy"
WITHOUT, WITH = 0, 1  # the rows of a pair of paths


class News(NamedTuple):
    """One kind of news. Its size is a change, which is in points for the rate and else relative."""

    name: str
    symbol: str
    volatility: str  # the field of Economy without which there can be no such news
    usual_size: float


# In the order of B and of δ.
NEWS = {
    "equity": News("Crash or rise in equity", "δˢ", "initial_variance", -0.3),
    "volatility": News("Turbulence in equity", "δᵛ", "variance_volatility", 0.5),
    "rate": News("Move in the interest rate", "δʳ", "rate_volatility", 0.02),
    "wages": News("Fall or rise in wages", "δᵉ", "wage_volatility", -0.05),
}
_SCENE = ("news", "year", "background", *(f"size_{news}" for news in NEWS))


def backgrounds(economy: Economy, years: int, seed: Seed) -> Paths:
    """The calm path, on which every shock is zero, and then the random ones."""
    random = economy.simulate(N_RANDOM, years, seed)
    paths = random.select([0, *range(N_RANDOM)])
    brownian = paths.brownian.copy()
    brownian[:, 0] = 0
    return replace(paths, brownian=brownian)


@dataclass(frozen=True, eq=False)
class Shocks(Cases):
    """One planner with and without the news, beside the planner of δ = 0 and the same θ."""

    news: str

    shared_keys = (*_SCENE, "theta")
    shared_with_pin = _SCENE
    pinned_name = "Pinned planner"

    @cached_property
    def own_values(self) -> Values:
        sizes = {f"size_{key}": news.usual_size for key, news in NEWS.items()}
        scene = {"news": self.news, "year": self.paths.years // 4, "background": 0}
        return super().own_values | sizes | scene

    @property
    def reference_values(self) -> Values:
        return self.own_values | dict.fromkeys(DELTAS, 0.0)

    @property
    def own_name(self) -> str:
        return "Planner with δ = 0"

    @cached_property
    def money(self) -> str:
        """The name of what the planner manages."""
        return "cushion" if self.own_outcome.bound.any() else "fund"

    def planner_at(self, values: Values) -> Planner:
        """Only the sensitivity that goes with the news is on, so no hidden slider has an effect."""
        others = {
            key: 0.0 for key, news in zip(DELTAS, NEWS, strict=True) if news != values["news"]
        }
        return super().planner_at(values | others)

    def outcome_at(self, values: Values) -> OptimalOutcome:
        return evaluate(self._pair_at(values), self.scheme_at(values), self.planner_at(values))

    def shock_at(self, values: Values) -> Array:
        """The move of B, in the step that ends in the chosen year, that gives the chosen size."""
        news, size = values["news"], values[f"size_{values['news']}"]
        economy, h = self.paths.economy, 1 / self.paths.steps_per_year
        k = self.paths.column(values["year"])
        step = np.s_[values["background"], k - 1 : k + 1]
        variance, rate, market = self.paths.variance[step], self.paths.rate[step], economy._market
        if news == "equity":
            move = np.log1p(size) / np.sqrt(variance[0])
        elif news == "volatility":
            after = variance * [1, (1 + size) ** 2]
            move = market.variance.shocks(after, h) - market.variance.shocks(variance, h)
        elif news == "rate":
            after = rate + np.array([0, size])
            move = market.rate.shocks(after, h) - market.rate.shocks(rate, h)
        else:
            move = np.log1p(size) / economy.wage_volatility
        return move * np.array([key == news for key in NEWS])

    def level(self, outcome: OptimalOutcome, quantity: str) -> Array:
        """Both rows of a quantity, in the unit in which it is shown."""
        paths = outcome.paths
        return {
            "equity": lambda: 100 * paths.equity / self.paths.equity[0],
            "volatility": lambda: 100 * np.sqrt(paths.variance),
            "rate": lambda: 100 * paths.rate,
            "wages": lambda: 100 * paths.wage / self.paths.wage[0],
            "risky_share": lambda: 100 * outcome._values("risky_share"),
            "surplus": lambda: 1000 * outcome._values("surplus"),
            "cushion": lambda: 100 * outcome._values("cushion") / outcome._values("cushion")[0, 0],
        }[quantity]()

    def curve(self, outcome: OptimalOutcome, series: Series) -> Curve:
        """One row. The band of the row with the news reaches to the row without it."""
        levels, row = self.level(outcome, series.quantity), int(series.statistic == "with_news")
        drawn = outcome._values("solvent") | (series.given is None)
        line = levels[row]
        other = np.where(drawn[WITHOUT], levels[WITHOUT], line)
        x, line, other = (part[drawn[row]] for part in (outcome.times, line, other))
        return Curve(x, line, other, line)

    def _pair_at(self, values: Values) -> Paths:
        pair = self.paths.select([values["background"]] * 2)
        brownian = pair.brownian.copy()
        move = np.linalg.solve(pair.economy.cholesky, self.shock_at(values))
        brownian[:, WITH, pair.column(values["year"]) :] += move[:, None]
        return replace(pair, brownian=brownian)
