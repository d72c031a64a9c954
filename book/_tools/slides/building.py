"""Build the decks in `slides/` into a site whose book is already built. No cell is run."""

import shutil
import sys
import tempfile
from pathlib import Path

from sphinx.application import Sphinx
from sphinx.util.docutils import docutils_namespace, patch_docutils
from sphinx_revealjs.utils import get_revealjs_path

_FONT = "dist/theme/fonts/source-sans-pro"
# All that templates/page.html and slides.css use of reveal.js, with its licences.
_REVEAL = (
    "LICENSE",
    "dist/reveal.css",
    "dist/reveal.js",
    "plugin/notes/notes.js",
    f"{_FONT}/LICENSE",
    *(f"{_FONT}/source-sans-pro-{face}.woff" for face in ("regular", "italic", "semibold")),
)


def build_slides(sources: Path, site: Path) -> Path:
    """Replace the folder `slides` of `site`, and return it. A warning leaves it as it was."""
    decks = sorted(file.stem for file in sources.glob("*.md"))
    if not decks:
        raise SystemExit(f"{sources} holds no deck.")
    if not (site / "book" / "index.html").exists():
        raise SystemExit(f"The slides borrow from the book, which is not in {site}: `make book`.")
    settings = {
        "extensions": ["myst_parser", "_tools.slides.decks"],
        "root_doc": decks[0],
        "include_patterns": ["*.md"],
        "exclude_patterns": [".*"],  # an editor's lock files
        "myst_enable_extensions": ["amsmath", "colon_fence", "deflist", "dollarmath"],
        "templates_path": [str(Path(__file__).with_name("templates"))],
        "book_site": str(site),
    }
    with tempfile.TemporaryDirectory() as scratch, patch_docutils(), docutils_namespace():
        built = Path(scratch, "built")
        app = Sphinx(
            *(sources, None, built, Path(scratch, "doctrees"), "revealjs", settings),
            status=None,
            warning=sys.stderr,
            warningiserror=True,
            keep_going=True,
        )
        app.build()
        if app.statuscode:
            raise SystemExit("The slides did not build: see the messages above.")
        folder = site / "slides"
        shutil.rmtree(folder, ignore_errors=True)
        for name in _REVEAL:
            (folder / "revealjs" / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(get_revealjs_path() / name, folder / "revealjs" / name)
        for deck in decks:
            shutil.copyfile(built / f"{deck}.html", folder / f"{deck}.html")
        for own in ("_images", "_downloads"):
            if (built / own).exists():
                shutil.copytree(built / own, folder / own)
    return folder
