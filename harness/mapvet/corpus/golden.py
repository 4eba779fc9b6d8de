"""Making, storing and loading goldens."""

import json
from collections import deque
from contextlib import suppress
from pathlib import Path

from mapvet.core.errors import BadMapError, PathError
from mapvet.core.jsonstream import Json, JsonObject
from mapvet.core.map import Map
from mapvet.core.output import whole_text_file
from mapvet.core.parsing import readable
from mapvet.core.report import Report
from mapvet.core.run import Engine
from mapvet.corpus.snapshot import record_meaning
from mapvet.corpus.snapshot_features import kept_tiles
from mapvet.corpus.structure import Cleaner, record_structure
from mapvet.corpus.vocabulary import Vocabulary
from mapvet.maps.checking import check
from mapvet.maps.opening import open as open_map
from mapvet.reports.schema import schema_fault

Golden = JsonObject

SCHEMA_VERSION = 1
# Characters for the features of a map in full; a larger map gets digests and counts.
COMPACT_ROOM = 28_000
FULL_ROOM = 5_000_000
_OPTIONAL = ("fields", "full", "len_dates", "meaning")


def vocabulary_of(golden: Golden) -> Vocabulary:
    number = golden.get("vocabulary", golden.get("meaning", {}).get("vocabulary", 1))
    return Vocabulary(number, golden["complete"])


def record_report(report: Report, path: Path) -> Golden:
    golden = report.to_json()
    golden.update(schema_version=SCHEMA_VERSION, content={}, digests={})
    # Where the corpus lies must not show.
    above = len(str(path)) - len(path.name)
    for entry in golden["files"] + golden["findings"]:
        entry["path"] = entry["path"][above:]
    for finding in golden["findings"]:
        finding["message"] = finding["message"].replace(str(path), path.name)
    return golden


def date_cleaner(map: Map) -> Cleaner:
    """One that has measured the dates in the settings, which a damaged map may still give."""
    cleaner = Cleaner()
    with suppress(BadMapError), readable("A header"):
        cleaner.clean(map.settings(), "")
    return cleaner


def make_golden(path: Path, engine: Engine = "auto", full: bool = False) -> Golden:
    """The report on `path`, what can be read of its meaning and, if valid, its structure."""
    report = check(path, engine=engine)
    golden = record_report(report, path) | {"full": full}
    try:
        with open_map(path, engine=engine) as map:
            golden["meaning"] = record_meaning(map, FULL_ROOM if full else COMPACT_ROOM)
            cleaner = date_cleaner(map)
            golden["len_dates"] = cleaner.len_dates
            if report.valid:
                golden |= record_structure(map, cleaner)
                golden["len_dates"] = cleaner.len_dates
    except BadMapError:
        if report.valid and report.complete:
            raise
    return {key: value for key, value in golden.items() if value or key not in _OPTIONAL}


def _is_record(item: object) -> bool:
    return isinstance(item, dict) or (isinstance(item, list) and str in map(type, item))


def _layout(value: Json, indent: str = "") -> str:
    """JSON with short structures on one line, so that goldens stay small and diff well."""
    text = json.dumps(value, ensure_ascii=False)
    items = value.values() if isinstance(value, dict) else value
    if len(text) <= 240 or not isinstance(value, dict | list):
        return text
    if isinstance(value, list) and not any(map(_is_record, items)):
        return text
    inner = indent + " "
    lines = [_layout(item, inner) for item in items]
    if isinstance(value, dict):
        lines = [f"{_layout(key)}: {line}" for key, line in zip(value, lines, strict=True)]
    body = f",\n{inner}".join(lines)
    return f"{text[0]}\n{inner}{body}\n{indent}{text[-1]}"


def golden_text(golden: Golden) -> str:
    # A file's name may hold surrogates, which only JSON's escapes can carry.
    return _layout(golden).encode(errors="backslashreplace").decode() + "\n"


def save_golden(text: str, path: Path) -> bool:
    """Returns whether the file had to be written."""
    with suppress(OSError, ValueError):
        if path.read_text("utf-8") == text:
            return False
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise PathError.caused_by(f"cannot write {path}", error) from error
    with whole_text_file(path) as file:
        file.write(text)
    return True


class BadGoldenError(PathError):
    """A golden is missing, or is not one that this version reads."""


def _inner_fault(golden: Golden) -> str | None:
    """What the schema cannot say, or would take long to."""
    if {finding["code"] for finding in golden["findings"]} != set(golden["counts"]):
        return "its findings and its counts have different codes"
    features = golden.get("meaning", {}).get("features", {})
    try:
        for tile in kept_tiles(features) if "sorts" in features else ():
            for level in tile.levels:
                deque(tile.features(level), maxlen=0)
    except (LookupError, TypeError, ValueError, AttributeError, OverflowError):
        return "one of its features is malformed"
    return None


def load_golden(path: Path) -> Golden:
    try:
        # Given bytes, json tells UTF-8, UTF-16 and byte-order marks apart.
        golden: Golden = json.loads(path.read_bytes())
    except FileNotFoundError:
        raise BadGoldenError(f"there is no golden at {path}") from None
    except OSError as error:
        raise BadGoldenError.caused_by(str(path), error) from error
    except (ValueError, RecursionError) as error:
        raise BadGoldenError(f"{path} is not JSON: {error}") from error
    version = golden.get("schema_version") if isinstance(golden, dict) else None
    if isinstance(version, int) and version > SCHEMA_VERSION:
        raise BadGoldenError(f"{path} has schema_version {version}; it needs a newer mapvet")
    if fault := schema_fault("golden", golden) or _inner_fault(golden):
        raise BadGoldenError(f"{path} is not a golden: {fault}")
    return golden
