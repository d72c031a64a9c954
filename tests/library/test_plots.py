import re

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from support.sampling import STEADY, printed_by, simulated

import pensionlib as pl
from pensionlib import plots
from pensionlib.plots._quantities import _LABELS

BOOM, CALM = pl.optimal_policy(simulated()), pl.optimal_policy(simulated(), STEADY)
COMPARISONS = [plots.fan_chart, plots.compare_scenarios, plots.survival_curve, plots.single_path]


def distributions(outcome, **options):
    return plots.conditional_distributions(outcome, 20, **options)


def legend_of(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]


@pytest.fixture(autouse=True)
def default_settings():
    plt.switch_backend("agg")
    with plt.style.context("default"):
        yield
    plt.close("all")


@pytest.mark.parametrize("draw", [*COMPARISONS, distributions])
def test_a_plot_returns_its_axes_gives_units_and_leaves_the_settings_alone(draw):
    before, (_, given) = dict(mpl.rcParams), plt.subplots()
    assert draw(BOOM, ax=given) is given and len(plt.get_fignums()) == 1
    ax = draw(BOOM)
    assert ax is not given and ax.lines
    for label in (ax.get_xlabel(), ax.get_ylabel()):
        assert re.search(r"\(.+\)|^Years", label)
    assert dict(mpl.rcParams) == before


def test_importing_leaves_the_settings_alone_and_use_style_changes_them():
    code = """
import matplotlib as mpl
mpl.use("agg")
before = dict(mpl.rcParams)
from pensionlib import plots
print(dict(mpl.rcParams) == before)
plots.use_style()
print(dict(mpl.rcParams) == before)
"""
    assert printed_by(code).split() == ["True", "False"]


@pytest.mark.parametrize("quantity", _LABELS)
def test_a_single_path_draws_each_quantity_in_the_unit_of_its_axis(quantity):
    ax = plots.single_path(BOOM, quantity, path=7)
    values = getattr(BOOM if hasattr(BOOM, quantity) else BOOM.paths, quantity)[7]
    fractions = ("relative_surplus", "benefit_ratio", "risky_share", "payout_rate", "rate")
    fractions += ("solvent",)
    assert ("%" in ax.get_ylabel()) == (quantity in fractions)
    assert_allclose(ax.lines[0].get_ydata(), values * (100 if quantity in fractions else 1))


def test_a_fan_chart_draws_the_mean_the_median_and_the_middle_half():
    ax = plots.fan_chart(BOOM, "relative_surplus", given="solvent")
    x = 100 * BOOM.relative_surplus[BOOM.depletion_time > 20, 80]
    mean, median = (line.get_ydata() for line in ax.lines)
    assert_allclose([mean[80], median[80]], [x.mean(), np.median(x)])
    band = ax.collections[0].get_paths()[0].vertices
    assert_allclose(np.unique(band[band[:, 0] == 20, 1]), np.quantile(x, [0.25, 0.75]))
    assert (np.isnan(mean) == (BOOM.solvent.sum(axis=0) < 30)).all()
    assert "if solvent" in ax.get_ylabel()


def test_scenarios_differ_in_dashes_as_well_as_colour():
    first, second = plots.survival_curve({"Boom": BOOM, "Calm": CALM}).lines
    assert_allclose(second.get_ydata(), 100 * (CALM.fund > 0).mean(axis=0))
    assert first.get_color() != second.get_color()
    assert first.get_linestyle() != second.get_linestyle()
    (median,) = plots.compare_scenarios(BOOM, "fund", statistic="median").lines
    assert_allclose(median.get_ydata(), np.median(BOOM.fund, axis=0))


def test_conditional_distributions_mark_each_groups_size_and_mean():
    ax, solvent, x = distributions(BOOM), BOOM.depletion_time > 20, BOOM.pension[:, 80]
    sizes = ["All (400)", f"Solvent ({solvent.sum()})", f"Depleted ({(~solvent).sum()})"]
    assert legend_of(ax) == sizes
    means = [line.get_xdata()[0] for line in ax.lines if line.get_linestyle() == ":"]
    assert_allclose(means, [x.mean(), x[solvent].mean(), x[~solvent].mean()])


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("t", [0, 5])
def test_a_distribution_may_be_a_single_value_and_a_group_empty(t):
    fixed = pl.follow_rule(simulated(), STEADY, pl.fixed_surplus(0, 0.05))
    ax = plots.conditional_distributions(fixed, t, "relative_surplus")
    assert legend_of(ax)[2] == "Depleted (0)"
    assert ax.get_xlim()[0] < 5 < ax.get_xlim()[1]


@pytest.mark.parametrize("draw", COMPARISONS)
def test_a_users_labels_stay_text(draw):
    ax = draw({0: BOOM, "_hidden": CALM, r"$\oops{ or $6": CALM})
    assert legend_of(ax) == ["0", "_hidden", r"\$\oops{ or \$6"]
    ax.figure.canvas.draw()  # would raise if the label were read as mathematics


def test_a_quantity_can_be_a_function_with_its_own_label():
    ax = plots.single_path(BOOM, lambda outcome: 2 * outcome.fund, axis_label="$ or US$")
    assert_allclose(ax.lines[0].get_ydata(), 2 * BOOM.fund[0])
    assert ax.get_ylabel() == r"\$ or US\$"


@pytest.mark.parametrize(
    ("outcomes", "options", "message"),
    [
        ([BOOM], {}, "outcomes must be"),
        ({}, {}, "outcomes must be"),
        (BOOM, {"quantity": "pensions"}, "quantity must be one of"),
        (BOOM, {"quantity": lambda outcome: outcome.fund}, "axis_label must give"),
        (BOOM, {"path": 400}, "path must be .* 0 to 399"),
    ],
)
def test_bad_arguments_leave_no_empty_figure_behind(outcomes, options, message):
    with pytest.raises(ValueError, match=message):
        plots.single_path(outcomes, **options)
    assert not plt.get_fignums()


def test_the_style_rounds_tables_for_display_only_and_only_when_asked():
    numbers = [23.274, 0.027512, 1296.4, 9.996, -3e-17, 2.5e-7, -0.2, 4 + 1e-15, np.inf]
    table = pd.Series(numbers)
    with plt.rc_context(), pd.option_context("display.float_format", None):
        plots.use_style()
        assert pd.get_option("display.float_format") is None
        plots.use_style(table_digits=3)
        shown = table.to_string(index=False).split()
        with pytest.raises(ValueError, match="table_digits"):
            plots.use_style(table_digits=0)
    assert shown == ["23.3", "0.0275", "1,296", "10.0", "0", "2.50e-07", "-0.2", "4", "inf"]
    assert table.tolist() == numbers


@pytest.mark.parametrize("plot", [plots.fan_chart, plots.compare_scenarios])
def test_true_and_false_are_drawn_as_a_share_of_the_paths(plot):
    rich = plot(BOOM, lambda o: o.fund > 500, axis_label="Share").lines[0].get_ydata()
    assert_allclose(rich, (BOOM.fund > 500).mean(axis=0))
    assert_allclose(plot(BOOM, "solvent").lines[0].get_ydata(), 100 * BOOM.solvent.mean(axis=0))


def test_true_and_false_have_a_distribution():
    ax = plots.conditional_distributions(BOOM, 10, lambda o: o.fund > 500, axis_label="Rich")
    means = [line.get_xdata()[0] for line in ax.lines if line.get_linestyle() == ":"]
    assert means[0] == pytest.approx(np.mean(BOOM.fund[:, 40] > 500))
