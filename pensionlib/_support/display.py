"""How parameters show in a notebook."""

from dataclasses import Field, field, fields
from typing import Any, ClassVar

import pandas as pd

from .tables import in_words


def parameter(default: Any, symbol: str = "") -> Any:
    """A dataclass field that remembers its symbol in the equations."""
    return field(default=default, metadata={"symbol": symbol})


def html_table(title: str, table: pd.DataFrame) -> str:
    """A titled table in which users' text is neither markup nor mathematics."""
    with pd.option_context("display.max_colwidth", None):
        body = table.to_html(border=0, na_rep="missing", float_format="{:.4g}".format)
    return f'<div class="tex2jax_ignore mathjax_ignore"><strong>{title}</strong>{body}</div>'


def facts_table(title: str, facts: dict[str, Any]) -> str:
    labels = [str(in_words(name)) for name in facts]
    rows = [label[0].upper() + label[1:] for label in labels]
    return html_table(title, pd.DataFrame({"Value": list(facts.values())}, index=rows))


def as_text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:g}"
    if isinstance(value, tuple):
        return "(" + ", ".join(map(as_text, value)) + ")"
    return f"function {getattr(value, '__name__', '')}" if callable(value) else str(value)


class Parameters:
    """Shows a dataclass as a table of its fields."""

    __dataclass_fields__: ClassVar[dict[str, Field[Any]]]

    def _repr_html_(self) -> str:
        rows = {
            f.name: (f.metadata.get("symbol", ""), as_text(getattr(self, f.name)))
            for f in fields(self)
            if getattr(self, f.name) is not None
        }
        table = pd.DataFrame.from_dict(rows, orient="index", columns=["symbol", "value"])
        return html_table(type(self).__name__, table)
