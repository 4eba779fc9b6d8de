"""`mapvet check`."""

import argparse
from typing import TextIO

from mapvet.cli.common import Status, add_engine, add_format, add_output, destination, write_json
from mapvet.cli.progress import progress_bar
from mapvet.core.report import Report
from mapvet.core.unreadable import FILE_UNREADABLE
from mapvet.maps.checking import check
from mapvet.reports.check_text import check_lines
from mapvet.reports.terminal import write_lines

EXAMPLE = "mapvet check gmapsupp.img\n  mapvet check maps/ --format html -o report.html"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="a file, a folder or a ZIP")
    add_format(parser, "text", "json", "junit", "html")
    add_output(parser)
    parser.add_argument(
        "--quick", action="store_true", help="only headers, directories and rules between files"
    )
    parser.add_argument(
        "--for",
        dest="target",
        metavar="TARGET",
        help="judge for a device or program; `mapvet targets` lists them",
    )
    parser.add_argument("--strict", action="store_true", help="warnings fail too")
    parser.add_argument(
        "--ignore", action="append", default=[], metavar="CODE", help="drop a rule; may be repeated"
    )
    parser.add_argument("--jobs", type=int, metavar="N", help="threads; default: up to 4")
    add_engine(parser)
    parser.add_argument(
        "-v", "--verbose", action="store_true", help="list every file and every finding kept"
    )


def _write(report: Report, options: argparse.Namespace, out: TextIO) -> None:
    if options.format == "json":
        write_json(report.to_json(), out)
    elif options.format == "junit":
        from mapvet.reports.junit import write_junit

        write_junit(report, options.strict, out)
    elif options.format == "html":
        from mapvet.reports.html import write_check_html

        write_check_html(report, options.paths, options.strict, out)
    else:
        write_lines(check_lines(report, options.strict, options.verbose), out)


def run(options: argparse.Namespace) -> Status:
    with progress_bar("Checking") as progress:
        report = check(
            *options.paths,
            quick=options.quick,
            ignore=[code for codes in options.ignore for code in codes.split(",")],
            jobs=options.jobs,
            engine=options.engine,
            progress=progress,
            for_target=options.target,
        )
    with destination(options.output, [*options.paths, *(f.path for f in report.files)]) as out:
        _write(report, options, out)
    if FILE_UNREADABLE.code in report.counts:
        return Status.WRONG_CALL
    return Status.PASSED if report.passed(options.strict) else Status.FAILED
