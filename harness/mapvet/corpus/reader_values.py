"""Comparing what someone else's reader prints with a golden."""

import json
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field

from mapvet.core.dates import undated
from mapvet.core.jsonstream import Json, JsonObject
from mapvet.corpus.golden import Golden

# Goldens round degrees to six places.
_TOLERANCE = 1e-6
_LONGEST_SHOWN = 60


def printed_object(output: bytes) -> JsonObject | None:
    """All of the output, or else its last line, as a JSON object. No output is an empty one."""
    text = output.decode("utf-8-sig", errors="replace").strip() or "{}"
    for candidate in (text, text.rpartition("\n")[2]):
        with suppress(ValueError, RecursionError):
            if isinstance(value := json.loads(candidate), dict):
                return value
    return None


def golden_values(golden: Golden) -> JsonObject:
    """What a reader may print. The stats of a folder are the sums over its files."""
    stats: Counter[str] = Counter()
    for file in golden["files"]:
        stats.update(file["stats"])
    return {**stats, "stats": dict(stats), "content": golden["content"]}


def _is_equal(printed: Json, golden: Json) -> bool:
    if type(golden) is float and type(printed) in (int, float):
        return bool(golden - _TOLERANCE <= printed <= golden + _TOLERANCE)
    if isinstance(printed, str):
        return golden in (printed, undated(printed))
    return bool(printed == golden) and isinstance(printed, bool) == isinstance(golden, bool)


def _shown(value: object) -> str:
    if isinstance(value, list | dict):
        return f"an array of {len(value):,}" if isinstance(value, list) else "an object"
    text = json.dumps(value, ensure_ascii=False)
    return text if len(text) <= _LONGEST_SHOWN else f"{text[:_LONGEST_SHOWN]}..."


@dataclass
class Comparison:
    num_values: int = 0
    differences: list[str] = field(default_factory=list)
    unknown_keys: set[str] = field(default_factory=set)
    known_keys: set[str] = field(default_factory=set)

    def add(self, printed: object, golden: object, path: str = "", key_path: str = "") -> None:
        """`key_path` is `path` without the indexes of arrays."""
        if isinstance(printed, dict) and isinstance(golden, dict):
            for key, value in printed.items():
                inner = f"{key_path}.{key}"
                (self.known_keys if key in golden else self.unknown_keys).add(inner[1:])
                if key in golden:
                    self.add(value, golden[key], f"{path}.{key}", inner)
        elif isinstance(printed, list) and isinstance(golden, list) and len(printed) == len(golden):
            for index, (value, wanted) in enumerate(zip(printed, golden, strict=True)):
                self.add(value, wanted, f"{path}[{index}]", key_path)
        else:
            self.num_values += 1
            if not _is_equal(printed, golden):
                self.differences.append(f"{path[1:]} is {_shown(printed)}, not {_shown(golden)}")
