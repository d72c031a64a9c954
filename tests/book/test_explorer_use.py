"""Reading values off a chart, saving them, touching a slider, and files that are slow or lost."""

import re

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from playwright.sync_api import expect
from support.explorer_pages import open_page, settle, write_page

import pensionlib as pl
from pensionlib import explorers


@pytest.fixture
def phone(browser):
    size = {"width": 375, "height": 667}
    context = browser.new_context(viewport=size, has_touch=True, is_mobile=True)
    yield context.new_page()
    context.close()


def point_at_year(chart, year):
    """The place in a chart that lies above the axis's label for that year."""
    label = chart.locator(
        "text:not([text-anchor])", has_text=re.compile(f"^{year}$")
    ).bounding_box()
    return label["x"] + label["width"] / 2, label["y"] - 30


def downloaded(page):
    with page.expect_download() as download:
        page.get_by_role("button", name="Download CSV").click()
    return download.value.suggested_filename, pd.read_csv(download.value.path())


def test_pointing_at_a_chart_reads_off_its_values(page, site):
    explorer = explorers.shock_explorer()
    open_page(page, site, explorer)
    chart = page.locator(".pl-chart", has_text="Surplus")
    page.mouse.move(*point_at_year(chart, 20))
    without, with_news = 1000 * explorer.outcome.at(20)["surplus"]
    assert chart.locator(".pl-tip").inner_text().splitlines()[:3] == [
        "Year 20, € a year per retiree",
        f"Your planner: {with_news:,.0f}",
        f"Your planner, without the news: {without:,.0f}",
    ]
    page.mouse.move(0, 0)
    expect(chart.locator(".pl-tip")).to_be_hidden()


def test_a_tap_reads_off_values_that_stay_on_the_screen_until_the_next(phone, site, lab):
    open_page(phone, site, lab)
    chart = phone.locator(".pl-chart", has_text="Risky share")
    phone.touchscreen.tap(*point_at_year(chart, 20))
    tip = chart.locator(".pl-tip")
    expect(tip).to_contain_text(re.compile(r"Year 20.*Your choice: 5\d\.\d \(3\d\.\d to 6\d\.\d\)"))
    assert 0 <= tip.bounding_box()["x"] <= 375 - tip.bounding_box()["width"]
    phone.get_by_text("Policy lab").tap()
    expect(tip).to_be_hidden()


def test_the_download_holds_the_plotted_numbers_and_a_users_text_stays_text(page, site):
    name = '=HYPERLINK("x"),\n@y'
    scheme = pl.Scheme(demography=pl.Demography(ratios=(0.3, 0.6), name=name))
    explorer = explorers.policy_lab(scheme=scheme)
    open_page(page, site, explorer)
    page.get_by_role("button", name="δ = 0").click()
    file, table = downloaded(page)
    assert file == "policy-lab.csv"
    assert table.groupby("chart").size().size == 5
    assert not table.select_dtypes(exclude="number").stack().dropna().str.match("[=+@-]").any()
    assert table["settings"].str.startswith(f"Population: {name} (yours); Ageing: 100%").all()
    fund = table.query("chart == 'Fund' and curve == 'Your case'")
    exact = explorer.outcome.fund[:, ::4] / explorer.outcome.fund[0, 0]
    quartiles = fund[["lower quartile", "value", "upper quartile"]].T
    assert fund["x"].tolist() == list(range(41))
    assert_allclose(quartiles, np.quantile(exact, [0.25, 0.5, 0.75], axis=0), atol=0.005)
    assert table.query("curve == 'Your choice'")["settings"].str.contains("δᵉ wage: 0;").all()


def test_bars_and_histograms_download_by_name(page, site):
    open_page(page, site, explorers.delta_explorer())
    _, table = downloaded(page)
    bars = table[table["chart"].str.startswith("Payout") & (table["curve"] == "Your choice")]
    assert bars["x"].tolist() == ["Equity", "Variance", "Rate", "Wage"]
    assert_allclose(bars["value"], 100 * np.expm1([0, 0.05, 0.05, 0.05]), rtol=1e-5)
    bins = table.query("curve == 'Base case, all'")
    assert bins["x"].iloc[0] == "15 to 16" and bins["value"].sum() == pytest.approx(100, abs=1)


def swipe(page, start, across, down):
    touch = page.context.new_cdp_session(page)
    for step in range(11):
        point = {"x": start[0] + across * step / 10, "y": start[1] + down * step / 10}
        kind = "touchMove" if step else "touchStart"
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
        settle(page)
    page.wait_for_timeout(150)  # a finger that rests before it lifts leaves the page still
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    settle(page)


def test_scrolling_past_a_slider_leaves_it_and_a_tap_or_a_drag_moves_it(phone, site, lab):
    open_page(phone, site, lab)
    slider = phone.get_by_label("Ageing", exact=True)

    def at(share):
        box = slider.bounding_box()
        return box["x"] + share * box["width"], box["y"] + box["height"] / 2

    def value():
        assert slider.get_attribute("aria-valuetext") == f"{10 * int(slider.input_value())}%"
        return int(slider.input_value())

    swipe(phone, at(0.9), across=-6, down=-60)
    assert phone.evaluate("scrollY") > 20 and value() == 10
    swipe(phone, at(0.5), across=-60, down=4)
    assert value() < 5
    phone.touchscreen.tap(*at(0.95))
    assert value() > 17


@pytest.mark.parametrize("lost", ["explorer.js", "first-paths.js"])
def test_without_its_files_the_still_stays_and_says_why(page, tmp_path, lost):
    address = write_page(tmp_path, explorers.theta_explorer(), still=True)
    (tmp_path / lost).unlink()
    page.goto(address)
    assert page.locator("img").evaluate("image => image.naturalWidth") > 0
    assert "the controls need a Python kernel" in page.locator(".pl-note").inner_text()
    assert page.locator("input").count() == 0


def test_without_the_later_files_an_explorer_works_and_says_what_it_lacks(page, tmp_path, lab):
    address = write_page(tmp_path, explorers.shock_explorer(), lab)
    for lost in ("other-paths.js", "backgrounds.js"):
        (tmp_path / lost).unlink()
    page.goto(address)
    page.get_by_role("button", name="Built to last").click()
    expect(page.locator(".pl-live").last).to_contain_text("On 256 of 2,000 paths")
    expect(page.locator(".pl-read-outs")).to_contain_text("256 paths")
    page.get_by_label("Background").select_option(index=3)
    expect(page.get_by_role("alert").first).to_have_text("The random economies did not load.")
    assert page.locator("option:checked").nth(1).text_content() == "Calm"
