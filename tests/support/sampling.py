"""Economies, paths and checks that the model's tests share."""

import os
import subprocess
import sys
from functools import lru_cache

import numpy as np

import pensionlib as pl

DENSE = ((1, -0.6, 0.3, 0.4), (-0.6, 1, -0.2, -0.1), (0.3, -0.2, 1, 0.5), (0.4, -0.1, 0.5, 1))
BASE = pl.Economy()
CORRELATED = pl.Economy(correlation=DENSE)
STEADY = pl.Scheme(demography=pl.Demography.steady_state())
NO_SENSITIVITY = (0, 0, 0, 0)


def constant_economy(rate=0.03, **changes):
    """r and ν stand still, and so does η = equity_premium / 0.2."""
    still = {"rate_volatility": 0, "variance_volatility": 0}
    return pl.Economy(initial_rate=rate, long_run_rate=rate, **still, **changes)


@lru_cache(maxsize=4)
def simulated(economy=BASE, n_paths=400, years=40, steps_per_year=4):
    return economy.simulate(n_paths, years, seed=1, steps_per_year=steps_per_year)


def assert_mean(values, expected):
    """Four standard errors, which a correct model exceeds once in 16,000 samples."""
    error = np.std(values, ddof=1) / np.sqrt(len(values))
    assert abs(np.mean(values) - expected) <= 4 * error, (np.mean(values), expected, error)


def assert_moments(values, mean, variance):
    assert_mean(values, mean)
    assert_mean((values - mean) ** 2, variance)


def printed_by(code, **environment):
    """What the code prints in a fresh interpreter."""
    command = [sys.executable, "-c", code]
    return subprocess.check_output(command, env=os.environ | environment, text=True).strip()
