"""Eight ready-made populations, from the UN's World Population Prospects 2024."""

import difflib
from typing import NamedTuple

from ._support import checks as check
from .demography import Demography, Extension

_YEARS = (2025, 2035, 2045, 2055, 2065, 2075)

_SOURCE = (
    ("source", "United Nations, World Population Prospects 2024, medium variant (CC BY 3.0 IGO)"),
    ("ages", "65 and over against 20 to 64: people by age, not pensioners and contributors"),
    ("path", "stylised: straight lines between figures ten years apart"),
)


class _Projection(NamedTuple):
    other_names: tuple[str, ...]
    aged_65_plus_per_100: tuple[float, ...]
    aged_20_to_64: tuple[float, ...]  # 2025 = 100


_PROJECTIONS = {
    "Belgium": _Projection(
        ("BE", "BEL"),
        (36.5, 44.5, 49.5, 53.7, 55.1, 58.5),
        (100, 98.6, 96.3, 92.4, 90.7, 88.0),
    ),
    "France": _Projection(
        ("FR", "FRA"),
        (41.0, 48.0, 52.3, 53.3, 51.3, 55.5),
        (100, 99.4, 97.3, 96.1, 97.8, 95.6),
    ),
    "Germany": _Projection(
        ("DE", "DEU"),
        (41.0, 54.5, 56.6, 60.2, 59.2, 57.1),
        (100, 89.1, 86.4, 80.9, 78.2, 77.9),
    ),
    "Italy": _Projection(
        ("IT", "ITA"),
        (43.0, 57.6, 72.8, 76.7, 73.7, 75.9),
        (100, 89.0, 77.0, 69.6, 64.6, 58.4),
    ),
    "Japan": _Projection(
        ("JP", "JPN"),
        (55.4, 61.6, 75.8, 79.9, 76.9, 77.7),
        (100, 92.2, 79.1, 71.8, 68.0, 62.5),
    ),
    "South Korea": _Projection(
        ("KR", "KOR", "Korea", "Republic of Korea"),
        (31.3, 50.0, 70.3, 85.7, 104.6, 112.1),
        (100, 88.6, 73.8, 61.1, 48.4, 40.2),
    ),
    "Sweden": _Projection(
        ("SE", "SWE"),
        (37.1, 41.4, 44.4, 50.3, 54.0, 57.4),
        (100, 103.2, 104.8, 101.7, 100.4, 99.2),
    ),
    "United States": _Projection(
        ("US", "USA", "United States of America"),
        (31.7, 37.7, 40.0, 43.4, 45.6, 50.1),
        (100, 102.8, 105.0, 105.3, 107.0, 106.7),
    ),
}

#: The names that :func:`country` knows.
COUNTRIES: tuple[str, ...] = tuple(_PROJECTIONS)


def country(name: str, *, extend: Extension = None) -> Demography:
    """The population of one of ``COUNTRIES`` from 2025 to 2075, with 100 workers at the start.

    The figures are the medium variant of the UN's World Population Prospects 2024
    (CC BY 3.0 IGO). They count people by age, 65 and over against 20 to 64, not pensioners and
    contributors, and the straight lines between them are a stylised path.

    Args:
        name: The country's name or ISO code, in any letter case.
        extend: What happens after 2075: ``"hold"``, ``"trend"``, or ``None`` for an error.

    >>> country("jpn").dependency_ratio(0)
    0.554
    """
    check.instance("name", name, str)
    known_name = _known_name(name)
    projection = _PROJECTIONS[known_name]
    return Demography(
        times=[year - _YEARS[0] for year in _YEARS],
        ratios=[round(per_100 / 100, 3) for per_100 in projection.aged_65_plus_per_100],
        workforce=projection.aged_20_to_64,
        start_year=_YEARS[0],
        extend=extend,
        name=known_name,
        source=_SOURCE,
    )


def _known_name(name: str) -> str:
    spellings = {
        spelling.casefold(): known
        for known, projection in _PROJECTIONS.items()
        for spelling in (known, *projection.other_names)
    }
    typed = " ".join(name.casefold().split())
    if typed in spellings:
        return spellings[typed]
    close = difflib.get_close_matches(typed, spellings, n=1, cutoff=0.75)
    suggestion = f" Did you mean {spellings[close[0]]!r}?" if close else ""
    raise ValueError(
        f"name must be one of {', '.join(COUNTRIES)}, or its ISO code; got {name!r}.{suggestion} "
        "For any other country, download its figures and use read_demography."
    )
