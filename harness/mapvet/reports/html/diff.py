"""The result of a comparison as a page."""

from collections.abc import Iterator
from contextlib import ExitStack
from typing import TextIO

from mapvet.compare.result import Diff
from mapvet.core.rules import DECLARED
from mapvet.core.shapes import Bounds
from mapvet.reports import diff_text
from mapvet.reports.html.figures import Figure, Mark, figures
from mapvet.reports.html.inputs import Inputs
from mapvet.reports.html.page import write_page

_ROWS = 400


def _box_mark(box: Bounds, style: str, title: str) -> Mark:
    west, south, east, north = box
    ring = [(west, south), (east, south), (east, north), (west, north), (west, south)]
    return Mark((west + east) / 2, (south + north) / 2, style, title, traces=[(style, [ring])])


def _marks(diff: Diff) -> Iterator[Mark]:
    for number, change in enumerate(diff.features, 1):
        before = change.old if change.change == "moved" else None
        states = {"before": before, change.change: change.new or change.old}
        traces = [(style, state.coordinates) for style, state in states.items() if state]
        title = diff_text.describe_feature(change)
        listed = number if number <= _ROWS else None
        yield Mark(change.lon, change.lat, change.change, title, listed, traces=traces)
    for number, entry in enumerate(diff.entries, len(diff.features) + 1):
        if entry.lon is not None and entry.lat is not None:
            old_style = "before" if entry.new_paths else "removed"
            paths = [(old_style, entry.old_paths), (entry.change, entry.new_paths)]
            drawn = paths if entry.layer == "routing" else []
            yield Mark(entry.lon, entry.lat, entry.change, entry.text, number, traces=drawn)
    for height in diff.heights:
        yield Mark(height.lon, height.lat, height.change, height.tile)
    for finding in diff.findings:
        if finding.lon is not None and finding.lat is not None:
            yield Mark(finding.lon, finding.lat, finding.severity.value, finding.code)
    for loss in diff.losses:
        if loss.bounds:
            yield _box_mark(loss.bounds, "removed", loss.key)
    for tile in diff.tiles:
        if tile.change in ("removed", "added"):
            yield _box_mark(tile.bounds, tile.change, tile.new or tile.old or "")


def write_diff_html(diff: Diff, out: TextIO) -> None:
    """The new build is read again for the drawing or, if some of it is lost, the old."""
    marks = list(_marks(diff))
    notes: list[str] = []
    drawn: list[Figure] = []
    for path in (diff.new_path, diff.old_path):
        with ExitStack() as cleanup:
            subjects, left_out = Inputs([path], cleanup).subjects()
            own, faults = figures(subjects, marks)
        notes += faults + left_out
        if own and not (drawn and faults):
            drawn = own
        if own and not faults:
            break
    word, _ = diff.verdict()
    rest = "in meaning" if diff.same or not diff.passed else "no type or area lost too much"

    def context(share: float) -> dict[str, object]:
        return {
            "word": word,
            "rest": rest,
            "tone": "good" if diff.passed else "bad",
            "subject": f"{diff.old_path} → {diff.new_path}",
            "diff": diff,
            "text": diff_text,
            "rules": DECLARED,
            "rows": round(_ROWS * share),
            "figures": drawn,
            "notes": notes,
        }

    write_page("diff.html", context, out)
