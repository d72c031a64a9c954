"""Check that a series read as the old-age dependency ratio is labelled as one."""

import pandas as pd

from .._support.warnings import warn
from . import _words as words
from ._table import COLUMN, labels_of


def check_indicator(series: pd.DataFrame, notes: list[str], chosen: list[str]) -> None:
    """Refuse another indicator, and warn of a doubtful one. ``chosen`` holds what was selected."""
    labels = labels_of(series)
    headers = [
        x for x in labels.get(COLUMN, []) if not (words.VALUE.name(x) or x.startswith("column "))
    ]
    said = [x for x in headers if not any(words.contained(typed, x) for typed in chosen)]
    said += [x for c in filter(words.INDICATOR.within, labels) for x in labels[c] if x]
    said = [x for x in said if not words.UNITS["per 100"].name(x)]
    # Look in every label for signs of another indicator, but not in the names of variants: "low
    # fertility" names a projection there, and not what was measured.
    others = headers + [x[0] for c, x in labels.items() if not (x[1:] or words.VARIANT.within(c))]
    said += filter(words.NOT_OLD.within, others)
    titled = any(map(words.is_old_age_ratio, notes))
    contrary = [] if titled or said else list(filter(words.NOT_OLD.within, notes))
    refused = contrary or (said and not _may_be_the_ratio(" ".join(said)))
    said = said or list(filter(words.RATIO.within, others))
    confirmed = words.OLD.within(" ".join(said)) or any(map(words.PLAIN_RATIO.name, said))
    quoted = contrary or said or ([] if titled else [x for x in others + notes if len(x) > 2])
    if refused or (quoted and not confirmed):
        fix = "say so with unit=" if quoted[0] in notes else f"pass ratio={quoted[0]!r}"
        doubt = (
            f"The figures are labelled {quoted[0]!r}, which does not read as an old-age dependency "
            f"ratio. If they are retirees per worker, {fix}."
        )
        if refused:
            raise ValueError(f"{doubt} For head counts, pass workers= and retirees=.")
        warn(doubt)


def _may_be_the_ratio(text: str) -> bool:
    is_ratio = words.RATIO.within(text) or words.contained("old age", text)
    counts_children = words.ALL_DEPENDANTS.within(text) and not words.OLD.within(text)
    return is_ratio and not (counts_children or words.NOT_OLD.within(text))
