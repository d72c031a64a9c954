"""The words by which columns and labels are recognised, and how a typed label is matched."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache


@lru_cache(maxsize=10_000)
def key(text: str) -> str:
    """Lower-case words without accents or punctuation: the form in which texts are compared."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    bare = "".join(c for c in letters if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+|[+%]", bare))


class Words:
    """A regular expression for whole words of a text's key."""

    def __init__(self, pattern: str) -> None:
        self._pattern = re.compile(rf"(?<!\S)(?:{pattern})(?!\S)")

    def within(self, text: str) -> bool:
        return bool(self._pattern.search(key(text)))

    def name(self, header: str) -> bool:
        """Whether the header is just these words, apart from a gloss after a colon or bracket."""
        return bool(self._pattern.fullmatch(key(re.split(r"[:(\[]", header)[0])))


# Headers
YEAR = Words(
    "(calendar |reference )?years?|yr|time( period)?|annee|an|jahr|ano|anno|jaar|ar|rok|vuosi"
)
DATE = Words("date|period|periode|datum|ref date|observation date")
PLACE = Words(
    r"country\w*|countries|nation|entity|location|geo|geopolitical|area|region|economy|state|"
    r"iso\w*|cou|pays|land|pais|paese"
)
CODE = Words(r"code|id|(loc|var|sex|parent)id|iso\w*|index|sortorder|decimals|unit mult|notes?")
AGE = Words(r"age|ages|age ?(group|grp|class|band)\w*")
VALUE = Words("(obs |observation )?values?|valeur|wert|valor|valore|waarde")
INDICATOR = Words(r"indic\w*|series|variable|measure")
DIMENSION = Words(r"indic\w*|series|variable|measure|subject|sex|gender|age\w*|unit")
VARIANT = Words("variant|scenario|projection|column")
FLAG = Words(r"\w*(flag|status|note)\w*")

# Labels
TOTAL = Words("(grand )?totals?|sum|average|mean")
HISTORY = Words("estimates?|historical|history|observed|actual|past")
CENTRAL = Words("medium|baseline|bsl|central|main|median|t|(pop)?total|both sexes|all")
RATIO = Words(
    r"\w*ratio|\w*depend\w*|\w*dep\d?|dpnd|\w*dpndol\w*|\w*quotient|o?a?dr|oad|per (100 )?workers?|"
    r"6\d \+ (\w+ )*\d\d \d\d"  # one age group over another, as in 65+/20-64
)
PLAIN_RATIO = Words("(dependency )?ratio|dr")
OLD = Words(r"old\w*|ol|\w*dpndol\w*|oadr?|elderly|aged|retire\w+|pensioners|65\w*|alten\w*")
NOT_OLD = Words(
    r"young\w*|youth|child\w*|yg|0 (to )?1[49]|support|total (age )?dependency|totdep\d?|"
    r"age total|(workers|contributors) (per|to)|of (the )?total|sex ratio|replacement|benefit|"
    r"(proportion|share|percentage) of (the )?population|"
    "fertility|mortality|expectancy|median age|growth|gdp|unemployment"
)
# To publishers, a plain "age dependency ratio" counts children too.
ALL_DEPENDANTS = Words(r"age dependency|depratio\d|dpnd")
WORKERS = Words(r"workers?|workforce|working\w*|contributors?|employed|actives?|actifs|labou?r")
RETIREES = Words("retirees?|retired|pensioners?|beneficiaries|elderly|seniors|old|retraites")
MEN = Words("(pop)?(m|males?|men)")
WOMEN = Words("(pop)?(f|females?|women)")
UNITS = {
    "fraction": Words("fractions?|per worker"),
    "per 100": Words("%|per ?cent(age)?|pct|pc|per ?100(?! 000)|per hundred"),
    "per 1000": Words("per ?1 ?000|per thousand|per mille"),
}


def names_years(text: str) -> bool:
    return YEAR.name(text) or DATE.name(text)


def is_old_age_ratio(text: str) -> bool:
    return OLD.within(text) and RATIO.within(text) and not NOT_OLD.within(text)


def are_sexes(labels: list[str]) -> bool:
    """Whether there is just one label for men and one for women."""
    return sorted((MEN.within(x), WOMEN.within(x)) for x in labels) == [(0, 1), (1, 0)]


def parts(label: str) -> list[str]:
    """The code and the name in a label such as "BE: Belgium", without footnote marks."""
    label = re.sub(r"\s*[(\[]\w[)\]]$", "", label)
    coded = re.fullmatch(r"(\S+) ?: ?(.+)|(.+) [(\[]([A-Z]{2,3})[)\]]", label)
    return list(filter(None, coded.groups())) if coded else [label]


def same(typed: str, label: str) -> bool:
    return key(typed) == key(label)


def same_part(typed: str, label: str) -> bool:
    return key(typed) in map(key, parts(label))


def contained(typed: str, label: str) -> bool:
    return f" {key(typed)} " in f" {key(label)} "


def listed(choices: Iterable[str], most: int = 30) -> str:
    shown = list(map(repr, dict.fromkeys(choices)))
    rest = f" and {len(shown) - most} more" if len(shown) > most else ""
    return ", ".join(shown[:most]) + rest or "none"


def suggestion(typed: str, choices: Iterable[str]) -> str:
    """A sentence that offers the choices nearest to a misspelling, if any are near."""
    by_key = {key(choice): choice for choice in choices}
    near = difflib.get_close_matches(key(typed), by_key, cutoff=0.7)
    near += [k for k in by_key if len(typed) > 3 and key(typed) in k and k not in near]
    return f" Did you mean {' or '.join(repr(by_key[k]) for k in near[:4])}?" if near else ""
