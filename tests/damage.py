"""The ways in which files get damaged, and what must hold for any file at all."""

from contextlib import suppress

import mapvet
from mapvet.core.jsonstream import json_pieces
from mapvet.core.parsing import readable
from mapvet.core.run import Run
from mapvet.export import feature_text

SECTOR = 4096


def truncated(data, rng):
    return data[: rng.randrange(len(data))]


def flipped(data, rng):
    # Headers and directories decide the most, so they get a share of their own.
    at = rng.randrange(len(data) if rng.random() < 0.7 else min(len(data), 700))
    mask = rng.choice([0xFF, 1 << rng.randrange(8), rng.randrange(1, 256)])
    return data[:at] + bytes([data[at] ^ mask]) + data[at + 1 :]


def zeroed(data, rng):
    length = rng.choice([SECTOR, 512, 16])
    at = rng.randrange(0, len(data), length)
    return (data[:at] + bytes(length) + data[at + length :])[: len(data)]


def maxed(data, rng):
    """A count, a size or an offset at its largest."""
    at = rng.randrange(len(data))
    return (data[:at] + rng.choice([b"\xff" * 4, b"\xff\xff\xff\x7f"]) + data[at + 4 :])[
        : len(data)
    ]


DAMAGES = (truncated, flipped, flipped, flipped, zeroed, maxed)


def assert_engines_agree(path):
    report = mapvet.check(path, jobs=1)
    other = mapvet.check(path, engine="generated")
    assert report.to_json() == other.to_json(), sorted({*report.counts} ^ {*other.counts})
    assert all(file.coverage.size == file.size for file in report.files)
    return report


def _geojson(map, engine):
    """The text of the features of every level, or None if they are refused."""
    kernel = Run(engine).kernel("mapvet.export.feature_text_kernel") or feature_text
    with suppress(mapvet.BadMapError):
        return [
            kernel.features_text(list(tile.features(level)), b"\n")
            for tile in map.tiles()
            for level in tile.levels
        ]
    return None


def read_everything(path):
    """Content may be refused, but only with a BadMapError, and by both engines alike."""
    with suppress(mapvet.BadMapError), mapvet.open(path) as map:
        for read in (
            map.info,
            map.settings,
            lambda: list(map.style_sheets()),
            lambda: [(tile.fingerprint(), tile.bounds) for tile in map.tiles()],
            lambda: [next(grid.strips(), None) for grid in map.height_grids()],
        ):
            with suppress(mapvet.BadMapError):
                read()
        with mapvet.open(path, engine="generated") as same:
            assert _geojson(map, "auto") == _geojson(same, "generated"), "features differ"
        for part in map.parts():
            with suppress(mapvet.BadMapError), readable(part.name):
                list(json_pieces(part.load()))
