"""`mapvet targets`."""

import argparse
import sys

from mapvet.cli.common import Status, add_format, write_json
from mapvet.fitness.targets import TARGETS, find_target
from mapvet.reports.targets_text import limit_lines, list_lines, targets_json
from mapvet.reports.terminal import write_lines

EXAMPLE = "mapvet targets qmapshack"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("name", nargs="?", metavar="NAME", help="the target whose limits to show")
    add_format(parser, "text", "json")


def run(options: argparse.Namespace) -> Status:
    is_one = options.name is not None
    targets = [find_target(options.name)] if is_one else list(TARGETS.values())
    if options.format == "json":
        write_json(targets_json(targets), sys.stdout)
    else:
        write_lines(limit_lines(targets[0]) if is_one else list_lines(targets), sys.stdout)
    return Status.PASSED
