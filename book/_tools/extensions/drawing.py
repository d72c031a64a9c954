"""A Sphinx extension with the directive `{diagram} NAME`: a figure of `_tools/diagrams/NAME.py`.

The site shows it as SVG and the PDF as PDF. The notebooks take a PNG, which any viewer can show.
"""

import os
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.directives.patches import Figure

from ..contents import diagram_folder
from ..diagrams._canvas import WIDTH


@cache
def _draw(name: str, folder: Path) -> str:
    """Write the diagram's files, and return its alt text."""
    diagram = import_module(f"..diagrams.{name}", __package__)
    folder.mkdir(parents=True, exist_ok=True)
    canvas = diagram.draw()
    for form in ("svg", "pdf", "png"):
        canvas.save(folder / f"{name}.{form}")
    return diagram.ALT


class _Diagram(Figure):
    def run(self) -> list[nodes.Node]:
        env, name = self.state.document.settings.env, self.arguments[0]
        source = Path(__file__).parents[1] / "diagrams" / f"{name}.py"
        if not source.exists():
            raise self.error(f"There is no diagram {source.name} in {source.parent}.")
        for file in (source, source.with_name("_canvas.py")):
            env.note_dependency(str(file))
        folder = diagram_folder(Path(env.app.outdir))
        self.options |= {"alt": _draw(name, folder), "width": f"{WIDTH}px"}
        self.options["figclass"] = ["diagram", *self.options.get("figclass", [])]
        self.arguments[0] = f"/{Path(os.path.relpath(folder, env.srcdir)).as_posix()}/{name}.*"
        return super().run()


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_directive("diagram", _Diagram)
    return {"parallel_read_safe": True}
