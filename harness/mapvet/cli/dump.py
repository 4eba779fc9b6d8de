"""`mapvet dump`."""

import argparse

from mapvet.cli.common import Status, add_engine, add_output, destination, say
from mapvet.core.parsing import readable
from mapvet.maps.opening import open as open_map
from mapvet.reports.dump import select_parts, write_dump
from mapvet.reports.terminal import write_lines

EXAMPLE = (
    "mapvet dump gmapsupp.img --select 63240001.TRE\n  mapvet dump x.map --select 14/8529/5974"
)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", metavar="PATH", help="a file, a folder or a ZIP")
    parser.add_argument(
        "--select",
        action="append",
        default=[],
        metavar="PART",
        help="only this subfile, section or tile; * is a wildcard; may be repeated",
    )
    parser.add_argument("--list", action="store_true", help="only the names of the parts")
    add_output(parser)
    add_engine(parser)


def run(options: argparse.Namespace) -> Status:
    with (
        open_map(options.path, engine=options.engine) as map,
        readable(map.path),
        destination(options.output, [options.path]) as out,
    ):
        if options.list:
            write_lines(([part.name] for part in select_parts(map, options.select)), out)
            return Status.PASSED
        damaged = write_dump(map, options.select, out)
    if damaged:
        say(f"not every part could be decoded: {next(iter(damaged.values()))}")
    return Status.FAILED if damaged else Status.PASSED
