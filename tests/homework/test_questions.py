"""Each student's numbers: stable, sensible, their own, and solved nowhere that students look."""

import json
import re
import zipfile
from functools import lru_cache

import numpy as np
import pytest
from _tools.homework import HomeworkError
from _tools.homework.classroom import SOURCES
from _tools.homework.model import solve
from _tools.homework.questions import Questions
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

import pensionlib as pl

NUMBERS, SECRET = [1, 2, 3, 4], "a secret for the tests"
# These step through paths, so only the first few of a class do them.
SLOW, FEW = {"crash", "glide", "precision", "cohort", "windows"}, 3


def questions(number):
    return Questions(SOURCES / f"homework{number}.md", SOURCES / "instructions.md")


@pytest.fixture(scope="module")
def solved():
    """For each homework and each of 100 students, the answers and the model's variables."""
    classes = {number: [] for number in NUMBERS}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(pl.Economy, "simulate", lru_cache(1)(pl.Economy.simulate))
        for number, results in classes.items():
            whole, quick = questions(number), questions(number)
            names = [c.metadata.get("nbgrader", {}).get("grade_id", "") for c in quick.cells]
            pairs = zip(quick.cells, names, strict=True)
            quick.cells = [
                cell
                for cell, name in pairs
                if cell.cell_type == "code" and name.removesuffix("-code") not in SLOW
            ]
            for k in range(100):
                variables = {}
                answers = solve((whole if k < FEW else quick).notebook(SECRET, f"s{k}"), variables)
                if k:  # the paths are large
                    variables = {n: v for n, v in variables.items() if np.isscalar(v)}
                results.append((answers, variables))
    return classes


def test_the_numbers_are_fixed_for_ever_by_the_secret_and_the_identifier():
    # From `printf homework1/zoë/alpha | openssl dgst -sha256 -hmac "a secret for the tests"`.
    digest = 0xAE67F1678CAAD2FF30C1C05C5AFA3E72390F3BF0CF7FFE91BCF6E7929A5B80B7
    numbers = questions(1).numbers
    assert numbers(SECRET, "zoë")["alpha"] == f"0.{140 + digest % 41}"
    assert numbers(SECRET, "zoë") not in (numbers(SECRET + "!", "zoë"), numbers(SECRET, "zoe"))


@pytest.mark.parametrize("number", NUMBERS)
def test_a_classmates_answers_pass_at_most_one_question(solved, number):
    answers = [own for own, _ in solved[number]]
    passed = np.zeros((100, 100), dtype=int)
    for question in {answer.question for answer in answers[0].values()}:
        agree = True
        for name in (name for name, a in answers[0].items() if a.question == question):
            pairs = [(own[name].value, own[name].tolerance) for own in answers if name in own]
            values, tolerances = np.array(pairs).T
            assert (tolerances > 0).all()
            agree &= np.abs(values[:, None] - values) <= tolerances
        passed[: len(agree), : len(agree)] += agree
    assert (passed.diagonal()[:FEW] == 7).all()
    np.fill_diagonal(passed, 0)
    assert passed.max() <= 1 and passed.mean() < 0.01


def test_what_the_questions_and_marking_guides_claim_is_true(solved):
    for _, n in solved[1]:
        fall, fixed_rate_fall = (
            1 - (1 - n["rate_40"]) / (1 - n["alpha"]),
            1 - n["ratio_0"] / n["ratio_40"],
        )
        assert 0 < fall < fixed_rate_fall / 2 and n["protest_year"] < 40 and n["debt_year"] < 40
        if "mean_top_up" in n:
            assert n["mean_top_up"] < n["top_up"] and n["fund_early"] < n["fund_late"]
    n = solved[1][0][1]
    rule = pl.fixed_drawdown(0.5, 0.05)
    ends = [pl.follow_rule(n["crash_in"](year), n["scheme"], rule).fund[0, -1] for year in (2, 12)]
    assert ends[0] == pytest.approx(ends[1])

    assert all(n["price"] < min(n["naive_price"], 1) for _, n in solved[2])
    n = solved[2][0][1]
    assert max(n["life"].standard_error, n["lost"].standard_error) < 0.02
    assert (n["boom_lives"].var() + n["older_lives"].var()) / 0.02**2 > 20_000

    assert all(n["test_year"] < 1 / n["first_surplus"] for _, n in solved[3])
    assert all(n["help_if_poor"] > n["help_if_rich"] for _, n in solved[3][:FEW])
    n = solved[3][0][1]
    poor, surplus = n["poor"], n["outcome"].at(5)["surplus"]
    assert surplus[poor].mean() < surplus[~poor].mean()
    planner = pl.Planner(theta=n["theta"], delta=(0, -0.2, -0.2, 0), initial_surplus=0.06)
    life = pl.optimal_policy(n["paths"], n["scheme"], planner).capped_depletion_time
    assert abs(life[poor].mean() - life[~poor].mean()) < 4 * 2 * life.std() / len(life) ** 0.5

    for _, n in solved[4]:
        assert n["most_equity"] < n["eta"] / n["theta"] / 0.2 and n["safe_rank"] < n["planned_rank"]
        swings = []
        for damping in (0, 0.3):
            fund, benefits = 1, [0.5]
            for ratio in np.interp(np.arange(200), [0, 40], [0.3, n["ratio_40"]]):
                change = 1 - benefits[-1] * ratio / 0.15
                fund += change
                benefits.append(benefits[-1] * (1 + n["brake"] * (fund - 1) + damping * change))
            swings.append([np.ptp(benefits[start : start + 50]) for start in (45, 150)])
        (early, late), (_, damped) = swings
        assert late > 0.9 * early and damped < 1e-6 * late
    assert solved[4][0][1]["windows"].n_paths == 61


def test_the_visible_check_names_each_wrong_form(capsys):
    names = {}
    exec(next(cell.source for cell in questions(1).cells if cell.cell_type == "code"), names)
    estimate = pl.estimate_mean([0, 1])
    forms = {"a": "0.5", "b": np.ones(2), "c": 50, "d": np.nan, "e": estimate, "f": np.array(0.5)}
    names |= forms
    names["check_form"](**dict.fromkeys(forms, (0, 1)))
    expected = ["not str", "not ndarray", "between", "between", ".value", "has the right form"]
    for line, words in zip(capsys.readouterr().out.splitlines(), expected, strict=True):
        assert words in line


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("draw(9, 14, 0.01)", "draw(14, 9, 0.01)", "low, high and a step"),
        ("draw(9, 14, 0.01)", "draw(9, 14)", "low, high and a step"),
        ("cycle = draw", "swing = draw", "draws swing twice"),
        ("benefit_2045=(0, 1)", "benefit_2045=(1, 2)", "not between 1 and 2"),
    ],
)
def test_a_mistake_in_an_edited_source_is_named(tmp_path, old, new, message):
    text = (SOURCES / "homework4.md").read_text(encoding="utf-8")
    (tmp_path / "mine.md").write_text(text.replace(old, new), encoding="utf-8")
    with pytest.raises(HomeworkError, match=message):
        solve(Questions(tmp_path / "mine.md", SOURCES / "instructions.md").notebook(SECRET, "s"))


def solution_lines():
    """The lines of the model solutions and marking guides that are long enough to be their own."""
    cells = [cell for number in NUMBERS for cell in questions(number).cells]
    text = "\n".join(c.source for c in cells if c.metadata.get("nbgrader", {}).get("solution"))
    return {line for line in map(letters, text.splitlines()) if len(line) > 55}


def letters(text):
    """What no markup, highlighting or wrapping of lines alters."""
    return re.sub(r"</?[a-z][^<>]*>|&#?\w+;|\\n|[^a-zA-Z<&\\]+|[<&\\]", "", text)


def files_in(site):
    for file in site.rglob("*"):
        if file.suffix in (".zip", ".whl"):
            with zipfile.ZipFile(file) as archive:
                yield from ((name, archive.read(name)) for name in archive.namelist())
        elif file.suffix in (".html", ".md", ".ipynb", ".txt", ".py", ".json"):
            yield file.relative_to(site).as_posix(), file.read_bytes()


def leaking(site):
    lines, found = solution_lines(), []
    for name, data in files_in(site):
        if not name.endswith(".whl"):
            text = letters(data.decode(errors="ignore"))
            found += [name] * any(line in text for line in lines)
    # The search index keeps single words, and a name with an underscore is one.
    index = (site / "searchindex.js").read_text(encoding="utf-8")
    return found + ["searchindex.js"] * bool(re.search("homework/|hedged_by_two|naive_pric", index))


def test_no_solution_is_in_the_site_or_the_student_pack(built_book):
    names = {name for name, _ in files_in(built_book)}
    assert {"student/01-payg.ipynb", "_sources/book/01-payg.ipynb", "book/01-payg.html"} <= names
    assert leaking(built_book) == []


def test_a_leak_would_be_noticed(tmp_path):
    text = (SOURCES / "homework1.md").read_text(encoding="utf-8")
    (tmp_path / "page.html").write_text(highlight(text, PythonLexer(), HtmlFormatter()), "utf-8")
    (tmp_path / "searchindex.js").write_text('{"hedged_by_two": 3}')
    with zipfile.ZipFile(tmp_path / "student.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("notebook.ipynb", json.dumps(text.splitlines(keepends=True)))
    assert sorted(leaking(tmp_path)) == ["notebook.ipynb", "page.html", "searchindex.js"]
