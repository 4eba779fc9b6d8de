"""The pytest plug-in.

Every pytest run loads it, so the rest of mapvet is imported on use, and nothing here needs more
than pytest 6.2.
"""

from __future__ import annotations

import os
from collections.abc import Generator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pytest

if TYPE_CHECKING:
    from mapvet.corpus.pytest_checks import GoldenAssertion
    from mapvet.corpus.running import Renewal

# Attributes: of a test and then of its report, and of the configuration.
_RENEWED, _CHOSEN = "mapvet_goldens", "_mapvet_chosen"


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("mapvet", "regression tests of offline maps")
    group.addoption(
        "--mapvet-update", action="store_true", help="write the goldens that are missing or differ"
    )
    group.addoption(
        "--mapvet-corpus", metavar="DIR", help="add one test for each map in this folder"
    )
    group.addoption(
        "--mapvet-goldens", metavar="DIR", help="the corpus's goldens; default: beside the maps"
    )
    parser.addini("mapvet_corpus", "a folder of maps, to be tested one by one", type="args")
    parser.addini("mapvet_goldens", "the folder of the corpus's goldens", type="args")


def _portable(config: pytest.Config, path: Path) -> str:
    """A worker on another machine has its own copy of the project, at a path of its own."""
    inside = path.is_relative_to(config.rootpath)
    return (path.relative_to(config.rootpath) if inside else path).as_posix()


def _typed(config: pytest.Config, path: str) -> Path:
    return Path(os.path.abspath(config.invocation_params.dir / path))


def _folder(config: pytest.Config, name: str) -> Path | None:
    if hasattr(config, "workerinput"):
        given = config.workerinput.get(name)
        return config.rootpath / given if given else None
    if option := config.getoption(name):
        return _typed(config, option)
    configured: list[str] = config.getini(name)
    if len(configured) > 1:
        raise pytest.UsageError(f"{name} is one folder; put quotes around a path with spaces")
    home = config.inipath.parent if config.inipath else config.invocation_params.dir
    return Path(os.path.abspath(home / configured[0])) if configured else None


def _named_cases(config: pytest.Config) -> dict[str, tuple[Path, str]]:
    """Find the arguments of the form `FOLDER::CASE`, which pytest itself refuses."""
    split = ((str(arg), *str(arg).partition("::")) for arg in config.getoption("file_or_dir") or ())
    named = {arg: (_typed(config, folder), case) for arg, folder, _, case in split if case}
    return {arg: (folder, case) for arg, (folder, case) in named.items() if folder.is_dir()}


def _covers(config: pytest.Config, folder: Path) -> bool:
    return any(folder.is_relative_to(_typed(config, x)) for x in config.getoption("file_or_dir"))


def _corpus(config: pytest.Config) -> Path | None:
    """A configured corpus is left out of a run that names other tests."""
    folder = _folder(config, "mapvet_corpus")
    if hasattr(config, "workerinput") or config.getoption("mapvet_corpus"):
        return folder
    for named, case in _named_cases(config).values():
        if named == folder or (folder is None and (named / case).exists()):
            return named
    is_covered = folder and (not config.getoption("file_or_dir") or _covers(config, folder))
    return folder if is_covered else None


@pytest.hookimpl(optionalhook=True)
def pytest_configure_node(node: Any) -> None:
    config = node.config
    folders = {
        "mapvet_corpus": _corpus(config),
        "mapvet_goldens": _folder(config, "mapvet_goldens"),
    }
    node.workerinput.update({name: x and _portable(config, x) for name, x in folders.items()})


class _GoldenWriter:
    """Runs where pytest was started. Goldens reach it in test reports, from whichever machine."""

    def __init__(self, config: pytest.Config) -> None:
        self._root = config.rootpath
        self._written: dict[str, list[str]] = {}
        self._faults: list[str] = []

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        from mapvet.core.errors import PathError
        from mapvet.corpus.golden import save_golden

        for place, text, accepted in vars(report).pop(_RENEWED, ()):
            try:
                if save_golden(text, self._root / place):
                    self._written[place] = accepted
            except PathError as error:
                self._faults.append(str(error))

    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        if self._faults and session.exitstatus == pytest.ExitCode.OK:
            session.exitstatus = pytest.ExitCode.TESTS_FAILED

    def pytest_terminal_summary(self, terminalreporter: pytest.TerminalReporter) -> None:
        from mapvet.core.text import printable

        terminalreporter.section(f"mapvet goldens written: {len(self._written)}")
        for place, accepted in sorted(self._written.items()):
            terminalreporter.line(printable(place))
            for line in filter(None, accepted):
                terminalreporter.line(f"  {printable(line)}")
        for fault in self._faults:
            terminalreporter.line(fault, red=True)


def pytest_configure(config: pytest.Config) -> None:
    if hasattr(config, "workerinput"):
        return
    if (folder := _corpus(config)) and not folder.is_dir():
        raise pytest.UsageError(f"the corpus {folder} is not a folder")
    if config.getoption("mapvet_update"):
        config.pluginmanager.register(_GoldenWriter(config))


def _save_later(item: pytest.Item, golden: Path, renewal: Renewal) -> None:
    """Have a golden written once the present phase of the test is over."""
    vars(item).setdefault(_RENEWED, []).append([_portable(item.config, golden), *renewal])


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, Any, None]:
    outcome = yield
    if goldens := vars(item).pop(_RENEWED, None):
        setattr(outcome.get_result(), _RENEWED, goldens)


@pytest.hookimpl(tryfirst=True)
def pytest_collection(session: pytest.Session) -> None:
    """Take the node ids of cases out of the arguments."""
    config = session.config
    if folder := _corpus(config):
        named = {arg: case for arg, (own, case) in _named_cases(config).items() if own == folder}
        if named:
            config.args = [arg for arg in config.args if arg not in named]
            setattr(config, _CHOSEN, [] if _covers(config, folder) else list(named.values()))


@pytest.hookimpl(hookwrapper=True)
def pytest_make_collect_report(collector: pytest.Collector) -> Generator[None, Any, None]:
    outcome = yield
    config = collector.config
    if isinstance(collector, pytest.Session) and (folder := _corpus(config)):
        from mapvet.corpus.pytest_checks import collector_of

        goldens, chosen = _folder(config, "mapvet_goldens"), getattr(config, _CHOSEN, [])
        name = _portable(config, folder)
        corpus = collector_of(collector, name, folder, goldens, chosen, _save_later)
        outcome.get_result().result.append(corpus)


@pytest.fixture
def mapvet_golden(request: pytest.FixtureRequest) -> GoldenAssertion:
    """`mapvet_golden(path)` asserts that a map is valid and means what its golden says."""
    from mapvet.corpus.pytest_checks import GoldenAssertion

    return GoldenAssertion(request.node, _save_later)
