"""Speed as ratios within one run, and the peak memory of fresh processes: `make bench`."""

import os
import platform
import sys
import time
from functools import partial
from math import ceil
from statistics import fmean, median, stdev

from _tools.timings import FIND_PEAK

import pensionlib as pl

from ..support.euler import euler
from ..support.sampling import printed_by

ROUNDS, SEEDS = 5, 40
GOAL = 0.01  # years of standard error
# Steps a year: the default, and a coarser step that is also within 0.1 year of the converged mean.
STEPS = (4, 2)
MANDATE = pl.Scheme(risky_share_limits=(0, 0.7))


def new_policy(paths, planner=None, scheme=None):
    return pl.optimal_policy(paths, scheme, planner).summary()


def whole_job(steps, n_paths=10_000):
    return new_policy(pl.Economy().simulate(n_paths, steps_per_year=steps))


def seconds(job):
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def report(measure, value, target, met):
    print(f"{measure:46}{value:>16}   {target:18}{'met' if met else 'MISSED'}", flush=True)


def speed():
    theta, delta = pl.Planner(theta=2), pl.Planner(delta=(0.1, 0, -0.1, 0.2))
    jobs, targets = {"baseline": euler}, {}
    for steps in STEPS:
        paths = pl.Economy().simulate(steps_per_year=steps)
        for measure, job, target in [
            ("Economy, policy and summary", partial(whole_job, steps), 15),
            ("A new θ and its summary", partial(new_policy, paths, theta), 50),
            ("A new δ and its summary", partial(new_policy, paths, delta), 50),
        ]:
            jobs[measure, steps], targets[measure, steps] = job, target
        if steps == STEPS[0]:
            jobs["mandate"] = partial(new_policy, paths, theta, MANDATE)
    jobs["tenfold"] = partial(whole_job, STEPS[0], n_paths=100_000)
    # Taking turns lets a busy spell on the machine slow every job alike.
    rounds = [{name: seconds(job) for name, job in jobs.items()} for _ in range(ROUNDS)]
    took = {name: median(one[name] for one in rounds) for name in jobs}
    print(f"Speed-ups over Euler ({took['baseline']:.2f} s), as medians of {ROUNDS} rounds")
    for (measure, steps), target in targets.items():
        ratio = took["baseline"] / took[measure, steps]
        report(
            f"{measure}, {steps} steps a year",
            f"{ratio:.1f}",
            f"at least {target}",
            ratio >= target,
        )
    ratio = took["tenfold"] / took["Economy, policy and summary", STEPS[0]]
    report("Ten times the paths: slow-down", f"{ratio:.1f}", "at most 12", ratio <= 12)
    ratio = took["mandate"] / took["A new θ and its summary", STEPS[0]]
    report("Limits on the risky share: slow-down", f"{ratio:.1f}", "at most 3", ratio <= 3)


def life(sampling, n_paths, seed):
    """The seconds that the capped mean of τ takes, that mean, and its standard error."""
    start = time.perf_counter()
    mean, error, _ = new_policy(pl.Economy().simulate(n_paths, seed=seed, sampling=sampling)).iloc[
        0
    ]
    return time.perf_counter() - start, mean, error


def precision():
    life("sobol", 16, seed=0)  # loads SciPy's modules

    def typical(sampling, n_paths):
        """The median time, the spread over seeds, and the root mean square standard error."""
        took, means, errors = zip(*(life(sampling, n_paths, s) for s in range(SEEDS)), strict=True)
        return median(took), stdev(means), fmean(error**2 for error in errors) ** 0.5

    (_, _, plain), (_, spread, error) = typical("plain", 4096), typical("sobol", 4096)
    print(f"Sobol against plain sampling, over {SEEDS} seeds")
    report("4,096 paths: error smaller by", f"{plain / error:.1f}", "at least 5", plain > 5 * error)
    print(f"  Standard errors {plain:.4f} and {error:.4f}; Sobol's spread over seeds {spread:.4f}")
    n_paths, error = 512, GOAL * 2
    while error > GOAL:
        n_paths *= 2
        took, _, error = typical("sobol", n_paths)
    n_plain = ceil(4096 * (plain / GOAL) ** 2)
    blocks = partial(pl.summarise_in_blocks, pl.Economy(), n_paths=n_plain, progress=False)
    slow = median(seconds(blocks) for _ in range(3))
    ratio = slow / took
    report(f"Standard error of {GOAL}: speed-up", f"{ratio:.1f}", "at least 25", ratio >= 25)
    print(f"  {n_plain:,} plain paths in {slow:.2f} s; {n_paths:,} Sobol paths in {took:.2f} s")


def in_new_process(summary):
    """The capped mean of τ in that summary, its standard error, and the peak in MB."""
    code = f"import pensionlib as pl\nprint(*{summary}.iloc[0, :2])\n{FIND_PEAK}print(peak)"
    mean, error, peak = map(float, printed_by(code).split())
    return mean, error, peak / 1e6


def memory_and_accuracy():
    *_, peak = in_new_process("pl.optimal_policy(pl.Economy().simulate()).summary()")
    report("Base case: peak memory", f"{peak:.0f} MB", "under 400 MB", peak < 400)
    for steps in STEPS:
        million = f"pl.summarise_in_blocks(pl.Economy(), n_paths=10**6, steps_per_year={steps})"
        mean, error, peak = in_new_process(million)
        report(
            f"A million paths, {steps} steps a year: peak",
            f"{peak:.0f} MB",
            "under 1,000 MB",
            peak < 1e3,
        )
        close = abs(mean - 23.32) < 0.1
        report("Their capped mean of τ", f"{mean:.3f} ± {error:.3f}", "23.32 ± 0.1", close)


if __name__ == "__main__":
    print(f"Python {sys.version.split()[0]}, {platform.machine()}, {os.cpu_count()} cores")
    speed()
    precision()
    memory_and_accuracy()
