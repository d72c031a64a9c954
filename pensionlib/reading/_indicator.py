"""Check that a series read as the old-age dependency ratio is labelled as one."""

import warnings

import pandas as pd

from . import _words as words
from ._table import COLUMN, labels_of


def check_indicator(
    series: pd.DataFrame, notes: list[str], chosen: list[str], places: list[str]
) -> None:
    """Refuse another indicator, and warn of a doubtful one. ``chosen`` holds what was selected."""
    labels = {c: xs for c, xs in labels_of(series).items() if c not in places}
    headers = [x for x in labels.get(COLUMN, []) if not _is_unnamed(x)]
    said = [x for x in headers if not any(words.contained(typed, x) for typed in chosen)]
    said += [x for c in labels if words.INDICATOR.within(c) for x in labels[c] if x]
    said = [x for x in said if not words.PER_100.name(x)]
    # Any label may give another indicator away, but a variant may well be called "low fertility".
    others = [xs[0] for c, xs in labels.items() if len(xs) == 1 and not words.VARIANT.within(c)]
    said += filter(words.NOT_OLD.within, headers + others)
    text, titled = " ".join(said), any(map(words.is_old_age_ratio, notes))
    if said:
        is_ratio = words.RATIO.within(text) or words.contained("old age", text)
        counts_children = words.ALL_DEPENDANTS.within(text) and not words.OLD.within(text)
        refused = not is_ratio or counts_children or words.NOT_OLD.within(text)
        confirmed = words.OLD.within(text)
    else:
        contrary = [] if titled else list(filter(words.NOT_OLD.within, notes))
        said = [] if contrary else [x for x in headers + others if len(x) > 3]
        ratios = list(filter(words.RATIO.within, said))
        confirmed = words.OLD.within(" ".join(ratios)) if ratios else titled
        refused, notes = bool(contrary), contrary or notes
    confirmed |= any(map(words.PLAIN_RATIO.name, said))
    if refused or (not confirmed and (said or notes)):
        subject = max(said, key=len) if said else notes[0]
        fix = f"pass ratio={subject!r}" if said else "say so with unit="
        doubt = (
            f"The figures are labelled {subject!r}, which does not read as an old-age dependency "
            f"ratio. If they are retirees per worker, {fix}. For head counts, name two series "
            "with workers= and retirees=."
        )
        if refused:
            raise ValueError(doubt)
        warnings.warn(doubt, stacklevel=3)


def _is_unnamed(header: str) -> bool:
    return header.removeprefix("column ").isdigit() or words.VALUE.name(header)
