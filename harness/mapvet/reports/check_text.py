"""The report of a check for people: the verdict, then each cause with its place and its remedy."""

from collections.abc import Iterator
from itertools import takewhile

from mapvet.core.findings import Finding
from mapvet.core.report import FileReport, Report
from mapvet.core.rules import DECLARED, Severity
from mapvet.core.text import counted, size_in_words
from mapvet.maps.families import TITLES
from mapvet.reports.terminal import Line

_EXAMPLES = 3
_LISTED_FILES = 8
STYLES = {Severity.ERROR: "bold red", Severity.WARNING: "bold yellow", Severity.INFO: "cyan"}
_HEADLINE_STATS = {
    "points": "point",
    "lines": "line",
    "polygons": "polygon",
    "pois": "POI",
    "way_blocks": "way",
    "point_styles": "point style",
    "line_styles": "line style",
    "polygon_styles": "polygon style",
}


def verdict(report: Report, strict: bool = False) -> tuple[str, str]:
    """The verdict in a word or two, and the rest of its line."""
    tallies = [
        counted(number, severity.value)
        for severity in (Severity.ERROR, Severity.WARNING)
        if (number := report.count(severity))
    ]
    found = ", ".join(tallies)
    if not report.valid:
        return "INVALID", found
    if not report.passed(strict):
        return "FAILED", f"{found}, and --strict was given"
    if not report.complete:
        return "PARTLY CHECKED", ", ".join(["no error in what could be checked", *tallies])
    return "VALID", f"no error, {found}" if found else "no fault found"


def place(finding: Finding, with_path: bool = True, folder: str = "") -> str:
    steps = [finding.path.removeprefix(folder) if with_path else None, finding.subfile]
    if finding.offset is not None:
        steps.append(f"byte {finding.offset:,}")
    if finding.lat is not None and finding.lon is not None:
        steps.append(f"near {finding.lat:.5f}, {finding.lon:.5f}")
    return ", ".join(filter(None, steps))


def by_code(report: Report) -> dict[str, list[Finding]]:
    """Errors first; within a severity, in the order met."""
    groups: dict[str, list[Finding]] = {}
    for finding in sorted(report.findings, key=lambda f: list(Severity).index(f.severity)):
        groups.setdefault(finding.code, []).append(finding)
    return groups


def _common_folder(files: list[FileReport]) -> str:
    columns = zip(*(file.path.split("/")[:-1] for file in files), strict=False)
    shared = takewhile(lambda names: len(set(names)) == 1, columns)
    return "".join(f"{names[0]}/" for names in shared) if len(files) > 1 else ""


def _describe(file: FileReport, folder: str) -> str:
    stats = (
        counted(n, noun) for key, noun in _HEADLINE_STATS.items() if (n := file.stats.get(key))
    )
    facts = [TITLES.get(file.format), size_in_words(file.size), *stats]
    return f"{file.path.removeprefix(folder)}: {', '.join(filter(None, facts))}"


def _file_lines(report: Report, folder: str, verbose: bool) -> Iterator[Line]:
    files = report.files
    if len(files) > 1:
        size, invalid = size_in_words(sum(f.size for f in files)), [f for f in files if not f.valid]
        where = f" in {folder}" if folder else ""
        errors = f"; {len(invalid):,} with errors" if invalid else ""
        yield [f"  {counted(len(files), 'file')}{where}, {size}{errors}"]
        if len(files) > _LISTED_FILES and not verbose:
            files = invalid[:_LISTED_FILES]
    for file in files:
        marked = len(report.files) > 1 and not file.valid
        yield ["  ", _describe(file, folder), (" (invalid)" if marked else "", "red")]
        if verbose:
            kinds = vars(file.coverage).items()
            yield [("    bytes: " + ", ".join(f"{n:,} {kind}" for kind, n in kinds), "dim")]


def check_lines(report: Report, strict: bool = False, verbose: bool = False) -> Iterator[Line]:
    word, rest = verdict(report, strict)
    colour = "red" if not report.passed(strict) else "green" if report.complete else "yellow"
    yield [(word, f"bold {colour}"), f": {rest}"]
    folder = _common_folder(report.files)
    yield from _file_lines(report, folder, verbose)
    counts = report.counts
    for code, findings in by_code(report).items():
        rule = DECLARED[code]
        brief = rule.severity is Severity.INFO and not verbose
        shown = findings if verbose else findings[: 1 if brief else _EXAMPLES]
        yield []
        yield [
            (rule.severity.value, STYLES[rule.severity]),
            f": {rule.title} ",
            (f"[{code}]", "dim"),
        ]
        for finding in shown:
            where = place(finding, len(report.files) > 1, folder)
            yield ["  ", (f"{where}: " if where else "", "bold"), finding.message]
        if counts[code] > len(shown):
            yield [(f"  and {counts[code] - len(shown):,} more", "dim")]
        if not brief:
            yield ["  ", ("What to do: ", "bold"), rule.fix]
