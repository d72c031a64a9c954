"""The script against Python, in Chromium.

On the paths as the page holds them the two must agree to rounding error. What packing the paths
changes must be small beside the sampling error, which the page shows.
"""

import json
from base64 import b64decode
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from support.explorer_pages import MANY_PATHS, open_page
from support.shocks import shock_settings

import pensionlib as pl
from pensionlib import explorers
from pensionlib.explorers import _site, _statistics, _text
from pensionlib.explorers._view import View

ROUNDING = {"rel": 1e-7, "abs": 1e-9}
OWN_CASES = {
    "guarantee and debt": (
        pl.Scheme(
            guarantee=0.4, initial_fund_years=0, debt_limit_years=-1.5, contribution_rate=0.2
        ),
        pl.Planner(theta=12.34, delta=(-0.7, 0.013, 0, 0.2), beta=0, retiree_weight="dependency"),
    ),
    "a guarantee that borrows": (pl.Scheme(guarantee=0.5), pl.Planner(initial_surplus=0.03)),
    "a contribution path that saves": (
        pl.Scheme(guarantee=0.5, contribution_rate=lambda t: 0.15 + 0.001 * t),
        pl.Planner(),
    ),
    "fund weight and functions": (
        pl.Scheme(
            contribution_rate=lambda t: 0.15 if t < 10 else 0.18,
            demography=pl.Demography(
                times=(0, 15), ratios=(0.4, 0.45), workforce=(5e6, 4.5e6), extend="trend"
            ),
            baseline_investment=lambda t: 1e6 + 1e4 * t,
        ),
        pl.Planner(fund_weight=3000, retiree_weight=lambda t: 2 + t / 20),
    ),
}
EVALUATE = """(values) => {
  const design = JSON.parse(document.querySelector("[data-explorer]").dataset.explorer);
  const outcome = pensionlib.optimalPolicy(pensionlib.paths(), design.model, values);
  return JSON.stringify({
    tau: [...outcome.tau].map((tau) => Math.min(tau, outcome.years)),
    curves: design.panels.flatMap((panel) =>
      panel.series.map((series) => pensionlib.curve(outcome, panel, series, values.year))),
    readings: design.readOuts.map((readOut) => pensionlib.reading(outcome, readOut, values.year)),
  });
}"""


@pytest.fixture(scope="module")
def exact_paths():
    return explorers.theta_explorer().outcome.paths


@pytest.fixture(scope="module")
def packed_paths(exact_paths):
    """The page's paths, unpacked without its script."""

    data = _site._data()

    def unpack(name, start, grid):
        moves = b64decode(data["first-paths"]["moves"][name]) + b64decode(data["other-paths"][name])
        moves = np.frombuffer(moves, np.int8).reshape(exact_paths.n_paths, -1)
        levels = start + grid * np.pad(moves.cumsum(axis=1), ((0, 0), (1, 0)))
        dates = np.linspace(0, exact_paths.years, levels.shape[1])
        joined = [np.interp(exact_paths.times, dates, path) for path in levels]
        return np.array(joined)

    x = {name: unpack(name, **scale) for name, scale in data["first-paths"]["scales"].items()}
    drift = exact_paths.economy.initial_rate + exact_paths.economy.equity_premium
    return replace(
        exact_paths,
        brownian=np.array([x["w1"], x["w2"], x["w3"], x["w4"]]),
        variance=x["volatility"] ** 2,
        rate=drift - x["riskPremium"] * x["volatility"],
        rate_integral=x["rateIntegral"],
        premium_integral=x["premiumIntegral"],
        squared_premium_integral=x["squaredPremiumIntegral"],
        premium_ito_integral=x["premiumItoIntegral"],
    )


def spread_of_settings(design, n_random):
    """Every button, both ends of all controls, and random combinations."""
    generator = np.random.default_rng(0)
    picks = [lambda stops: stops[0], lambda stops: stops[-1]]
    picks += [lambda stops: stops[generator.integers(len(stops))]] * n_random
    moved = [design.opening | {c.key: pick(c.stops) for c in design.controls} for pick in picks]
    return [*(design.opening | changes for changes in design.buttons().values()), *moved]


def assert_close(theirs, ours, message):
    """A missing point is None on both sides, which NumPy reads as NaN."""
    theirs, ours = np.array(theirs, float), np.array(ours, float)
    assert theirs.shape == ours.shape, message
    assert_allclose(theirs, ours, ROUNDING["rel"], ROUNDING["abs"], err_msg=message)


def in_script(page, values):
    return json.loads(page.evaluate(EVALUATE, values))


@pytest.mark.parametrize(
    ("name", "case"),
    [(name, None) for name in MANY_PATHS]
    + [(name, case) for name in ("delta_explorer", "policy_lab") for case in OWN_CASES]
    + [("reform_explorer", "a contribution path that saves")],
)
def test_the_script_computes_what_python_does(page, site, packed_paths, name, case):
    explorer = getattr(explorers, name)(None, *OWN_CASES.get(case, ()))
    open_page(page, site, explorer)
    design, cases = explorer._design, replace(explorer._cases, paths=packed_paths)
    for values in spread_of_settings(design, n_random=5):
        script, year = in_script(page, values), values["year"]
        outcome = cases.outcome_at(values)
        assert_allclose(script["tau"], outcome.capped_depletion_time, rtol=ROUNDING["rel"])
        curves = [_statistics.curve(outcome, p, s, year) for p in design.panels for s in p.series]
        for theirs, ours in zip(script["curves"], curves, strict=True):
            for part, expected in ours._asdict().items():
                assert_close(theirs[part], expected, f"{part} at {values}")
        for theirs, read_out in zip(script["readings"], design.read_outs, strict=True):
            for part, expected in _statistics.reading(outcome, read_out, year)._asdict().items():
                close = None if expected is None else pytest.approx(expected, **ROUNDING)
                assert theirs.get(part, False if part == "has_heavy_tail" else None) == close, (
                    values,
                    read_out,
                )
    assert page.errors == []


@pytest.mark.parametrize("name", MANY_PATHS)
def test_the_page_words_its_read_outs_as_the_widgets_do(page, site, packed_paths, name):
    explorer = getattr(explorers, name)()
    open_page(page, site, explorer)
    design, cases = explorer._design, replace(explorer._cases, paths=packed_paths)
    pinned = {}
    for n, values in enumerate(spread_of_settings(design, n_random=2)):
        for control in design.controls:
            stop = str(control.stops.index(values[control.key]))
            element = page.get_by_label(control.label, exact=True)
            element.select_option(value=stop) if control.is_menu else element.fill(stop)
        cards = View(cases, design, values, pinned).cards
        shown = page.locator(".pl-read-outs").evaluate("x => x.outerHTML")
        assert shown.replace("&nbsp;", "\u00a0") == _text.cards_html(cards)
        if n == 3:
            page.get_by_role("button", name="Pin this case").click()
            pinned = values


@pytest.mark.parametrize("name", MANY_PATHS)
def test_packing_moves_no_read_out_by_a_standard_error(page, site, name):
    explorer = getattr(explorers, name)()
    open_page(page, site, explorer)
    design, compared = explorer._design, 0
    for values in spread_of_settings(design, n_random=15):
        outcome = explorer._cases.outcome_at(values)
        script = in_script(page, values)["readings"]
        for theirs, read_out in zip(script, design.read_outs, strict=True):
            ours = _statistics.reading(outcome, read_out, values["year"])
            if ours.error and theirs.get("error"):
                error = max(ours.error, theirs["error"])
                assert theirs["numbers"] == pytest.approx(ours.numbers, abs=error), values
                compared += 1
    assert compared > 40


def test_rounding_errors_do_not_build_up(exact_paths, packed_paths):
    grids = [_site._data()["first-paths"]["scales"][f"w{i}"]["grid"] for i in (1, 2, 3, 4)]
    errors = np.abs(packed_paths.brownian - exact_paths.brownian).max(axis=(1, 2))
    assert (errors <= np.array(grids) / 2 + 1e-5).all()


def test_all_the_files_fit_in_three_megabytes(site):
    assert sum(file.stat().st_size for file in site.iterdir() if file.suffix != ".html") < 3e6


def test_two_explorers_on_a_page_are_independent(page, site):
    open_page(page, site, explorers.theta_explorer(), explorers.policy_lab(country="Italy"))
    first, second = page.locator(".pl-live").all()
    assert second.locator("option:checked").text_content() == "Italy"
    before = first.inner_text(), second.inner_text()
    first.get_by_role("button", name="θ = 10").click()
    assert first.inner_text() != before[0]
    assert second.inner_text() == before[1]


def test_a_users_value_is_shown_as_given_and_their_text_stays_text(page, site):
    name = '<b id="mine">"R&D" $x$</b></script>'
    scheme = pl.Scheme(demography=pl.Demography(ratios=(0.3, 0.6), name=name))
    open_page(page, site, explorers.policy_lab(None, scheme, pl.Planner(theta=12.34)), still=True)
    assert page.get_by_label("Risk aversion θ").get_attribute("aria-valuetext") == "12.34"
    assert page.locator("option:checked").text_content() == f"{name} (yours)"
    assert page.locator("#mine").count() == 0
    assert "Base case" not in page.locator(".pl-live").inner_text()


def test_a_line_that_leaves_its_axes_is_flagged(page, site):
    open_page(page, site, explorers.theta_explorer(planner=pl.Planner(theta=0.2)))
    assert "Runs off the scale" in page.locator(".pl-chart", has_text="Risky share").inner_text()
    assert "Runs off" not in page.locator(".pl-chart", has_text="still solvent").inner_text()


SHOCK_VIEWS = """async (cases) => {
  await pensionlib.load("backgrounds");
  const design = JSON.parse(document.querySelector("[data-explorer]").dataset.explorer);
  const viewOf = pensionlib.viewer(design);
  return JSON.stringify(cases.map(([values, pinned]) => {
    const { story, pinNote, charts } = viewOf(values, pinned);
    return { story, pinNote, charts: charts.map(({ y, curves }) => ({ y, curves })) };
  }));
}"""


@pytest.mark.parametrize("case", [None, "guarantee and debt", "fund weight and functions"])
def test_the_script_draws_and_tells_a_shock_as_python_does(page, site, case):
    explorer = explorers.shock_explorer(None, *OWN_CASES.get(case, ()))
    open_page(page, site, explorer)
    design = explorer._design
    settings = spread_of_settings(design, n_random=5) if case else [*shock_settings(design)]
    pins = [settings[0] if n % 5 == 4 else None for n in range(len(settings))]
    views = json.loads(page.evaluate(SHOCK_VIEWS, list(zip(settings, pins, strict=True))))
    for n, (values, pinned, script) in enumerate(zip(settings, pins, views, strict=True)):
        view = View(explorer._cases, design, values, pinned or {})
        assert (script["story"], script["pinNote"]) == (view.story, view.pin_note)
        for theirs, (panel, curves) in zip(script["charts"], view.charts(), strict=True):
            assert theirs["y"]["ticks"] == panel.y.ticks, values
            assert [c["label"] for c in theirs["curves"]] == [s.label for s in panel.series]
            for drawn, curve in zip(theirs["curves"], curves, strict=True) if n % 4 == 0 else ():
                for part in ("x", "line", "low", "high"):
                    assert_allclose(drawn[part], getattr(curve, part), rtol=1e-5, atol=1e-5)
    assert page.errors == []


def test_the_quartiles_are_numpys_on_awkward_samples(page, site):
    open_page(page, site, explorers.shock_explorer())
    normal = np.random.default_rng(0).standard_normal(999)
    for sample in [normal, np.exp(30 * normal), normal.round(), normal[:2], 0 * normal]:
        for others in (0, 400, 5000):
            script = "([x, n, low]) => pensionlib.quartiles(Float64Array.from(x), n, low)"
            theirs = page.evaluate(script, [sample.tolist(), others, -9])
            assert_allclose(theirs, np.quantile([*sample, *[-9] * others], [0.25, 0.5, 0.75]))
