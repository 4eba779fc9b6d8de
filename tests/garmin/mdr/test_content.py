"""What an index is read as."""

import json

import pytest

import mapvet
from mapvet.core.jsonstream import json_pieces
from mapvet.core.parsing import plain
from mapvet.garmin.mdr import dump
from mapvet.garmin.mdr.read_tables import TABLES
from tests.builders.garmin_mdr import CITY, POIS, IndexedMap
from tests.builders.garmin_tile import MAP_ID
from tests.garmin.mdr.indexes import Bench, bench_of
from tests.support import REAL, SAMPLES, SYNTHETIC, needs_samples

HELSINKI = REAL / "garmin_sets"
REAL_INDEXES = [
    HELSINKI / "helsinki.mapset" / "gmapsupp.img",
    HELSINKI / "helsinki.mapset" / "osmmap_mdr.img",
    HELSINKI / "helsinki.gmap",
    HELSINKI / "helsinki-unicode.img",
]


def dumped(mdr):
    return {part.name: json.loads("".join(json_pieces(part.load()))) for part in dump.parts(mdr)}


def test_a_pc_index_is_dumped_as_it_was_built(tmp_path):
    indexed = IndexedMap(is_pc=True)
    mdr = bench_of(indexed, tmp_path).mdr
    parts = dumped(mdr)
    text_at = {string["offset"]: string["text"] for string in parts["strings"]}
    assert tuple(text_at[poi["ofs_string"]] for poi in parts["pois"]) == POIS
    places = [(poi["region_number"], poi["city_record"]) for poi in parts["pois"]]
    assert places == [(1, 0), (0, 1), (0, 1)]
    assert parts["cities"][0]["label"] == indexed.lbl.label(CITY)
    assert [street["street_number"] for street in parts["streets_by_city"]] == [1, 2, 3]
    assert parts["reverse_indexes"][0]["pois"] == [1, 2, 3]
    assert mdr.map_ids == [MAP_ID]
    assert dump.info(mdr)["variant"] == "PC"
    assert dump.info(mdr)["entries"] == {
        "tiles": 1,
        "cities": 1,
        "postcodes": 1,
        "streets": 3,
        "pois": 3,
    }


def test_prefix_lists_are_told_apart(tmp_path):
    parts = dumped(bench_of(IndexedMap(), tmp_path).mdr)
    assert parts["prefix_lists/cities"] == [{"prefix": "AL", "first_record": 1}]
    assert [entry["prefix"] for entry in parts["prefix_lists/pois"]] == ["ALTD", "APOT", "BANK"]


def test_words_end_where_the_next_begins():
    parts = dumped(Bench(SYNTHETIC / "garmin_mdr" / "ok--word_tables.mdr").mdr)
    assert (parts["place_words"], parts["address_words"]) == (["LAKE", "RIVER"], ["ROAD"])


@pytest.mark.parametrize("is_pc", [False, True])
def test_the_spec_alone_reaches_the_same_records(tmp_path, is_pc):
    indexed = IndexedMap(is_pc)
    mdr = bench_of(indexed, tmp_path).mdr
    reached = {n: records for n, name, *_ in TABLES if (records := getattr(mdr.header, name))}
    assert set(reached) == {1, *indexed.sections} - {15}
    for number, records in reached.items():
        assert plain(records) == plain(list(mdr.tables[number].records(mdr.window)))
    if not is_pc:
        assert [len(found.entries) for found in mdr.header.prefix_lists.lists] == [2, 1, 2, 3]


def test_the_two_copies_of_a_name_agree():
    """A PC index has each name in MDR15, and a pointer to the tile's own."""
    bench = Bench(HELSINKI / "helsinki.gmap")
    parts = dumped(bench.mdr)
    text_at = {string["offset"]: string["text"] for string in parts["strings"]}
    labels = [bench.tiles[map_id].lbl for map_id in bench.mdr.map_ids]
    for entry in parts["cities"] + parts["streets"] + parts["pois"]:
        own = labels[entry["tile_number"] - 1].stored_text(entry["label"])
        assert own == text_at[entry["ofs_string"]]
    assert any("Mannerheimintie" in text_at[street["ofs_string"]] for street in parts["streets"])


def assert_healthy_and_decoded(path):
    bench = Bench(path)
    findings, coverage = bench.check(bench.stored)
    assert findings == []
    assert coverage.decoded >= 0.99 * coverage.size


@pytest.mark.parametrize("path", REAL_INDEXES, ids=lambda path: path.name)
def test_mkgmap_indexes_are_healthy_and_decoded(path):
    assert_healthy_and_decoded(path)


@needs_samples
@pytest.mark.parametrize("pattern", ["built/*/gmapsupp.img", "built/*/*_mdr.img", "**/Prag.img"])
def test_sample_indexes_are_healthy_and_decoded(pattern):
    paths = list(SAMPLES.glob(pattern))
    assert paths
    for path in paths:
        assert_healthy_and_decoded(path)


@needs_samples
def test_maptk_indexes_are_healthy():
    paths = list(SAMPLES.glob("third-party/**/M00*_mdr.img"))
    assert paths
    for path in paths:
        assert not [code for code in mapvet.check(path.parent).counts if code.startswith("MDR")]
