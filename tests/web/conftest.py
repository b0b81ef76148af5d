import os
import re
import shutil
import subprocess
import sys

import pytest

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
MAIN = "import sys; from draftgame.cli.main import main; sys.exit(main())"


class Server:
    """`draftgame serve` in a process of its own."""

    def __init__(self, folder, arguments):
        self.folder = folder
        self._arguments = [*map(str, arguments), "--folder", str(folder), "--threads", "1"]
        self.start(port=0)

    def start(self, port=None):
        port = self.port if port is None else port
        command = [sys.executable, "-c", MAIN, "serve", *self._arguments, "--port", str(port)]
        self.process = subprocess.Popen(
            command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
        )
        found = re.search(r"http://127\.0\.0\.1:(\d+)\S*", self.process.stdout.readline())
        assert found, self.process.communicate()[1]
        self.url, self.port = found[0], int(found[1])

    def kill(self):
        self.process.kill()
        errors = self.process.communicate()[1]
        assert "Traceback" not in errors, errors


@pytest.fixture
def serve(tmp_path):
    servers = []

    def start(*arguments):
        servers.append(Server(tmp_path / "drafts", arguments))
        return servers[-1]

    yield start
    for server in servers:
        if server.process.returncode is None:
            server.kill()


# Playwright keeps an event loop running, which must be gone before other modules' tests.
@pytest.fixture(scope="module")
def chromium():
    missing = pytest.fail if os.environ.get("DRAFTGAME_REQUIRE_BROWSER") == "1" else pytest.skip
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        missing("the board's browser tests need Chromium on PATH; install the package chromium")
    try:
        from playwright.sync_api import expect, sync_playwright
    except ImportError:
        missing("the board's browser tests need Playwright; pip install playwright")
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-quic"])
        yield browser
        browser.close()


@pytest.fixture
def expect(chromium):
    from playwright.sync_api import expect

    return expect


@pytest.fixture
def page(chromium):
    """A page. A script error, a breach of the policy or a foreign request fails the test."""
    context = chromium.new_context(viewport={"width": 1366, "height": 768})
    problems, requested = [], []
    context.on("weberror", lambda failure: problems.append(failure.error))
    context.on("console", lambda line: "Policy" in line.text and problems.append(line.text))
    context.on("request", lambda request: requested.append(request.url))
    yield context.new_page()
    context.close()
    assert not problems
    assert all(url.startswith("http://127.0.0.1:") for url in requested)


@pytest.fixture
def accessibility_faults():
    """What axe-core finds serious or critical on a page as it is now."""
    from axe_playwright_python.sync_playwright import Axe

    def faults(page):
        return [
            (rule["id"], node["html"], node["failureSummary"])
            for rule in Axe().run(page).response["violations"]
            if rule["impact"] in ("serious", "critical")
            for node in rule["nodes"]
        ]

    return faults
