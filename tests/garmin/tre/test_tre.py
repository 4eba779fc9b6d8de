import pytest

import mapvet
from mapvet.garmin.tre.model import type_name
from tests.builders.garmin import container, named, patched, u
from tests.builders.garmin_tile import (
    Level,
    Point,
    Subdivision,
    build_tile,
    loose_tile,
    minimal_tile,
    section_offset,
    two_levels,
)
from tests.cases import garmin_tre as cases
from tests.damage import assert_engines_agree
from tests.support import SAMPLES, codes, needs_samples, write_files


def opened(tmp_path, subfiles):
    path = tmp_path / "t.img"
    path.write_bytes(container(named("T", subfiles)))
    return mapvet.open(path)


def test_info(tmp_path):
    with opened(tmp_path, minimal_tile(77, (-1 << 15, 1 << 15, 0, 1 << 16))) as map:
        (facts,) = map.info()["tiles"]
    assert (facts["map_id"], facts["locked"], facts["subdivisions"]) == (77, False, 2)
    assert facts["bounds"] == {"west": -0.703125, "south": 0.703125, "east": 0, "north": 1.40625}
    assert facts["levels"] == [{"level": 0, "bits": 24}, {"level": 1, "bits": 20}]


def test_an_east_edge_on_the_antimeridian_is_plus_180(tmp_path):
    with opened(tmp_path, minimal_tile(area=(0x7FF000, 0, 0x800000, 64))) as map:
        assert map.info()["bounds"]["east"] == 180


@pytest.mark.parametrize("length", [*cases.HEADER_LENGTHS, 117, 131, 133, 150, 250])
def test_a_field_is_there_only_if_the_header_reaches_it(tmp_path, length):
    with opened(tmp_path, minimal_tile(77, len_tre_header=length)) as map:
        tre = map.inventory.tiles[0].tre
        assert tre.map_id == (77 if length >= 120 else 0)
        for field in (section.field for section in tre.sections.values()):
            is_there = field.position + 8 <= length
            stored = section_offset(tre.window.read(), field.position) if is_there else None
            assert getattr(tre.header, f"ofs_{field.name}", None) == stored, field.label


def test_a_locked_map_is_incomplete_not_corrupt(tmp_path):
    report = mapvet.check(write_files(tmp_path, cases.tre_locked()))
    assert (report.valid, report.complete) == (True, False)


def test_a_count_that_wrapped_round_is_one_finding_and_every_object_is_still_counted(tmp_path):
    leaves = [Subdivision()] * 65_540 + [Subdivision([Point((5, 5))])]
    folder = write_files(tmp_path, loose_tile(build_tile(two_levels(*leaves))))
    report = mapvet.check(folder)
    (finding,) = report.findings
    assert (finding.code, finding.expected, finding.actual) == (
        "TRE_SUBDIVISION_COUNT_OVERFLOW",
        65_541,
        5,
    )
    assert sum(file.stats.get("points", 0) for file in report.files) == 1
    assert finding.code in codes(mapvet.check(folder, quick=True))


def test_a_link_that_wrapped_round_is_named_as_an_overflow(tmp_path):
    levels = [
        Level(2, 18, [Subdivision()]),
        Level(1, 20, [Subdivision()] * 65_535),
        Level(0, 24, [Subdivision([Point((5, 5))])]),
    ]
    report = mapvet.check(write_files(tmp_path, loose_tile(build_tile(levels))))
    assert report.counts == {"TRE_SUBDIVISION_COUNT_OVERFLOW": 1}


def test_wiped_subdivisions_do_not_put_the_blame_on_the_rgn(tmp_path):
    subfiles = build_tile(two_levels(*(Subdivision([Point((5, y))]) for y in range(60))))
    tre = subfiles["TRE"]
    wiped = patched(tre, section_offset(tre, 0x29) + 16 + 5 * 14, bytes(40 * 14))
    report = assert_engines_agree(write_files(tmp_path, loose_tile(subfiles | {"TRE": wiped})))
    assert report.counts == {"TRE_OBJECT_OFFSET_INVALID": 1}
    assert sum(file.stats.get("points", 0) for file in report.files) == 19


def test_offsets_that_swing_to_and_fro_do_not_read_the_rgn_many_times(tmp_path):
    subfiles = build_tile(
        two_levels(Subdivision([Point((5, 5))] * 100), *[Subdivision(raw={0: b""})] * 200)
    )
    tre, start = subfiles["TRE"], section_offset(subfiles["TRE"], 0x29) + 16
    for index in range(0, 200, 2):
        tre = patched(tre, start + 14 * index, u(0, 3))
    report = assert_engines_agree(write_files(tmp_path, loose_tile(subfiles | {"TRE": tre})))
    assert report.counts == {"TRE_OBJECT_OFFSET_INVALID": 1}
    assert sum(file.stats.get("points", 0) for file in report.files) == 100


@pytest.mark.parametrize(
    ("kind", "code", "name"),
    [
        ("line", 0x14, "Railroad"),
        ("line", 0x1B, "Ferry"),
        ("polygon", 0x4B, "Background"),
        ("point", 0x2D01, "Entertainment live theater"),
        ("point", 0x3002, "Hospital"),
        ("point", 0x2B1F, "Lodging"),
        ("point", 0x10100, None),
        ("line", 0x3F, None),
    ],
)
def test_type_names(kind, code, name):
    assert type_name(kind, code) == name


@needs_samples
def test_the_published_map_with_too_many_subdivisions():
    (path,) = SAMPLES.rglob("squadratinhos-PL-poland.img")
    (error,) = (f for f in mapvet.check(path).findings if f.severity == "error")
    assert (error.code, error.expected - error.actual) == ("TRE_SUBDIVISION_COUNT_OVERFLOW", 65_536)
