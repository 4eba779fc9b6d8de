"""Real maps against the Mapsforge library, and against the counts kept with the samples."""

import json
import struct
import subprocess

import pytest

import mapvet
from tests.builders.mapsforge import town
from tests.cases.mapsforge import CASES
from tests.generators import run
from tests.references import reference_command
from tests.support import REAL, SAMPLES, needs_samples, samples

REAL_MAPS = [pytest.param(path, id=path.name) for path in sorted(REAL.glob("mapsforge/*.map"))]
COUNTS = json.loads((SAMPLES / "counts.json").read_bytes()) if SAMPLES else {}
WORKING = [sample for sample in samples(".map") if sample.id in COUNTS]
BROKEN = [sample for sample in samples(".map") if sample.id not in COUNTS]
TOLERANCE = 1.001e-6


@pytest.fixture(scope="module")
def java(tmp_path_factory):
    """The command that runs ReadMapsforge."""
    classes = tmp_path_factory.mktemp("classes")
    return reference_command("ReadMapsforge", classes, "-XX:TieredStopAtLevel=1")


def same_value(key, ours, theirs):
    """Java writes floats in its own way, and colours with their alpha or as a decimal."""
    if ours == theirs:
        return True
    if "colour" in key and ours.startswith("#"):
        return theirs in (f"#ff{ours[1:]}", str(int(ours[1:], 16) - (1 << 24)))
    return struct.pack("f", float(ours)) == struct.pack("f", float(theirs))


def assert_same_tags(feature, pairs):
    fields = {
        "addr:housenumber": feature.house_number,
        "ref": feature.ref,
        "ele": feature.elevation,
    }
    for key, value in (fields | {"name": feature.stored_name}).items():
        if value is not None:
            pairs.remove([key, str(value)])
    assert set(feature.tags) == {key for key, _ in pairs}
    for key, ours in feature.tags.items():
        theirs = ";".join(sorted({value for other, value in pairs if other == key}))
        assert same_value(key, ours, theirs)


def is_near(ours, theirs):
    return abs(ours[0] - theirs[0]) <= TOLERANCE and abs(ours[1] - theirs[1]) <= TOLERANCE


@pytest.mark.parametrize("path", REAL_MAPS + WORKING)
def test_content_equals_the_java_readers(java, path):
    *objects, totals = run(*java, "--content", path).splitlines()
    (file,) = mapvet.check(path).files
    assert json.loads(totals).items() <= file.stats.items()
    with mapvet.open(path) as map:
        ours = ((tile.key, each) for tile in map.tiles() for each in tile.features(tile.levels[0]))
        for (key, feature), line in zip(ours, objects, strict=True):
            theirs = json.loads(line)
            assert (key, feature.layer) == (theirs["tile"], theirs["layer"])
            assert_same_tags(feature, theirs["tags"])
            for ring, other in zip(feature.coordinates, theirs["rings"], strict=True):
                assert all(is_near(*pair) for pair in zip(ring, other, strict=True))
            label = feature.properties.get("label_position")
            assert (label is None) == (theirs["label"] is None)
            # From the second block on, the library counts from the wrong node.
            assert not label or feature.block or is_near(label, theirs["label"])


@pytest.mark.parametrize(
    "case",
    [
        "mapsforge_truncated",
        "mapsforge_trailing_data",
        "mapsforge_date_invalid",
        "mapsforge_start_zoom_invalid",
        "mapsforge_tag_malformed",
        "mapsforge_index_offset_invalid",
        "mapsforge_tag_id_out_of_range",
        "mapsforge_node_count_invalid--one",
        "mapsforge_poi_byte_value_too_wide",
    ],
)
def test_the_java_reader_fails_where_the_rules_say_so(java, stored, case):
    done = subprocess.run([*java, stored(CASES[f"{case}.map"]())], capture_output=True)
    assert done.returncode == 1


def test_the_java_reader_takes_what_the_builder_writes(java, stored):
    totals = json.loads(run(*java, stored(town(debug=True))))
    assert totals == {"pois": 66, "way_blocks": 99, "way_nodes": 495}


@pytest.mark.parametrize("path", REAL_MAPS[2:])
def test_both_engines_decode_real_maps_alike(path):
    with mapvet.open(path) as fast, mapvet.open(path, engine="generated") as slow:
        assert list(fast.features()) == list(slow.features())


def test_names_in_the_real_corpus_are_those_of_openstreetmap():
    with mapvet.open(REAL / "mapsforge" / "station-v4-languages.map") as map:
        swedish = {feature.name: feature.names.get("sv") for feature in map.features()}
    assert swedish["Kaivokatu"] == "Brunnsgatan"


@needs_samples
@pytest.mark.parametrize("path", WORKING)
def test_working_sample_is_clean_and_counted_right(path):
    (file,) = mapvet.check(path).files
    # One map of Monaco has a tile of streets with sea and no land polygon.
    assert set(file.counts) <= {"MAPSFORGE_MAP_EMPTY", "FIT_LAND_POLYGONS_PATCHY"}
    assert COUNTS[path.relative_to(SAMPLES).as_posix()].items() <= file.stats.items()
    assert file.coverage.decoded == file.size


@needs_samples
@pytest.mark.parametrize("path", BROKEN)
def test_broken_sample_is_invalid(path, engine):
    report = mapvet.check(path, engine=engine)
    causes = {
        "bbox_grid_bug.map": "MAPSFORGE_INDEX_GRID_SHIFTED",
        "poi_byte_bug.map": "MAPSFORGE_POI_BYTE_VALUE_TOO_WIDE",
    }
    assert not report.valid
    assert path.name not in causes or report.counts == {causes[path.name]: 1}
