"""A Sphinx extension that spares a reader on a slow line the files that a page does not use."""

import re
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx

# One icon of Font Awesome: its name, width, height, aliases, code point and outline.
_ICON = re.compile(r'("[\w-]+"|[\w$]+):\[\d+,\d+,(\[[^\]]*\]),"[0-9a-f]+","[^"]*"\],?')
_ICON_IN_USE = re.compile(r"\bfa-([a-z0-9-]+)")


def _drop_idle_mathjax(app: Sphinx, page: str, _: str, context: dict[str, Any], __: Any) -> None:
    """Sphinx gives MathJax to a page whose table of contents leads to one with formulas."""
    if page == app.config.root_doc and not re.search(r'class="[^"]*\bmath\b', context["body"]):
        scripts = context["script_files"]
        scripts[:] = [s for s in scripts if app.config.mathjax_path not in str(s.filename)]


def _drop_idle_icons(app: Sphinx, error: Exception | None) -> None:
    """The theme ships about 2,000 icons in one script, of which the site names about twenty."""
    site = Path(app.outdir)
    script = site / "_static" / "scripts" / "fontawesome.js"
    if error or app.builder.format != "html":
        return
    users = [file for kind in ("html", "js") for file in site.rglob(f"*.{kind}") if file != script]
    used = {name for file in users for name in _ICON_IN_USE.findall(file.read_text("utf-8"))}

    def keep_if_used(icon: re.Match[str]) -> str:
        return icon[0] if used & set(re.findall(r"[\w-]+", f"{icon[1]} {icon[2]}")) else ""

    # From the theme's own copy, since an earlier build may have dropped an icon that is now in use.
    folders = map(Path, app.builder.theme.get_theme_dirs())  # type: ignore[attr-defined]
    copies = [folder / "static" / "scripts" / script.name for folder in folders]
    whole = next(copy for copy in copies if copy.exists()).read_text("utf-8")
    script.write_text(_ICON.sub(keep_if_used, whole), "utf-8")


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("html-page-context", _drop_idle_mathjax, priority=900)
    app.connect("build-finished", _drop_idle_icons, priority=900)
    return {"parallel_read_safe": True}
