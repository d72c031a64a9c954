"""What the decks say agrees with the book, and a faulty deck is refused."""

import io
import json
import re
import shutil
from functools import cache

import pytest
from _tools.contents import ROOT, source
from _tools.course.notebooks import make_notebook
from _tools.slides.building import build_slides
from bs4 import BeautifulSoup
from sphinx.application import Sphinx
from sphinx.util.docutils import docutils_namespace

import pensionlib as pl

# sphinx-revealjs reads an attribute that a later Sphinx than ours will drop.
pytestmark = pytest.mark.filterwarnings("ignore:.*css_files. is deprecated")

DECKS = sorted(file.stem for file in (ROOT / "slides").glob("*.md"))
QUOTATION = re.compile(r"^% ([\w-]+): (.*)", re.MULTILINE)
TYPED = re.compile(r"^(?:\$\$|```python)\n(.*?)\n(?:\$\$|```)$", re.MULTILINE | re.DOTALL)
# Comments, what comes by label, timings, the numbers of steps and of lists, and indices.
NO_CLAIM = re.compile(
    r"^%.*|^```\{book\}.*|^:only:.*|\{book\}`.*?`|^:::.*|Step \d|^\d\. |[_^]\d", re.MULTILINE
)
COUNT = "two|three|four|five|six|seven|eight|nine|ten"
NUMBER = re.compile(
    rf"\d+(?:[.,]\d+)*%?|\b(?:{COUNT})(?= (?:more )?(?:years|times|points|windows|that do))"
    rf"|(?<=in )(?:{COUNT})\b(?! lines)|(?<=a )(?:third|fifth|tenth)\b"
)
# The one answer that the book does not give. A test below computes it.
WORKED = {"In pairs: turn a ministry's wishes into $\\delta$": {"0.08", "0.04"}}


def squeezed(text):
    return " ".join(text.split())


@cache
def page_text(page):
    return squeezed(source(page).read_text(encoding="utf-8"))


def slides_of(deck):
    text = (ROOT / "slides" / f"{deck}.md").read_text(encoding="utf-8")
    return re.split(r"^#+ ", text, flags=re.MULTILINE)[1:]


def numbers(text):
    return set(NUMBER.findall(text.replace("\\%", "%").lower()))


def unsupported(slide):
    """The quotations that the book lacks, and the numbers that none of them holds."""
    quotations = QUOTATION.findall(slide)
    faults = [f"{page}: {text}" for page, text in quotations if text not in page_text(page)]
    known = numbers(" ".join(text for _, text in quotations))
    known |= {"0", "1"} | WORKED.get(slide.splitlines()[0], set())
    return faults + sorted(numbers(NO_CLAIM.sub("", TYPED.sub("", slide))) - known)


@pytest.mark.parametrize("deck", DECKS)
def test_every_number_is_in_a_quotation_that_the_book_still_holds(deck):
    faults = {slide.splitlines()[0]: unsupported(slide) for slide in slides_of(deck)}
    assert {title: found for title, found in faults.items() if found} == {}


def test_a_number_that_drifts_on_either_side_is_noticed():
    slide = "Title\nIt lasts {} years.\n% 01-payg: the baby boom for {} years"
    assert unsupported(slide.format(11, 11)) == []
    assert unsupported(slide.format(12, 11)) == ["12"]
    assert unsupported(slide.format("ten", 11)) == ["ten"]
    assert unsupported(slide.format(12, 12)) == ["01-payg: the baby boom for 12 years"]


def test_equations_and_code_without_a_label_are_the_chapters_own():
    typed = [block for deck in DECKS for block in TYPED.findall("\n".join(slides_of(deck)))]
    pages = ("03-buffer-fund", "05-optimal-policy", "06-depletion")
    book = re.sub(r" ?[.,] (?=\\end)", " ", " ".join(map(page_text, pages)))
    assert typed and [block for block in typed if squeezed(block) not in book] == []


def test_the_worked_answer_meets_the_ministrys_wishes():
    (slide,) = [slide for slide in slides_of("policy") if slide.splitlines()[0] in WORKED]
    wage, equity = re.findall(r"wages is (\S+), and that to equity is (\S+)\.", slide)[0]
    planner = pl.Planner(delta=(float(equity), 0, 0, float(wage.replace("−", "-"))))
    economy = pl.Economy()
    outcome = pl.optimal_policy(economy.simulate(2, years=1, seed=1), planner=planner)
    assert outcome.risky_share[0, 0] == pytest.approx(0.3)
    assert -planner.delta[3] / (planner.theta * economy.wage_volatility) == pytest.approx(1)


def test_the_timings_fill_the_guides_plans():
    starts = {}
    for deck in DECKS:
        minutes = [int(m or 0) for m in re.findall(r"\{notes\} ?(\d*)", "".join(slides_of(deck)))]
        starts[deck] = [sum(minutes[:n]) for n in range(len(minutes) + 1)]
    assert [starts[deck][-1] for deck in ("problem", "theory", "policy")] == [120] * 3
    assert "Allow about two hours for each" in page_text("teaching")
    text = (ROOT / "slides" / "lecture.md").read_text(encoding="utf-8")
    parts = [n for n, level in enumerate(re.findall(r"^#+ ", text, re.M)) if level == "## "]
    ends = [starts["lecture"][n] for n in [*parts[1:], -1]]
    assert ends == [int(end) for end in re.findall(r"\| \d+–(\d+) \|", page_text("teaching"))[:6]]


@pytest.fixture
def site(built_book, tmp_path):
    """A copy of the book's pages, beside an empty folder for decks."""
    (tmp_path / "slides").mkdir()
    return shutil.copytree(built_book / "book", tmp_path / "site" / "book").parent


@pytest.fixture
def build_deck(site, tmp_path):
    """Build a deck of this text, and return its HTML."""

    def build_it(text):
        (tmp_path / "slides" / "mine.md").write_text(f"# Mine\n\n{text}\n", encoding="utf-8")
        folder = build_slides(tmp_path / "slides", site)
        return BeautifulSoup((folder / "mine.html").read_text(encoding="utf-8"), "html.parser")

    return build_it


def test_a_deck_borrows_by_label_and_keeps_only_what_it_names(build_deck):
    deck = build_deck(
        "```{book} eq-payg-identity\n```\n"
        "```{book} tab-reforms-funds\n:only: Fund; Source\n```\n"
        "```{book} policy-lab\n:only: Ageing; Fund; Solvent in year\n```\n"
        ":::{notes} 2 min\n{book}`ch-payg` and {book}`ex-fund-blend`, if 1 <2\n:::\n"
        "## Next\n:::{notes} 3 min\nMore.\n:::"
    )
    assert squeezed(deck.select_one("div.math").get_text()).endswith(r"\mathrm{DR}_t \]")
    assert [cell.get_text() for cell in deck.select("th")] == ["Fund", "Source"]
    assert deck.select_one("td a")["href"] == "../book/08-baby-boom.html#ch-baby-boom"
    design = json.loads(deck.select_one(".pl-explorer")["data-explorer"])
    assert [control["key"] for control in design["controls"]] == ["ageing"]
    assert [panel["title"] for panel in design["panels"]] == ["Fund"]
    assert list(design["buttons"]) == ["Reset"] and len(design["readOuts"]) == 1
    first, second = (squeezed(notes.get_text(" ")) for notes in deck.select("aside.notes"))
    assert first.startswith("Minutes 0–2 Chapter 1 and Exercise 3.2 , if 1 <2 Table 16.1 : Buffer")
    assert second == "Minutes 2–5 More."


def test_each_fault_is_named_with_its_line_and_the_last_slides_are_kept(
    build_deck, tmp_path, capsys
):
    faults = {
        "```{book} fig-payg-lever\n```": 'no such label. Did you mean "fig-payg-levers"?',
        "{book}`ch-nothing`": 'Cannot link to "ch-nothing"',
        "```{book} ch-payg\n```": "not a figure, an equation, a table or an explorer",
        "```{book} policy-lab\n:only: Aging\n```": 'no part "Aging". Its parts are: Population;',
        "```{book} fig-payg-levers\n:only: a\n```": "is for tables and explorers",
        ":::{notes} soon\nText.\n:::": 'as in "2 min", and not "soon"',
    }
    build_deck("As it was.")
    with pytest.raises(SystemExit, match="did not build"):
        build_deck("\n\n".join(faults))
    messages = capsys.readouterr().err.splitlines()
    for expected in faults.values():
        assert any(expected in line and re.search(r"mine\.md:\d+", line) for line in messages)
    assert "As it was." in (tmp_path / "site/slides/mine.html").read_text(encoding="utf-8")


def test_a_faulty_deck_or_link_fails_the_books_build_and_print_keeps_a_links_words(site, tmp_path):
    (tmp_path / "slides" / "mine.md").write_text("# Mine\n\n```{book} fig-gone\n```\n")
    (tmp_path / "index.rst").write_text("See :deck:`my deck <mine>` and :deck:`yours <yours>`.")

    def run(builder):
        messages = io.StringIO()
        settings = {
            "extensions": ["_tools.extensions.presenting"],
            "include_patterns": ["index.rst"],
        }
        with docutils_namespace():
            places = (tmp_path, None, site, tmp_path / builder, builder)
            app = Sphinx(*places, settings, None, messages, warningiserror=True, keep_going=True)
            app.build()
        assert app.statuscode == 1
        return messages.getvalue()

    messages = run("html")
    assert re.search(r'mine\.md:3.*Cannot show "fig-gone"', messages)
    assert "no deck slides/yours.md" in messages and "no deck slides/mine.md" not in messages
    assert "fig-gone" not in run("latex")
    assert "See my deck and yours." in next(site.glob("*.tex")).read_text(encoding="utf-8")


def test_the_sidebar_leads_to_each_deck(built_book):
    landing = (built_book / "book" / "index.html").read_text(encoding="utf-8")
    assert BeautifulSoup(landing, "html.parser").select(".bd-sidenav a[href='slides.html']")
    html = (built_book / "book" / "slides.html").read_text(encoding="utf-8")
    linked = set(re.findall(r'href="\.\./slides/(\w+)\.html"', html))
    assert linked == {"lecture", "problem", "theory", "policy"}


def test_a_notebook_keeps_only_the_words_of_a_link_to_a_deck(built_book):
    cells = make_notebook(built_book, "teaching", solutions=True).cells
    text = squeezed("".join(cell.source for cell in cells))
    assert "The slides follow this plan" in text and "slides/" not in text
