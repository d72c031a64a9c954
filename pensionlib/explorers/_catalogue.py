"""The explorers that summarise many paths. The one that follows a single path is in ``_shock``."""

from dataclasses import replace
from itertools import product

from .. import countries
from .._support import checks as check
from .._support.checks import Seed
from ..economy import Economy
from ..planner import Planner
from ..population import Population
from ..scheme import Scheme
from . import _controls as controls
from . import _panels as panels
from ._cases import DELTAS, N_PATHS, SEED, YEARS, open_cases
from ._design import Design
from ._explorer import Explorer
from ._reforms import NOTES, Reforms
from ._text import MANY_PATHS

_NO_SENSITIVITY = dict.fromkeys(DELTAS, 0.0)


def delta_explorer(
    economy: Economy | None = None,
    scheme: Scheme | None = None,
    planner: Planner | None = None,
    *,
    n_paths: int = N_PATHS,
    years: int = YEARS,
    seed: Seed = SEED,
) -> Explorer:
    """The four sensitivities δ: each one's reaction to news, and what they do over many paths.

    The parameters default to the base case. The options go to :meth:`pensionlib.Economy.simulate`,
    and default to 2,000 paths of 40 years from seed 1, always with ``sampling="sobol"``.
    """
    cases = open_cases(economy, scheme, planner, n_paths, years, seed)
    design = Design(
        title="Sensitivity explorer",
        opening=cases.own_values,
        controls=[*controls.deltas(cases), controls.year(cases)],
        presets={"δ = 0": _NO_SENSITIVITY, "δᵉ = +0.2": {"delta_wage": 0.2}},
        panels=[
            panels.reactions(cases),
            panels.pensions(cases),
            panels.survival(cases),
            panels.surplus(cases, wide=False),
            panels.risky_share(cases, wide=False),
        ],
        read_outs=[
            panels.FIRST_RISKY_SHARE,
            *panels.wage_response(cases),
            panels.mean_depletion_time(cases),
            panels.SPREAD,
            panels.SOLVENT,
            panels.SURPLUS,
            *panels.PENSIONS,
            *panels.debts(cases),
        ],
        notes=[
            "The payout rate is the share of the fund that is paid out in a year. Each bar shows "
            "how it changes when one source of news rises by one standard deviation of a year's "
            "shocks, and the other three stay still. Equity also moves the fund itself.",
            MANY_PATHS,
        ],
    )
    return Explorer(cases, design)


def theta_explorer(
    economy: Economy | None = None,
    scheme: Scheme | None = None,
    planner: Planner | None = None,
    *,
    n_paths: int = N_PATHS,
    years: int = YEARS,
    seed: Seed = SEED,
) -> Explorer:
    """Risk aversion θ, from 0.5 to 10: the depletion time, the risky share and the surplus.

    The arguments are those of :func:`delta_explorer`.

    >>> theta_explorer(planner=Planner(theta=12.5), n_paths=100).planner.theta
    12.5
    """
    cases = open_cases(economy, scheme, planner, n_paths, years, seed)
    thetas = {"θ = 0.5": 0.5, "θ = 1 (log)": 1.0, "θ = 2": 2.0, "θ = 10": 10.0}
    design = Design(
        title="Risk aversion explorer",
        opening=cases.own_values | {"year": cases.paths.years // 4},
        controls=[controls.theta(cases), controls.year(cases)],
        presets={name: {"theta": theta} for name, theta in thetas.items()},
        panels=[
            panels.survival(cases),
            panels.depletion_times(cases),
            panels.risky_share(cases, wide=True),
            panels.surplus(cases, wide=True),
        ],
        read_outs=[
            panels.mean_depletion_time(cases),
            panels.SPREAD,
            panels.SOLVENT,
            panels.RISKY_SHARE,
            panels.BORROWING,
            panels.SURPLUS,
            *panels.debts(cases),
        ],
        notes=[MANY_PATHS],
    )
    return Explorer(cases, design)


def fund_explorer(
    economy: Economy | None = None,
    scheme: Scheme | None = None,
    planner: Planner | None = None,
    *,
    n_paths: int = N_PATHS,
    years: int = YEARS,
    seed: Seed = SEED,
) -> Explorer:
    """A first look, with three of the policy lab's controls: ageing, the surplus and the fund.

    The arguments are those of :func:`delta_explorer`.
    """
    cases = open_cases(economy, scheme, planner, n_paths, years, seed)
    life = f"Mean life of the fund, capped at {cases.paths.years}"
    design = Design(
        title="Fund explorer",
        opening=cases.own_values,
        controls=[
            *controls.initial_surplus(cases),
            controls.initial_fund(cases),
            controls.ageing(cases),
        ],
        presets={},
        panels=[panels.survival(cases), panels.benefit_ratio(cases)],
        read_outs=[
            replace(panels.mean_depletion_time(cases), label=life, digits=1),
            panels.SOLVENT,
            *panels.debts(cases),
        ],
        notes=[MANY_PATHS],
    )
    return Explorer(cases, design)


def policy_lab(
    economy: Economy | None = None,
    scheme: Scheme | None = None,
    planner: Planner | None = None,
    *,
    country: str | None = None,
    n_paths: int = N_PATHS,
    years: int = YEARS,
    seed: Seed = SEED,
) -> Explorer:
    """The population and its ageing, the initial surplus and fund, θ and δ, all together.

    ``country`` opens it on one of ``COUNTRIES``, by name or ISO code, and the scheme's own
    population stays in view for comparison. The other arguments are those of
    :func:`delta_explorer`.

    >>> policy_lab(country="jp", n_paths=100).scheme.demography.name
    'Japan'
    """
    population = None if country is None else countries.country(country)
    cases = open_cases(economy, scheme, planner, n_paths, years, seed)
    if population and population.name not in cases.populations:
        known = population.times[-1]
        raise ValueError(f"years must be at most {known:g} with a country; got {years}.")
    design = Design(
        title="Policy lab",
        opening=cases.own_values | ({"population": population.name} if population else {}),
        controls=[
            controls.population(cases),
            controls.ageing(cases),
            *controls.initial_surplus(cases),
            controls.initial_fund(cases),
            controls.theta(cases),
            *controls.deltas(cases),
            controls.year(cases),
        ],
        presets={
            "Steady state": {"population": "Baby boom", "ageing": 0.0},
            "δ = 0": _NO_SENSITIVITY,
            "Built to last": {"initial_surplus": 0.027},
            "Half fund and surplus": {"initial_fund_years": 0.5, "initial_surplus": 0.025},
        },
        panels=[
            panels.survival(cases),
            panels.benefit_ratio(cases),
            panels.surplus(cases, wide=True),
            panels.fund(cases),
            panels.risky_share(cases, wide=True),
        ],
        read_outs=[
            panels.mean_depletion_time(cases),
            panels.SOLVENT,
            panels.SURPLUS,
            panels.DEPENDENCY,
            *panels.debts(cases),
        ],
        notes=[
            MANY_PATHS,
            "Ageing scales the projected change in retirees per worker. Countries: UN World "
            "Population Prospects 2024 (CC BY 3.0 IGO), people by age, on a stylised path.",
        ],
    )
    return Explorer(cases, design)


def reform_explorer(
    economy: Economy | None = None,
    scheme: Scheme | None = None,
    planner: Planner | None = None,
    *,
    population: Population | None = None,
    inflation: float = 0.01,
    n_paths: int = N_PATHS,
    years: int = YEARS,
    seed: Seed = SEED,
) -> Explorer:
    """Higher contributions, later retirement and the fund's surplus: the pension, and who pays.

    The contribution rate and the retirement age, which starts at 65, rise in a straight line over
    20 years. Each choice is compared with no reform in the same population, at the same inflation.

    Who pays splits the gap that ageing opens in a year. With b the benefit ratio, b₀ its minimum in
    year 0, and Mʷ and Mʳ the workers and retirees if the retirement age stayed at 65::

        b₀ Mʳ − α₀ Mʷ = (α − α₀) Nʷ              workers
                      + (b₀ + α₀) (Nʷ − Mʷ)      retiring later
                      + (b₀ − b) Nʳ              retirees
                      + b Nʳ − α Nʷ              the fund, with any borrowing

    Each term is divided by Mʷ, which makes it a share of the unreformed wage bill.

    A retirement age needs ages, so ``population``, a :class:`pensionlib.Population`, takes the
    place of the scheme's demography, which must be left at its default. ``inflation`` is a known,
    continuously compounded rate that only deflates the pension. The other arguments are those of
    :func:`delta_explorer`.

    >>> reform_explorer(population=Population(births=2), n_paths=100).scheme.demography.name
    'Longer lives'
    """
    population = Population() if population is None else population
    check.instance("population", population, Population)
    inflation = check.number("inflation", inflation, above=-0.2, below=0.2, hint="2% is 0.02.")
    own = open_cases(economy, scheme, planner, n_paths, years, seed)
    if own.scheme.demography != Scheme().demography:
        raise ValueError(
            "scheme.demography has no ages, so a retirement age cannot act on it. Leave it at its "
            "default, and pass population=Population(...)."
        )
    cases = Reforms(own.paths, own.seed, own.scheme, own.planner, population, inflation)
    levers = [
        controls.contribution_rise(cases),
        controls.retirement_age(cases),
        *controls.initial_surplus(cases),
    ]
    prices, year = controls.inflation(cases), controls.year(cases)
    # Axes that held every lever at its end together would flatten the reforms worth studying.
    alone = [{c.key: c.stops[-1], "inflation": prices.stops[0]} for c in levers]
    extremes = [
        cases.outcome_at(cases.own_values | reform | {"population": name})
        for name, reform in product(cases.populations, ({}, *alone))
    ]
    design = Design(
        title="Reform explorer",
        opening=cases.own_values,
        controls=[controls.population(cases), *levers, prices, year],
        presets={
            "Pay more": {"contribution_rise": 0.05},
            "Work longer": {"retirement_age": 69},
            "Some of each": {"contribution_rise": 0.025, "retirement_age": 67},
            "Smaller surplus": {"initial_surplus": 0.025},
        },
        panels=[
            *panels.median_pensions(cases, extremes),
            panels.survival(cases),
            panels.who_pays(extremes, year.stops),
        ],
        read_outs=[
            panels.BENEFIT_RATIO,
            panels.REAL_PENSION,
            panels.mean_depletion_time(cases),
            *panels.BILL,
            *panels.debts(cases),
        ],
        notes=[MANY_PATHS, *NOTES],
    )
    return Explorer(cases, design)
