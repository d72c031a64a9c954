"""An explorer's words. web/read-outs.js writes the read-outs in the same way."""

from html import escape
from typing import NamedTuple

from ..floors import contribution_rates, may_borrow
from ..optimum import OptimalOutcome
from ._cases import FEWEST_PATHS, Cases, Values
from ._design import Design, ReadOut
from ._statistics import reading

CHOSEN, OFF_SCALE = "Your choice", "Runs off the scale"
HEAVY_TAIL = "± unreliable (heavy tail); median"


class Card(NamedTuple):
    """A read-out in words."""

    label: str
    value: str
    error: str
    reference: str
    paths: str


def cards(cases: Cases, design: Design, outcome: OptimalOutcome, values: Values) -> list[Card]:
    result, year, reference = [], values["year"], cases.reference_at(values)
    for read_out in design.read_outs:
        numbers, error, paths, median = reading(outcome, read_out, year)
        own = _value(reading(reference, read_out, year).numbers, read_out)
        result.append(
            Card(
                label=read_out.label.format(year=year),
                value=_value(numbers, read_out),
                error=_margin(error, read_out.digits)
                if median is None
                else f"{HEAVY_TAIL} {_value([median], read_out)}",
                reference=f"{cases.own_name}: {own}",
                paths="" if paths is None else f"{paths:,} path{'' if paths == 1 else 's'}",
            )
        )
    return result


def cards_html(shown: list[Card]) -> str:
    card = "<div><dt>{}</dt><dd><strong>{}</strong> {}</dd><dd>{}<br>{}</dd></div>"
    inner = "".join(card.format(*map(escape, words)) for words in shown)
    return f'<dl class="pl-read-outs" data-count="{len(shown)}">{inner}</dl>'


def step_warning(outcome: OptimalOutcome) -> str:
    message = outcome._step_warning()
    return message and f"{message} An explorer keeps its own step, so check with optimal_policy."


def sentence(card: Card) -> str:
    figure = f"{card.value} {card.error}".strip() + (f" on {card.paths}" if card.paths else "")
    return f"{card.label}: {figure} ({card.reference})"


def settings(design: Design, values: Values) -> str:
    return "; ".join(f"{c.label}: {c.texts[c.stops.index(values[c.key])]}" for c in design.controls)


def footnote(cases: Cases, design: Design) -> str:
    notes = [
        "Bands hold the middle half of the paths, around the median, on scales that may be "
        f"compressed. ± is one standard error. A statistic needs {FEWEST_PATHS} paths.",
        *design.notes,
    ]
    notes += _scheme_notes(cases)
    if (weight := cases.planner.fund_weight) is not None:
        notes.append(f"Zᵘ₀ is held at {weight:g}, and the initial surplus follows from it.")
    return " ".join(notes)


def _scheme_notes(cases: Cases) -> list[str]:
    """What the scheme does that no control or chart shows."""
    scheme, notes = cases.scheme, []
    if may_borrow(scheme):
        notes.append(
            "Solvent means above the bound, which this scheme lets fall below zero. Risky shares, "
            "and borrowing to buy equity, refer to the cushion above that bound."
        )
    if scheme.guarantee != "payg":
        notes.append("Contributions beyond the guarantee build up in the bound, and are not drawn.")
    if scheme.baseline_investment:
        notes.append("Equity held as the baseline investment is not drawn.")
    if callable(scheme.contribution_rate):
        rates = 100 * contribution_rates(scheme, cases.paths.times)
        can_rise = "contribution_rise" in cases.own_values
        when = "before any rise" if can_rise else "on the same path whatever the controls say"
        notes.append(
            f"The contribution rate starts at {rates[0]:.3g}% and stays between {rates.min():.3g}% "
            f"and {rates.max():.3g}%, {when}."
        )
    if scheme.risky_share_limits is not None:
        low, high = (f"{x:.4g}".replace("-", "−") for x in scheme.risky_share_limits)
        notes.append(f"The risky share is held within risky_share_limits=({low}, {high}).")
    return notes


def _value(numbers: list[float], read_out: ReadOut) -> str:
    between = " → " if read_out.statistic == "dependency" else ", "
    joined = between.join(_number(x, read_out.digits) for x in numbers)
    return joined + read_out.unit if numbers else "missing"


def _margin(error: float | None, digits: int) -> str:
    """With one more digit than the value where it needs one, and left out if that is still 0."""
    if error is None or error < 0.0499 / 10**digits:
        return ""
    return f"±\u00a0{_number(error, digits + (error < 0.95 / 10**digits))}"


def _number(x: float, digits: int) -> str:
    # Python rounds a tie to even and JavaScript away from zero; the nudge leaves no ties.
    x *= 1 + 1e-9
    return (f"{x:.1e}" if abs(x) >= 1e6 else f"{x:z,.{digits}f}").replace("-", "−")
