"""Record what a release promises: `python record.py FOLDER`, run with that release installed.

Use the oldest NumPy allowed, whose pickles every later one can read.
"""

import ast
import gzip
import json
import pickle
import sys
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

import pensionlib as pl

ARRAYS = ("depletion_time", "pension", "fund", "risky_share", "debt_years")


def defined_names():
    """What each module without an underscore defines or exports."""
    package, found = Path(pl.__file__).parent, {}
    for file in sorted(package.rglob("*.py")):
        parts = file.relative_to(package.parent).with_suffix("").parts
        module = ".".join(parts).removesuffix(".__init__")
        if "._" in module:
            continue
        names = set(getattr(__import__(module, fromlist=["_"]), "__all__", ()))
        for node in ast.parse(file.read_bytes()).body:
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                names.add(node.name)
            elif isinstance(node, ast.Assign | ast.AnnAssign):
                target = node.targets[0] if isinstance(node, ast.Assign) else node.target
                every = [x for x in ast.walk(target) if isinstance(x, ast.Name)]
                names |= {x.id for x in every if isinstance(x.ctx, ast.Store)}
        found[module] = " ".join(sorted(name for name in names if not name.startswith("_")))
    return found


def things():
    """One of each kind of parameter, rule and result, on a few short paths."""
    paths = pl.Economy().simulate(4, years=6, seed=7)
    series = pd.DataFrame({"equity_return": np.sin(range(9)) / 9, "rate": 0.03}, range(1990, 1999))
    planner = pl.Planner(theta=2, initial_surplus=0.2)
    limited = pl.Scheme(risky_share_limits=(0, 0.4), guarantee=0.52)
    random = pl.Scheme(demography=pl.Population().simulate(4, years=6))
    plan = pl.optimal_policy(paths, limited, planner)
    rules = [pl.fixed_drawdown(0.5, 0.1), pl.fixed_surplus(0.5, 0.2), pl.merton_rule(5)]
    rules += [pl.replay(plan), pl.replay(plan, paying=rules[0])]
    return {
        "parameters": [
            *(pl.Economy(), pl.Planner(), planner, pl.Planner(fund_weight=9), limited),
            *(pl.country("Japan"), pl.Population(), pl.estimate_mean([1, 2, 4])),
        ],
        "rules": rules,
        "outcomes": [
            *(pl.follow_rule(paths, limited, rule) for rule in rules),
            plan,
            pl.optimal_policy(paths, random, planner),
            pl.optimal_policy(pl.observed_paths(series, pl.Economy(), years=6)),
        ],
    }


def numbers(outcome):
    arrays = [getattr(outcome, name) for name in ARRAYS]
    return [*arrays, outcome.paths.equity, outcome.eair(5), outcome.summary().to_numpy()]


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    folder = Path(sys.argv[1])
    folder.mkdir(exist_ok=True)
    (folder / "names.json").write_text(json.dumps(defined_names(), indent=1) + "\n")
    stored = things()
    # Worked out first, so that the pickle also holds whatever an outcome keeps after use.
    stored["numbers"] = [numbers(outcome) for outcome in stored["outcomes"]]
    (folder / "things.pickle.gz").write_bytes(gzip.compress(pickle.dumps(stored, 4), mtime=0))
