"""A Sphinx extension that fits the book to paper: its parts, its boxes and its cells."""

from typing import Any, cast

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx_exercise.nodes import exercise_latex_number_reference
from sphinx_proof.nodes import proof_node

from .print_tables import table_from_html

# Sphinx writes a chapter's number in digits, so Appendix D's figures would repeat Chapter 4's.
_APPENDICES = (
    r"\appendix"
    r"\renewcommand{\thefigure}{\thechapter.\arabic{figure}}"
    r"\renewcommand{\theequation}{\thechapter.\arabic{equation}}"
)


def _latex(text: str) -> nodes.raw:
    return nodes.raw("", f"\n{text}\n", format="latex")


class _PrintCells(SphinxPostTransform):
    """Leave out the code that the site folds away, and typeset DataFrames as tables."""

    default_priority = 3  # before MyST-NB chooses each output's format
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        for node in list(self.document.findall(nodes.container)):
            kind = node.get("nb_element")
            if kind == "cell_code_source" and "tag_hide-input" in node.parent["classes"]:
                node.parent.remove(node)
            elif kind == "mime_bundle":
                forms = {form["mime_type"]: form.astext() for form in cast(Any, node.children)}
                if "image/png" not in forms and "<table" in forms.get("text/html", ""):
                    node.replace_self(table_from_html(forms["text/html"]))


def _as_rubric(title: nodes.Element) -> nodes.rubric:
    return nodes.rubric("", "", *title.children)


def _unbox(doctree: nodes.document) -> None:
    """Proofs and solutions run over pages and hold figures and long tables, as a box cannot."""
    for proof in list(doctree.findall(proof_node)):
        proof.replace_self([child for section in proof.children for child in section.children])
    for box in list(doctree.findall(nodes.Admonition)):  # type: ignore[type-var]
        if isinstance(box, nodes.Element) and "solution" in box["classes"]:
            title, *sections = box.children
            assert isinstance(title, nodes.Element)
            body = [child for section in sections for child in section.children]
            box.replace_self(nodes.container("", _as_rubric(title), *body))


def _keep_titles_with_boxes(doctree: nodes.document) -> None:
    """Otherwise a page can end on the title of a definition."""
    for box in list(doctree.findall(nodes.Admonition)):  # type: ignore[type-var]
        assert isinstance(box, nodes.Element)
        box.parent.insert(box.parent.index(box), _latex(r"\par\Needspace*{7\baselineskip}"))


def _link_exercises(app: Sphinx, doctree: nodes.document) -> None:
    """sphinx-exercise gives LaTeX an exercise's number only within the exercise's own chapter."""
    exercises = getattr(app.env, "sphinx_exercise_registry", {})
    for link in list(doctree.findall(addnodes.number_reference)):
        label = link.get("refuri", "").partition("#")[2]
        if label in exercises:
            link.replace_self(exercise_latex_number_reference("", link.astext(), refid=label))


def _arrange_parts(app: Sphinx, doctree: nodes.document) -> None:
    """Make the landing page a preface, so that chapters keep their numbers, and add the parts."""
    files = {file["docname"]: file for file in doctree.findall(addnodes.start_of_file)}
    for file in files.values():
        file.parent.remove(file)
    landing = next(doctree.findall(nodes.section))
    for section in list(landing.findall(nodes.section, include_self=False)):
        title, *body = section.children
        assert isinstance(title, nodes.title)
        target = nodes.target(ids=section["ids"])
        section["ids"] = []
        section.replace_self([target, _as_rubric(title), *body])
    landing.insert(1, _latex(r"\chapter*{Preface}\markboth{Preface}{Preface}"))
    for part in app.config.external_site_map.root.subtrees:
        landing += _latex(rf"\part{{{part.caption}}}" + ("" if part.numbered else _APPENDICES))
        # LaTeX sets the bibliography itself, at the end and under its own heading.
        landing += [files[name] for name in part.files() if name != "book/bibliography"]
    landing += files["book/bibliography"]
    _drop_heading(files["book/bibliography"])


def _drop_heading(file: nodes.Element) -> None:
    section = next(file.findall(nodes.section))
    entries = list(section.findall(nodes.citation))
    anchors = nodes.target(ids=section["ids"])
    file.children = []
    file += [anchors, *entries]


def _fit_to_paper(app: Sphinx, doctree: nodes.document, docname: str) -> None:
    if app.builder.format == "latex":
        _unbox(doctree)
        _keep_titles_with_boxes(doctree)
        _link_exercises(app, doctree)
        _arrange_parts(app, doctree)


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_post_transform(_PrintCells)
    app.connect("doctree-resolved", _fit_to_paper, priority=900)
    return {"parallel_read_safe": True}
