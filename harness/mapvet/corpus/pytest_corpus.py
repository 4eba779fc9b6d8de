"""A corpus folder as pytest tests."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pytest

from mapvet.core.errors import MapvetError
from mapvet.core.text import printable
from mapvet.corpus.cases import Case, find_cases
from mapvet.corpus.golden import golden_text, make_golden
from mapvet.corpus.pytest_fixture import HOW_TO_UPDATE, fail
from mapvet.corpus.pytest_plugin import hand_over
from mapvet.corpus.running import run_case


class Corpus(pytest.Collector):
    def __init__(self, *, goldens: Path | None, **arguments: Any) -> None:
        super().__init__(**arguments)
        self._goldens = goldens

    def collect(self) -> Iterator[pytest.Item]:
        try:
            cases = find_cases(self.path, self._goldens)
        except MapvetError as error:
            raise self.CollectError(str(error)) from error
        if not cases:
            raise self.CollectError(f"{self.path} holds no map and no golden")
        for case in cases:
            yield CorpusTest.from_parent(self, name=printable(case.name), case=case)


class CorpusTest(pytest.Item):
    def __init__(self, *, case: Case, **arguments: Any) -> None:
        super().__init__(**arguments)
        self._case = case

    def runtest(self) -> None:
        case = self._case
        if not self.config.getoption("mapvet_update"):
            if faults := run_case(case):
                fail([f"{case.name} departs from its golden", *faults, "", HOW_TO_UPDATE])
            return
        try:
            hand_over(self, case.golden, golden_text(make_golden(case.input, full=True)))
        except MapvetError as error:
            fail([str(error)])

    def repr_failure(self, excinfo: pytest.ExceptionInfo[BaseException], style: Any = None) -> Any:
        if isinstance(excinfo.value, AssertionError):
            return str(excinfo.value)
        return super().repr_failure(excinfo, style)

    def reportinfo(self) -> tuple[Path, int, str]:
        return self.path, 0, f"case {self.name}"
