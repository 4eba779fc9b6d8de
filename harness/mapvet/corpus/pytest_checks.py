"""The plug-in's checks: the `mapvet_golden` fixture, and one test for each case of a corpus."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NoReturn

import pytest

from mapvet.compare.result import Ignored, Tolerance
from mapvet.core.errors import MapvetError
from mapvet.core.output import StrPath
from mapvet.core.paths import portable
from mapvet.core.report import Report
from mapvet.core.run import Run
from mapvet.core.text import file_name, printable
from mapvet.corpus.cases import GOLDEN_SUFFIX, Case, find_cases
from mapvet.corpus.golden import (
    SCHEMA_VERSION,
    BadGoldenError,
    blaming,
    load_golden,
    validate,
    vocabulary_of,
)
from mapvet.corpus.layout import golden_text
from mapvet.corpus.mismatch import Leeway, departure
from mapvet.corpus.recording import make_fixture_golden
from mapvet.corpus.running import Renewal, renew_case, run_case
from mapvet.maps.checking import check, known_codes
from mapvet.reports.check_text import check_lines
from mapvet.reports.terminal import plain_line

HOW_TO_UPDATE = "If the map is as it should be, run pytest with --mapvet-update."
_LONGEST_NAME = 100
_NODES_HAVE_PATHS = int(pytest.__version__.partition(".")[0]) >= 7

SaveGolden = Callable[[pytest.Item, Path, Renewal], None]
"""Takes a test, the path of its golden, and what to write there."""


def fail(lines: Iterable[str]) -> NoReturn:
    __tracebackhide__ = True
    raise AssertionError("\n".join(map(printable, lines))) from None


def _stem(name: str) -> str:
    """Make a file name of a test's name, with a hash if it had to be changed."""
    stem = file_name(name)[:_LONGEST_NAME]
    if stem == name:
        return stem
    return f"{stem}-{hashlib.sha256(name.encode(errors='replace')).hexdigest()[:8]}"


def _refusal(report: Report, strict: bool) -> Iterator[str]:
    yield from map(plain_line, check_lines(report, strict))
    if codes := sorted({x.code for x in report.findings if x.severity == "error"}):
        yield ""
        yield f"If these errors are known and accepted, pass ignore={codes}."
        yield "The golden then holds the damaged parts by their bytes."


def _renewal(golden: Path, path: Path, report: Report, leeway: Leeway) -> Renewal | None:
    """Leave the file, and so version control, alone if a rebuild means the same."""
    fresh, accepted = make_fixture_golden(path, report, Run(), leeway.ignored), []
    with suppress(BadGoldenError):
        stored = load_golden(golden)
        with blaming(stored, golden):
            strictly = leeway._replace(tolerance=Tolerance())
            diff, lines = departure(stored, path, report, Run(), strictly, fresh)
        is_current = stored["schema_version"] == SCHEMA_VERSION and "meaning" in stored
        if diff.same and is_current and not vocabulary_of(stored).is_older:
            return None
        accepted = [] if diff.same else lines[1:]
    return Renewal(golden_text(fresh), accepted)


def _compare(golden: Path, path: Path, report: Report, leeway: Leeway) -> None:
    __tracebackhide__ = True
    try:
        stored = load_golden(golden)
        with blaming(stored, golden):
            if "meaning" not in stored:
                raise BadGoldenError("it does not hold what the map means")
            diff, lines = departure(stored, path, report, Run(), leeway)
        if not diff.passed:
            validate(stored, golden)
    except BadGoldenError as error:
        fail([str(error), HOW_TO_UPDATE])
    if not diff.passed:
        fail([*lines, "", f"The golden is {portable(golden)}.", HOW_TO_UPDATE])


class GoldenAssertion:
    def __init__(self, item: pytest.Item, save: SaveGolden) -> None:
        self._item = item
        self._save = save
        self._unnamed = 0

    def _golden(self, name: str | None) -> Path:
        item = self._item
        if name is None:
            self._unnamed += 1
            classes = [node.name for node in item.listchain() if isinstance(node, pytest.Class)]
            name = ".".join([*classes, item.name])
            name += f"-{self._unnamed}" if self._unnamed > 1 else ""
        module = item.path if _NODES_HAVE_PATHS else Path(item.fspath)
        return module.parent / "goldens" / module.stem / (_stem(name) + GOLDEN_SUFFIX)

    def __call__(
        self,
        path: StrPath,
        name: str | None = None,
        *,
        strict: bool = False,
        ignore: Iterable[str] = (),
        for_target: str | None = None,
        max_loss: float | None = None,
        min_count: int = 1,
        min_move: float = 0.0,
        content_only: bool = False,
        ignore_settings: Iterable[str] = (),
        ignore_tiles: Iterable[str | int] = (),
    ) -> Report:
        """Assert that the map at `path` is valid, and means what its golden says.

        The golden is goldens/<test module>/<name>.golden.json beside the test; `name` defaults to
        the test's. The other arguments are those of `mapvet.check` and `mapvet.diff`.
        """
        __tracebackhide__ = True
        path, golden = Path(path).absolute(), self._golden(name)
        tolerance = Tolerance(max_loss, min_count, min_move)
        ignored = Ignored.of(content_only, ignore_settings, ignore_tiles)
        try:
            leeway = Leeway(tolerance, ignored, known_codes(ignore))
            report = check(path, ignore=leeway.codes, for_target=for_target)
            if not report.passed(strict):
                fail(_refusal(report, strict))
            if not self._item.config.getoption("mapvet_update"):
                _compare(golden, path, report, leeway)
            elif renewal := _renewal(golden, path, report, leeway):
                self._save(self._item, golden, renewal)
        except MapvetError as error:
            fail([str(error)])
        return report


class Corpus(pytest.Collector):
    folder: Path
    goldens: Path | None
    chosen: list[str]
    """The names of cases, or of folders of them. If there is none, all are run."""
    save: SaveGolden

    def _choose(self, cases: list[Case]) -> list[Case]:
        wanted: dict[Case, None] = {}
        for name in self.chosen:
            own = [x for x in cases if f"{printable(x.name)}/".startswith(f"{name.rstrip('/')}/")]
            if not own:
                raise self.CollectError(f"{portable(self.folder)} has no case {name}")
            wanted |= dict.fromkeys(own)
        return list(wanted) or cases

    def collect(self) -> Iterator[pytest.Item]:
        try:
            cases = find_cases(self.folder, self.goldens)
        except MapvetError as error:
            raise self.CollectError(str(error)) from error
        if not cases:
            raise self.CollectError(f"{portable(self.folder)} holds no map and no golden")
        for case in self._choose(cases):
            yield CorpusTest.from_parent(self, name=printable(case.name), case=case, corpus=self)


def collector_of(
    session: pytest.Session,
    name: str,
    folder: Path,
    goldens: Path | None,
    chosen: list[str],
    save: SaveGolden,
) -> Corpus:
    place = {"path": folder} if _NODES_HAVE_PATHS else {}
    corpus = Corpus.from_parent(session, name=name, nodeid=name, **place)
    corpus.folder, corpus.goldens, corpus.chosen, corpus.save = folder, goldens, chosen, save
    return corpus


class CorpusTest(pytest.Item):
    def __init__(self, *, case: Case, corpus: Corpus, **arguments: Any) -> None:
        super().__init__(**arguments)
        self._case = case
        self._corpus = corpus

    def runtest(self) -> None:
        case = self._case
        if not self.config.getoption("mapvet_update"):
            if faults := run_case(case):
                fail([f"{case.name} departs from its golden", *faults, "", HOW_TO_UPDATE])
            return
        try:
            if renewal := renew_case(case, full=True):
                self._corpus.save(self, case.golden, renewal)
        except MapvetError as error:
            fail([str(error)])

    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> Any:
        if isinstance(excinfo.value, AssertionError):
            return str(excinfo.value)
        return super().repr_failure(excinfo, style)

    def reportinfo(self) -> tuple[str, int, str]:
        return str(self._corpus.folder), 0, f"case {self.name}"
