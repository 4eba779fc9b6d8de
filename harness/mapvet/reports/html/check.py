"""The report of a check as a page."""

from collections.abc import Iterable, Sequence
from contextlib import ExitStack
from itertools import count, islice
from typing import NamedTuple, TextIO

from mapvet.core.errors import Position
from mapvet.core.findings import Finding
from mapvet.core.output import StrPath
from mapvet.core.provides import offer_rows
from mapvet.core.rasters import RasterImage
from mapvet.core.report import FileReport, Report
from mapvet.core.rules import Rule, Severity
from mapvet.core.styles import Picture, Style, StyleSheet
from mapvet.export.pictures import distinct_sheets
from mapvet.maps.families import TITLES
from mapvet.reports.html.figures import Mark, figures
from mapvet.reports.html.hexdump import Row, rows_around
from mapvet.reports.html.inputs import Inputs
from mapvet.reports.html.page import write_page
from mapvet.reports.html.rasters_placed import Overview, placed

_FINDINGS_PER_CODE = 20
_FILES = 500
_SHEETS = 12
_STYLES = 2500
_STYLE_PIXELS = 4_000_000


class _Entry(NamedTuple):
    number: int
    finding: Finding
    place: str
    rows: list[Row]
    past_end: bool


class _Group(NamedTuple):
    rule: Rule
    total: int
    entries: list[_Entry]


def _entry(number: int, finding: Finding, inputs: Inputs, with_path: bool) -> _Entry:
    where, offset = finding.place(with_path), finding.offset
    window = None if offset is None else inputs.window(finding.path, finding.subfile)
    if window is None or offset is None:
        return _Entry(number, finding, where, [], False)
    return _Entry(number, finding, where, rows_around(window, offset), offset >= window.size)


def _groups(report: Report, inputs: Inputs) -> list[_Group]:
    numbers, counts, several = count(1), report.counts, len(report.files) > 1
    return [
        _Group(
            findings[0].rule,
            counts[code],
            [_entry(next(numbers), f, inputs, several) for f in findings[:_FINDINGS_PER_CODE]],
        )
        for code, findings in report.by_code().items()
    ]


def _spot(finding: Finding) -> Position | None:
    if finding.lon is not None and finding.lat is not None:
        return finding.lon, finding.lat
    area = finding.bounds
    return area and ((area.west + area.east) / 2, (area.south + area.north) / 2)


def _marks(report: Report, groups: list[_Group]) -> list[Mark]:
    numbers = {id(entry.finding): entry.number for group in groups for entry in group.entries}
    marks = [
        Mark(*spot, f.severity.value, f.code, numbers.get(id(f)), f.path, lost=f.bounds)
        for findings in report.by_code().values()
        for f in findings
        if (spot := _spot(f))
    ]
    return sorted(marks, key=lambda mark: mark.number is None)


def _pixels(picture: Picture | None) -> int:
    return picture.width * picture.height if picture else 0


def _cut_sheets(sheets: Iterable[StyleSheet], share: float) -> list[tuple[StyleSheet, list[Style]]]:
    styles, pixels = _STYLES * share, _STYLE_PIXELS * share
    cut = []
    for sheet in sheets:
        shown = []
        for style in sheet.styles:
            styles -= 1
            pixels -= _pixels(style.day) + _pixels(style.night or style.day)
            if min(styles, pixels) >= 0:
                shown.append(style)
        cut.append((sheet, shown))
    return cut


def _overview(images: Sequence[RasterImage]) -> Overview:
    try:
        from mapvet.reports.html.rasters_painted import painted
    except ImportError:
        # There is no Pillow in the browser's page.
        return placed(images)
    return painted(images)


def _worst_first(file: FileReport) -> tuple[bool, bool]:
    return file.valid, not file.count(Severity.WARNING)


def write_check_html(report: Report, paths: Sequence[StrPath], strict: bool, out: TextIO) -> None:
    """`paths` are those that were checked; they are read again for the drawing and the bytes."""
    with ExitStack() as cleanup:
        inputs = Inputs(paths, cleanup)
        groups = _groups(report, inputs)
        subjects, left_out = inputs.subjects({f.path for f in report.files if not f.valid})
        drawn, notes = figures(subjects, _marks(report, groups))
        sheets = list(islice(distinct_sheets(inputs.style_sheets()), _SHEETS + 1))
        pictured = _overview(images) if (images := inputs.raster_images()) else None
    word, rest = report.verdict(strict)
    offers = offer_rows([(f.path, f.provides) for f in report.files if not f.is_part])
    files = sorted(report.files, key=_worst_first)
    tone = "bad" if not report.passed(strict) else "good" if report.complete else "unsure"

    def context(share: float) -> dict[str, object]:
        return {
            "word": word,
            "rest": rest,
            "tone": tone,
            "subject": ", ".join(map(str, paths[:3])) + (", …" if len(paths) > 3 else ""),
            "groups": [
                group._replace(entries=group.entries[: round(_FINDINGS_PER_CODE * share) or 1])
                for group in groups
            ],
            "offers": offers,
            "figures": drawn,
            "overview": pictured,
            "notes": notes + left_out,
            "files": files[: round(_FILES * share) or 1],
            "file_count": len(files),
            "total_size": sum(file.size for file in files),
            "titles": TITLES,
            "sheets": _cut_sheets(sheets[:_SHEETS], share),
            "more_sheets": len(sheets) > _SHEETS,
        }

    write_page("check.html", context, out)
