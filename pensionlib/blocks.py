"""Summarise more paths than fit in memory."""

import numpy as np
import pandas as pd
from tqdm import tqdm

from . import _checks as check
from ._memory import require_floats
from .economy import Economy
from .optimum import optimal_policy
from .planner import Planner
from .scheme import Scheme
from .summary import Headlines, summarise

# Paths times dates in a block: 10,000 paths of 40 years by quarters, about 200 MB.
_BLOCK_CELLS = 1_610_000


def summarise_in_blocks(
    economy: Economy,
    scheme: Scheme | None = None,
    planner: Planner | None = None,
    *,
    n_paths: int,
    years: int = 40,
    seed: int | None = 1,
    steps_per_year: int = 4,
    progress: bool = True,
) -> pd.DataFrame:
    """The optimal policy's :meth:`Outcome.summary`, keeping only four numbers for each path.

    Each block has its own random numbers, derived from ``seed``, so the paths differ from those
    of :meth:`Economy.simulate`. ``progress=False`` hides the progress bar.
    """
    check.instance("economy", economy, Economy)
    n_paths = check.whole_number("n_paths", n_paths, at_least=1)
    years = check.whole_number("years", years, at_least=1)
    steps_per_year = check.whole_number("steps_per_year", steps_per_year, at_least=1)
    # The blocks' numbers, the same joined, and the copies that a summary sorts.
    require_floats(3 * len(Headlines._fields) * n_paths, f"n_paths={n_paths:,}", "Lower n_paths.")
    seeds = np.random.default_rng(check.seed(seed))
    block_size = max(1, _BLOCK_CELLS // (years * steps_per_year + 1))

    def headlines(size: int) -> Headlines:
        paths = economy.simulate(size, years, int(seeds.integers(2**63)), steps_per_year)
        return optimal_policy(paths, scheme, planner)._headlines()

    blocks = []
    with tqdm(total=n_paths, unit=" paths", unit_scale=True, disable=not progress) as bar:
        for start in range(0, n_paths, block_size):
            blocks.append(headlines(min(block_size, n_paths - start)))
            bar.update(len(blocks[-1].depletion_time))
    return summarise(Headlines(*map(np.concatenate, zip(*blocks, strict=True))), years)
