"""The plots under a real kernel."""

import os

import nbformat
from nbclient import NotebookClient


def test_figures_display_inline_in_a_fresh_kernel():
    cells = [
        "import pensionlib as pl\nfrom pensionlib import plots\n"
        "outcome = pl.optimal_policy(pl.Economy().simulate(50))\nplots.fan_chart(outcome);",
        "plots.survival_curve(outcome);",
        "import matplotlib.pyplot as plt\nplt.plot([0, 1]);",
    ]
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)))
    environment = {k: v for k, v in os.environ.items() if k != "MPLBACKEND"}
    NotebookClient(notebook, kernel_name="python3", timeout=120).execute(env=environment)
    for cell in notebook.cells:
        assert sum("image/png" in output.get("data", {}) for output in cell.outputs) == 1
