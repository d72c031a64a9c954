"""A page's address holds the settings, and its button copies the Python that repeats them."""

import json
from urllib.parse import parse_qsl, quote, urlsplit

import numpy as np
import pytest
from support.explorer_pages import EXPLORERS, open_page, visit

import pensionlib as pl
from pensionlib import explorers

OWN = {
    "scheme": pl.Scheme(
        demography=pl.Demography(
            times=(0, 15), ratios=(0.4, 0.45), workforce=(50, 45), extend="trend", name='"$theta'
        ),
        guarantee=0.3,
        debt_limit_years=-0.5,
    ),
    "planner": pl.Planner(fund_weight=3000, beta=0.01, retiree_weight="dependency"),
}


def follow(page, query):
    visit(page, f"{page.url.split('?')[0]}?{query}")


def shown(page):
    return page.locator(".pl-desk, .pl-read-outs").all_inner_texts()


def copied(page):
    page.get_by_role("button", name="Copy Python").click()
    page.get_by_role("button", name="Copied").wait_for()
    return page.evaluate("navigator.clipboard.readText()")


def test_the_address_brings_back_each_explorer_as_it_was_left(page, site, lab):
    open_page(page, site, lab, lab)
    follow(page, "highlight=fund#try-it")
    opening = shown(page)
    first, second = page.locator(".pl-live").all()
    first.get_by_label("Population").select_option(label="South Korea")
    second.get_by_role("button", name="Built to last").click()
    page.wait_for_function("location.search.includes('Korea') && location.search.includes('0.027')")
    assert dict(parse_qsl(urlsplit(page.url).query)) == {
        "highlight": "fund",
        "policy-lab.population": "South Korea",
        "policy-lab-2.initial_surplus": "0.027",
    }
    chosen = shown(page)
    address = page.url
    page.goto("about:blank")
    visit(page, address)
    assert shown(page) == chosen != opening
    for explorer in (first, second):
        explorer.get_by_role("button", name="Reset").click()
    page.wait_for_url("**/page.html?highlight=fund#try-it")


# Links that people have handed in must go on opening, so these names never change.
LINKS = {
    "fund_explorer": "fund-explorer.initial_surplus=0.03&fund-explorer.ageing=0.5",
    "delta_explorer": "sensitivity-explorer.delta_equity=0.3&sensitivity-explorer.year=15"
    "&sensitivity-explorer.delta_variance=0&sensitivity-explorer.delta_rate=0.1"
    "&sensitivity-explorer.delta_wage=-0.5",
    "theta_explorer": "risk-aversion-explorer.theta=2.0",
    "policy_lab": "policy-lab.population=South+Korea&policy-lab.ageing=0.5&policy-lab.theta=6"
    "&policy-lab.initial_surplus=0.03&policy-lab.initial_fund_years=2",
    "reform_explorer": "reform-explorer.population=Falling%20births&reform-explorer.inflation=0.02"
    "&reform-explorer.contribution_rise=0.025&reform-explorer.retirement_age=67",
    "shock_explorer": "shock-explorer.news=volatility&shock-explorer.size_volatility=1.5"
    "&shock-explorer.delta_variance=0.3&shock-explorer.year=7&shock-explorer.background=12",
}


@pytest.mark.parametrize(
    ("name", "own", "link"),
    [
        *((name, {}, LINKS[name]) for name in EXPLORERS),
        ("policy_lab", {}, ""),
        ("shock_explorer", OWN, ""),
        ("policy_lab", OWN, "policy-lab.ageing=1.5"),
        ("reform_explorer", {"population": pl.Population(modal_age=90)}, ""),
    ],
)
def test_the_copied_python_gives_the_linked_case(page, site, name, own, link):
    explorer = getattr(explorers, name)(**own)
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    open_page(page, site, explorer)
    follow(page, link)
    for key, text in parse_qsl(link):
        key = key.split(".")[1]
        explorer._values[key] = text if key in ("population", "news") else json.loads(text)
    names = {}
    exec(copied(page), names)
    for quantity in ("pension", "fund", "depletion_time"):
        ours, theirs = (getattr(x, quantity) for x in (explorer.outcome, names["outcome"]))
        np.testing.assert_allclose(theirs, ours, rtol=1e-7, atol=1e-4)
    assert page.errors == []


@pytest.mark.parametrize("ampersand", ["&amp;", "&amp;amp;", "&amp%3B"])
def test_a_link_whose_ampersands_were_escaped_loses_no_setting(page, site, lab, ampersand):
    open_page(page, site, lab)
    follow(page, LINKS["policy_lab"])
    expected = shown(page)
    follow(page, LINKS["policy_lab"].replace("&", ampersand))
    assert shown(page) == expected
    page.get_by_role("button", name="Reset").click()
    page.wait_for_url("**/page.html")


def test_the_address_keeps_a_pinned_case(page, site, lab):
    open_page(page, site, lab)
    page.get_by_role("button", name="Built to last").click()
    life = page.locator(".pl-read-outs strong").first.inner_text()
    page.get_by_role("button", name="Pin this case").click()
    page.get_by_role("button", name="Half fund and surplus").click()
    page.wait_for_url("**initial_fund_years=0.5**")
    chosen, query = shown(page), urlsplit(page.url).query
    assert query.endswith("&policy-lab.pinned=1&policy-lab.pinned.initial_surplus=0.027")
    assert f"Pinned case: {life}" in chosen[0]
    assert "Pinned case: Initial surplus: 2.7%; Initial fund: 1 yr" in chosen[0]
    follow(page, query)
    assert shown(page) == chosen
    page.get_by_role("button", name="Unpin").click()
    assert "Base case: 23.35 years" in shown(page)[0]


def test_a_function_is_never_dropped_from_the_copied_python(page, site):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    open_page(
        page, site, explorers.theta_explorer(scheme=pl.Scheme(contribution_rate=lambda t: 0.2))
    )
    with pytest.raises(NameError, match="your_function"):
        exec(copied(page), {})


def test_a_mangled_address_gives_the_base_case_and_stays_text(page, site, lab):
    open_page(page, site, lab)
    opening = shown(page)
    markup = "<img src=x onerror=alert(1)>"
    for fault in [
        *(f"theta={x}" for x in ("", "two", "NaN", "99", "2.03", "2,5", "%E0%A4")),
        *(
            "ageing=%20",
            "__proto__=1",
            "pinned.theta=99",
            "population=Atlantis",
            f"population={quote(markup)}",
        ),
    ]:
        follow(page, f"policy-lab.year=30&policy-lab.{fault}")
        assert shown(page) == opening
        assert f"policy-lab.{fault.split('=')[0]}=" in page.get_by_role("alert").inner_text()
    assert markup in page.get_by_role("alert").inner_text()
    assert page.locator("img").count() == 0 and page.errors == []
    page.get_by_role("button", name="Reset").click()
    page.wait_for_url("**/page.html")
    assert page.locator(".pl-notice").inner_text() == ""


def test_without_a_clipboard_the_code_is_shown_and_selected(page, site, lab):
    page.add_init_script("Object.defineProperty(navigator, 'clipboard', {value: undefined})")
    open_page(page, site, lab)
    page.get_by_role("button", name="Copy Python").click()
    assert "pl.optimal_policy(" in page.evaluate("getSelection().toString()")
