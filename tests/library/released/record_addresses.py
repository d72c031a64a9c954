"""Record what a built site's addresses mean: `python record_addresses.py SITE FOLDER`."""

import json
import sys
from collections import Counter
from pathlib import Path

from bs4 import BeautifulSoup, SoupStrainer


def slide_of(element):
    """The end of a deck's address, such as #/2/3. A chapter has none."""
    if not element.find_parent(class_="slides"):
        return ""
    sections = reversed(element.find_parents("section"))
    return "#" + "".join(f"/{len(s.find_previous_siblings('section'))}" for s in sections)


def addresses(site):
    """Where each explorer is and which controls it has, the values it opens on, and their stops."""
    places, opening, stops = {}, {}, {}
    for file in sorted([*site.glob("book/*.html"), *site.glob("slides/*.html")]):
        html, seen = file.read_text(encoding="utf-8"), Counter()
        if "data-explorer=" not in html:
            continue
        only = SoupStrainer(attrs={"data-explorer": True}) if file.parent.name == "book" else None
        for element in BeautifulSoup(html, "html.parser", parse_only=only).select(
            "[data-explorer]"
        ):
            design = json.loads(element["data-explorer"])
            title = design["title"].lower().replace(" ", "-")
            seen[title] += 1
            name = title if seen[title] == 1 else f"{title}-{seen[title]}"
            place = f"{file.relative_to(site).as_posix()}?{name}{slide_of(element)}"
            places[place] = " ".join(sorted(control["key"] for control in design["controls"]))
            opening[place] = json.dumps(design["values"], sort_keys=True)
            stops |= {f"{title}.{c['key']}": c["stops"] for c in design["controls"]}
    return {"places": places, "opening": opening, "stops": stops}


if __name__ == "__main__":
    site, folder = map(Path, sys.argv[1:])
    parts = [
        f'"{part}": {{\n'
        + ",\n".join(f" {json.dumps({k: v})[1:-1]}" for k, v in rows.items())
        + "}"
        for part, rows in addresses(site).items()
    ]
    (folder / "addresses.json").write_text("{" + ",\n".join(parts) + "}\n")
