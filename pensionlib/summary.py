"""The headline table of an outcome."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ._checks import Array
from .measures import estimate_mean, estimate_quantile


class Headlines(NamedTuple):
    """The few numbers for each path that the table needs, so that blocks of paths can be joined."""

    depletion_time: Array
    initial_surplus: Array
    midway_surplus: Array
    midway_risky_share: Array


def midway(years: int) -> int:
    return (years + 1) // 2


def summarise(headlines: Headlines, years: int) -> pd.DataFrame:
    tau, middle = headlines.depletion_time, midway(years)
    solvent = tau > middle
    rows = {
        f"mean depletion time, capped at {years} years": estimate_mean(np.minimum(tau, years)),
        "median depletion time": estimate_quantile(tau, 0.5),
        **{f"share solvent at year {t}": estimate_mean(tau > t) for t in (middle, years)},
        "initial relative surplus": estimate_mean(headlines.initial_surplus),
        f"mean relative surplus at year {middle}, if solvent": estimate_mean(
            headlines.midway_surplus[solvent]
        ),
        f"mean risky share at year {middle}, if solvent": estimate_mean(
            headlines.midway_risky_share[solvent]
        ),
    }
    table = pd.DataFrame(list(rows.values()), index=pd.Index(list(rows), name="measure"))
    # Rounding error in a quantity that is the same on all paths is no sampling error.
    table["standard_error"] = table["standard_error"].round(12)
    return table
