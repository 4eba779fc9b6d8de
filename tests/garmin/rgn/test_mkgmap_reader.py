"""Vertices and labels against mkgmap's reader, and against the data that a map was made of."""

import json
import re
from collections import Counter
from itertools import groupby

import pytest

import mapvet
from tests.generators import run
from tests.references import reference_command
from tests.support import REAL, SAMPLES, needs_samples, samples

TILES = sorted((REAL / "garmin_tiles").glob("*.img"))
COUNTS = json.loads((SAMPLES / "counts.json").read_bytes()) if SAMPLES else {}
COUNTED = [sample for sample in samples(".img", ".gmp") if sample.id in COUNTS]
SAMPLE_TILES = (
    "built/grid-dem-mapset/11110001.img",
    "built/monaco-mapset/42420001.img",
    "built/tiles/all-elements.img",
    "built/tiles/cp1251.img",
    "built/tiles/six-bit.img",
    "third-party/garmin/Wouter1+osm-garmin/63240001.img",
)


def comparable(level, kind, type_code, label, numbers):
    """mkgmap's reader leaves control codes in, closes rings, and may repeat or drop a vertex."""
    vertices = [vertex for vertex, _ in groupby(zip(numbers[::2], numbers[1::2], strict=True))]
    if kind == "polygon" and len(vertices) > 1 and vertices[0] == vertices[-1]:
        vertices.pop()
    return level, kind, type_code, re.sub(r"[\0- ()]", "", label or ""), tuple(vertices)


def all_features(path, engine="auto"):
    with mapvet.open(path, engine=engine) as map:
        return [f for tile in map.tiles() for level in tile.levels for f in tile.features(level)]


@pytest.fixture(scope="module")
def reference(tmp_path_factory):
    """{path: the objects that mkgmap reads in it}."""
    java = reference_command("ReadGarmin", tmp_path_factory.mktemp("classes"))
    paths = TILES + [SAMPLES / name for name in SAMPLE_TILES if SAMPLES]
    output = run(*java, "--features", *paths)
    *rows, totals = map(json.loads, output.splitlines())
    assert sum(totals.values()) == len(rows)
    objects = {path: Counter() for path in paths}
    for index, *row in rows:
        objects[paths[index]][comparable(*row)] += 1
    return objects


def assert_same_objects(path, engine, theirs):
    features = all_features(path, engine)
    ours = Counter(comparable(f.level, f.kind, f.type_code, f.name, f.rings[0]) for f in features)
    if path.stem == "extended-types":
        # mkgmap's reader loses step at the extra bytes of a point.
        ours, theirs = (
            Counter(x for x in side.elements() if x[1] != "point" or x[2] < 0x10000)
            for side in (ours, theirs)
        )
    # It also leaves some roads without their names.
    named_by_us = list((ours - theirs).elements())
    assert Counter((*x[:3], "", x[4]) for x in named_by_us) == theirs - ours
    assert {kind for _, kind, *_ in named_by_us} <= {"line"}
    assert len(named_by_us) < ours.total() / 10


def test_points_with_extra_bytes_are_where_a_tile_without_them_has_them():
    extended, plain = (
        [f for f in all_features(REAL / "garmin_tiles" / f"{name}.img") if f.kind == "point"]
        for name in ("extended-types", "six-bit")
    )
    assert {f.type_code for f in extended} == {0x2E00, 0x10201, 0x10301, 0x11501}
    cafes = {(f.name, *f.rings[0]) for f in extended if f.type_code == 0x10201 and f.name}
    assert len(cafes & {(f.name, *f.rings[0]) for f in plain}) > 0.7 * len(cafes) > 5


@pytest.mark.parametrize("engine", ["auto", "generated"])
@pytest.mark.parametrize("path", TILES, ids=lambda path: path.stem)
def test_objects_equal_those_of_mkgmaps_reader(reference, path, engine):
    assert_same_objects(path, engine, reference[path])


@needs_samples
@pytest.mark.parametrize("name", SAMPLE_TILES)
def test_objects_of_samples_equal_those_of_mkgmaps_reader(reference, name):
    assert_same_objects(SAMPLES / name, "auto", reference[SAMPLES / name])


@needs_samples
@pytest.mark.parametrize("engine", ["auto", "generated"])
def test_lines_equal_their_source(engine):
    source = json.loads((SAMPLES / "built/sources/grid-0-lines.json").read_bytes())
    features = all_features(SAMPLES / SAMPLE_TILES[0], engine)
    lines = {f.name: list(f.rings[0]) for f in features if f.kind == "line" and f.level == 0}
    # A line that only goes out and back is all spike.
    source = [(name, x) for name, x in source if len(x) != 3 or x[0] != x[2]]
    assert len(source) > 100
    for name, vertices in source:
        kept = [list(vertex) for vertex in zip(lines[name][::2], lines[name][1::2], strict=True)]
        # mkgmap drops spikes, and vertices that lie on the line between their neighbours.
        rest = iter(vertices)
        assert all(vertex in rest for vertex in kept), name
        assert (kept[0], kept[-1]) == (vertices[0], vertices[-1])
    assert sum(len(lines[name]) / 2 for name, _ in source) > 0.9 * sum(len(x) for _, x in source)


@pytest.mark.parametrize("path", TILES, ids=lambda path: path.stem)
def test_mkgmaps_tre_and_rgn_are_decoded(tmp_path, cli, path):
    assert cli("extract", path, "-o", tmp_path).status == 0
    files = [f for f in mapvet.check(tmp_path).files if f.path.endswith((".TRE", ".RGN"))]
    share = sum(f.coverage.decoded for f in files) / sum(f.size for f in files)
    # The meaning of extra bytes is not known.
    assert share > (0.9 if path.stem == "extended-types" else 0.99)


@pytest.mark.parametrize("path", COUNTED)
def test_working_samples_have_the_expected_objects_and_no_error_in_them(path):
    report = mapvet.check(path)
    expected = COUNTS[path.relative_to(SAMPLES).as_posix()]
    assert {key: report.files[0].stats[key] for key in expected} == expected
    errors = [f for f in report.findings if f.severity == "error"]
    assert [f.message for f in errors if f.code.startswith(("TRE", "RGN"))] == []
