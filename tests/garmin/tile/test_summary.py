"""The kernels' digests of Garmin tiles equal Python's, and fingerprints miss no change."""

import os
import random
from collections import Counter
from functools import partial

import pytest

import mapvet
from tests.builders.garmin_lbl import HUFFMAN, MULTI_BYTE, SINGLE_BYTE, SIX_BIT, LblBuilder
from tests.builders.garmin_routing import crossroads
from tests.builders.garmin_tile import Line, Point, Polygon, loose_tile, tile
from tests.damage import DAMAGES, flipped
from tests.support import REAL, require_kernels, write_files


def varied(coding=SINGLE_BYTE, code_page=1252, word="Mäki"):
    lbl = LblBuilder(coding, code_page, label_shift=1, poi_shift=1)
    city = lbl.city(point=(2, 1), region=lbl.region("WEST", lbl.country("LAND\x1dL")))
    postcode, highway = lbl.postcode("100"), lbl.highway("\x05E1", 1, [(2, 2)])
    facility = lbl.exit_facility("PUMP", kind=2)
    pois = [
        lbl.poi("EXIT", exit=("NORTH", highway, facility)),
        lbl.poi(word, house_number="1-3", street=word, city=city, postcode=postcode, phone="+1"),
        lbl.poi(None, house_number="--", street="RUE\x1eA", phone="5" * 300),
        lbl.poi("PEAK\x1f900", house_number="7B", phone="12345"),
    ]
    labels = [lbl.label(text) for text in (None, word, "\x06A1", " ", "A" * 255, "A" * 256)]
    path = [(9, 9), (0, 30), (0, 30), (-20, 5)]
    objects = [
        Point((0, 0), 0x0800, lbl.label("TOWN"), indexed=True),
        *(Point((1, n), 0x2A01, poi=poi) for n, poi in enumerate(pois)),
        *(Line(path, code, x, directed=x % 2) for x in labels for code in (0x06, 0x1F)),
        Polygon(path, 0x4A, lbl.label("BUILT 2020-01-02")),
        Polygon([*path, path[0]], 0x50, labels[1]),
        Polygon([(x, y + 3) for x, y in path], 0x17),
        Polygon(path, 0x10F01),
        Line(path, 0x10E02, labels[2]),
        Point((5, 5), 0x10301, extra=b"\x80\x37"),
    ]
    return loose_tile(tile(objects), lbl)


def _or_refusal(read):
    try:
        return read()
    except mapvet.BadMapError:
        return "refused"


def meaning(path, engine):
    def summary(tile, level):
        found = tile.summary(level)
        return list(found.digests), dict(found.categories)

    def tiles():
        return [[_or_refusal(partial(summary, x, n)) for n in x.levels] for x in map.tiles()]

    def layer(name):
        return _or_refusal(lambda: [list(group.digests()) for group in map.entry_groups(name)])

    with mapvet.open(path, engine=engine) as map:
        return _or_refusal(tiles), layer("places"), layer("stacking")


def assert_kernel_summarises(path):
    require_kernels()
    with mapvet.open(path) as map:
        for part in map.tiles():
            for level in part.levels:
                summary, features = part.kernel_summary(level), list(part.features(level))
                assert list(summary.digests) == [feature.digest() for feature in features]
                assert summary.categories == Counter(x.categories[0] for x in features)
                assert list(summary.pick(range(1, len(features), 3))) == features[1::3]
                assert list(summary.pick([])) == []


@pytest.mark.parametrize(
    ("coding", "code_page", "word"),
    [
        (SIX_BIT, 0, "Word"),
        (SIX_BIT, 0, b"\x71\x0f"),
        (SINGLE_BYTE, 1252, "Mäki"),
        (SINGLE_BYTE, 1252, "\xa0Mäki"),
        (SINGLE_BYTE, 1251, "Улица"),
        (SINGLE_BYTE, 864, b"5%"),
        (MULTI_BYTE, 65001, "東京"),
        (MULTI_BYTE, 65001, b"\xff\xc3"),
        (MULTI_BYTE, 932, "東京"),
        (HUFFMAN, 1252, "Word"),
    ],
)
def test_kernel_summarises_every_kind_of_record(tmp_path, coding, code_page, word):
    assert_kernel_summarises(write_files(tmp_path, varied(coding, code_page, word)))


@pytest.mark.parametrize("path", sorted(REAL.glob("garmin_[st]*/*.img")), ids=lambda x: x.name)
def test_kernel_summarises_real_maps(path):
    assert_kernel_summarises(path)


@pytest.mark.parametrize(
    "build", [varied, lambda: loose_tile(crossroads().files)], ids=["varied", "roads"]
)
def test_damaged_copies_mean_the_same_to_both_engines_and_to_fingerprints(tmp_path, build):
    def fingerprints():
        with mapvet.open(tmp_path) as map:
            return _or_refusal(lambda: [part.fingerprint() for part in map.tiles()])

    require_kernels()
    files = build()
    sound = meaning(write_files(tmp_path, files), "auto")
    fingerprint, changed = fingerprints(), 0
    for seed in range(100):
        rng = random.Random(seed)
        name = rng.choice(sorted(files))
        write_files(tmp_path, files | {name: rng.choice(DAMAGES)(files[name], rng)})
        found = meaning(tmp_path, "auto")
        assert found == meaning(tmp_path, "generated"), seed
        assert found == sound or fingerprints() != fingerprint, seed
        changed += found != sound
    assert changed > 10


def test_kernel_summarises_damaged_real_tiles_only_as_python_does(tmp_path):
    require_kernels()
    sound, summarised = (REAL / "garmin_tiles/code-page-routable.img").read_bytes(), 0
    for seed in range(int(os.environ.get("MAPVET_ROUNDS", "12"))):
        path = write_files(tmp_path, {"t.img": flipped(sound, random.Random(seed))}) / "t.img"
        with mapvet.open(path) as map:
            parts = _or_refusal(lambda: list(map.tiles()))
            for part in () if parts == "refused" else parts:
                if summary := part.kernel_summary(part.levels[0]):
                    features = part.features(part.levels[0])
                    assert list(summary.digests) == [x.digest() for x in features], seed
                    summarised += 1
    assert summarised > 4
