import os
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from mapvet.cli.main import main
from mapvet.core.run import Run
from tests import support

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

os.environ["MAPVET_DEBUG"] = "1"

# It builds the page and needs a browser, so it runs only when named: `pytest tests/web`.
collect_ignore = ["web"]


@pytest.fixture(autouse=True)
def _no_engine_stands_in_for_the_other(request, monkeypatch):
    """Requires the kernels of each test that is about them.

    That is a test with the parameter engine="auto", or one that asks for the generated engine
    without such a parameter, which it does to compare the two.
    """
    if not support.missing_kernels():
        return
    engine = (
        request.node.callspec.params.get("engine") if hasattr(request.node, "callspec") else None
    )
    if engine == "auto":
        support.require_kernels()
    validate = Run.__post_init__

    def validate_and_require(run):
        validate(run)
        if run.engine == "generated" != engine:
            support.require_kernels()

    monkeypatch.setattr(Run, "__post_init__", validate_and_require)


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capsys):
    """Runs a mapvet command in this process."""

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return Outcome(status, *capsys.readouterr())

    return run
