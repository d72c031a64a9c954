"""Read what each exercise asks for from its cell tagged `check`, as the build ran it."""

import json
import keyword
import math
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from nbformat import NotebookNode

from .checker import _Checker

# A right answer falls outside four standard errors about once in 16,000 tries.
_ERRORS = 4
# The smallest sample that a student is expected to use, unless the solution's is smaller.
_PATHS = 2000
# The most that rounding to three significant figures can do.
_ROUNDING = 0.005
_SHAPE = 'JSON(["first lines", (name, meaning, value, {hint: wrong value}), ...])'


class Quantity(NamedTuple):
    """One number that is asked for. `right` and each mistake is a value and its tolerance."""

    name: str
    meaning: str
    right: list[float]
    mistakes: dict[str, list[float]]
    paths: int  # that the tolerance allows for, or 0 if nothing is sampled


class Check(NamedTuple):
    start: str
    quantities: list[Quantity]


def _target(given: Any, sampling: float = 0) -> tuple[list[float], float, int]:
    """A value and its tolerance, the part of that due to sampling, and the paths allowed for."""
    numbers = given if isinstance(given, list) else [given]
    is_finite = all(type(x) in (int, float) and math.isfinite(x) for x in numbers)
    if not is_finite or len(numbers) not in (1, 3) or min(numbers[1:], default=0) < 0:
        raise ValueError(f"{given!r} is neither a finite number nor (value, error, paths)")
    value, paths = numbers[0], 0
    if len(numbers) == 3:
        paths = max(1, min(int(numbers[2]), _PATHS))
        ours, theirs = numbers[1], numbers[1] * math.sqrt(numbers[2] / paths)
        sampling = _ERRORS * math.hypot(ours, theirs)
    # The last term lets a zero be computed with rounding error.
    return [value, sampling + _ROUNDING * abs(value) + 1e-12], sampling, paths


def _quantity(name: str, meaning: str, value: Any, wrong: dict[str, Any]) -> Quantity:
    if not name.isidentifier() or keyword.iskeyword(name):
        raise ValueError(f"{name!r} cannot be the name of a variable")
    if not wrong:
        raise ValueError(f"{name} needs a wrong value, with its hint")
    right, sampling, paths = _target(value)
    # A mistake with no standard error of its own is taken to be as noisy as the answer.
    mistakes = {hint: _target(x, sampling)[0] for hint, x in wrong.items()}
    for hint, (x, tolerance) in mistakes.items():
        is_apart = abs(x - right[0]) > tolerance + right[1]
        if not is_apart or not _Checker.reply(x, right, mistakes).endswith(hint):
            other = (
                "another mistake" if is_apart else f"the answer, {right[0]:.4g} ± {right[1]:.2g}"
            )
            raise ValueError(
                f"{name} = {x:.4g} ± {tolerance:.2g} ({hint!r}) cannot be told from {other}"
            )
    return Quantity(name, meaning, right, mistakes, paths)


def parse(record: Any) -> Check:
    """The check that a cell's JSON describes. One that could mislead raises ValueError."""
    match record:
        case [str(start), *rows] if rows:
            quantities = []
            for row in rows:
                match row:
                    case [str(name), str(meaning), value, dict(wrong)]:
                        quantities.append(_quantity(name, meaning, value, wrong))
                    case _:
                        raise ValueError(f"{row!r} does not fit {_SHAPE}")
            return Check(start.strip(), quantities)
    raise ValueError(f"its cell must end in {_SHAPE}")


def find_records(cells: Iterable[NotebookNode]) -> dict[str, Any]:
    """What the cells tagged `check` showed when they ran, by the label of their exercise."""
    records: dict[str, Any] = {}
    label = ""
    for cell in cells:
        tags = cell.metadata.get("tags", [])
        if cell.cell_type == "markdown":
            for opened in re.findall(r"\{solution-start\} *(\S+)|\{solution-end\}", cell.source):
                label = opened
        elif "check" in tags:
            if not label or label in records or "remove-cell" not in tags:
                raise ValueError(
                    "A cell tagged check must be the only one in its solution, and be tagged "
                    f"remove-cell too. See the one that starts {cell.source[:60]!r}."
                )
            shown = [output.data for output in cell.outputs if "data" in output]
            records[label] = shown[-1].get("application/json") if shown else None
    return records


def records_path(site: Path, page: str) -> Path:
    """Where the build keeps a page's records, which is outside the published site."""
    return site.parent / "jupyter_execute" / "book" / f"{page}-checks.json"


def read_checks(site: Path, page: str) -> dict[str, Check]:
    """The checks of a built page that has exercises, by the label of their exercise."""
    checks = {}
    for label, record in json.loads(records_path(site, page).read_bytes()).items():
        try:
            checks[label] = parse(record)
        except ValueError as error:
            raise ValueError(f"The check of {label} in {page}: {error}.") from None
    return checks
