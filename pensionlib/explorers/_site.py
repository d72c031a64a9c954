"""The files that a static site needs: the script, its style sheet and the economy's paths.

W is kept at every step, because the depletion clock feels each of its moves. The other series are
kept at whole years, and the script joins the running sums with straight lines. Each series is
rounded to a grid on which its largest move fits in a byte. The levels are rounded, not the moves,
so the error never grows beyond half a grid step.
"""

import json
from base64 import b64encode
from importlib.resources import files
from pathlib import Path
from typing import Any

import numpy as np

from .._support.brownian import SCRAMBLES
from .._support.checks import Array
from ..economy import Economy
from ._cases import N_PATHS, SEED, YEARS

STYLE_SHEET, DATA = "explorer.css", "paths-data.js"
# In the order in which a page must load them.
SCRIPTS = (
    DATA,
    "paths.js",
    "debt.js",
    "reform.js",
    "policy.js",
    "statistics.js",
    "chart.js",
    "read-outs.js",
    "sharing.js",
    "explorer.js",
)


def write_files(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name in {STYLE_SHEET, *SCRIPTS} - {DATA}:
        (folder / name).write_bytes((files(__package__) / "web" / name).read_bytes())
    # A script and not JSON, since a page opened from a file may not fetch.
    script = f"window.pensionlib = {{ data: {json.dumps(_data())} }};\n"
    (folder / DATA).write_text(script, encoding="ascii")


def _data() -> dict[str, Any]:
    economy = Economy()
    paths = economy.simulate(N_PATHS, YEARS, SEED, sampling="sobol")
    years = np.s_[:, :: paths.steps_per_year]
    series = {
        **{f"w{i}": w for i, w in enumerate(paths.brownian, start=1)},
        "rateIntegral": paths.rate_integral[years],
        "premiumIntegral": paths.premium_integral[years],
        "squaredPremiumIntegral": paths.squared_premium_integral[years],
        "premiumItoIntegral": paths.premium_ito_integral[years],
        "riskPremium": paths.risk_premium[years],
        "volatility": np.sqrt(paths.variance[years]),
    }
    return {
        "nPaths": paths.n_paths,
        "scrambles": SCRAMBLES,
        "years": paths.years,
        "stepsPerYear": paths.steps_per_year,
        "cholesky": economy.cholesky.tolist(),
        "initialWage": economy.initial_wage,
        "wageGrowth": economy.wage_growth,
        "wageVolatility": economy.wage_volatility,
        "series": {name: _packed(values) for name, values in series.items()},
    }


def _packed(values: Array) -> dict[str, Any]:
    start, grid = values[0, 0], np.abs(np.diff(values)).max() / 126
    moves = np.diff(np.round((values - start) / grid)).astype(np.int8)
    return {"start": start, "grid": grid, "moves": b64encode(moves.tobytes(order="C")).decode()}
