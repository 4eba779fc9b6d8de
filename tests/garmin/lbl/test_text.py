"""Labels come back as they were written, from the harness and from the spec alone."""

import string

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mapvet import BadMapError
from mapvet.garmin.lbl.dump import parts
from mapvet.garmin.lbl.model import PoiFacts
from mapvet.garmin.lbl.model_places import Places
from mapvet.garmin.lbl.read_text import LONGEST_LABEL
from mapvet_formats.garmin_lbl import GarminLbl
from tests.builders.garmin_lbl import HUFFMAN, MULTI_BYTE, SIX_BIT, LblBuilder
from tests.garmin.lbl.loose import opened

SIX_BIT_CHARACTERS = (
    string.ascii_letters + string.digits + " @!\"#$%&'()*+,-./:;<=>?[\\]^_`"
) + "\x01\x02\x03\x04\x05\x06\x1b\x1c\x1d\x1e\x1f"
ALPHABETS = {
    (SIX_BIT, 0): SIX_BIT_CHARACTERS,
    (9, 1250): "Příliš žluťoučký\x05\x1f",
    (9, 1251): "Съешь же ещё\x1d",
    (MULTI_BYTE, 932): "東京表ソｱ A\x1e",
    (MULTI_BYTE, 65001): "aé東🗺\x02",
}

engines = pytest.mark.parametrize("engine", ["auto", "generated"])


@engines
@pytest.mark.parametrize(("coding", "code_page"), ALPHABETS)
@given(data=st.data(), shift=st.integers(0, 3))
def test_labels_round_trip(engine, coding, code_page, data, shift):
    texts = data.draw(st.lists(st.text(ALPHABETS[coding, code_page], max_size=90), max_size=5))
    builder = LblBuilder(coding, code_page, label_shift=shift)
    pointers = {builder.label(text): text for text in texts}
    lbl = opened("LBL", builder.build(), engine)
    assert {pointer: lbl.stored_text(pointer) for pointer in pointers} == pointers
    listed = next(parts(lbl)).load()
    assert [label["text"] for label in listed] == [text for text in pointers.values() if text]


@engines
def test_six_bit_label_as_mkgmap_writes_it(engine):
    builder = LblBuilder(SIX_BIT)
    pointer = builder.label(bytes.fromhex("0CF54E51265D0420FF"))
    assert opened("LBL", builder.build(), engine).stored_text(pointer) == "COUNTRY\x1dABC"


@given(st.binary(min_size=1, max_size=40), st.sampled_from([SIX_BIT, 9]))
def test_engines_read_any_bytes_alike(stored, coding):
    data = LblBuilder(coding).build(sections={0x15: b"\0" + stored})
    fast, slow = opened("LBL", data), opened("LBL", data, "generated")
    for pointer in range(len(stored) + 1):
        assert fast.stored_text(pointer) == slow.stored_text(pointer)


@pytest.mark.parametrize(
    ("stored", "shown"),
    [
        ("\x02101", "101"),
        ("\x04A7 Autobahn", "A7 Autobahn"),
        ("Rue de la\x1ePaix", "Rue de la Paix"),
        ("L'\x1bAvenir\x1cplatz", "L'Avenirplatz"),
        ("Eiger\x1f13015", "Eiger 13015"),
        ("\x1f650", "650"),
        ("Finland\x1dFIN", "Finland (FIN)"),
        ("\x05", None),
        (None, None),
    ],
)
def test_control_codes_are_rendered(stored, shown):
    builder = LblBuilder()
    label, poi = builder.label(stored), builder.poi(stored)
    lbl = opened("LBL", builder.build())
    assert lbl.text(label) == lbl.text(lbl.poi_label(poi)) == shown


def test_huffman_labels_without_a_table_have_a_stand_in():
    builder = LblBuilder(HUFFMAN)
    pointer = builder.label(b"AB")
    assert opened("LBL", builder.build()).text(pointer).startswith("\ufffd undecoded label 1 ")


def test_pointer_past_the_end_is_refused():
    lbl = opened("LBL", LblBuilder().build())
    for read in (lbl.text, lbl.poi_label, PoiFacts(Places(lbl)).details):
        with pytest.raises(BadMapError):
            read(1)


@engines
@pytest.mark.parametrize("coding", [SIX_BIT, 9])
def test_endless_label_is_cut_off(engine, coding):
    builder = LblBuilder(coding)
    pointer = builder.label("A" * 3 * LONGEST_LABEL)
    assert opened("LBL", builder.build(), engine).text(pointer) == "A" * LONGEST_LABEL


def test_code_page_and_sort_ids_follow_the_header_length():
    builder = LblBuilder(code_page=1251)
    long, short = (opened("LBL", builder.build(length, (8, 1))) for length in (196, 170))
    assert (long.code_page, long.sort_ids, long.sort_name) == (1251, (8, 1), "Sort")
    assert (short.code_page, short.sort_ids, short.sort_name) == (0, None, None)


@given(st.lists(st.text(string.ascii_uppercase, min_size=1), unique=True), st.integers(0, 2))
def test_spec_alone_reaches_each_label(texts, shift):
    plain, packed = LblBuilder(label_shift=shift), LblBuilder(SIX_BIT, label_shift=shift)
    for text in texts:
        plain.label(text)
        packed.label(text)
    entries = GarminLbl.from_bytes(plain.build()).labels.entries
    assert [entry.text.decode() for entry in entries] == texts
    found = []
    for entry in GarminLbl.from_bytes(packed.build()).labels.entries:
        codes = (code for g in entry.packed.groups for code in (g.code0, g.code1, g.code2, g.code3))
        found.append("".join(chr(0x40 + code) for code in codes if code < 0x30))
    assert found == texts
