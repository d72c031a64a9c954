"""Pay-as-you-go pensions with a buffer fund: a simulator and the optimal policy in closed form.

The model is that of Alonso-Garcia, Hillairet, Kaakai and Mrad (2026), arXiv:2605.12698.
The public names are those listed here and in ``plots``, ``explorers`` and ``replication``, which
are imported separately.
"""

from . import paths, simulation
from .blocks import summarise_in_blocks
from .comparison import compare
from .countries import COUNTRIES, country
from .demography import Demography
from .economy import Economy
from .engine import State, follow_rule
from .history import observed_paths
from .measures import Estimate, estimate_mean, estimate_quantile
from .optimum import OptimalOutcome, optimal_policy
from .outcome import Outcome
from .paths import Paths
from .planner import Planner
from .population import Population
from .random_demography import RandomDemography
from .reading import read_demography
from .rules import fixed_drawdown, fixed_surplus, merton_rule, replay
from .scheme import Scheme
from .targets import largest_surplus, required_fund
from .utility import criterion, fund_utility, retiree_utility

# economy imports these two, so they cannot import it. Their annotations and users need the name.
vars(paths)["Economy"] = vars(simulation)["Economy"] = Economy

__all__ = [
    "COUNTRIES",
    "Demography",
    "Economy",
    "Estimate",
    "OptimalOutcome",
    "Outcome",
    "Paths",
    "Planner",
    "Population",
    "RandomDemography",
    "Scheme",
    "State",
    "compare",
    "country",
    "criterion",
    "estimate_mean",
    "estimate_quantile",
    "fixed_drawdown",
    "fixed_surplus",
    "follow_rule",
    "fund_utility",
    "largest_surplus",
    "merton_rule",
    "observed_paths",
    "optimal_policy",
    "read_demography",
    "replay",
    "required_fund",
    "retiree_utility",
    "summarise_in_blocks",
]
