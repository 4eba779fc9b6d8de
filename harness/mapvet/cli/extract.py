"""`mapvet extract`."""

import argparse
import sys

from mapvet.cli.common import Status, add_force, say
from mapvet.maps.subfiles import extract
from mapvet.reports.terminal import write_lines

EXAMPLE = "mapvet extract gmapsupp.img -o subfiles"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", metavar="IMG", help="a Garmin container")
    parser.add_argument("-o", "--output", required=True, metavar="DIR", help="made if need be")
    add_force(parser)


def run(options: argparse.Namespace) -> Status:
    written, errors = extract(options.path, options.output, options.force)
    write_lines(([path] for path in written), sys.stdout)
    if errors:
        say(f"the container is damaged; only intact subfiles were written. {errors[0].message}")
    return Status.FAILED if errors else Status.PASSED
