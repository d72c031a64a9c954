"""Settings of the shock explorer that between them bring out every kind of sentence."""

from itertools import product

import numpy as np

DELTAS = {
    "equity": "delta_equity",
    "volatility": "delta_variance",
    "rate": "delta_rate",
    "wages": "delta_wage",
}


def shock_settings(design):
    """Random settings, and then news in the very quarter in which a fund would end."""
    generator = np.random.default_rng(0)
    for _ in range(120):
        values = {c.key: c.stops[generator.integers(len(c.stops))] for c in design.controls}
        yield design.opening | values | {"year": min(values["year"], 26)}
    opening = design.opening
    for news in DELTAS:
        yield opening | {"news": news, f"size_{news}": 0.0}
        yield opening | {"news": news, DELTAS[news]: 0.0}
    bold = opening | {"theta": 0.5, "delta_wage": -0.5, "year": 1}
    yield from (bold | {"size_wages": size} for size in (-0.1, 0.1))
    for year, size in product((7, 8), (-0.1, 0.01)):
        yield bold | {"year": year, "size_wages": size}
    yield bold | {"theta": 0.9, "year": 10, "size_wages": -0.1}
    yield opening | {"theta": 1.0, "year": 5, "size_wages": -0.1}
    for delta in (0.3, 0.4, 0.5):
        yield from (opening | {"news": "equity", "delta_equity": delta, "theta": t} for t in (2, 3))
