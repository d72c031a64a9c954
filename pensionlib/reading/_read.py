"""From a file to a Demography."""

from os import PathLike

import pandas as pd

from ..demography import Demography


def read_demography(path: str | PathLike[str]) -> Demography:
    """Read a CSV file with the columns ``year`` and ``ratio``."""
    table = pd.read_csv(path)
    first = int(table["year"].iloc[0])
    times, ratios = (table["year"] - first).tolist(), table["ratio"].tolist()
    return Demography(times=times, ratios=ratios, start_year=first, extend=None)
