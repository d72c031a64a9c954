"""Pick one country's figures, whether the file and the user give its name or its code."""

from functools import cache

import pandas as pd

from . import _words as words
from ._file import ASSUMED_ENCODING
from ._select import find_column
from ._table import COLUMN, FILLED, Table, labels_of

# Names and codes that statistical offices use and ISO 3166 does not.
_OTHER_NAMES = {
    "BRN": ["Brunei"],
    "CIV": ["Ivory Coast"],
    "COD": ["DR Congo"],
    "CPV": ["Cape Verde"],
    "FSM": ["Micronesia"],
    "GBR": ["UK", "Great Britain"],
    "GRC": ["EL"],
    "HKG": ["Hong Kong SAR, China"],
    "KOR": ["Korea"],
    "MAC": ["Macau", "Macao SAR, China"],
    "PSE": ["Palestine"],
    "RUS": ["Russia"],
    "TLS": ["East Timor"],
    "TUR": ["Turkey"],
}
_SHORT_FORMS = {"rep": "republic", "dem": "democratic", "st": "saint"}


def place_columns(figures: pd.DataFrame, named: str | None) -> list[str]:
    """The columns that name places, the most detailed and readable first."""
    if named:
        return [find_column(figures, named, "country_column")]
    labels = labels_of(figures)
    found = [name for name in labels if _holds_places(name, labels[name])]
    return sorted(found, key=lambda name: (-len(labels[name]), -len("".join(labels[name]))))


def choose_country(table: Table, country: str | None, file_name: str) -> tuple[pd.DataFrame, str]:
    """The country's figures and its name. If no column names it, a title must."""
    figures, columns = table.figures, table.places
    titles = [*table.notes, table.grid.sheet, file_name]
    if country:
        if found := _find(figures, columns or list(labels_of(figures)), country):
            figures, columns = found[0], columns or [found[1]]
        elif columns:
            labels = [label for column in columns for label in figures[column].unique()]
            near = words.suggestion(country, [*map(_iso_name, labels), *labels])
            advice = near or f" It offers {words.listed(labels)}."
            if ASSUMED_ENCODING in table.grid.origin.get("text", ""):
                advice += f" It was read as {ASSUMED_ENCODING}."
            raise ValueError(f"The file has no country {country!r}.{advice}")
        elif any(_mentions(title, country) for title in titles):
            return figures, _iso_name(country) or country
        else:
            raise ValueError(
                f"No column or title names a country like {country!r}. Leave out country, or "
                "name its column with country_column=."
            )
    if not columns:
        return figures, ""
    places = list(filter(None, figures.loc[figures[FILLED], columns[0]].unique()))
    if not country and len(places) > 1:
        places = [place for place in places if not words.TOTAL.name(place)] or places
        figures = figures[figures[columns[0]].isin(places)]
    if country and not places:
        raise ValueError(f"The file lists {country!r} but has no figures for it.")
    if len({_iso_name(place) or place for place in places}) > 1:
        example = next(filter(_iso_name, places), places[0])
        raise ValueError(
            f"There are figures for {len(places)} countries or areas: {words.listed(places)}. "
            f"Choose one, as in country={example!r}."
        )
    name = max(words.parts(places[0] if places else ""), key=len)
    return figures, (_iso_name(name) or name) if len(name) <= 3 else name.rstrip("*")


def _find(figures: pd.DataFrame, columns: list[str], typed: str) -> tuple[pd.DataFrame, str] | None:
    for matches in (words.same, words.same_part, _same_place):
        for column in columns:
            labels = figures[column].unique()
            if found := [label for label in labels if matches(typed, label)]:
                found += [label for label in labels if _same_place(typed, label)]
                return figures[figures[column].isin(found)], column
    return None


def _holds_places(header: str, labels: list[str]) -> bool:
    if words.PLACE.within(header):
        return True
    labels = list(filter(None, labels[:500]))
    known = list(filter(_iso_name, labels))
    # A short code may match a country's by chance: the unit NR is not Nauru.
    if all(len(label) <= 3 for label in known):
        by_chance = len(known) < 2 and header != COLUMN and not words.CODE.within(header)
        if by_chance or words.DIMENSION.within(header) or not "".join(known).isupper():
            return False
    return 2 * len(known) > len(labels)


def _mentions(title: str, country: str) -> bool:
    names = [country, _iso_name(country)]
    return _same_place(country, title) or any(words.contained(x, title) for x in names if x[3:])


def _same_place(typed: str, label: str) -> bool:
    return _iso_name(typed) == _iso_name(label) != ""


def _iso_name(label: str) -> str:
    spellings = (_spelling(text) for text in (label, *words.parts(label)))
    return next((_iso_names()[s] for s in spellings if s in _iso_names()), "")


def _spelling(name: str) -> frozenset[str]:
    """The same for "Korea, Rep." and "Republic of Korea"."""
    found = frozenset(_SHORT_FORMS.get(word, word) for word in words.key(name).split())
    return found - {"of", "the", "and"} or found


@cache
def _iso_names() -> dict[frozenset[str], str]:
    import pycountry  # slow to import

    names: dict[frozenset[str], str] = {}
    for country in pycountry.countries:
        usual = getattr(country, "common_name", country.name)
        official = getattr(country, "official_name", usual)
        spellings = [usual, official, country.name, country.alpha_2, country.alpha_3]
        names |= {_spelling(x): usual for x in spellings + _OTHER_NAMES.get(country.alpha_3, [])}
    return names
