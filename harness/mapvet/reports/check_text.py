"""The report of a check for people: the verdict, then each cause with its place and its remedy."""

from collections.abc import Iterator
from itertools import takewhile

from mapvet.core.provides import offer_rows, provides_in_words
from mapvet.core.report import FileReport, Report
from mapvet.core.rules import Severity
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
            maps = ((f.path.removeprefix(folder), f.provides) for f in files if not f.is_part)
            for name, words in offer_rows(maps):
                yield [f"  {name}: {words}"]
            files = invalid[:_LISTED_FILES]
    for file in files:
        marked = len(report.files) > 1 and not file.valid
        yield ["  ", _describe(file, folder), (" (invalid)" if marked else "", "red")]
        if file.provides and not file.is_part and files is report.files:
            yield [f"    {provides_in_words(file.provides)}"]
        if verbose:
            kinds = vars(file.coverage).items()
            yield [("    bytes: " + ", ".join(f"{n:,} {kind}" for kind, n in kinds), "dim")]


def check_lines(report: Report, strict: bool = False, verbose: bool = False) -> Iterator[Line]:
    word, rest = report.verdict(strict)
    colour = "red" if not report.passed(strict) else "green" if report.complete else "yellow"
    yield [(word, f"bold {colour}"), f": {rest}"]
    folder = _common_folder(report.files)
    yield from _file_lines(report, folder, verbose)
    counts = report.counts
    for code, findings in report.by_code().items():
        rule = findings[0].rule
        brief = rule.severity is Severity.INFO and not verbose
        shown = findings if verbose else findings[: 1 if brief else _EXAMPLES]
        yield []
        yield [
            (rule.severity.value, STYLES[rule.severity]),
            f": {rule.title} ",
            (f"[{code}]", "dim"),
        ]
        for finding in shown:
            where = finding.place(len(report.files) > 1, folder)
            yield ["  ", (f"{where}: " if where else "", "bold"), finding.message]
        if counts[code] > len(shown):
            yield [(f"  and {counts[code] - len(shown):,} more", "dim")]
        for fix in () if brief else dict.fromkeys(finding.fix for finding in shown):
            yield ["  ", ("What to do: ", "bold"), fix]
