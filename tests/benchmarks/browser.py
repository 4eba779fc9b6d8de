"""The row of the page in headless Chromium, which needs what its tests need."""

import shutil
import sys
from contextlib import ExitStack
from functools import cache
from importlib.util import find_spec

from tests.benchmarks.jobs import Job, mapvet, size_of
from tests.benchmarks.timing import Cost


def groups(path):
    """The page has loaded before the clock starts. Its memory is that of WebAssembly."""
    if not (find_spec("playwright") and find_spec("ziglang") and shutil.which("chromium")):
        print("no chromium, or no extra `dev`, so no row for the browser", file=sys.stderr)
        return

    from building.web import build
    from tests.web.driving import SITE, chromium, open_page, outcome, run_jobs, serving

    @cache
    def loaded_page():
        build(SITE)
        server, browser = (running.enter_context(x) for x in (serving(SITE), chromium()))
        outcome(page := open_page(browser, server.url))
        return page

    def check_there():
        [answer] = run_jobs(loaded_page(), path.parent, [[path]])
        assert answer["word"] == "VALID", answer["word"]
        return Cost(answer["seconds"], answer["memory"] / (1 << 20))

    def commands():
        return check_there, mapvet("check", "--jobs", 1, path)

    with ExitStack() as running:
        name = f"`check` {path.name} ({size_of(path)}) in the browser"
        yield [Job(name, "`check --jobs 1`", commands, 6)]
