"""Serving the built page on the loopback interface, and opening it in Chromium."""

import json
import os
import shutil
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from playwright.sync_api import expect, sync_playwright

from tests.support import ROOT

SITE = ROOT / "build" / "web"
PATIENCE_MS = 240_000
_QUIET = ("--disable-gpu", "--disable-quic", "--disable-component-update", "--disable-sync")
_RUN_JOBS = """async (jobs) => {
  const { run } = await import("./checker.mjs");
  const all = [...document.getElementById("for-test").files];
  const choiceOf = (top) => {
    const cut = top.lastIndexOf("/") + 1;
    const files = all.filter((file) => `${file.webkitRelativePath}/`.startsWith(`${top}/`));
    const named = files.map((file) => ({ path: file.webkitRelativePath.slice(cut), file }));
    return { names: [top.slice(cut)], files: named };
  };
  const answers = [];
  for (const paths of jobs) {
    const answer = {};
    const start = performance.now();
    const verdict = (told) => Object.assign(answer, told);
    const { memory } = await run({ choices: paths.map(choiceOf), draw: false }, { verdict });
    answers.push({ ...answer, memory, seconds: (performance.now() - start) / 1000 });
  }
  return JSON.stringify(answers);
}"""
_ADD_INPUT = """() => document.body.append(Object.assign(
  document.createElement("input"), { id: "for-test", type: "file", webkitdirectory: true }))"""


class _Handler(SimpleHTTPRequestHandler):
    def parse_request(self):
        is_sound = super().parse_request()
        self.server.requests.append((self.command, self.path))
        return is_sound

    def do_GET(self):
        if self.path in self.server.missing:
            self.send_error(404)
        else:
            super().do_GET()

    def log_message(self, *_):
        pass


@contextmanager
def serving(folder):
    """The server lists its `requests`, and answers 404 for the paths in its set `missing`."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Handler, directory=folder)) as server:
        server.requests, server.missing = [], set()
        server.url = f"http://127.0.0.1:{server.server_port}/"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


@contextmanager
def chromium():
    program = os.environ.get("CHROMIUM") or shutil.which("chromium")
    assert program, "needs chromium on the PATH, or its path in the variable CHROMIUM"
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=_QUIET, timeout=PATIENCE_MS)


def open_page(browser, url):
    """The page lists the URLs that it and its worker `asked` for, and its `complaints`."""
    page = browser.new_context(viewport={"width": 1100, "height": 900}).new_page()
    page.set_default_timeout(PATIENCE_MS)
    page.asked, page.complaints = [], []
    page.context.on("request", lambda request: page.asked.append(request.url))
    page.on("pageerror", lambda error: page.complaints.append(str(error)))
    page.on("console", lambda line: line.type == "error" and page.complaints.append(line.text))
    page.goto(url)
    return page


def choose(page, *paths, slot="first"):
    kind = "[webkitdirectory]" if paths[0].is_dir() else "[multiple]"
    page.set_input_files(f"#{slot} input{kind}", paths)


def outcome(page):
    """Wait until the page is idle, and give its status and its failure."""
    expect(page.locator("#status")).not_to_contain_text("Loading the checker")
    expect(page.locator("#progress")).to_be_hidden()
    return page.text_content("#status"), page.text_content("#failure")


def run_jobs(page, folder, jobs):
    """Give the page's worker jobs of one or two paths below `folder`, without the drawing."""
    page.evaluate(_ADD_INPUT)
    try:
        page.set_input_files("#for-test", folder)
        paths = [[path.relative_to(folder.parent).as_posix() for path in job] for job in jobs]
        return json.loads(page.evaluate(_RUN_JOBS, paths))
    finally:
        page.locator("#for-test").evaluate("input => input.remove()")
