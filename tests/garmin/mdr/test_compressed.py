"""A compressed MDR15."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mapvet
from mapvet.garmin.mdr import read_names
from mapvet.garmin.mdr.read_names import Strings
from tests.builders.garmin import patched
from tests.builders.garmin_mdr import IndexedMap, compressed_strings, mdr
from tests.garmin.lbl.loose import opened
from tests.garmin.mdr.indexes import bench_of

names = st.lists(st.binary(max_size=40).map(lambda x: x.replace(b"\0", b"e")), max_size=12)


@settings(max_examples=25, deadline=None)
@given(names, st.sampled_from([0, 5, 6]), st.booleans())
def test_names_come_back_as_they_were_built(names, quick, is_empty_name_coded):
    stored, codes, offsets = compressed_strings(names, quick, is_empty_name_coded)
    for engine in ("auto", "generated"):
        strings = Strings(opened("MDR", mdr(sections={15: stored, 16: codes}), engine))
        assert [strings.at(offset) for offset in offsets] == names
        if is_empty_name_coded:
            assert list(strings.walk()) == [(0, b""), *zip(offsets, names, strict=True)]
            starts = int.from_bytes(strings.coded_starts(), "little")
            assert starts == sum(1 << offset for offset in (0, *offsets))


@pytest.mark.parametrize("engine", ["auto", "generated"])
@pytest.mark.parametrize("is_empty_name_coded", [False, True])
def test_names_are_found_across_pages(engine, is_empty_name_coded, monkeypatch):
    monkeypatch.setattr(read_names, "_SMALL_PAGE", 8)
    names = [b"RUE DU GENERAL LECLERC ET DE LA DEUXIEME DIVISION", b"A", b"QUAI"]
    stored, codes, offsets = compressed_strings(names, 5, is_empty_name_coded)
    strings = Strings(opened("MDR", mdr(sections={15: stored, 16: codes}), engine))
    assert int.from_bytes(strings.coded_starts(), "little") == sum(1 << x for x in (0, *offsets))


def test_damage_is_never_an_error(tmp_path):
    bench = bench_of(IndexedMap(is_pc=True).compressed(), tmp_path)
    assert not bench.findings(bench.stored)
    found = set()
    for section in map(bench.mdr.section, (15, 16)):
        for at in range(section.offset, section.end, 17):
            found |= {x.code for x in bench.findings(patched(bench.stored, at, b"\x00"))}
    assert "MDR_STRINGS_UNDECODED" in found
    assert found <= {"MDR_STRINGS_UNDECODED", "MDR_LAYOUT_UNKNOWN"}


def test_a_name_that_does_not_decode_is_not_taken_for_none(tmp_path):
    indexed = IndexedMap(is_pc=True).compressed()
    indexed.sections[16] = b"no table"
    (tmp_path / "x.mdr").write_bytes(indexed.index())
    with mapvet.open(tmp_path / "x.mdr") as index:
        pois = [entry for entry in index.entries("index") if entry.kind == "poi"]
    assert [(poi.name, poi.facts["name_unknown"]) for poi in pois] == [(None, True)] * 3
