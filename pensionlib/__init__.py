"""Pay-as-you-go pensions with a buffer fund: a simulator and the optimal policy in closed form.

The model is that of Alonso-Garcia, Hillairet, Kaakai and Mrad (2026), arXiv:2605.12698.
The public names are those listed here and in ``plots``, ``explorers`` and ``replication``, which
are imported separately.
"""

import sys

from . import paths as paths
from . import policy
from . import simulation as simulation
from .blocks import summarise_in_blocks
from .comparison import compare
from .countries import COUNTRIES, country
from .demography import Demography
from .economy import Economy, Paths
from .engine import State, follow_rule
from .history import observed_paths
from .measures import Estimate, estimate_mean, estimate_quantile
from .optimum import OptimalOutcome, optimal_policy
from .outcome import Outcome
from .planner import Planner
from .population import Population
from .random_demography import RandomDemography
from .reading import read_demography
from .rules import fixed_drawdown, fixed_surplus, merton_rule, replay
from .scheme import Scheme
from .targets import largest_surplus, required_fund
from .utility import criterion, fund_utility, retiree_utility

# Pickles from version 1.4.0 look for the class Sums at this address.
sys.modules["pensionlib._mandate"] = policy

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
