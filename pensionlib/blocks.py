"""Summarise more paths than fit in memory."""

import numpy as np
import pandas as pd
from tqdm import tqdm

from ._support import checks as check
from ._support.checks import Seed
from ._support.memory import require_floats
from ._support.warnings import warn
from .economy import Economy, Sampling
from .optimum import evaluate
from .planner import Planner
from .random_demography import require_known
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
    seed: Seed = 1,
    steps_per_year: int = 4,
    sampling: Sampling = "plain",
    progress: bool = True,
) -> pd.DataFrame:
    """The optimal policy's :meth:`Outcome.summary`, keeping only a few numbers for each path.

    Each block has its own random numbers, derived from ``seed``, so the paths differ from those
    of :meth:`Economy.simulate`. ``progress=False`` hides the progress bar.
    """
    check.instance("economy", economy, Economy)
    if isinstance(scheme, Scheme):
        require_known(scheme.demography, "summarise_in_blocks, which draws its own paths,")
    n_paths = check.whole_number("n_paths", n_paths, at_least=1)
    years, steps_per_year = check.horizon(years, steps_per_year)
    # The headlines are held three times: by block, joined, and in the copies that get sorted.
    require_floats(3 * len(Headlines._fields) * n_paths, f"n_paths={n_paths:,}", "Lower n_paths.")
    seeds = np.random.default_rng(check.seed(seed))
    block_size = max(1, _BLOCK_CELLS // (years * steps_per_year + 1))
    if sampling == "sobol":
        block_size = 2 ** (block_size.bit_length() - 1)

    def headlines(start: int) -> Headlines:
        size, block_seed = min(block_size, n_paths - start), int(seeds.integers(2**63))
        paths = economy.simulate(size, years, block_seed, steps_per_year, sampling=sampling)
        outcome = evaluate(paths, scheme, planner)
        if start == 0 and (message := outcome._step_warning()):
            warn(message)
        block = outcome._headlines()
        return block._replace(group=start + block.group)

    blocks = []
    with tqdm(total=n_paths, unit=" paths", unit_scale=True, disable=not progress) as bar:
        for start in range(0, n_paths, block_size):
            blocks.append(headlines(start))
            bar.update(len(blocks[-1].depletion_time))
    return summarise(Headlines(*map(np.concatenate, zip(*blocks, strict=True))), years)
