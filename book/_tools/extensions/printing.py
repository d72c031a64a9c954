"""A Sphinx extension that fits the book to paper: its parts, its boxes and its cells."""

from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx_exercise.nodes import exercise_latex_number_reference
from sphinx_proof.nodes import proof_node

# Sphinx writes a chapter's number in digits, so Appendix D's figures would repeat Chapter 4's.
_APPENDICES = (
    r"\appendix"
    r"\renewcommand{\thefigure}{\thechapter.\arabic{figure}}"
    r"\renewcommand{\thetable}{\thechapter.\arabic{table}}"
    r"\renewcommand{\theequation}{\thechapter.\arabic{equation}}"
)
_SMALL_TABLE = r"\begingroup\small\setlength{\tymin}{40pt}\renewcommand{\sphinxstyletheadfamily}{}"


def _latex(text: str) -> nodes.raw:
    return nodes.raw("", f"\n{text}\n", format="latex")


class _PrintCells(SphinxPostTransform):
    """Leave out the code that the site folds away."""

    default_priority = 3
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        for node in list(self.document.findall(nodes.container)):
            is_code = node.get("nb_element") == "cell_code_source"
            if is_code and "tag_hide-input" in node.parent["classes"]:
                node.parent.remove(node)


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


def _set_result_tables(doctree: nodes.document) -> None:
    """In smaller type, with each label on one line and the numbers to the right."""
    for table in [table for table in doctree.findall(nodes.table) if "result" in table["classes"]]:
        columns = ["l" if "stub" in column else "R" for column in table.findall(nodes.colspec)]
        layout = addnodes.tabular_col_spec(spec="".join(columns))
        place = table.parent.index(table)
        table.parent.insert(place + 1, _latex(r"\endgroup"))
        table.parent.insert(place, [_latex(_SMALL_TABLE), layout])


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
    parts = app.config.external_site_map.root.subtrees
    for name in (name for part in parts for name in part.files()):
        files[name].parent.remove(files[name])
    landing = next(doctree.findall(nodes.section))
    for section in list(landing.findall(nodes.section, include_self=False)):
        title, *body = section.children
        assert isinstance(title, nodes.title)
        target = nodes.target(ids=section["ids"])
        section["ids"] = []
        section.replace_self([target, _as_rubric(title), *body])
    landing.insert(1, _latex(r"\chapter*{Preface}\markboth{Preface}{Preface}"))
    appendices = next(part for part in parts if not part.numbered)
    for part in parts:
        landing += _latex(rf"\part{{{part.caption}}}" + (_APPENDICES if part is appendices else ""))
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
        _set_result_tables(doctree)
        _link_exercises(app, doctree)
        _arrange_parts(app, doctree)


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_post_transform(_PrintCells)
    app.connect("doctree-resolved", _fit_to_paper, priority=900)
    return {"parallel_read_safe": True}
