"""Where a fresh result departs from its golden."""

import json
from collections.abc import Iterator
from typing import Any

from mapvet.corpus.golden import Golden

_ABSENT = object()


def _shown(value: Any) -> str:
    text = "nothing" if value is _ABSENT else json.dumps(value, ensure_ascii=False)
    return text if len(text) <= 200 else text[:197] + "..."


def differences(expected: Any, actual: Any, where: str = "") -> Iterator[str]:
    if expected == actual:
        return
    if isinstance(expected, dict) and isinstance(actual, dict):
        for key in expected | actual:
            inner = f"{where}.{key}" if where else key
            yield from differences(expected.get(key, _ABSENT), actual.get(key, _ABSENT), inner)
    elif isinstance(expected, list) and isinstance(actual, list):
        for index in range(max(len(expected), len(actual))):
            old, new = (
                side[index] if index < len(side) else _ABSENT for side in (expected, actual)
            )
            yield from differences(old, new, f"{where}[{index}]")
    else:
        yield f"{where}: expected {_shown(expected)}, found {_shown(actual)}"


def _comparable(golden: Golden) -> Golden:
    """Messages are for people, and rewording one must not fail a stored golden."""
    findings = [
        {key: value for key, value in finding.items() if key != "message"}
        for finding in golden["findings"]
    ]
    return golden | {"findings": findings}


def mismatches(golden: Golden, fresh: Golden) -> list[str]:
    return list(differences(_comparable(golden), _comparable(fresh)))
