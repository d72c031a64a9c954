"""Names, pickles and results of earlier releases still hold. `record.py` wrote their folders."""

import gzip
import json
import pickle
import runpy
from dataclasses import replace
from importlib import import_module
from pathlib import Path

import pytest
from numpy.testing import assert_allclose
from support.sampling import printed_by

import pensionlib as pl

HERE = Path(__file__).parent
RELEASES = sorted(file.parent for file in HERE.glob("*/names.json"))
record = runpy.run_path(str(HERE / "record.py"))

pytestmark = pytest.mark.filterwarnings("ignore:With steps_per_year")


@pytest.fixture(params=RELEASES, ids=lambda folder: folder.name)
def release(request):
    return request.param


@pytest.fixture
def stored(release):
    return pickle.loads(gzip.decompress((release / "things.pickle.gz").read_bytes()))


def assert_same_numbers(outcomes, expected):
    for outcome, arrays in zip(outcomes, expected, strict=True):
        for ours, theirs in zip(record["numbers"](outcome), arrays, strict=True):
            # Another NumPy or processor may round differently.
            assert_allclose(ours, theirs, rtol=1e-9, atol=1e-9)


def test_there_is_a_release_to_check():
    assert "1.4.0" in [folder.name for folder in RELEASES]


def test_every_name_still_imports_from_its_module(release):
    for module, names in json.loads((release / "names.json").read_text()).items():
        assert set(names.split()) <= set(dir(import_module(module))), module


def test_the_same_seeds_give_the_same_results(stored):
    assert_same_numbers(record["things"]()["outcomes"], stored["numbers"])


def test_pickled_results_open_whole(stored):
    assert_same_numbers(stored["outcomes"], stored["numbers"])
    again = pickle.loads(pickle.dumps(stored["outcomes"]))
    assert_same_numbers(again, stored["numbers"])


def test_pickled_parameters_and_rules_still_work(stored):
    assert stored["parameters"] == record["things"]()["parameters"]
    assert replace(stored["parameters"][2], fund_weight=9).initial_surplus is None
    paths, scheme = stored["outcomes"][0].paths, stored["outcomes"][0].scheme
    outcomes = [pl.follow_rule(paths, scheme, rule) for rule in stored["rules"]]
    assert_same_numbers(outcomes, stored["numbers"][: len(outcomes)])


def test_a_pickle_opens_before_pensionlib_is_imported(release):
    file = str(release / "things.pickle.gz")
    code = f"import gzip, pickle; print(len(pickle.load(gzip.open({file!r}))['outcomes']))"
    assert printed_by(code) == "8"
