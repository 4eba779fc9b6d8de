"""Making, storing and loading goldens."""

import hashlib
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from mapvet.core.errors import BadMapError, PathError
from mapvet.core.jsonstream import json_pieces
from mapvet.core.map import Part
from mapvet.core.output import whole_text_file
from mapvet.core.parsing import readable
from mapvet.core.run import Engine
from mapvet.maps.checking import check
from mapvet.maps.opening import open as open_map
from mapvet.reports.schema import schema_fault

Golden = dict[str, Any]

SCHEMA_VERSION = 1
_BUILD_TIMES = ("created", "updated")
# Characters of JSON kept in full, for one part and for one golden; the rest become digests.
_FULL_PART = 8_000
_FULL_TOTAL = 40_000


def _undated(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _undated(item) for key, item in value.items() if key not in _BUILD_TIMES}
    if isinstance(value, Iterator):
        return map(_undated, value)
    if isinstance(value, list | tuple) and value and isinstance(value[0], dict):
        return [_undated(item) for item in value]
    return value


def _digest(part: Part) -> tuple[str, str | None]:
    """The digest of a part, and its JSON if that is short."""
    digest, text = hashlib.sha256(), ""
    with readable(part.name):
        for piece in json_pieces(_undated(part.load())):
            digest.update(piece.encode())
            if len(text) <= _FULL_PART:
                text += piece
    return digest.hexdigest()[:16], text if len(text) <= _FULL_PART else None


def _content(path: Path, engine: Engine) -> Golden:
    content, digests, room = {}, {}, _FULL_TOTAL
    with open_map(path, engine=engine) as map:
        for part in map.parts():
            digest, text = _digest(part)
            if text is not None and len(text) <= room:
                content[part.name] = json.loads(text)
                room -= len(text)
            else:
                digests[part.name] = digest
    return {"content": content, "digests": digests}


def make_golden(path: Path, engine: Engine = "auto") -> Golden:
    """The report on `path` and, if it is valid, its decoded content."""
    report = check(path, engine=engine)
    golden = report.to_json()
    golden.update(schema_version=SCHEMA_VERSION, content={}, digests={})
    # Where the corpus lies must not show.
    above = len(str(path)) - len(path.name)
    for entry in golden["files"] + golden["findings"]:
        entry["path"] = entry["path"][above:]
    for finding in golden["findings"]:
        finding["message"] = finding["message"].replace(str(path), path.name)
    if report.valid:
        try:
            golden |= _content(path, engine)
        except BadMapError:
            if report.complete:
                raise
    return golden


def _layout(value: Any, indent: str = "") -> str:
    """JSON with short structures on one line, so that goldens stay small and diff well."""
    text = json.dumps(value, ensure_ascii=False)
    items = value.values() if isinstance(value, dict) else value
    if len(text) <= 160 or not isinstance(value, dict | list):
        return text
    if isinstance(value, list) and not any(isinstance(item, dict) for item in items):
        return text
    inner = indent + " "
    lines = [_layout(item, inner) for item in items]
    if isinstance(value, dict):
        lines = [f"{_layout(key)}: {line}" for key, line in zip(value, lines, strict=True)]
    body = f",\n{inner}".join(lines)
    return f"{text[0]}\n{inner}{body}\n{indent}{text[-1]}"


def save_golden(golden: Golden, path: Path) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise PathError.caused_by(f"cannot write {path}", error) from error
    with whole_text_file(path) as file:
        file.write(_layout(golden) + "\n")


class BadGoldenError(PathError):
    """A golden is missing, or is not one that this version reads."""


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
    if fault := schema_fault("golden", golden):
        raise BadGoldenError(f"{path} is not a golden: {fault}")
    return golden
