"""Fixtures for the tests that need a browser, the built book or a JupyterLab."""

import gc
import os
import secrets
import shutil
import socket
import subprocess
import time
import urllib.request
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

import pytest

# Left alone, the collector spends much of the run walking the imported libraries.
gc.set_threshold(50_000)
# For the workers and what they start: the cores are busy already, and fresh memory is slow to get.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("MALLOC_MMAP_THRESHOLD_", str(2**25))
os.environ.setdefault("MALLOC_TRIM_THRESHOLD_", str(2**28))

CHROMIUM_OPTIONS = [
    "--disable-gpu",
    # Each new window would spend over a second on the pop-ups of an address bar that nobody sees.
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,"
    # That replaces Playwright's own list, of which these keep the browser still and offline.
    "AimEnabled,HttpsUpgrades,LensOverlay,MediaRouter,NetworkTimeServiceQuerying,"
    "OptimizationHints,PaintHolding,PreconnectToSearch,SkipListAccountsWithoutGaiaCookies",
]


def pytest_collection_modifyitems(items):
    """The longest files go first, and those that need no book run while it is being built."""
    longest = ["test_pages.py", "test_cells.py", "test_explorer_script.py", "test_pdf.py"]
    waiting = {
        item.path.name for item in items if "built_book" in getattr(item, "fixturenames", ())
    }
    ranks = dict.fromkeys(waiting, 1) | {name: k - len(longest) for k, name in enumerate(longest)}
    items.sort(key=lambda item: ranks.get(item.path.name, 0))


@pytest.fixture(scope="session")
def program():
    """Find a program on PATH. Without it the test skips, except under CI, where it fails."""

    def find(*names):
        for name in names:
            if path := shutil.which(name):
                return path
        reason = f"this test needs {names[0]} on PATH"
        if os.environ.get("CI"):
            pytest.fail(reason)
        pytest.skip(reason)

    return find


@pytest.fixture(scope="module")
def browser(program):
    """Headless Chromium. Playwright's event loop would block nbclient's, so it ends per module."""
    path = program("chromium", "chromium-browser", "google-chrome")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path, args=CHROMIUM_OPTIONS)
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    """A tab that lists its script `errors`, `failed_requests` and blocked `outside_requests`."""
    context = browser.new_context(viewport={"width": 1280, "height": 900})
    tab = context.new_page()
    tab.set_default_timeout(120_000)
    tab.errors, tab.failed_requests, tab.outside_requests = [], [], []

    def is_outside(url):
        return urlsplit(url).hostname not in (None, "127.0.0.1", "localhost")

    def block(route):
        tab.outside_requests.append(route.request.url)
        route.abort()

    context.route(is_outside, block)
    tab.on("pageerror", lambda error: tab.errors.append(str(error)))
    tab.on("requestfailed", lambda request: tab.failed_requests.append(request.url))
    yield tab
    context.close()


@pytest.fixture(scope="session")
def build_once(tmp_path_factory, worker_id):
    """The first worker to ask for a site builds it, and the others wait for the result."""
    own = tmp_path_factory.getbasetemp()

    def site(name, build):
        from filelock import FileLock

        record = (own if worker_id == "master" else own.parent) / name
        with FileLock(record.with_suffix(".lock")):
            if not record.exists():
                record.touch()
                with suppress(SystemExit):
                    record.write_bytes(os.fsencode(build()))
        if not record.read_bytes():
            pytest.fail(f"The {name} did not build: see the first failure.")
        return Path(os.fsdecode(record.read_bytes()))

    return site


@pytest.fixture(scope="session")
def built_book(build_once):
    """The site's folder: the one that BOOK_HTML names, or else a new build."""
    if folder := os.environ.get("BOOK_HTML"):
        assert Path(folder, "book").is_dir(), f"BOOK_HTML={folder} holds no built book"
        return Path(folder).resolve()
    from _tools.build import build

    return build_once("book", build)


@dataclass
class Lab:
    folder: Path
    address: str
    token: str

    def url(self, path):
        """The address that opens the file at `path` in `folder`, in a fresh workspace."""
        return f"{self.address}/lab/tree/{path}?reset&token={self.token}"


@pytest.fixture(scope="module")
def jupyterlab(tmp_path_factory):
    """The JupyterLab of `make lab`, serving an empty folder."""
    from _tools.lab import command, environment

    folder, home = tmp_path_factory.mktemp("lab"), tmp_path_factory.mktemp("jupyter")
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    lab = Lab(folder, f"http://127.0.0.1:{port}", secrets.token_hex())
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={port}"]
    options += ["--ServerApp.port_retries=0", f"--IdentityProvider.token={lab.token}"]
    # These three would each make the server call out.
    options += ["--LabApp.news_url=None", "--LabApp.extension_manager=readonly"]
    options += ["--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"]
    private = {"JUPYTER_CONFIG_DIR": str(home), "JUPYTER_RUNTIME_DIR": str(home)}
    with (home / "log").open("w") as log:
        server = subprocess.Popen(
            [*command(folder), *options], env=environment() | private, stdout=log, stderr=log
        )
    try:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for _ in range(600):
            try:
                direct.open(f"{lab.address}/api", timeout=5).close()
                break
            except OSError:
                assert server.poll() is None, (home / "log").read_text()
                time.sleep(0.2)
        else:
            pytest.fail("JupyterLab did not start")
        yield lab
    finally:
        server.terminate()
        # JupyterLab can stop its kernels and then wait for ever on a thread of its own.
        with suppress(subprocess.TimeoutExpired):
            server.wait(timeout=30)
        server.kill()
        server.wait()
