"""The plug-in's checks: the `mapvet_golden` fixture, and one test for each case of a corpus."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, NoReturn

import pytest

from mapvet.compare.result import Tolerance
from mapvet.core.errors import MapvetError
from mapvet.core.output import StrPath
from mapvet.core.report import Report
from mapvet.core.text import file_name, printable
from mapvet.corpus.cases import GOLDEN_SUFFIX, Case, find_cases
from mapvet.corpus.golden import (
    FULL_ROOM,
    BadGoldenError,
    golden_text,
    load_golden,
    make_golden,
    record_report,
)
from mapvet.corpus.mismatch import departure
from mapvet.corpus.running import run_case
from mapvet.corpus.snapshot import SECTIONS, record_meaning
from mapvet.corpus.vocabulary import VOCABULARY
from mapvet.maps.checking import check
from mapvet.maps.opening import open as open_map
from mapvet.reports.check_text import check_lines
from mapvet.reports.terminal import plain_line

HOW_TO_UPDATE = "If the map is as it should be, run pytest with --mapvet-update."
_LONGEST_NAME = 100

SaveGolden = Callable[[pytest.Item, Path, str], None]
"""Takes a test, the path of its golden, and the text to write there."""


def fail(lines: Iterable[str]) -> NoReturn:
    __tracebackhide__ = True
    raise AssertionError("\n".join(map(printable, lines))) from None


def _stem(name: str) -> str:
    """Make a file name of a test's name, with a hash if it had to be changed."""
    stem = file_name(name)[:_LONGEST_NAME]
    if stem == name:
        return stem
    return f"{stem}-{hashlib.sha256(name.encode(errors='replace')).hexdigest()[:8]}"


def _renewed(golden: Path, path: Path, report: Report) -> str:
    with suppress(BadGoldenError):
        # A rebuild that means the same leaves the file, and so version control, alone.
        stored = load_golden(golden)
        is_current = stored.get("meaning", {}).get("vocabulary") == VOCABULARY
        if is_current and departure(stored, path, report, Tolerance()).diff.same:
            return golden_text(stored)
    with open_map(path) as map:
        meaning = record_meaning(map, FULL_ROOM)
    if lacking := [section for section in SECTIONS if section not in meaning]:
        raise BadGoldenError(
            f"a golden would miss changes, as mapvet cannot read the {' and '.join(lacking)} "
            f"of {path}; `mapvet dump` says why"
        )
    return golden_text(record_report(report, path) | {"meaning": meaning})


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
        return item.path.parent / "goldens" / item.path.stem / (_stem(name) + GOLDEN_SUFFIX)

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
    ) -> Report:
        """Assert that the map at `path` is valid, and means what its golden says.

        The golden is goldens/<test module>/<name>.golden.json beside the test; `name` defaults to
        the test's. The other arguments are those of `mapvet.check` and `mapvet.diff`.
        """
        __tracebackhide__ = True
        path, golden = Path(path).absolute(), self._golden(name)
        tolerance = Tolerance(max_loss, min_count, min_move)
        try:
            report = check(path, ignore=ignore, for_target=for_target)
            if not report.passed(strict):
                fail(map(plain_line, check_lines(report, strict)))
            if self._item.config.getoption("mapvet_update"):
                self._save(self._item, golden, _renewed(golden, path, report))
                return report
            try:
                stored = load_golden(golden)
            except BadGoldenError as error:
                fail([str(error), HOW_TO_UPDATE])
            diff, lines = departure(stored, path, report, tolerance)
        except MapvetError as error:
            fail([str(error)])
        if not diff.passed:
            fail([*lines, "", f"The golden is {golden}.", HOW_TO_UPDATE])
        return report


class Corpus(pytest.Collector):
    def __init__(self, *, goldens: Path | None, save: SaveGolden, **arguments: Any) -> None:
        super().__init__(**arguments)
        self._goldens = goldens
        self._save = save

    def collect(self) -> Iterator[pytest.Item]:
        try:
            cases = find_cases(self.path, self._goldens)
        except MapvetError as error:
            raise self.CollectError(str(error)) from error
        if not cases:
            raise self.CollectError(f"{self.path} holds no map and no golden")
        for case in cases:
            yield CorpusTest.from_parent(
                self, name=printable(case.name), case=case, save=self._save
            )


class CorpusTest(pytest.Item):
    def __init__(self, *, case: Case, save: SaveGolden, **arguments: Any) -> None:
        super().__init__(**arguments)
        self._case = case
        self._save = save

    def runtest(self) -> None:
        case = self._case
        if not self.config.getoption("mapvet_update"):
            if faults := run_case(case):
                fail([f"{case.name} departs from its golden", *faults, "", HOW_TO_UPDATE])
            return
        try:
            self._save(self, case.golden, golden_text(make_golden(case.input, full=True)))
        except MapvetError as error:
            fail([str(error)])

    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> Any:
        if isinstance(excinfo.value, AssertionError):
            return str(excinfo.value)
        return super().repr_failure(excinfo, style)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, f"case {self.name}"
