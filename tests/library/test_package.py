import ast
import tomllib
from graphlib import TopologicalSorter
from importlib import import_module
from importlib.util import resolve_name
from pathlib import Path

import pytest
from support.sampling import DENSE, printed_by

import pensionlib as pl

PACKAGE = Path(pl.__file__).parent


def run_time_imports(node, package):
    """What a module imports from pensionlib, inside its functions too."""
    if isinstance(node, ast.ImportFrom) and node.level:
        origin = resolve_name("." * node.level + (node.module or ""), package)
        yield from [origin] if node.module else [f"{origin}.{x.name}" for x in node.names]
    elif not (isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"):
        for child in ast.iter_child_nodes(node):
            yield from run_time_imports(child, package)


def test_imports_run_one_way():
    graph = {}
    for file in PACKAGE.rglob("*.py"):
        *folders, name = file.relative_to(PACKAGE.parent).with_suffix("").parts
        package, tree = ".".join(folders), ast.parse(file.read_bytes())
        graph[f"{package}.{name}".removesuffix(".__init__")] = set(run_time_imports(tree, package))
    order = list(TopologicalSorter(graph).static_order())  # raises if there is a cycle
    assert order.index("pensionlib.paths") < order.index("pensionlib.optimum")


@pytest.mark.parametrize(
    ("module", "names"),
    [
        ("economy", "Economy"),
        ("paths", "Paths Economy"),
        ("simulation", "simulate drive next_variance next_rate Economy Paths"),
    ],
)
def test_released_import_paths_still_work(module, names):
    assert set(names.split()) <= set(dir(import_module(f"pensionlib.{module}")))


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
    assert bounds and {bound.replace(">=", "==") for bound in bounds} <= on_oldest_python
