"""A real JupyterLab on loopback, and a real Chromium to use it."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect, sync_playwright
from support import require

LAPTOP = {"width": 1366, "height": 768}
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@contextmanager
def chromium():
    """A page of a laptop's size."""
    path = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    require(path, "needs Chromium on PATH, or its path in CHROMIUM")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        page = browser.new_page(viewport=LAPTOP)
        page.set_default_timeout(120_000)
        yield page
        browser.close()


@contextmanager
def jupyterlab(folder, command=(sys.executable, "-m", "seisfilt"), cwd=None):
    """Run `seisfilt lab FOLDER` with settings of its own; yield its address and token."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as home:
        places = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR")
        environment = os.environ | {name: str(Path(home, name)) for name in places}
        options = ["--no-browser", "--allow-root", "--port", "0", "--LabApp.expose_app_in_browser=True"]
        # Without these, JupyterLab asks the internet for news and extensions.
        options += ["--LabApp.extension_manager=readonly"]
        settings = Path(home, "JUPYTER_CONFIG_DIR/lab/user-settings/@jupyterlab/apputils-extension")
        settings.mkdir(parents=True)
        (settings / "notification.jupyterlab-settings").write_text('{"fetchNews": "false"}', encoding="utf-8")
        log = Path(home, "log")
        with log.open("wb") as output:
            arguments = [*command, "lab", str(folder), *options]
            server = subprocess.Popen(arguments, stdout=output, stderr=output, env=environment, cwd=cwd)
        try:
            deadline, pattern = time.monotonic() + 120, r"(http://127\.0\.0\.1:[1-9]\d*)\S*token=(\w+)"
            while not (found := re.search(pattern, log.read_text(encoding="utf-8"))):
                assert server.poll() is None and time.monotonic() < deadline, log.read_text(encoding="utf-8")
                time.sleep(0.2)
            yield found.groups()
        finally:
            server.terminate()
            server.wait(60)


def run_all(page):
    """Run every cell of the notebook on show, and wait for the last."""
    page.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.sessionContext?.kernelDisplayStatus === 'idle'"
    )
    page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells')")
    expect(page.locator(".jp-OutputArea-output[data-mime-type$='stderr']")).to_have_count(0)
