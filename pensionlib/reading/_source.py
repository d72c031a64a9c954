"""The name and content of a path, an open file or a DataFrame."""

from os import PathLike
from pathlib import Path
from typing import IO

import pandas as pd

from ._cells import year_in
from ._file import LARGEST_FILE
from ._words import names_years

Source = str | PathLike[str] | IO[str] | IO[bytes] | pd.DataFrame


def load(source: Source) -> tuple[Path, bytes | str]:
    if isinstance(source, pd.DataFrame):
        # An unnamed index of whole numbers counts rows, unless the years are nowhere else.
        dated = any(names_years(x) or year_in(x) for x in map(str, source.columns))
        counts_rows = dated and source.index.name is None and source.index.dtype.kind == "i"
        return Path("DataFrame"), source.to_csv(index=not counts_rows)
    if hasattr(source, "read"):
        return Path(str(getattr(source, "name", "file"))), source.read(LARGEST_FILE + 1)
    if not isinstance(source, str | PathLike):
        raise ValueError(f"path must be a file or a DataFrame; got {type(source).__name__}.")
    if "://" in str(source):
        raise ValueError("path is a web address. Download the table first.")
    path = Path(source).expanduser()
    if path.exists() and not path.is_file():
        raise ValueError(f"{path} is not a file.")
    with path.open("rb") as file:
        return load(file)
