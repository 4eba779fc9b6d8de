"""What a corpus asks of someone else's reader."""

from collections.abc import Collection
from pathlib import Path
from typing import Any, Literal, NamedTuple

from mapvet.core.errors import PathError
from mapvet.corpus.cases import Case
from mapvet.corpus.golden import Golden, load_golden
from mapvet.corpus.reader_values import golden_values
from mapvet.maps.families import FAMILIES, TITLES

Duty = Literal["accept", "reject", "survive"]

FORMATS = (*TITLES, "garmin_tile_folder", "garmin_gmap", "folder", "zip", "unknown")
_OF_A_TILE = frozenset(f"garmin_{kind}" for kind in ("tre", "rgn", "lbl", "net", "nod", "dem"))
_SEVERITIES = ("error", "warning", "info")


class Trial(NamedTuple):
    case: Case
    format: str
    rule: str | None
    """The first of the gravest findings."""
    duty: Duty
    values: dict[str, Any]


def _claimed_format(suffix: str) -> str:
    """An empty `.map` is no map, but it is what a Mapsforge reader gets to see."""
    for family in FAMILIES:
        if suffix in family.extensions:
            named = (format for format in family.titles if format.endswith(f"_{suffix[1:]}"))
            return next(named, next(iter(family.titles)))
    return "unknown"


def _format_of(path: Path, golden: Golden) -> str:
    formats: set[str] = {file["format"] for file in golden["files"]}
    suffix = path.suffix.lower()
    if path.is_dir():
        if suffix == ".gmap":
            return "garmin_gmap"
        return "garmin_tile_folder" if formats and formats <= _OF_A_TILE else "folder"
    if suffix == ".zip" or any(file["path"] != path.name for file in golden["files"]):
        return "zip"
    return next(iter(formats & TITLES.keys()), None) or _claimed_format(suffix)


def trial_of(case: Case, ignored: Collection[str] = ()) -> Trial:
    """Raises PathError if the input or the golden cannot be read."""
    golden = load_golden(case.golden)
    if not case.input.exists():
        raise PathError(f"{case.golden} has no input")
    findings = sorted(golden["findings"], key=lambda each: _SEVERITIES.index(each["severity"]))
    gravest = [each["code"] for each in findings if each["severity"] == findings[0]["severity"]]
    heeded = [code for code in gravest if code not in ignored]
    duty: Duty = "accept" if golden["valid"] else "reject"
    # Of a map that was not checked in full, such as a locked one, neither answer is known to hold.
    if (gravest and not heeded) or (golden["valid"] and not golden["complete"]):
        duty = "survive"
    rule = next(iter(heeded + gravest), None)
    values = golden_values(golden) if duty == "accept" else {}
    return Trial(case, _format_of(case.input, golden), rule, duty, values)
