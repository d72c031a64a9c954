"""How soon the landing page works on a slow line, and how soon each explorer answers a slider.

The measurements run under pytest only to share the tests' browser and servers.
"""

import gzip
import mimetypes
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from statistics import median
from threading import Thread
from urllib.parse import urlsplit

from support.explorer_pages import EXPLORERS, run_in_lab, visit

MOVES = 20
PAGES = ("index", "09-sensitivities", "10-risk-aversion", "16-reforms")
# 1.6 Mbit/s, and 150 ms for each request.
SLOW_LINE = {"offline": False, "latency": 150, "downloadThroughput": 2e5, "uploadThroughput": 9e4}

# From the slider's event until the new picture is laid out. The slider sweeps the stops around
# its opening one, so that the explorer's memory of its last few cases is of no help.
STATIC_MOVES = """async (slider, moves) => {
  const [times, first] = [[], Math.min(Math.max(slider.value - 5, 0), slider.max - 5)];
  for (let move = 0; move < moves; move++) {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const start = performance.now();
    slider.value = first + (move % Math.min(11, slider.max - first + 1));
    slider.dispatchEvent(new Event("input"));
    document.body.getBoundingClientRect();
    times.push(performance.now() - start);
  }
  return times;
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
  const handle = [...cell.querySelectorAll(".noUi-handle")].find((x) => x.offsetParent);
  handle.dispatchEvent(new KeyboardEvent("keydown", { key }));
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


def measure_static_page(page, built_book):
    page.set_viewport_size({"width": 1366, "height": 768})
    for name in PAGES:
        visit(page, (built_book / "book" / f"{name}.html").as_uri())
        page.evaluate("async () => { await window.MathJax?.startup?.promise }")
        for explorer in page.locator(".pl-live").all():
            explorer.scroll_into_view_if_needed()
            times = []
            # Year is left out, since it usually needs no new policy and would flatter the median.
            for slider in explorer.locator("input:visible:not([name=year])").all():
                times += slider.evaluate(STATIC_MOVES, MOVES)
                explorer.get_by_role("button", name="Reset").click()
            report(explorer.get_attribute("aria-label"), f"on {name}.html", times, 16)


def measure_landing_page(browser, built_book):
    packed = {}

    class Compressing(BaseHTTPRequestHandler):
        """Serves the site with gzip, as GitHub Pages does."""

        protocol_version = "HTTP/1.1"

        def do_GET(self):
            file = built_book / urlsplit(self.path).path.lstrip("/")
            if file not in packed:
                packed[file] = gzip.compress(file.read_bytes(), 6)
            self.send_response(200)
            self.send_header("Content-Type", mimetypes.guess_type(file)[0] or "text/plain")
            self.send_header("Content-Encoding", "gzip")
            self.send_header("Content-Length", str(len(packed[file])))
            self.end_headers()
            self.wfile.write(packed[file])

        def log_message(self, *_):
            pass

    moments = {
        "first screen": "document.querySelector('.bd-article img')?.complete"
        " && performance.getEntriesByName('first-contentful-paint').length",
        "explorer working": "document.querySelector('.pl-live polyline[points]')",
        "all its paths, once in view": "document.querySelector('.pl-live').scrollIntoView(),"
        " !document.querySelector('.pl-progress').textContent",
    }
    times = {moment: [] for moment in moments}
    with ThreadingHTTPServer(("127.0.0.1", 0), Compressing) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        for _ in range(3):
            page = browser.new_page(viewport={"width": 1366, "height": 768})  # with an empty cache
            line = page.context.new_cdp_session(page)
            line.send("Network.enable")
            line.send("Network.emulateNetworkConditions", SLOW_LINE)
            page.goto(f"http://127.0.0.1:{server.server_port}/book/index.html", wait_until="commit")
            for moment, condition in moments.items():
                now = page.wait_for_function(f"({condition}) && performance.now()", timeout=60_000)
                times[moment].append(now.json_value())
            page.close()
        server.shutdown()
    *promised, (last, slowest) = times.items()
    for moment, measured in promised:
        report("Landing page at 1.6 Mbit/s", moment, measured, 6000)
    print(f"\nLanding page at 1.6 Mbit/s, {last}: median {median(slowest):.0f} ms", end="")


def measure_jupyterlab(page, jupyterlab):
    for name in EXPLORERS:
        cell = run_in_lab(page, jupyterlab, name)
        report(name, "JupyterLab", [cell.evaluate(KERNEL_MOVE, i) for i in range(MOVES)], 300)
