"""What is not understood is compared as it is stored, and makes no noise."""

import pytest

import mapvet
from tests.builders.garmin import container, named, patched, subfile, timestamp, u
from tests.builders.garmin_gmp import gmp
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.garmin_tile import MAP_ID, Point, minimal_tile, section_offset, tile
from tests.compare.villages import write

SECTION_9 = {"tre_sections": {0xAE: b"\1\2\3\4\5"}}
ODD = {"tre_sections": {0xAE: b"\1\2\3\4\5"}, "tre_fields": {0xB6: u(5, 2), 0x3B: b"\7"}}


def packed(subfiles, others=None, stem=MAP_ID, **options):
    return container(named(str(stem), subfiles) | (others or {}), **options)


def told(old, new, **options):
    diff = mapvet.diff(old, new, **options)
    texts = [x.text for x in diff.entries] + [f"{x.key}: {x.old} -> {x.new}" for x in diff.settings]
    assert diff.same == (not texts)
    return texts


def differs(what):
    return [f"undecoded content differs: {what}"]


@pytest.mark.parametrize(
    ("options", "text"),
    [
        (
            {"tre_fields": {0x3B: b"\7"}},
            "TRE header, byte 0x3b of tile {} (as usual -> 07 00 00 00)",
        ),
        ({"tre_fields": {0x3F: b"\x10"}}, "TRE header, display.bit_4 of tile {} (as usual -> 0x1)"),
        (
            {"tre_fields": {0x42: b"\x10"}},
            "TRE header, display_priority of tile {} (as usual -> 0x100000)",
        ),
        (
            {"rgn_fields": {0x41: b"\2"}},
            "RGN header, byte 0x41 of tile {} (as usual -> 02 00 00 00)",
        ),
        (SECTION_9, "TRE9 of tile {} (absent -> 5 bytes)"),
    ],
)
def test_unknown_fields_and_sections(options, text):
    new = packed(minimal_tile(**options))
    assert told(packed(minimal_tile()), new) == differs(text.format(MAP_ID))


def test_a_header_past_its_known_fields_and_what_it_may_point_to():
    def build(field, hidden):
        subfiles = minimal_tile(len_tre_header=400, tre_fields={390: field})
        return packed(subfiles | {"TRE": subfiles["TRE"] + hidden})

    old = build(b"\1", b"\1\2")
    assert told(old, build(b"\2", b"\1\2")) == differs(
        f"TRE header from byte 0x13d of tile {MAP_ID}"
    )
    assert told(old, build(b"\1", b"\1\3")) == differs(
        f"TRE, between its sections of tile {MAP_ID}"
    )


@pytest.mark.parametrize("kind", ["XYZ", "QSI", "SNR", "MAR"])
def test_unknown_subfiles_count_without_their_dates(kind):
    def build(content, **options):
        return packed(
            minimal_tile(), {f"OTHER.{kind}": subfile(kind, 21, notes=content, **options)}
        )

    assert told(build(b"one"), build(b"one", date=timestamp(2031))) == []
    (text,) = told(build(b"one"), build(b"two"))
    assert kind in text


@pytest.mark.parametrize("engine", ["auto", "generated"])
def test_spare_flags_of_a_poi(engine):
    lbl = LblBuilder()
    subfiles = tile([Point((5, 5), poi=lbl.poi("Inn"))]) | {"LBL": lbl.build()}
    at = section_offset(subfiles["LBL"], 0x57) + 2
    flagged = patched(subfiles["LBL"], at, bytes([subfiles["LBL"][at] | 0x40]))
    texts = told(packed(subfiles), packed(subfiles | {"LBL": flagged}), engine=engine)
    assert texts == differs(f"LBL6, POI Inn of tile {MAP_ID} (as usual -> 1)")


def test_a_locked_tile_names_the_section():
    old = minimal_tile(locked=True)
    new = old | {"RGN": patched(old["RGN"], len(old["RGN"]) - 1, b"\x7f")}
    assert told(packed(old), packed(new)) == differs(f"RGN1 of tile {MAP_ID}")


def test_storage_makes_no_noise():
    later = {"date": timestamp(2031)}
    old = packed(minimal_tile(**ODD))
    new = packed(minimal_tile(**ODD, **later), mask=0x5A, arrange=reversed, len_block=1024, **later)
    assert told(old, new) == []


@pytest.mark.parametrize("locked", [False, True])
def test_a_tile_is_the_same_loose_and_in_a_gmp(locked, tmp_path):
    subfiles = minimal_tile(**ODD, locked=locked, notes=b"Open data\0")
    loose = write(tmp_path / "loose", named(str(MAP_ID), subfiles))
    assert told(packed(subfiles), loose) == []
    assert told(loose, write(tmp_path / f"{MAP_ID}.GMP", gmp(subfiles))) == []


def with_values(map_id, values):
    fields = ODD["tre_fields"] | {0x9A: values * 16}
    return packed(minimal_tile(map_id, **ODD | {"tre_fields": fields}), stem=map_id)


def test_map_values_count_unless_the_map_id_changes():
    old = with_values(MAP_ID, b"\1")
    (text,) = told(old, with_values(MAP_ID, b"\2"))
    assert "map_values: 01010101 01010101" in text
    renumbered = with_values(MAP_ID + 1, b"\2")
    diff = mapvet.diff(old, renumbered)
    assert (diff.settings, diff.entries) == ([], [])
    assert mapvet.diff(old, renumbered, content_only=True).same


@pytest.mark.parametrize(
    ("options", "text"),
    [
        ({"tre_fields": {0x40: u(300, 2)}}, "display_priority: 25 -> 300"),
        ({"tre_fields": {0x43: b"\1"}}, "route_start_distance: 0 -> 1"),
        ({"tre_fields": {0x44: b"\4"}}, "draw_priority: 0 -> 4"),
        ({"notes": b"ODbL\0"}, "licence: [] -> ['ODbL']"),
    ],
)
def test_settings_of_the_tre(options, text):
    assert told(packed(minimal_tile()), packed(minimal_tile(**options))) == [
        f"tile {MAP_ID}: {text}"
    ]


def test_the_level_in_an_overview_is_told_only_by_itself():
    old = minimal_tile()
    raised = old | {"TRE": patched(old["TRE"], section_offset(old["TRE"], 0x66) + 1, b"\1")}
    text = f"tile {MAP_ID}: highest_levels: point 0x2f01 0 -> point 0x2f01 1"
    assert told(packed(old), packed(raised)) == [text]
    other = tile([Point((0, 0), 0x2F02)]) | {"LBL": old["LBL"]}
    assert mapvet.diff(packed(old), packed(other)).settings == []


def test_a_licence_may_name_another_day_and_generator():
    notes = b"Made with mkgmap-r4900 on 2024-05-17\0", b"Made with mkgmap-r4923 on 2025-01-02\0"
    assert told(*(packed(minimal_tile(notes=x)) for x in notes)) == []


def test_a_licence_may_go_only_where_a_gmp_has_no_room_for_it():
    def headers_first(pieces):
        return sorted(pieces, key=lambda piece: piece[1] > 0)

    licensed, bare = gmp(minimal_tile(notes=b"ODbL\0"), notes=b"ODbL\0"), minimal_tile()
    assert told(licensed, gmp(bare, arrange=headers_first)) == []
    assert sorted(told(licensed, gmp(bare))) == [
        "GMP: licence: ['ODbL'] -> []",
        f"tile {MAP_ID}: licence: ['ODbL'] -> []",
    ]


def test_container_flags_are_packaging():
    old = packed(minimal_tile())
    hidden, odd = patched(old, 0x0E, b"\1"), patched(old, 0x0C, b"\1")
    assert told(old, hidden) == [f"IMG: file of tile {MAP_ID} hidden_on_pc: False -> True"]
    assert told(old, odd) == differs("IMG header, byte 0x0c (as usual -> 01 00)")
    assert told(old, hidden, content_only=True) == told(old, odd, content_only=True) == []


def test_the_description_of_a_tile_counts_unless_it_was_packed_anew():
    old = packed(minimal_tile(), description="Alps")
    text = f"IMG: file of tile {MAP_ID} description: Alps -> Jura"
    assert told(old, packed(minimal_tile(), description="Jura")) == [text]
    assert told(old, packed(minimal_tile(), description="Jura", len_block=2048)) == []


def test_one_copy_does_not_hide_another(tmp_path):
    odd, plain = packed(minimal_tile(**ODD)), packed(minimal_tile(**SECTION_9))
    old = write(tmp_path / "old", {"a/t.img": odd, "b/t.img": odd})
    new = write(tmp_path / "new", {"a/t.img": odd, "b/t.img": plain})
    assert not mapvet.diff(old, new).same
