"""Make the golden of a map."""

from pathlib import Path

from mapvet.compare.result import Ignored
from mapvet.core.dates import DATE
from mapvet.core.errors import BadMapError
from mapvet.core.paths import portable
from mapvet.core.report import Report
from mapvet.core.run import Run
from mapvet.corpus.golden import SCHEMA_VERSION, Golden
from mapvet.corpus.snapshot import COMPACT_ROOM, FULL_ROOM, record_meaning
from mapvet.corpus.structure import StoredBytes, record_structure
from mapvet.corpus.vocabulary import VOCABULARY
from mapvet.maps.opening import open_with


def record_report(report: Report, path: Path) -> Golden:
    golden: Golden = {"schema_version": SCHEMA_VERSION, "vocabulary": VOCABULARY}
    golden |= report.to_json() | golden | {"content": {}, "digests": {}}
    # Where the corpus lies must not show.
    above = len(portable(path)) - len(path.name)
    for entry in golden["files"] + golden["findings"]:
        entry["path"] = entry["path"][above:]
    for finding in golden["findings"]:
        finding["message"] = finding["message"].replace(portable(path), path.name)
    return golden


def make_fixture_golden(path: Path, report: Report, run: Run, ignored: Ignored) -> Golden:
    """Record the check of the map at `path`, and its meaning."""
    with open_with(path, run) as map:
        stored = StoredBytes(map)
        meaning = record_meaning(map, FULL_ROOM, ignored, run.progress)
        return record_report(report, path) | {"input": stored.digest(), "meaning": meaning}


def make_case_golden(path: Path, report: Report, run: Run, full: bool) -> Golden:
    """Record the check, what can be read of the meaning and, if the map is valid, its structure."""
    golden = record_report(report, path) | ({"full": True} if full else {})
    try:
        with open_with(path, run) as map:
            stored, room = StoredBytes(map), FULL_ROOM if full else COMPACT_ROOM
            meaning = record_meaning(map, room, Ignored(), run.progress)
            has_dates = DATE in str(meaning.get("settings"))
            golden |= record_structure(map, stored, report.valid, has_dates)
            golden |= {"input": stored.digest(), "meaning": meaning}
    except BadMapError:
        if report.valid and report.complete:
            raise
    return golden
