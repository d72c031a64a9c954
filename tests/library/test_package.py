import ast
import tomllib
from graphlib import CycleError, TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest
from support.sampling import DENSE, printed_by

import pensionlib as pl

PACKAGE = Path(pl.__file__).parent


# A module may import from its own layer and from those before it.
LAYERS = [
    "_support",
    "economy simulation history paths demography random_demography population countries reading"
    " scheme planner",
    "floors policy measures summary outcome step_error",
    "optimum engine rules utility targets blocks comparison replication",
    "plots",
    "explorers",
]


def import_graph(package):
    """Each module's imports from the package: also in functions, and under TYPE_CHECKING."""
    files = {
        ".".join(file.relative_to(package.parent).with_suffix("").parts): file
        for file in package.rglob("*.py")
    }
    modules, graph = {name.removesuffix(".__init__") for name in files}, {}
    for name, file in files.items():
        found = set()
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                found |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                origin = resolve_name(
                    "." * node.level + (node.module or ""), name.rpartition(".")[0]
                )
                named = [f"{origin}.{alias.name}" for alias in node.names]
                found |= {x if x in modules else origin for x in named}
        graph[name.removesuffix(".__init__")] = found & modules
    return graph


@pytest.mark.parametrize("package", [PACKAGE, Path(__file__).parents[2] / "book" / "_tools"])
def test_imports_form_no_circle(package):
    graph = import_graph(package)
    assert len(list(TopologicalSorter(graph).static_order())) == len(graph)  # raises on a circle


@pytest.mark.parametrize(
    "hidden",
    [
        "if TYPE_CHECKING:\n    from .a import A",
        "def f():\n    from . import a",
        "import sample.a",
        "from sample.a import A",
    ],
)
def test_a_hidden_circle_is_noticed(tmp_path, hidden):
    (tmp_path / "sample").mkdir()
    (tmp_path / "sample" / "a.py").write_text("from .b import B")
    (tmp_path / "sample" / "b.py").write_text(hidden)
    with pytest.raises(CycleError):
        TopologicalSorter(import_graph(tmp_path / "sample")).prepare()


def test_every_module_has_a_layer_and_imports_from_none_above_it():
    layer = {f"pensionlib.{name}": k for k, names in enumerate(LAYERS) for name in names.split()}

    def layer_of(module):
        return layer[".".join(module.split(".")[:2])]

    graph = import_graph(PACKAGE)
    del graph["pensionlib"]
    assert [(a, b) for a in graph for b in graph[a] if layer_of(b) > layer_of(a)] == []


def test_the_top_of_the_package_stays_small():
    files = [file.name for file in PACKAGE.iterdir() if file.is_file()]
    assert len(files) <= 26
    assert [name for name in files if name.startswith("_")] == ["__init__.py"]


def test_importing_loads_no_plotting_or_widgets():
    code = """
import sys, pensionlib, pensionlib.replication
print(sorted({"matplotlib", "seaborn", "ipywidgets", "pandas"} & set(sys.modules)))
"""
    assert printed_by(code) == "['pandas']"


def test_results_are_identical_whatever_the_number_of_threads():
    code = f"""
import hashlib, pensionlib as pl
outcome = pl.optimal_policy(pl.Economy(correlation={DENSE}).simulate(20_000, years=3))
arrays = outcome.pension, outcome.fund, outcome.eair(3), outcome.summary().to_numpy()
print(hashlib.sha256(b"".join(x.tobytes() for x in arrays)).hexdigest())
"""
    settings = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
    one, four = (printed_by(code, **dict.fromkeys(settings, n)) for n in "14")
    assert len(one) == 64 and one == four


def test_the_lowest_pins_are_the_lower_bounds():
    root = Path(__file__).parents[2]
    bounds = tomllib.loads((root / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    pins = (root / ".ci" / "lowest.txt").read_text("utf-8").splitlines()
    on_oldest_python = {pin.removesuffix('; python_version < "3.13"') for pin in pins}
    assert (
        bounds and {bound.split(";")[0].replace(">=", "==") for bound in bounds} <= on_oldest_python
    )
