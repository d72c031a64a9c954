"""From a file to a Demography, with an account of what was read."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Literal

from .._support import checks as check
from ..demography import Demography, Extension
from . import _arguments as arguments
from ._file import Source, grids, load
from ._header import find_table
from ._indicator import check_indicator
from ._numbers import UNITS, decimal_mark
from ._places import choose_country, place_columns
from ._population import population
from ._reshape import reshape
from ._roles import named_roles, recognised_roles, roles_by_age
from ._select import first_projected_year, select_figures
from ._series import single_series
from ._timeline import on_timeline


def read_demography(
    path: Source,
    country: str | None = None,
    start_year: int | None = None,
    *,
    select: str | Sequence[str] | Mapping[str, str | Sequence[str]] | None = None,
    extend: Extension = None,
    unit: Literal["fraction", "per 100", "per 1000"] | None = None,
    ratio: str | None = None,
    workers: str | Sequence[str] | None = None,
    retirees: str | Sequence[str] | None = None,
    working_ages: tuple[int, int] | None = None,
    year_column: str | None = None,
    country_column: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: Literal[".", ","] | None = None,
) -> Demography:
    """Read one country's old-age dependency ratio, or its head counts, from a file.

    Start with the path alone. Where the file is ambiguous, the error lists the choices and names
    the argument that settles it.

    Args:
        path: A CSV, TSV or xlsx file of at most 25 MB, by its path or open, or a DataFrame.
        country: A name or an ISO code, in any letter case.
        start_year: The calendar year of t = 0. By default the first year with figures, or the
            first projected year if estimates lead up to a projection.
        select: Labels that pick one series out of several: ``"medium"``, a list of labels, or
            ``{"sex": "T"}`` to name the column as well. A list there adds up head counts.
        extend: What happens after the last year: ``"hold"``, ``"trend"``, or ``None`` for an error.
        unit: The unit of a ratio: ``"fraction"``, ``"per 100"`` or ``"per 1000"``.
        ratio: The column, or the label of the rows, that holds retirees per worker.
        workers: The column or label that counts workers, or several to add up.
        retirees: The column or label that counts retirees, or several to add up.
        working_ages: The first and last working age, such as ``(20, 64)``, for head counts by
            age group. Everyone older is a retiree.
        year_column: The column that holds the years.
        country_column: The column that holds the countries.
        sheet: The name of a sheet in a workbook.
        encoding: The encoding of a text file, such as ``"cp1251"``.
        decimal: The decimal mark, ``"."`` or ``","``.

    Returns:
        A population with 100 workers in the start year. Display it to see what was read.
    """
    arguments.texts(country=country, ratio=ratio, sheet=sheet, encoding=encoding)
    arguments.texts(year_column=year_column, country_column=country_column)
    ages = arguments.age_range(working_ages)
    named = arguments.named_series(
        ratio=ratio, workers=workers, retirees=retirees, working_ages=ages
    )
    selection = arguments.selection(select)
    check.one_of("extend", extend, ("hold", "trend", None))
    check.one_of("unit", unit, (*UNITS, None))
    check.one_of("decimal", decimal, (".", ",", None))
    if start_year is not None:
        start_year = check.whole_number("start_year", start_year, at_least=0, at_most=9999)

    holds_figures = {name: False for name, _ in selection if name}
    holds_figures |= {name: True for names in named.values() for name in names}

    file, content = load(path)
    try:
        table = reshape(*find_table(grids(content, encoding), sheet, year_column), holds_figures)
        places = place_columns(table.figures, country_column)
        table = table._replace(places=places, decimal=decimal or decimal_mark(table))
        figures, name = choose_country(table, country, file.stem)
        figures, listed = select_figures(figures, selection)

        if named:
            roles = named_roles(figures, named)
        else:
            roles = roles_by_age(figures, *ages) if ages else recognised_roles(figures)
        roles = {r: single_series(parts, listed, table, r != "ratio") for r, parts in roles.items()}
        if not named and "retirees" not in roles:
            chosen = [labels[0] for _, labels in selection] + [country or name]
            notes = [] if unit else table.notes
            check_indicator(roles["ratio"][0].drop(columns=places), notes, chosen)

        found, series = population(roles, table, unit)
        projected_from = first_projected_year(next(iter(roles.values()))[0])
        demography = on_timeline(found, start_year, projected_from, extend)
    except ValueError as error:
        # A traceback is of no use to someone whose file is at fault.
        raise ValueError(f"{file.name}: {error}") from None
    layout = table.layout + ", decimal comma" * (table.decimal == ",")
    account = {"file": file.name, **table.grid.origin, "layout": layout} | series
    return replace(
        demography, name=name or file.stem, source=(*account.items(), *demography.source)
    )
