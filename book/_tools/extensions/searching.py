"""A Sphinx extension that lets a search for "Ito" find "Itô"."""

import unicodedata
from typing import Any

from sphinx.application import Sphinx
from sphinx.search.en import SearchEnglish


class _EnglishWithoutAccents(SearchEnglish):
    def split(self, input: str) -> list[str]:
        words = super().split(input)
        return words + [_plain(word) for word in words if not word.isascii()]


def _plain(word: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFD", word) if not unicodedata.combining(c))


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_search_language(_EnglishWithoutAccents)
    return {"parallel_read_safe": True}
