"""`mapvet info`."""

import argparse
from collections import Counter

from mapvet.cli.common import Status, add_format, add_output, destination, write_json
from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Map
from mapvet.core.parsing import readable
from mapvet.maps.opening import open as open_map
from mapvet.reports.info_text import info_lines
from mapvet.reports.terminal import write_lines

EXAMPLE = "mapvet info gmapsupp.img"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", metavar="PATH", help="a file, a folder or a ZIP")
    parser.add_argument(
        "--types",
        "--tags",
        action="store_true",
        help="count the features of each Garmin type or Mapsforge tag; reads the whole map",
    )
    add_format(parser, "text", "json")
    add_output(parser)


def _count_types(map: Map) -> dict[str, dict[str, int]]:
    counts: dict[str, Counter[str]] = {}
    for tile in map.tiles():
        for level in tile.levels:
            for name, count in tile.summary(level).categories.items():
                counts.setdefault(name, Counter())[str(level)] += count
    return {name: dict(counts[name]) for name in sorted(counts)}


def run(options: argparse.Namespace) -> Status:
    with open_map(options.path) as map, readable(map.path):
        info: JsonObject = {
            "schema_version": 1,
            "path": map.path,
            "format": map.format,
            "size": map.size,
        }
        info |= map.info()
        if options.types:
            info["types"] = _count_types(map)
    with destination(options.output, [options.path]) as out:
        if options.format == "json":
            write_json(info, out)
        else:
            write_lines(info_lines(info), out)
    return Status.PASSED
