import numpy as np
import pytest
from numpy.testing import assert_allclose
from sampling import assert_mean
from scipy import stats

import pensionlib as pl
from pensionlib.measures import indexation_rate

SAMPLES = np.random.default_rng(1).standard_normal((300, 2000))


@pytest.mark.parametrize("scale", [1, 1e-300, 1e300])
def test_a_mean_and_its_standard_error_at_any_scale(scale):
    x = SAMPLES[0]
    assert_allclose(pl.estimate_mean(scale * x), (scale * x.mean(), scale * stats.sem(x), 2000))


def test_a_mean_takes_booleans_and_leaves_its_input_alone():
    assert pl.estimate_mean([True, False, True, True]).value == 0.75
    values = np.array([2.0, 4.0])
    pl.estimate_mean(values)
    assert values.tolist() == [2, 4]


@pytest.mark.parametrize("level", [0.1, 0.5, 0.9])
def test_a_quantile_and_its_standard_error_match_the_theory(level):
    values, errors, _ = np.transpose([pl.estimate_quantile(x, level) for x in SAMPLES])
    quantile = stats.norm.ppf(level)
    assert_mean(values, quantile)
    assert_mean(errors, (level * (1 - level) / 2000) ** 0.5 / stats.norm.pdf(quantile))


@pytest.mark.filterwarnings("error")
def test_a_statistic_without_enough_paths_is_missing_and_silent():
    assert_allclose(pl.estimate_mean([]), (np.nan, np.nan, 0))
    assert_allclose(pl.estimate_mean([3]), (3, np.nan, 1))
    assert_allclose(pl.estimate_quantile([], 0.5), (np.nan, np.nan, 0))
    assert_allclose(pl.estimate_quantile([1, np.inf, np.inf], 0.5), (np.nan, np.nan, 3))
    assert repr(pl.estimate_mean([])) == "missing (0 paths)"


def test_an_estimate_shows_the_digits_that_its_error_supports():
    assert repr(pl.Estimate(23.26641, 0.06028, 10_000)) == "23.266 ± 0.060 (10,000 paths)"
    assert repr(pl.estimate_mean([0.05] * 7)) == "0.05 (7 paths)"


@pytest.mark.parametrize("values", [[1, np.inf], [1, np.nan], [[1, 2], [3, 4]], ["1"]])
def test_a_mean_refuses_what_is_not_one_finite_number_a_path(values):
    with pytest.raises(ValueError, match="one finite number for each path"):
        pl.estimate_mean(values)


@pytest.mark.parametrize("n", [2, 10, 150])
def test_the_indexation_rate_of_a_geometric_stream_is_its_growth(n):
    growth = np.array([-0.9, -0.02, 0, 1e-9, 0.02, 30])
    payments = 7 * (1 + growth[:, None]) ** np.arange(n)
    assert_allclose(indexation_rate(payments, payments[:, 0]), growth, atol=1e-10)
