"""A file opened with its spec alone leads to all that is in it."""

import json
import subprocess
import sys
from random import Random

import pytest
from kaitaistruct import KaitaiStream

from mapvet_formats.garmin_gmp import GarminGmp
from mapvet_formats.garmin_img import GarminImg
from mapvet_formats.garmin_img_masked import GarminImgMasked
from mapvet_formats.garmin_net_road import GarminNetRoad
from mapvet_formats.garmin_tile import GarminTile
from tests.builders.garmin import SECTOR, container
from tests.builders.garmin_routing import RoutingBuilder, Street
from tests.languages.python_reader import parser_of, stream
from tests.specs.sources import SPECS, members
from tests.support import CORPUS, REAL, ROOT, SAMPLES, needs_samples

# What no root leads to, and the heading in docs/decoding.md that does.
BY_A_STEP = {
    "garmin_net::road_list": "From a line to its road and name",
    "garmin_tre_types": "From a line to its road and name",
    "garmin_rgn::buoy_details": "Class and local fields",
    "garmin_rgn::buoy_fields": "Class and local fields",
    "garmin_rgn::light_fields": "Class and local fields",
    "garmin_rgn::line_style": "Class and local fields",
    "garmin_rgn::navaid_fields": "Class and local fields",
    "garmin_rgn::raster_fields": "Class and local fields",
}


def types_used_by(name):
    home, _, inner = name.partition("::")
    nested = SPECS[home].get("types", {})
    for _, field in members(nested[inner] if inner else SPECS[home]):
        used = field.get("type", "")
        for call in used["cases"].values() if isinstance(used, dict) else [used]:
            other = call.partition("(")[0]
            if other in nested:
                yield f"{home}::{other}"
            elif other.partition("::")[0] in SPECS:
                yield other


def reached_from(starts):
    pending, reached = list(starts), set()
    while pending:
        if (name := pending.pop()) not in reached:
            reached.add(name)
            pending += types_used_by(name)
    return reached


def test_every_type_is_reached_from_a_root_or_by_a_step():
    roots = [name for name, spec in SPECS.items() if "file-extension" in spec["meta"]]
    nested = {f"{name}::{inner}" for name, spec in SPECS.items() for inner in spec.get("types", {})}
    assert reached_from(roots).isdisjoint(BY_A_STEP)
    assert reached_from([*roots, *BY_A_STEP]) == set(SPECS) | nested
    page = (ROOT / "docs" / "decoding.md").read_text("utf-8")
    for name, heading in BY_A_STEP.items():
        step = page.partition(f"\n## {heading}\n")[2].partition("\n## ")[0]
        assert f"{name.rpartition('::')[2]}`" in step


def tiles_of(path):
    if path.suffix.lower() == ".gmp":
        return [GarminGmp.from_bytes(path.read_bytes()).tile]
    subfiles = GarminImgMasked.from_bytes(path.read_bytes()).unmasked.subfiles
    packed = [it.body.tile for it in subfiles if it.subfile_kind == "GMP"]
    return packed + [it.siblings.tile for it in subfiles if it.siblings]


def count_records(*lists):
    return sum(len(each.records) for each in lists if each)


def nodes_of(tile):
    table = tile.nod and tile.nod.node_groups
    return [node for group in table.groups for node in group.members] if table else []


def counts_in(path):
    keys = ["points", "lines", "polygons", "roads", "routing_nodes", "turn_restrictions"]
    counts = dict.fromkeys(keys, 0)
    for tile in tiles_of(path):
        for kind in keys[:3]:
            counts[kind] += count_records(getattr(tile.rgn, f"extended_{kind}"))
        for level in tile.map_levels:
            for found in filter(None, (cell.content for cell in level.cells)):
                counts["points"] += count_records(found.points, found.indexed_points)
                counts["lines"] += count_records(found.lines)
                counts["polygons"] += count_records(found.polygons)
        counts["roads"] += len(tile.road_table.roads) if tile.road_table else 0
        nodes = nodes_of(tile)
        counts["routing_nodes"] += len(nodes)
        counts["turn_restrictions"] += len(
            {
                (node._parent.ofs_group, link.ofs_in_table)
                for node in nodes
                for link in node.turn_restrictions or ()
                if link.restriction.kind == 5
            }
        )
    return counts


REAL_TILES = sorted(
    path for path in REAL.rglob("*.img") if not path.parent.name.endswith(".mapset")
)


@pytest.mark.parametrize("path", REAL_TILES, ids=lambda path: path.name)
def test_counts_are_those_of_the_golden(path):
    golden = json.loads(path.with_name(f"{path.name}.golden.json").read_bytes())
    (stats,) = (file["stats"] for file in golden["files"])
    counts = counts_in(path)
    assert any(counts.values())
    assert counts == {key: stats.get(key, 0) for key in counts}


@needs_samples
def test_counts_are_those_of_the_reference_reader():
    known = json.loads((SAMPLES / "counts.json").read_bytes())
    names = [name for name in known if name.lower().endswith((".img", ".gmp"))]
    small = [name for name in names if (SAMPLES / name).stat().st_size < 400_000]
    assert small
    for name in small:
        if counts := {key: n for key, n in counts_in(SAMPLES / name).items() if n}:
            wanted = {key: n for key, n in known[name].items() if n}
            assert {key: counts.get(key) for key in wanted} == wanted, name
        else:
            assert "fragmented" in name or not any(known[name].values())


def test_lines_roads_names_and_nodes_lead_to_one_another():
    (tile,) = tiles_of(REAL / "garmin_sets" / "helsinki-unicode.img")
    roads = {entry.road_pointer: entry for entry in tile.road_table.roads}
    cells = [cell for level in tile.map_levels for cell in level.cells]
    nodes = {node.ofs_member for node in nodes_of(tile)}
    names = set()
    for pointer, entry in roads.items():
        for line in entry.road.outline.lines:
            lines = cells[line.subdivision - 1].content.lines.records
            assert lines[line.line_number - 1].pointer == pointer
        assert entry.routing_record.head.ofs_first_node in nodes
        names |= {name.label.text.decode() for name in entry.road_names if name.label}
    assert "Mannerheimintie" in names


def test_a_tile_is_made_from_separate_subfiles():
    streets = [Street([(0, 0), (90, 0)], "High Street"), Street([(90, 0), (90, 50)], "Low Road")]
    built = RoutingBuilder(streets).build()
    kinds = ("TRE", "RGN", "LBL", "NET", "NOD")
    parsed = [parser_of(f"garmin_{kind.lower()}")(stream(built[kind])) for kind in kinds]
    tile = GarminTile(*parsed, True, True, stream(b""))
    names = [entry.road_names[0].label.text for entry in tile.road_table.roads]
    assert (names, len(nodes_of(tile))) == ([b"High Street", b"Low Road"], 3)


def test_runs_of_places_are_read_from_their_block():
    item = GarminNetRoad.AddressItem(0, 1, stream(bytes([0xEE, 5, 0x02, 7, 0x60, 8, 9, 0xEE]), 1))
    first, second = item.places.runs
    assert (first.num_intervals, first.both.value) == (3, 7)
    assert (second.num_intervals, second.left.value, second.right.value) == (1, 8, 9)


def test_only_a_subfile_in_one_run_has_a_body():
    runs = set()
    for vector in json.loads((CORPUS / "vectors" / "img_blocks.json").read_bytes())["vectors"]:
        data, *contents = (
            b"".join(bytes.fromhex(piece) * times for piece, times in pieces)
            for pieces in (
                vector["input"]["file"],
                *(subfile["content"] for subfile in vector["expected"]["subfiles"]),
            )
        )
        data = KaitaiStream.process_xor_one(data, data[0])
        subfiles = [it for it in GarminImg.from_bytes(data).subfiles if it.has_content]
        for subfile, content in zip(subfiles, filter(None, contents), strict=True):
            start = subfile.listing.blocks[0] * subfile._root.len_block
            assert subfile.is_one_run == (data[start : start + len(content)] == content)
            runs.add(subfile.is_one_run)
    assert runs == {True, False}


@pytest.mark.parametrize("swapped", [None, 1, 239, 240])
def test_a_run_is_followed_into_the_next_entry(swapped):
    def arrange(blocks):
        blocks = list(blocks)
        if swapped:
            blocks[swapped : swapped + 2] = blocks[swapped + 1], blocks[swapped]
        return blocks

    content = Random(1).randbytes(243 * SECTOR)
    img = GarminImg.from_bytes(container({"LONG.BIN": content}, arrange=arrange))
    assert img.subfiles[0].body == (None if swapped else content)


def test_an_index_leads_to_each_tile_and_name():
    path = REAL / "garmin_sets" / "helsinki.mapset" / "osmmap_mdr.img"
    subfiles = GarminImg.from_bytes(path.read_bytes()).subfiles
    (mdr,) = (it.body for it in subfiles if it.subfile_kind == "MDR")
    assert sum(tile.reverse_index.pois.num_entries for tile in mdr.tiles) == len(mdr.pois) > 0
    assert b"MANNERHEIMINTIE" in map(bytes.upper, mdr.string_table.texts)


def test_a_container_does_not_import_the_specs_of_its_subfiles():
    code = "import sys, mapvet_formats.garmin_img, mapvet_formats.garmin_gmp; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {name.removeprefix("mapvet_formats.") for name in loaded} & set(SPECS) == {
        "garmin_common_header",
        "garmin_gmp",
        "garmin_img",
        "garmin_timestamp",
    }
