"""What is exported of a damaged map must be part of what the healthy map gives."""

import json
from collections import Counter

import pytest
from PIL import Image

from mapvet.core.heights import VOID
from mapvet.reports.schema import schema_fault
from tests.builders import garmin_tile
from tests.builders.garmin import container, named
from tests.builders.garmin_lbl import LblBuilder
from tests.support import REAL

SECTOR = 512
ROUTABLE = REAL / "garmin_tiles/code-page-routable.img"
MAPSFORGE = REAL / "mapsforge/kouvola-v3.map"


def blanked(data, start, length=SECTOR, fill=0):
    return data[:start] + bytes([fill]) * length + data[start + length :]


@pytest.fixture
def export(cli, tmp_path):
    def run(data, *options, name="out.geojsonl"):
        (tmp_path / "input").write_bytes(data)
        (tmp_path / name).unlink(missing_ok=True)
        return cli("export", tmp_path / "input", "-o", tmp_path / name, *options), tmp_path / name

    return run


def lines(path):
    return Counter(path.read_text("utf-8").splitlines())


@pytest.mark.parametrize("source", [ROUTABLE, MAPSFORGE], ids=lambda path: path.name)
@pytest.mark.parametrize("fill", [0x00, 0xFF])
def test_a_blank_sector_adds_nothing_and_loses_nothing_in_silence(export, source, fill):
    data = source.read_bytes()
    result, out = export(data, "--keep-going")
    assert (result.status, "lost" in result.err) == (0, False)
    healthy, salvaged = lines(out), 0
    for start in range(len(data) // 7 // SECTOR * SECTOR, len(data), len(data) // 7):
        result, out = export(blanked(data, start, fill=fill), "--keep-going")
        found = lines(out) if out.exists() else Counter()
        assert all('"incomplete":true' in line for line in found - healthy)
        assert result.status == (found != healthy) == ("lost" in result.err)
        salvaged += bool(result.status and found)
    assert salvaged


def streets():
    lbl = LblBuilder(9, 1252)
    names = [f"Street number {number:03}" for number in range(100)]
    points = [garmin_tile.Point((n, n), label=lbl.label(name)) for n, name in enumerate(names)]
    return container(named("63240001", garmin_tile.tile(points) | {"LBL": lbl.build()})), names


@pytest.mark.parametrize("engine", ["auto", "generated"])
def test_a_blank_label_costs_only_the_name(export, engine):
    data, names = streets()
    damaged = blanked(data, data.index(b"number 010"))
    result, out = export(damaged, "--keep-going", "--engine", engine)
    features = [json.loads(line) for line in out.read_text().splitlines()]
    assert result.status == 1 and "lost within latitude" in result.err
    assert [x["properties"]["name"] for x in features] == names[:10] + [None] * 29 + names[39:]
    assert [n for n, x in enumerate(features) if "incomplete" in x["properties"]] == [
        *range(10, 39)
    ]
    assert not schema_fault("feature", features[10])


def test_without_the_flag_nothing_is_written_and_the_flag_is_named(export):
    data, _ = streets()
    result, out = export(blanked(data, data.index(b"number 010")))
    assert (result.status, out.exists()) == (1, False)
    assert "--keep-going" in result.err


def test_a_container_that_lost_its_labels_gives_its_shapes(export):
    data, names = streets()
    result, out = export(data[: data.index(b"number 090")], "--keep-going")
    assert result.status == 1 and lines(out).total() == len(names)


def test_damaged_heights_become_void(export):
    data = (REAL / "garmin_dem/terrain.img").read_bytes()

    def heights(stored):
        result, out = export(stored, "--keep-going", name="out.tif")
        with Image.open(out) as image:
            return result.status, memoryview(image.tobytes()).cast("i").tolist()

    _, healthy = heights(data)
    status, found = heights(blanked(data, data.index(b"GARMIN DEM") + 2 * SECTOR))
    assert status == 1 and found != healthy and set(found) != {VOID}
    assert all(new in (old, VOID) for old, new in zip(healthy, found, strict=True))


@pytest.mark.parametrize(
    ("layer", "mark", "gap"),
    [
        ("index", b"GARMIN MDR", SECTOR),
        ("index", b"GARMIN LBL", SECTOR),
        ("places", b"Suomi", 0),
        ("routing", b"GARMIN NOD", SECTOR),
    ],
)
def test_another_layer_says_what_it_lost(export, layer, mark, gap):
    data = (REAL / "garmin_sets/helsinki-unicode.img").read_bytes()
    result, out = export(data, "--keep-going", "--layer", layer)
    assert result.status == 0
    healthy = lines(out)
    damaged = blanked(data, data.index(mark) + gap)
    result, out = export(damaged, "--keep-going", "--layer", layer)
    assert result.status == 1 and "lost" in result.err
    assert all('"incomplete":true' in line for line in lines(out) - healthy)
