"""The stored vectors are current, and mapvet's decoders give what they expect."""

import json
from contextlib import nullcontext

import pytest

import mapvet
from mapvet.core.windows import BytesWindow
from mapvet.garmin.container.read import Container
from mapvet.garmin.gmp.write import LAYOUTS, SLOTS
from mapvet.garmin.mdr.read_names import Strings
from mapvet.garmin.routing.read_addresses import decode_house_numbers
from mapvet.mapsforge.read_grid import north_edge, west_edge
from mapvet_formats.garmin_tdb import GarminTdb
from tests.builders import garmin_dem, garmin_huffman, garmin_mdr, garmin_tile, mapsforge
from tests.builders.garmin_lbl import SIX_BIT, LblBuilder
from tests.garmin.dem.test_heights import only_grid, rows_of
from tests.garmin.gmp.test_relocation import pack_bytes, split_bytes
from tests.garmin.lbl.loose import opened
from tests.garmin.rgn.test_decoding import in_memory
from tests.garmin.rgn.test_fields import told
from tests.support import ROOT, write_files
from tests.vectors import STEPS, VECTORS, text_of
from tests.vectors.gmp_relocation import parts_of

engines = pytest.mark.parametrize("engine", ["auto", "generated"])


def stored(step):
    return json.loads((VECTORS / f"{step}.json").read_bytes())


def each_vector(step):
    vectors = [
        pytest.param(v["input"], v["expected"], id=v["name"]) for v in stored(step)["vectors"]
    ]
    return pytest.mark.parametrize(("given", "expected"), vectors)


def refusal_if(expected):
    return pytest.raises(mapvet.BadMapError) if "error" in expected else nullcontext()


def pairs(numbers):
    return [list(numbers[at : at + 2]) for at in range(0, len(numbers), 2)]


@pytest.mark.parametrize("step", STEPS)
def test_file_is_current_explains_its_keys_and_is_on_the_page(step):
    assert (VECTORS / f"{step}.json").read_bytes().decode() == text_of(step)
    document = stored(step)
    for side in ("input", "expected"):
        used = {key for vector in document["vectors"] for key in vector[side]}
        assert used == set(document[f"{side}_keys"])
    assert f"corpus/vectors/{step}.json" in (ROOT / "docs" / "decoding.md").read_text("utf-8")


def test_folder_is_small_and_holds_nothing_else():
    assert {path.stem for path in VECTORS.iterdir()} == set(STEPS)
    assert sum(path.stat().st_size for path in VECTORS.iterdir()) < 150_000


@each_vector("img_blocks")
def test_img_blocks(given, expected):
    def joined(pieces):
        return b"".join(bytes.fromhex(piece) * times for piece, times in pieces)

    container = Container(BytesWindow(joined(given["file"])))
    found = [(x.name, container.content(x).read(0, x.size)) for x in container.listings]
    assert found == [(x["name"], joined(x["content"])) for x in expected["subfiles"]]


@each_vector("gmp_relocation")
def test_gmp_relocation(tmp_path, given, expected):
    subfiles = {kind: bytes.fromhex(data) for kind, data in given["subfiles"].items()}
    forms = {"given": bytes.fromhex(given["gmp"]), "packed": pack_bytes(subfiles, tmp_path)}
    for name, data in forms.items():
        assert parts_of(split_bytes(data, tmp_path / name)) == expected["parts"]


def test_gmp_tables_are_those_that_mapvet_works_from():
    tables = stored("gmp_relocation")
    assert tables["slots"] == SLOTS
    assert tables["mapped_header_lengths"] | {"GMP": 61} == {
        kind: layout.MAX_SIZE for kind, layout in LAYOUTS.items()
    }
    assert tables["offset_fields"] == {
        kind: [position for _, _, position, _, _ in LAYOUTS[kind].SECTIONS]
        for kind in tables["mapped_header_lengths"]
    }


@each_vector("tdb_crc")
def test_tdb_crc(tmp_path, given, expected):
    data = bytes.fromhex(given["file"])
    last = GarminTdb.from_bytes(data).records[-1]
    assert (last.checksum.crc if hasattr(last, "checksum") else None) == expected["stored"]
    report = mapvet.check(write_files(tmp_path, {"a.tdb": data}) / "a.tdb")
    mismatch = ("TDB_CRC_MISMATCH", expected["computed"], expected["stored"])
    found = [(x.code, x.expected, x.actual) for x in report.findings]
    assert found == [mismatch] * (expected["computed"] != expected["stored"])


@engines
@each_vector("mapsforge_deltas")
def test_mapsforge_deltas(tmp_path, engine, given, expected):
    zoom, x, y = given["tile"]
    assert [west_edge(x, zoom), north_edge(y, zoom)] == expected["corner"]
    body = b"\xff\xff\x51\0" + bytes([4 * given["double_delta"]]) + bytes.fromhex(given["block"])
    tile = mapsforge.Tile(ways=[mapsforge.string(body)])
    west, north = expected["corner"]
    box = (west + 10, north - 20, west + 20, north - 10)
    data = bytes(mapsforge.Map([mapsforge.Interval({0: tile}, zoom, zoom, zoom)], box))
    with mapvet.open(write_files(tmp_path, {"a.map": data}) / "a.map", engine=engine) as map:
        (way,) = map.features()
    assert [pairs(ring) for ring in way.rings] == expected["rings"]


@engines
@each_vector("rgn_bit_stream")
def test_rgn_bit_stream(engine, given, expected):
    centre, shift = given["centre"], given["shift"]
    line = garmin_tile.Line(
        [[middle + (delta << shift) for middle, delta in zip(centre, given["first"], strict=True)]],
        0x10100 if given["extended"] else 6,
        nodes=() if given["has_node_flags"] else None,
        stream=bytes.fromhex(given["stream"]),
    )
    subdivision = garmin_tile.Subdivision([line], area=centre * 2)
    subfiles = garmin_tile.build_tile([garmin_tile.Level(0, 24 - shift, [subdivision])])
    tre, rgn = (opened(kind, subfiles[kind], engine) for kind in ("TRE", "RGN"))
    objects = rgn.objects(tre)
    with refusal_if(expected):
        (record,) = objects.of_subdivision(1)
        assert {"vertices": pairs(record.vertices), "nodes": record.nodes} == expected


@engines
@each_vector("six_bit_labels")
def test_six_bit_labels(engine, given, expected):
    builder = LblBuilder(SIX_BIT, label_shift=given["shift"])
    builder.labels = bytearray.fromhex(given["labels"])
    lbl = opened("LBL", builder.build(), engine)
    assert [lbl.stored_text(pointer) for pointer in given["pointers"]] == expected["texts"]


@engines
@each_vector("index_names")
def test_index_names(engine, given, expected):
    sections = {15: bytes.fromhex(given["strings"]), 16: bytes.fromhex(given["codes"])}
    strings = Strings(opened("MDR", garmin_mdr.mdr(sections=sections), engine))
    names = [strings.at(offset) for offset in given["offsets"]]
    assert [name and name.hex() for name in names] == expected.get("names", [None])


@engines
@each_vector("huffman_shapes")
def test_huffman_shapes(engine, given, expected):
    kind = garmin_tile.Line if given["is_line"] else garmin_tile.Polygon
    bits = given["fraction_bits"]
    shape = kind([given["first"]], 0x10100, stream=bytes.fromhex(given["stream"]))
    options = garmin_huffman.coding_options(bytes.fromhex(given["table"]), fraction_bits=bits)
    tile = in_memory(garmin_tile.tile([shape], **options), engine)
    with refusal_if(expected):
        (record,) = tile.rgn.objects(tile.tre).of_subdivision(2)
        found = [x >> 7 - bits for x in record.fine_vertices] if bits else record.vertices
        assert {"vertices": pairs(found)} == expected


@engines
@each_vector("huffman_labels")
def test_huffman_labels(engine, given, expected):
    builder = garmin_huffman.CodedLbl(garmin_huffman.Code([]), label_shift=given["shift"])
    builder.labels = bytearray.fromhex(given["labels"])
    subfiles = garmin_tile.tile(rgn_sections={0x71: bytes.fromhex(given["table"])})
    lbl = in_memory(subfiles | {"LBL": builder.build(dict(given["words"]))}, engine).lbl
    assert [lbl.stored_text(pointer) for pointer in given["pointers"]] == expected["texts"]


@each_vector("class_fields")
def test_class_fields(given, expected):
    code, extra = given["type"], bytes.fromhex(given["class_fields"])
    point = garmin_tile.Point((0, 0), code, extra=extra)
    line = garmin_tile.Line([(0, 0), (9, 9)], code, extra=extra)
    assert told(point if given["kind"] == "point" else line) == (expected["properties"], [])


@each_vector("house_numbers")
def test_house_numbers(given, expected):
    with pytest.raises(EOFError) if "error" in expected else nullcontext():
        block = bytes.fromhex(given["block"])
        ranges, _ = decode_house_numbers(block, given["starts_even_on_left"])
        assert {"ranges": list(map(list, ranges))} == expected


@engines
@each_vector("dem_stream")
def test_dem_stream(engine, given, expected):
    level = garmin_dem.Level([[0] * given["columns"]] * given["rows"], side=256)
    record = (given[key] for key in ("lowest", "span", "void_flags"))
    level.tiles = [garmin_dem.Tile(*record, bytes.fromhex(given["stream"]))]
    grid = only_grid(garmin_dem.dem(level), engine)
    with refusal_if(expected):
        assert {"heights": rows_of(grid)} == expected
