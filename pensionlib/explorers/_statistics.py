"""The curves and numbers that a Design asks for. web/statistics.js does the same in a page."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from .._support.checks import Array
from ..floors import initial_contributions
from ..measures import HeavyTailedMean, estimate_mean
from ..optimum import OptimalOutcome
from ._cases import FEWEST_PATHS
from ._design import Panel, ReadOut, Series


def _payout_change(outcome: OptimalOutcome, source: int, shock: float) -> Array:
    """The % by which a shock to one Brownian motion moves (Zᵘ)^(−1/θ), and so the payout rate."""
    logarithm = -outcome.planner.delta[source] * shock / outcome.planner.theta
    return 100 * np.expm1(np.array(min(logarithm, 100)))


# Each gives a value for every path and whole year, in the unit in which it is shown. Those from
# "real_pension" on need a ReformOutcome.
_QUANTITIES: dict[str, Callable[[Any], Array]] = {
    "solvent": lambda o: 100.0 * o._yearly("solvent"),
    "depletion_time": lambda o: o.depletion_time[:, None],
    "capped_depletion_time": lambda o: o.capped_depletion_time[:, None],
    "pension": lambda o: o._yearly("pension"),
    "relative_surplus": lambda o: 100 * o._yearly("relative_surplus"),
    "benefit_ratio": lambda o: 100 * o._yearly("benefit_ratio"),
    "minimum_benefit_ratio": lambda o: (
        100 * o._yearly("minimum_pension") / o.paths.wage[:, o._every(1)]
    ),
    "risky_share": lambda o: 100 * o._yearly("risky_share"),
    "first_risky_share": lambda o: 100 * o._yearly("risky_share")[:, :1],
    "payout_after_equity": lambda o: _payout_change(o, 0, 1),
    "payout_after_variance": lambda o: _payout_change(o, 1, 1),
    "payout_after_rate": lambda o: _payout_change(o, 2, 1),
    "payout_after_wage": lambda o: _payout_change(o, 3, 1),
    "wage_response": lambda o: _payout_change(o, 3, np.log(1.01) / o.paths.economy.wage_volatility),
    "borrows": lambda o: 100.0 * (o._yearly("risky_share") > 1),
    "cushion": lambda o: o._yearly("cushion") / initial_contributions(o.paths, o.scheme),
    "in_debt": lambda o: 100.0 * (o._yearly("debt_years") > 0),
    "debt_years": lambda o: o._yearly("debt_years"),
    "real_pension": lambda o: o._real_pension,
    "gap": lambda o: 100 * o._bill["gap"],
    "paid_by_workers": lambda o: 100 * o._bill["workers"],
    "paid_by_later": lambda o: 100 * o._bill["later"],
    "paid_by_retirees": lambda o: 100 * o._bill["retirees"],
    "paid_by_fund": lambda o: 100 * o._bill["fund"],
}
_CONDITIONS: dict[str | None, Callable[[OptimalOutcome], Array]] = {
    None: lambda o: np.ones_like(o._yearly("solvent")),
    "solvent": lambda o: o._yearly("solvent"),
    "depleted": lambda o: ~o._yearly("solvent"),
    "in_debt": lambda o: o._yearly("debt_years") > 0,
}


class Curve(NamedTuple):
    """A line and the band around it. ``spills`` says that a histogram's bins miss some paths."""

    x: Array
    line: Array
    low: Array
    high: Array
    spills: bool = False


class Reading(NamedTuple):
    """A read-out's numbers, of which there are none if too few paths lie behind it."""

    numbers: list[float]
    error: float | None = None
    paths: int | None = None
    has_heavy_tail: bool = False


def curve(outcome: OptimalOutcome, panel: Panel, series: Series, year: int) -> Curve:
    samples = _samples(outcome, series.quantity, series.given) if series.quantity else []
    years, spills = outcome.times[outcome._every(1)], False
    if series.statistic == "bars":
        means = [_by_year(outcome, quantity)[year].mean() for quantity in panel.x.bars.values()]
        x = np.add.outer(range(len(means)), [0.15, 0.15, 0.85, 0.85]).ravel()
        line = np.outer(means, [0, 1, 1, 0]).ravel()
        low, high = np.zeros_like(line), line
    elif series.statistic == "histogram":
        sample, n_paths = samples[year], outcome.paths.n_paths
        counts = np.histogram(sample, panel.edges)[0]
        x, line = np.repeat(panel.edges, 2)[1:-1], np.repeat(100 * counts / n_paths, 2)
        low, high = np.zeros_like(line), line
        spills = np.isfinite(sample).sum() - counts.sum() > n_paths / 100
    elif series.statistic == "fan":
        # The solvent paths only get fewer, so a fan ends early but has no gaps.
        enough = [sample for sample in samples if len(sample) >= FEWEST_PATHS]
        low, line, high = np.array([_quartiles(sample) for sample in enough]).T
        x = years[: len(line)]
    else:
        x, line = years, np.array([sample.mean() for sample in samples])
        low = high = line
    return Curve(x, line, low, high, bool(spills))


def reading(outcome: OptimalOutcome, read_out: ReadOut, year: int) -> Reading:
    if read_out.statistic == "dependency":
        return Reading((100 * outcome.scheme.demography.dependency_ratio([0, year])).tolist())
    rows = _CONDITIONS[read_out.given](outcome)[:, year]
    sample = _by_year(outcome, read_out.quantity)[year][rows]
    if read_out.statistic in ("certain", "change"):  # the same on every path
        return Reading([float(sample[0])])
    if len(sample) < FEWEST_PATHS:
        return Reading([], paths=len(sample))
    if read_out.statistic == "median":
        return Reading([float(np.median(sample))], paths=len(sample))
    if read_out.statistic == "spread":
        return Reading([sample.std(ddof=1)], paths=len(sample))
    mean = estimate_mean(sample, groups=outcome.paths.groups[rows])
    if isinstance(mean, HeavyTailedMean) and read_out.quantity != "capped_depletion_time":
        return Reading([mean.value], paths=mean.paths, has_heavy_tail=True)
    error = mean.standard_error if np.isfinite(mean.standard_error) else None
    return Reading([mean.value], error, mean.paths)


def _by_year(outcome: OptimalOutcome, quantity: str) -> Array:
    return np.broadcast_to(_QUANTITIES[quantity](outcome), outcome._yearly("solvent").shape).T


def _samples(outcome: OptimalOutcome, quantity: str, given: str | None) -> list[Array]:
    """For each year, the quantity on the paths that ``given`` picks."""
    by_year, picked = _by_year(outcome, quantity), _CONDITIONS[given](outcome).T
    return [values[mask] for values, mask in zip(by_year, picked, strict=True)]


def _quartiles(sample: Array) -> Array:
    ranks = np.arange(len(sample))
    return np.interp(np.array([0.25, 0.5, 0.75]) * ranks[-1], ranks, np.sort(sample))
