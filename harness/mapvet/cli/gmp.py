"""`mapvet gmp split` and `mapvet gmp pack`."""

import argparse
import sys

from mapvet.cli.common import Status, add_force, add_subcommand
from mapvet.maps.subfiles import pack_gmp, split_gmp
from mapvet.reports.terminal import write_lines

_SPLIT_EXAMPLE = "mapvet gmp split 63240001.GMP -o tile"
_PACK_EXAMPLE = "mapvet gmp pack tile/63240001.* -o 63240001.GMP"
EXAMPLE = f"{_SPLIT_EXAMPLE}\n  {_PACK_EXAMPLE}"


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", metavar="ACTION", required=True)
    split = add_subcommand(actions, "split", "write a GMP's parts as subfiles", _SPLIT_EXAMPLE)
    split.add_argument("path", metavar="GMP", help="a GMP, or a container of them")
    split.add_argument("-o", "--output", required=True, metavar="DIR", help="made if need be")
    add_force(split)
    pack = add_subcommand(actions, "pack", "join one tile's subfiles into a GMP", _PACK_EXAMPLE)
    pack.add_argument("paths", nargs="+", metavar="FILE", help="the subfiles, or their folder")
    pack.add_argument("-o", "--output", required=True, metavar="GMP")
    add_force(pack)


def run(options: argparse.Namespace) -> Status:
    if options.action == "split":
        written = split_gmp(options.path, options.output, options.force)
    else:
        pack_gmp(options.paths, options.output, options.force)
        written = [options.output]
    write_lines(([path] for path in written), sys.stdout)
    return Status.PASSED
