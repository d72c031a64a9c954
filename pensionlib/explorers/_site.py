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
from ._shock.cases import N_RANDOM

STYLE_SHEET, SCRIPT = "explorer.css", "explorer.js"
# Enough to start on while the others load: 16 Sobol points from each scramble.
FIRST_PATHS = 16 * SCRAMBLES
# A page links these two files, each of which joins its parts from web/ in this order.
_PARTS = {
    STYLE_SHEET: "words.css explorer.css",
    SCRIPT: "data.js clock.js debt.js reform.js policy.js quartiles.js statistics.js read-outs.js "
    "shock.js story.js view.js elements.js readings.js chart.js controls.js sharing.js explorer.js",
}


def write_files(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    web = files(__package__) / "web"
    for name, parts in _PARTS.items():
        (folder / name).write_bytes(b"\n".join((web / part).read_bytes() for part in parts.split()))
    for name, data in _data().items():
        # A script and not JSON, since a page opened from a file may not fetch.
        script = f'pensionlib.received["{name}"] = {json.dumps(data, separators=(",", ":"))};\n'
        (folder / f"{name}.js").write_text(script, encoding="ascii")


def _data() -> dict[str, Any]:
    """What the script loads when it needs it, by the name of its file."""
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
    packed = {name: _packed(values) for name, values in series.items()}
    constants = {
        "allPaths": paths.n_paths,
        "scrambles": SCRAMBLES,
        "years": paths.years,
        "stepsPerYear": paths.steps_per_year,
        "cholesky": economy.cholesky.tolist(),
        "initialWage": economy.initial_wage,
        "wageGrowth": economy.wage_growth,
        "wageVolatility": economy.wage_volatility,
    }

    def moves(rows: slice) -> dict[str, str]:
        return {name: b64encode(x[rows].tobytes()).decode() for name, (_, x) in packed.items()}

    scales = {name: scale for name, (scale, _) in packed.items()}
    first = {"nPaths": FIRST_PATHS, "scales": scales, "moves": moves(np.s_[:FIRST_PATHS])}
    random = economy.simulate(N_RANDOM, YEARS, SEED).brownian
    return {
        "first-paths": constants | first,
        "other-paths": moves(np.s_[FIRST_PATHS:]),
        "backgrounds": random.swapaxes(0, 1).round(8).tolist(),
    }


def _packed(values: Array) -> tuple[dict[str, float], Array]:
    start, grid = values[0, 0], np.abs(np.diff(values)).max() / 126
    moves = np.diff(np.round((values - start) / grid)).astype(np.int8)
    return {"start": start, "grid": grid}, moves
