"""`mapvet info`."""

import argparse

from mapvet.cli.common import Status, add_format, add_output, destination, write_json
from mapvet.core.parsing import readable
from mapvet.maps.opening import open as open_map
from mapvet.reports.info_text import info_lines
from mapvet.reports.terminal import write_lines

EXAMPLE = "mapvet info gmapsupp.img"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", metavar="PATH", help="a file, a folder or a ZIP")
    add_format(parser, "text", "json")
    add_output(parser)


def run(options: argparse.Namespace) -> Status:
    with open_map(options.path) as map, readable(map.path):
        info = {"schema_version": 1, "path": map.path, "format": map.format, "size": map.size}
        info |= map.info()
    with destination(options.output, [options.path]) as out:
        if options.format == "json":
            write_json(info, out)
        else:
            write_lines(info_lines(info), out)
    return Status.PASSED
