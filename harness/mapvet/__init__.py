"""Check, read and compare Garmin and Mapsforge offline maps.

`check` gives a Report, `open` a Map and `diff` a Diff. Each takes paths, bytes or binary streams.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from mapvet.compare.diffing import diff
    from mapvet.compare.result import Diff
    from mapvet.core.errors import BadMapError, MapvetError, PathError, UsageError
    from mapvet.core.features import Bounds, Feature
    from mapvet.core.findings import Finding
    from mapvet.core.map import Map
    from mapvet.core.report import FileReport, Report
    from mapvet.core.rules import Rule, Severity
    from mapvet.maps.checking import check
    from mapvet.maps.opening import open

__version__ = "0.1.0"

__all__ = [
    "BadMapError",
    "Bounds",
    "Diff",
    "Feature",
    "FileReport",
    "Finding",
    "Map",
    "MapvetError",
    "PathError",
    "Report",
    "Rule",
    "Severity",
    "UsageError",
    "check",
    "diff",
    "open",
]

# Loaded on first use, so that a command pays only for what it runs.
_HOMES = {
    "BadMapError": "core.errors",
    "Bounds": "core.shapes",
    "Diff": "compare.result",
    "Feature": "core.features",
    "FileReport": "core.report",
    "Finding": "core.findings",
    "Map": "core.map",
    "MapvetError": "core.errors",
    "PathError": "core.errors",
    "Report": "core.report",
    "Rule": "core.rules",
    "Severity": "core.rules",
    "UsageError": "core.errors",
    "check": "maps.checking",
    "diff": "compare.diffing",
    "open": "maps.opening",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'mapvet' has no attribute {name!r}")
    return getattr(import_module(f"mapvet.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, *(name for name in globals() if name.startswith("__"))]
