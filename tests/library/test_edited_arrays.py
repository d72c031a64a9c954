"""A user may edit any array that an outcome hands out, and no result changes."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from support.sampling import simulated

import pensionlib as pl

SCHEME = pl.Scheme(guarantee=0.45)
OUTCOMES = {
    "optimum": lambda paths: pl.optimal_policy(paths, SCHEME),
    "rule": lambda paths: pl.follow_rule(paths, SCHEME, pl.fixed_surplus(0.5, 0.1)),
    "unpickled": lambda paths: pickle.loads(pickle.dumps(pl.optimal_policy(paths, SCHEME))),
}


def arrays(outcome):
    public = {name: getattr(outcome, name) for name in dir(outcome) if name[0] != "_"}
    return {name: x for name, x in public.items() if isinstance(x, np.ndarray)}


def results(outcome):
    tables = {"summary": outcome.summary(), "at": outcome.at(5).astype(float)}
    tables |= {"over_time": outcome.over_time("pension"), "survival": outcome.survival()}
    rates = {"eair": outcome.eair(9), "averages": outcome.eair(9, yearly_average=True)}
    return {name: np.array(x) for name, x in (arrays(outcome) | tables | rates).items()}


@pytest.mark.parametrize("kind", OUTCOMES)
def test_editing_every_array_changes_no_result(kind):
    outcome = OUTCOMES[kind](simulated(n_paths=40, years=25))
    before, handed = results(outcome), arrays(outcome)
    assert {"depletion_time", "pension", "solvent", "surplus", "times"} <= set(handed)
    for values in handed.values():
        values[...] = 0
    for name, values in results(outcome).items():
        assert_array_equal(values, before[name], err_msg=name)


def test_capping_the_depletion_times_leaves_the_survivors_solvent():
    outcome = pl.optimal_policy(simulated(), planner=pl.Planner(initial_surplus=0.02))
    tau = outcome.depletion_time
    survivors = np.isinf(tau).mean()
    tau[np.isinf(tau)] = 40
    assert tau.max() == 40 and survivors > 0.5
    assert outcome.summary().loc["share solvent at year 40", "value"] == survivors


def test_unpickled_paths_are_as_read_only_as_new_ones():
    paths = pickle.loads(pickle.dumps(simulated(), protocol=4))
    assert not any(x.flags.writeable for x in (paths.times, paths.rate, paths.wage))


def test_a_loop_that_copies_an_array_again_and_again_is_told_once(monkeypatch):
    outcome = pl.optimal_policy(simulated())
    monkeypatch.setattr("pensionlib.outcome._SLOW_COPYING", 200 * outcome.fund.size)
    with pytest.warns(UserWarning, match="read 200 times.* pension = outcome.pension") as caught:
        pensions = [outcome.pension[row, 80] for row in range(400)]
    assert [warning.filename for warning in caught] == [__file__]
    assert_array_equal(pensions, outcome.at(20)["pension"])
