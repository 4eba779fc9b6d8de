"""The ways in which files get damaged, and what must hold for any file at all."""

from contextlib import suppress
from unittest import mock

import mapvet
from mapvet.core.coverage import ByteMap
from mapvet.core.jsonstream import json_pieces
from mapvet.core.parsing import readable
from mapvet.core.run import Run
from mapvet.export import feature_text
from tests.support import require_kernels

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


def assert_claims_are_sound(path, **options):
    """Checks `path`, and judges the claims on its bytes as they were made.

    `ByteMap.total` mends them until they add up, so the coverage in a report proves nothing.
    """
    with mock.patch.object(ByteMap, "total", autospec=True, side_effect=ByteMap.total) as total:
        report = mapvet.check(path, **options)
    assert total.called
    for (byte_map,), _ in total.call_args_list:
        end = 0
        for (offset, length), claim in sorted(byte_map._claims.items()):
            assert min(claim) >= 0, f"more than {length} bytes in {claim}"
            # A damaged file may itself point outside, or twice at the same bytes.
            if report.valid and report.complete:
                assert offset >= end, f"byte {offset} is claimed twice"
                assert offset + length <= byte_map.size, f"the claim at {offset} passes the end"
            end = offset + length
    return report


def assert_engines_agree(path):
    require_kernels()
    report = assert_claims_are_sound(path, jobs=1)
    other = mapvet.check(path, engine="generated")
    assert report.to_json() == other.to_json(), sorted({*report.counts} ^ {*other.counts})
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
    require_kernels()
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
