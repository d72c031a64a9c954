"""The shock explorer's controls and charts."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..._support import checks as check
from ..._support.checks import Seed
from ...economy import Economy
from ...planner import Planner
from ...scheme import Scheme
from .. import _controls as controls
from .._cases import SEED, YEARS, checked_parameters
from .._design import Axis, Control, Design, Panel, Role, Series
from .._explorer import Explorer
from .._panels import ticks, time_axis
from .cases import N_RANDOM, NEWS, Shocks, backgrounds

# The base case has δˢ = 0, which would hide one planner behind the other in a crash.
_EACH_ONE_ON = Planner(delta=(0.2, -0.2, -0.2, -0.2))
# For each kind of news: what its size means, and the first stop, last stop and step of its slider.
_SIZES = {
    "equity": ("Change in the price of equity", -0.5, 0.5, 0.05),
    "volatility": ("Change in equity's volatility", -0.5, 2, 0.1),
    "rate": ("Change in the interest rate", -0.04, 0.04, 0.005),
    "wages": ("Lasting change in wages", -0.1, 0.1, 0.01),
}
_INTRODUCTION = (
    "A planner invests a pension fund. From it she pays each retiree an extra amount, the surplus, "
    "for as long as she can. Her sensitivity δ says how news changes her wish to keep money in "
    "the fund."
)
_NOTES = (
    "Solid lines have the news. Dashed lines show the same planner without it, and the shading is "
    "the difference. The years above the last chart are the end without the news → with it. The "
    "orange planner has δ = 0 and your θ, until you pin a case of your own to replace her.",
    "There are four sensitivities, one for each kind of news. Only the one for the chosen news is "
    "switched on, and its effect on the surplus lasts. Volatility and the interest rate drift back "
    "after the news. Until then they change what the fund earns, so even the planner with δ = 0 "
    "changes her risky share.",
    "The news is a surprise that arrives in the three months before the chosen year. It comes "
    "alone: in a crash, for example, the volatility stays as it was. In the calm economy there are "
    "no other surprises, and the interest rate drifts to its long-run level. The planner still "
    "expects surprises, so δ and θ also change what she does before any news.",
)
_CUSHION = (
    "The cushion is the fund less its lower bound. When it ends, the fund sits at that bound."
)


def shock_explorer(
    economy: Economy | None = None,
    scheme: Scheme | None = None,
    planner: Planner | None = None,
    *,
    news: str = "wages",
    years: int = YEARS,
    seed: Seed = SEED,
) -> Explorer:
    """One economy, with and without one piece of news: what δ and θ make the planner do.

    ``news`` is the kind that it opens on: ``"equity"``, ``"volatility"``, ``"rate"`` or
    ``"wages"``. The news moves one of the four Brownian motions B during one step, and leaves the
    other three as they were. The background is calm, with every other shock zero, or is one of the
    20 paths of ``economy.simulate(20, years, seed)``.

    Only the sensitivity that goes with the news is switched on. Its slider opens at your planner's
    value, or without a planner at 0.2 for equity and −0.2 for the others. The explorer's
    ``outcome`` has two paths: the first without the news, and the second with it.

    >>> outcome = shock_explorer(news="wages").outcome
    >>> without, with_news = outcome.at(10)["surplus"]
    >>> round(with_news / without, 2)
    0.88
    """
    planner = _EACH_ONE_ON if planner is None else planner
    economy, scheme, planner = checked_parameters(economy, scheme, planner, years)
    check.one_of("news", news, tuple(NEWS))
    possible = [key for key in NEWS if getattr(economy, NEWS[key].volatility) > 0]
    if news not in possible:
        raise ValueError(
            f"There can be no news about {news!r} when economy.{NEWS[news].volatility} is 0. "
            f"Choose news={possible[0]!r}, or give the economy that volatility."
        )
    if not np.diag(economy.cholesky).all():
        raise ValueError(
            "economy.correlation ties some shocks together perfectly, so one of them cannot move "
            "alone. The shock explorer needs a correlation matrix that can be inverted."
        )
    cases = Shocks(backgrounds(economy, years, seed), check.seed(seed), scheme, planner, news)
    design = Design(
        title="Shock explorer",
        introduction=_INTRODUCTION,
        opening=cases.own_values,
        controls=_controls(cases, possible),
        presets={},
        panels=[*_news_panels(cases), *_planner_panels(cases)],
        read_outs=[],
        notes=[*_NOTES, _CUSHION] if cases.money == "cushion" else _NOTES,
    )
    return Explorer(cases, design)


def _controls(cases: Shocks, possible: Sequence[str]) -> list[Control]:
    names = [NEWS[key].name for key in possible]
    years = range(1, cases.paths.years + 1)
    draws = list(range(N_RANDOM + 1))
    economies = ["Calm", *(f"Random economy {n}" for n in draws[1:])]
    return [
        Control("news", "News", "What surprises the planner", possible, names, is_menu=True),
        *map(_size, NEWS),
        controls.slider(cases, "year", "Year", "When the news arrives", years),
        *(replace(c, only_for=key) for c, key in zip(controls.deltas(cases), NEWS, strict=True)),
        controls.theta(cases),
        Control("background", "Background", "The rest of the economy", draws, economies, True),
    ]


def _size(news: str) -> Control:
    meaning, first, last, step = _SIZES[news]
    stops, unit = controls.steps(first, last, step), " pts" if news == "rate" else "%"
    texts = [f"{100 * x:+g}{unit}".replace("-", "−") if x else "0" for x in stops]
    return Control(f"size_{news}", "Size", meaning, stops, texts, only_for=news)


def _news_panels(cases: Shocks) -> list[Panel]:
    charts = {
        "equity": ("News: price of equity", "trend = 100", 40, 160),
        "volatility": ("News: volatility of equity", "% a year", 0, 40),
        "rate": ("News: interest rate", "% a year", -2, 6),
        "wages": ("News: wages", "trend = 100", 90, 110),
    }
    return [
        replace(_panel(cases, title, _series(news, "news"), unit, low, high), only_for=news)
        for news, (title, unit, low, high) in charts.items()
    ]


def _planner_panels(cases: Shocks) -> list[Panel]:
    surplus = cases.level(cases.own_outcome, "surplus")[0, 0]
    shares, surpluses, cushions = (
        _series(quantity, "rival", "chosen") for quantity in ("risky_share", "surplus", "cushion")
    )
    shares = [replace(series, given="solvent") for series in shares]
    cushions = [
        replace(s, label="{end_dates}") if s.statistic == "with_news" else s for s in cushions
    ]
    return [
        _panel(cases, "Risky share", shares, f"% of {cases.money} in equity", 0, 100),
        _panel(cases, "Surplus", surpluses, "€ a year per retiree", 0, 1.5 * surplus),
        _panel(cases, cases.money.capitalize(), cushions, "start = 100", 0, 120),
    ]


def _series(quantity: str, *roles: Role) -> list[Series]:
    return [
        Series(statistic, quantity, role=role)
        for role in roles
        for statistic in ("without_news", "with_news")
    ]


def _panel(
    cases: Shocks, title: str, series: list[Series], unit: str, low: float, high: float
) -> Panel:
    """Its axis runs from ``low`` to ``high``, and grows in stages when a curve needs more room."""
    can_be_negative = series[0].quantity in ("rate", "risky_share")
    ranges = [(low, high)]
    for growth in (0.25, 0.5, 1, 2, 5, 10, 30, 100):
        extra = growth * (high - low)
        lowest = low - extra if can_be_negative else max(low - extra, 0)
        ranges += [(low, high + extra), (lowest, high), (lowest, high + extra)]
    distinct = dict.fromkeys(tuple(ticks(*ends, most=6)) for ends in ranges)
    usual, *wider = (Axis(unit, list(marks)) for marks in distinct)
    return Panel(title, time_axis(cases), usual, series, wider=wider)
