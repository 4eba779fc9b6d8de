"""The pytest plug-in. Every pytest run loads it, so the rest of mapvet is imported on use."""

import os
from collections.abc import Generator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pytest

if TYPE_CHECKING:
    from mapvet.corpus.pytest_checks import GoldenAssertion

_WRITTEN = pytest.StashKey[list[list[str]]]()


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
    parser.addini("mapvet_corpus", "a folder of maps, to be tested one by one", type="paths")
    parser.addini("mapvet_goldens", "the folder of the corpus's goldens", type="paths")


def _portable(config: pytest.Config, path: Path) -> str:
    """A worker on another machine has its own copy of the project, at a path of its own."""
    inside = path.is_relative_to(config.rootpath)
    return (path.relative_to(config.rootpath) if inside else path).as_posix()


def _folder(config: pytest.Config, name: str) -> Path | None:
    if hasattr(config, "workerinput"):
        given = config.workerinput.get(name)
        return config.rootpath / given if given else None
    if option := config.getoption(name):
        return Path(os.path.abspath(config.invocation_params.dir / option))
    configured: list[Path] = config.getini(name)
    if len(configured) > 1:
        raise pytest.UsageError(f"{name} is one folder; put quotes around a path with spaces")
    return Path(os.path.abspath(configured[0])) if configured else None


def _corpus(config: pytest.Config) -> Path | None:
    """A configured corpus is left out of a run that names other tests."""
    folder = _folder(config, "mapvet_corpus")
    if folder is None or hasattr(config, "workerinput") or config.getoption("mapvet_corpus"):
        return folder
    named = (Path(os.path.abspath(config.invocation_params.dir / arg)) for arg in config.args)
    covered = config.args_source != config.ArgsSource.ARGS or any(map(folder.is_relative_to, named))
    return folder if covered else None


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
        self._written: list[str] = []
        self._faults: list[str] = []

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        from mapvet.core.errors import PathError
        from mapvet.corpus.golden import save_golden

        for place, text in vars(report).pop("mapvet_goldens", ()):
            try:
                if save_golden(text, self._root / place):
                    self._written.append(place)
            except PathError as error:
                self._faults.append(str(error))

    def pytest_sessionfinish(self, session: pytest.Session) -> None:
        if self._faults and session.exitstatus == pytest.ExitCode.OK:
            session.exitstatus = pytest.ExitCode.TESTS_FAILED

    def pytest_terminal_summary(self, terminalreporter: "pytest.TerminalReporter") -> None:
        terminalreporter.section(f"mapvet goldens written: {len(self._written)}")
        for place in sorted(self._written):
            terminalreporter.line(place)
        for fault in self._faults:
            terminalreporter.line(fault, red=True)


def pytest_configure(config: pytest.Config) -> None:
    if hasattr(config, "workerinput"):
        return
    if (folder := _corpus(config)) and not folder.is_dir():
        raise pytest.UsageError(f"the corpus {folder} is not a folder")
    if config.getoption("mapvet_update"):
        config.pluginmanager.register(_GoldenWriter(config))


def _save_later(item: pytest.Item, golden: Path, text: str) -> None:
    """Have a golden written once the present phase of the test is over."""
    item.stash.setdefault(_WRITTEN, []).append([_portable(item.config, golden), text])


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, Any, None]:
    outcome = yield
    if goldens := item.stash.get(_WRITTEN, None):
        outcome.get_result().mapvet_goldens = goldens
        del item.stash[_WRITTEN]


@pytest.hookimpl(hookwrapper=True)
def pytest_make_collect_report(collector: pytest.Collector) -> Generator[None, Any, None]:
    outcome = yield
    config = collector.config
    if isinstance(collector, pytest.Session) and (folder := _corpus(config)):
        from mapvet.corpus.pytest_checks import Corpus

        name, goldens = _portable(config, folder), _folder(config, "mapvet_goldens")
        outcome.get_result().result.append(
            Corpus.from_parent(
                collector, name=name, nodeid=name, path=folder, goldens=goldens, save=_save_later
            )
        )


@pytest.fixture
def mapvet_golden(request: pytest.FixtureRequest) -> "GoldenAssertion":
    """`mapvet_golden(path)` asserts that a map is valid and means what its golden says."""
    from mapvet.corpus.pytest_checks import GoldenAssertion

    return GoldenAssertion(request.node, _save_later)
