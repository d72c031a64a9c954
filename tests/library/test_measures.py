import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from support.sampling import assert_mean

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


def test_equal_groups_give_the_standard_error_of_their_means():
    x, groups = SAMPLES[0], np.arange(2000) % 10
    expected = stats.sem(x.reshape(-1, 10).mean(axis=0))
    assert pl.estimate_mean(x, groups=groups).standard_error == pytest.approx(expected)
    assert pl.estimate_mean(x, groups=np.arange(2000)[::-1]) == pytest.approx(pl.estimate_mean(x))
    with pytest.raises(ValueError, match="groups must be one number for each of the 2,000"):
        pl.estimate_quantile(x, 0.5, groups=groups[1:])


@pytest.mark.parametrize("n", [300, 2000])
def test_a_heavy_tail_is_flagged_and_a_light_one_is_not(n):
    def share_flagged(samples):
        return np.mean(["heavy tail" in repr(pl.estimate_mean(x[:n])) for x in samples])

    assert share_flagged(np.exp(3 * SAMPLES)) == share_flagged(-np.exp(3 * SAMPLES)) == 1
    rounding = np.where(SAMPLES > 2, 0, 0.05 + 1e-17 * SAMPLES)
    for light in (SAMPLES, np.exp(0.3 * SAMPLES), SAMPLES > 2.5, rounding):
        assert share_flagged(light) == 0


def test_a_sample_too_small_to_have_a_tail_is_flagged_for_one_value_far_out():
    assert "heavy tail" in repr(pl.estimate_mean([1, 2, 2.5, 3, 4, 500]))
    assert "heavy tail" not in repr(pl.estimate_mean([1, 2, 2.5, 3, 4, 9]))


def test_a_flagged_estimate_gives_the_median_and_is_still_three_numbers():
    x = np.exp(3 * SAMPLES[0])
    estimate = pickle.loads(pickle.dumps(pl.estimate_mean(x)))
    assert repr(estimate).endswith(f"median {np.median(x):.3g}")
    assert_allclose(estimate, (x.mean(), stats.sem(x), 2000))
