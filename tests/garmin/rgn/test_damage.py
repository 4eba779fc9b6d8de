"""Damage is found, placed and reported alike by both engines."""

import os
import random

import pytest

import mapvet
from mapvet.core.run import load_kernel
from mapvet.garmin.rgn.read import KERNEL
from tests.builders.garmin import named, patched
from tests.builders.garmin_tile import (
    Line,
    Point,
    Subdivision,
    build_tile,
    loose_tile,
    tile,
    two_levels,
)
from tests.cases import garmin_rgn as cases
from tests.damage import DAMAGES, SECTOR, assert_engines_agree, read_everything
from tests.support import REAL, codes, require, write_files

ROUNDS = int(os.environ.get("MAPVET_ROUNDS", "60"))


def real_tile(name):
    with mapvet.open(REAL / "garmin_tiles" / f"{name}.img") as map:
        (stored,) = map.inventory.tiles
        return {kind: member.window.read() for kind, member in stored.members.items()}


def by_kind(files):
    return {name[-3:]: data for name, data in files.items()}


SUBJECTS = {
    "synthetic": cases.every_kind,
    "fields": lambda: by_kind(cases.ok__local_and_global_fields()),
    "extended": lambda: real_tile("extended-types"),
    "roads": lambda: real_tile("unicode"),
}


def features(folder, engine):
    try:
        with mapvet.open(folder, engine=engine) as map:
            return list(map.features())
    except mapvet.BadMapError as refusal:
        return str(refusal)


@pytest.mark.parametrize("kind", ["TRE", "RGN"])
@pytest.mark.parametrize("subject", SUBJECTS)
def test_engines_agree_on_damaged_copies(tmp_path, subject, kind):
    require(load_kernel(KERNEL), "the RGN kernel")
    subfiles, found = SUBJECTS[subject](), set()
    is_small = len(subfiles["RGN"]) < 1000
    for seed in range(ROUNDS if is_small else ROUNDS // 4):
        rng = random.Random(seed)
        data = subfiles[kind]
        for _ in range(rng.choice([1, 1, 3])):
            data = rng.choice(DAMAGES)(data, rng) or b"\0"
        write_files(tmp_path, named("t", subfiles | {kind: data}))
        found |= codes(assert_engines_agree(tmp_path))
        assert features(tmp_path, "auto") == features(tmp_path, "generated"), seed
        if is_small:
            read_everything(tmp_path)
    assert len(found) >= 2


@pytest.mark.parametrize("name", ["extended-types", "unicode"])
@pytest.mark.parametrize("length", [512, SECTOR])
def test_a_zeroed_sector_anywhere_is_an_error(tmp_path, name, length):
    subfiles = real_tile(name)
    rgn = subfiles["RGN"]
    for start in range(128, len(rgn) - 32, 256):
        wiped = patched(rgn, start, bytes(length))[: len(rgn)]
        report = mapvet.check(write_files(tmp_path, named("t", subfiles | {"RGN": wiped})))
        errors = [finding for finding in report.findings if finding.severity == "error"]
        assert {finding.path[-3:] for finding in errors} == {"RGN"}, start
        if length == SECTOR and start < len(rgn) - length and name == "unicode":
            assert [finding.code for finding in errors] == ["RGN_DATA_ZEROED"]


def test_a_finding_gives_the_record_and_its_place(tmp_path):
    subfiles = tile([Point((0, 0)), Point((466, -932), 0x2A01, label=4711)])
    report = mapvet.check(write_files(tmp_path, loose_tile(subfiles)))
    (finding,) = report.findings
    assert (finding.code, finding.actual) == ("RGN_LABEL_OUT_OF_RANGE", 4711)
    assert subfiles["RGN"][finding.offset] == 0x2A
    assert (finding.lon, finding.lat) == pytest.approx((0.01, -0.02), abs=1e-5)
    assert report.complete


def test_the_check_goes_on_after_damaged_subdivisions_and_counts_those_past_the_cap(tmp_path):
    damaged = [Subdivision([Line(cases.ZIGZAG, stream=b"\0")]) for _ in range(70)]
    subfiles = build_tile(two_levels(*damaged, Subdivision([Point((5, 5))])))
    report = assert_engines_agree(write_files(tmp_path, loose_tile(subfiles)))
    assert report.counts == {"RGN_GEOMETRY_INVALID": 50, "DAMAGE_WIDESPREAD": 1}
    assert sum(file.stats.get("points", 0) for file in report.files) == 1


def test_many_objects_outside_the_tile_are_one_finding(tmp_path):
    subfiles = tile([Point((5000, y)) for y in range(90)])
    (finding,) = assert_engines_agree(write_files(tmp_path, loose_tile(subfiles))).findings
    assert "89 more" in finding.message


@pytest.mark.parametrize(
    "build", [cases.rgn_huffman_unchecked, cases.rgn_road_references_unchecked]
)
def test_newer_codings_are_incomplete_not_corrupt(tmp_path, build):
    report = mapvet.check(write_files(tmp_path, build()))
    assert (report.valid, report.complete) == (True, False)
