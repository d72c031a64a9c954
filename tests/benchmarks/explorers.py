"""How soon each explorer answers a slider, on a static page and in JupyterLab.

The measurements run under pytest only to share the tests' browser and server.
"""

from statistics import median

from support.explorer_pages import EXPLORERS, open_page, run_in_lab

from pensionlib import explorers

MOVES = 20

# From the slider's event until the new picture is laid out.
STATIC_MOVE = """async (move) => {
  const slider = document.querySelector("input");
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const start = performance.now();
  slider.value = Number(slider.value) + (move % 4 < 2 ? 1 : -1);
  slider.dispatchEvent(new Event("input"));
  document.body.getBoundingClientRect();
  return performance.now() - start;
}"""

# From the key press, through the kernel, until the new image has loaded.
KERNEL_MOVE = """async (cell, move) => {
  await new Promise((resolve) => setTimeout(resolve, 200));
  const loaded = new Promise((resolve, reject) => {
    cell.querySelector("img.widget-image").onload = resolve;
    setTimeout(() => reject(new Error("No new picture came")), 30_000);
  });
  const start = performance.now();
  const key = move % 4 < 2 ? "ArrowRight" : "ArrowLeft";
  cell.querySelector(".noUi-handle").dispatchEvent(new KeyboardEvent("keydown", { key }));
  await loaded;
  return performance.now() - start;
}"""


def report(name, medium, times, budget):
    verdict = "met" if median(times) <= budget else "MISSED"
    print(
        f"\n{name}, {medium}: median {median(times):.0f} ms, slowest of {len(times)} "
        f"{max(times):.0f} ms (budget {budget} ms: {verdict})",
        end="",
    )


def measure_static_page(page, tmp_path):
    for name in EXPLORERS:
        open_page(page, tmp_path, getattr(explorers, name)())
        report(name, "static page", [page.evaluate(STATIC_MOVE, i) for i in range(MOVES)], 50)


def measure_jupyterlab(page, jupyterlab):
    for name in EXPLORERS:
        cell = run_in_lab(page, jupyterlab, name)
        report(name, "JupyterLab", [cell.evaluate(KERNEL_MOVE, i) for i in range(MOVES)], 300)
