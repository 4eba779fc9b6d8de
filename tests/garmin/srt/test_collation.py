"""Sort tables give the orders that their languages are known to have."""

import random

import pytest

import mapvet
from mapvet.core.parsing import stream_of
from mapvet.garmin.base.codepages import codec_of
from mapvet_formats.garmin_srt import GarminSrt
from tests.builders.garmin_srt import UNICODE, srt, srt_tables
from tests.damage import DAMAGES, read_everything
from tests.support import REAL, SAMPLES, needs_samples

# Each in ascending order of letters, which is not the order of the codes.
ORDERS = {
    874: "1 9 A B กา ขา ฮา",
    1250: "1 a B ćma Dom łan mak Śnieg tak żaba",
    1251: "1 a B арка Бор вода Юг яр",
    1252: "1 9 a Äb ac B éa Eb strasr straße strat Z",
    1253: "1 a B άλφα Βήτα γάμα Ωμέγα",
    1254: "1 a B çam Dal öz Pil şu Tuz",
    1255: "1 a B אב בית תה",
    1256: "1 a B باب دار يد",
    1257: "1 a B ćma Du šuo Upe",
    UNICODE: "1 9 a Äb ac B éa Eb strasr straße strast Z άλφα Βήτα арка Бор",
}


def tables_in(path):
    with mapvet.open(path) as opened:
        return list(opened.inventory.of_kind("SRT"))


def assert_known_order(table):
    words = ORDERS.get(table.code_page, "1 9 A B Z").split()
    keys = [table.collation.key(word.encode(codec_of(table.code_page))) for word in words]
    by_letters = {key.primary: word for key, word in zip(keys, words, strict=True)}
    assert [by_letters[primary] for primary in sorted(by_letters)] == words


@pytest.mark.parametrize("name", ["helsinki-unicode.img", "helsinki.mapset/osmmap_mdr.img"])
def test_tables_by_mkgmap(name):
    (table,) = tables_in(REAL / "garmin_sets" / name)
    assert_known_order(table)
    codec = codec_of(table.code_page)
    plain, upper, accented = (table.collation.key(word.encode(codec)) for word in "eEé")
    assert plain.primary == upper.primary == accented.primary
    assert plain < upper < accented


@needs_samples
def test_tables_by_garmin():
    (path,) = SAMPLES.glob("third-party/**/sort.img")
    tables = tables_in(path)
    assert {table.code_page for table in tables} == {*ORDERS, 932, 936, 949, 950} - {UNICODE}
    assert mapvet.check(path).counts == {}
    for table in tables:
        assert_known_order(table)
        assert table.collation.covers_text == (table.code_page in ORDERS)
    western = next(table.collation for table in tables if table.code_page == 1252)
    assert western.key("ßœ".encode("cp1252")).primary == western.key(b"ssoe").primary


@needs_samples
def test_a_table_by_an_old_mkgmap():
    (table,) = tables_in(next(SAMPLES.glob("third-party/**/out.srt")))
    assert (table.description, table.sort_ids) == ("Central European sort", (12, 1))
    assert_known_order(table)


@pytest.mark.parametrize("text", ["a東b".encode(), "a😀b".encode(), b"a\xffb", b"a\xed\xa0\x80b"])
def test_a_key_ends_at_a_character_without_a_record(tmp_path, text):
    (tmp_path / "a.srt").write_bytes(srt(UNICODE))
    key = tables_in(tmp_path / "a.srt")[0].collation.key(text)
    assert (key.primary, key.is_partial) == ((ord("A"),), True)


@pytest.mark.parametrize("code_page", [1252, UNICODE])
def test_damaged_tables_give_findings(tmp_path, code_page):
    rng, path, met = random.Random(code_page), tmp_path / "a.srt", set()
    for _ in range(40):
        path.write_bytes(rng.choice(DAMAGES)(srt(code_page), rng))
        met.update(mapvet.check(path).counts)
        read_everything(path)
    assert "SRT_POINTER_INVALID" in met


@pytest.mark.parametrize("len_weight", [2, 3, 4])
def test_stray_expansions_are_those_that_the_spec_gives(tmp_path, len_weight):
    rng, size = random.Random(len_weight), len_weight + 1
    (tmp_path / "a.srt").write_bytes(srt(tables=srt_tables(len_weight=len_weight)))
    collation = tables_in(tmp_path / "a.srt")[0].collation
    records = bytes(rng.choices([0, 0, 1, 4, 5, 6, 0x10, 0x21, 0xFF], k=1000 * size))
    expected, num_sound = [], 0
    for offset in range(0, len(records), size):
        character = GarminSrt.Character(len_weight, stream_of(records, offset))
        first = character.weight.primary
        last = first + character.extra_weights
        if 1 <= first < last <= 6:
            num_sound += 1
        elif last > first:
            expected.append((offset, first, last))
    assert list(collation.stray_expansions(records)) == expected
    assert expected
    assert num_sound
