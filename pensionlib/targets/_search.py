"""The x at which P(τ > T) crosses a level, for a rule, whose τ has no closed form."""

from collections.abc import Callable
from math import exp, log

import numpy as np

from .._support.checks import Array
from ..measures import Estimate, estimate_mean

_PRECISION = 1e-4  # relative to x
_REACH = 1.96  # standard errors of the share, as in estimate_quantile


class Search:
    """``lasts(x)`` says which funds last. Their share must fall from ``safest`` to ``boldest``.

    Each x costs a run of the engine, so all are kept. They are held as logarithms.
    """

    def __init__(
        self, lasts: Callable[[float], Array], *, safest: float, first: float, boldest: float
    ) -> None:
        self._lasts, self._safest, self._boldest = lasts, log(safest), log(boldest)
        self._bolder = 1 if boldest > safest else -1
        self._tried = {log(first): lasts(first)}

    def brackets(self, level: float) -> bool:
        """Whether one x reaches the level and a bolder one fails, looking ever further out."""
        for side, end, should_reach in ((0, self._safest, True), (-1, self._boldest, False)):
            stride = 1.0
            while (self._share(u := self._in_order()[side]) >= level) != should_reach:
                if u == end:
                    return False
                self._share(end if abs(end - u) <= stride else u + np.sign(end - u) * stride)
                stride *= 2
        return True

    def extremes(self) -> tuple[float, float]:
        """The shares that last at the safest and at the boldest x tried."""
        order = self._in_order()
        return self._share(order[0]), self._share(order[-1])

    def solve(self, level: float, groups: Array) -> Estimate:
        """The boldest x that reaches a level which is bracketed.

        Its standard error is that of the share, divided by the slope of the share in x.
        """
        safe, bold = self._narrow(level, close=0)
        n = len(groups)
        error = estimate_mean(self._tried[safe], groups=groups).standard_error
        # If every fund lasts, the groups agree exactly and suggest an error of 0. Use the error
        # of independent paths then.
        one_sided = self._tried[safe].all() and not np.isnan(error)
        error = (level * (1 - level) / n) ** 0.5 if one_sided else error
        if self._share(safe) - self._share(bold) == 1:  # all funds fail together, so x is exact
            return Estimate(exp(safe), 0.0, n)
        if np.isnan(error):  # a single scramble
            return Estimate(exp(safe), np.nan, n)
        reach = max(_REACH * error, 1 / n)
        (x, high), (y, low) = (
            self._point(np.clip(level + side * reach, 0.5 / n, 1), reach / 4) for side in (1, -1)
        )
        return Estimate(exp(safe), float(error * abs(x - y) / (high - low)), n)

    def _point(self, level: float, close: float) -> tuple[float, float]:
        """(x, share) at that level, or at the end of the range if the level lies beyond it."""
        if not self.brackets(level):
            u = self._safest if self.extremes()[0] < level else self._boldest
            return exp(u), self._share(u)
        safe, bold = self._narrow(level, close)
        return np.interp(level, [self._share(bold), self._share(safe)], np.exp([bold, safe])), level

    def _narrow(self, level: float, close: float) -> tuple[float, float]:
        from scipy.optimize import brentq  # slow to import, and only a search needs it

        def gap(u: float) -> float:
            excess = self._share(u) - level
            # The share can equal the level over a range of x, and we want the boldest of them.
            # So an exact hit counts as slightly above the level, and the search goes on.
            return 0 if abs(excess) < close else excess or 0.5 / len(self._tried[u])

        brentq(gap, *self._neighbours(level), xtol=_PRECISION)
        return self._neighbours(level)

    def _neighbours(self, level: float) -> tuple[float, float]:
        order = self._in_order()
        k = next(k for k, u in enumerate(order) if self._share(u) < level)
        return order[k - 1], order[k]

    def _in_order(self) -> list[float]:
        return sorted(self._tried, key=lambda u: self._bolder * u)

    def _share(self, u: float) -> float:
        if u not in self._tried:
            self._tried[u] = self._lasts(exp(u))
        return float(self._tried[u].mean())
