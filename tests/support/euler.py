"""The paper's method, written fairly: Euler steps, vectorised over the paths.

It shares no code with pensionlib, so it is an independent check as well as a yardstick for speed.
It keeps only the current state and the whole years that the summary needs.
"""

import numpy as np

MU, KAPPA, NU_BAR, SIGMA_NU, RHO = 0.07, 3.0, 0.04, 0.2, -0.7
A, B, SIGMA_R, GROWTH, SIGMA_E = 0.5, 0.02, 0.02, 0.02, 0.02
ALPHA, WORKERS, THETA, BETA = 0.15, 100.0, 4.0, 0.03
DELTA_NU = DELTA_R = DELTA_E = -0.2
SMALLEST_VARIANCE = 1e-8


def euler(n_paths=10_000, years=40, steps_per_year=120, seed=1):
    """The base case's headline numbers, and each path's depletion time capped at the horizon."""
    generator, h = np.random.default_rng(seed), 1 / steps_per_year
    variance, rate, wage, fund, weight = (
        np.full(n_paths, start) for start in (0.04, 0.03, 39.0, 585.0, 1296.0)
    )
    hedgeable = RHO * DELTA_NU
    solvent, tau, midway = np.ones(n_paths, bool), np.full(n_paths, float(years)), {}
    for k in range(years * steps_per_year):
        t = k * h
        retirees = WORKERS * (0.3 + 0.2 * min(t / 40, 1))
        volatility = np.sqrt(variance)
        eta = (MU - rate) / volatility
        exposure = (hedgeable + eta) / THETA
        payout = retirees * (WORKERS**-THETA * np.exp(-BETA * t) / weight) ** (1 / THETA)
        if k == years // 2 * steps_per_year:
            surplus = payout * fund / (ALPHA * wage * WORKERS)
            midway["mean relative surplus"] = surplus[solvent].mean()
            midway["mean risky share"] = (exposure / volatility)[solvent].mean()
            midway["share solvent"] = solvent.mean()

        dB_s, dW, dB_r, dB_e = generator.standard_normal((4, n_paths)) * h**0.5
        dB_nu = RHO * dB_s + (1 - RHO**2) ** 0.5 * dW
        drift = (THETA - 1) * (rate + THETA / 2 * exposure**2) - THETA * payout
        weight *= 1 + drift * h + DELTA_NU * dB_nu + DELTA_R * dB_r + DELTA_E * dB_e
        fund *= 1 + (rate - payout) * h + exposure * (dB_s + eta * h)
        wage *= 1 + GROWTH * h + SIGMA_E * dB_e
        rate += A * (B - rate) * h + SIGMA_R * dB_r
        variance += KAPPA * (NU_BAR - variance) * h + SIGMA_NU * volatility * dB_nu
        np.maximum(variance, SMALLEST_VARIANCE, out=variance)

        ended = (weight <= 0) | (fund <= 0)
        if ended.any():
            tau[ended & solvent] = t + h
            solvent &= ~ended
            weight[ended] = fund[ended] = 1.0  # any positive value: these paths no longer count
    return {
        "mean depletion time": tau.mean(),
        "median depletion time": np.median(tau),
        **midway,
    }, tau
