"""Targets that change one subfile of a small, sound Garmin map, or some sections of it."""

from functools import partial

from mapvet.core.triage import Triage
from mapvet.fitness.check_garmin import check
from mapvet.garmin.base.check import new_ledger
from mapvet.garmin.map import GarminMap
from mapvet.garmin.rgn import check as rgn_check
from mapvet.garmin.rgn import rules as rgn_rules
from mapvet.garmin.rgn.read import SECTIONS as OBJECTS
from mapvet.garmin.routing import check as routing_check
from mapvet.garmin.tile.check import Audit
from mapvet.garmin.tile.check_rasters import check_rasters
from tests.builders.garmin_fields import buoy, class_fields, depth, local_fields, navaid
from tests.builders.garmin_lbl import MULTI_BYTE, SIX_BIT, LblBuilder
from tests.builders.garmin_mdr import IndexedMap
from tests.builders.garmin_tile import Line, Point, Polygon, tile
from tests.cases.garmin_lbl import with_every_table
from tests.fuzz import agree, judging, or_refusal, target
from tests.fuzz.benches import RUNS, Bench, routing_tiles, source_of, subfiles_of
from tests.garmin.lbl.test_huffman_labels import labelled
from tests.garmin.mdr import indexes
from tests.garmin.rgn.test_fields import POINT_FIELDS

PATH = [(9, 9), (0, 30), (-20, 5)]
GRAPH = ("nodes", "roads", "boundary_nodes", "major_boundary_nodes")
PLACES = ("countries", "regions", "cities", "poi_index", "postcodes", "highways", "highway_data")


def _rgn_cases(*names):
    return [subfiles_of(f"garmin_rgn/ok--{name}.mapset") for name in names]


def _with_places(coding=9, code_page=1252):
    lbl = with_every_table(coding=coding, code_page=code_page)
    poi = lbl.poi("INN", house_number="1-3", street="RUE\x1eA", city=1, phone="12")
    points = [Point((0, 0), 0x0B00, lbl.label("TOWN"), indexed=True), Point((5, 5), poi=0)]
    objects = [*points, Point((7, 7), poi=poi), Line(PATH, label=lbl.label("\x06A1"))]
    return tile(objects) | {"LBL": lbl.build()}


def _with_overlaps():
    lbl = LblBuilder()
    square = [(0, 0), (100, 0), (100, 100), (0, 100)]
    polygons = [
        Polygon(square, 0x17, lbl.label("A")),
        Polygon([(40, 40), (160, 50), (50, 160)]),
        Polygon([(x // 2 + 30, y // 2) for x, y in square], 0x3C),
    ]
    return tile(polygons) | {"LBL": lbl.build()}


def _with_fields():
    words, stored = local_fields({2: None, 3: 1}, {2: navaid(1, [(1, 5, 0)]), 3: b"\7"})
    objects = [
        Point((1, 1), 0x10200, extra=buoy(3, 1, 2, 30), local=stored),
        Point((2, 2), 0x11500, extra=class_fields(1, b"Alpha\0")),
        Line(PATH, 0x10301, extra=depth(125, tenths=True)),
    ]
    return tile(objects, rgn_fields={POINT_FIELDS: words}) | {"LBL": LblBuilder().build()}


def _with_images():
    return subfiles_of("garmin_rasters/ok--two_images.mapset")


def _routing_benches(*kinds, with_headers=False):
    sections = {"NET": ("roads", "sorted_roads"), "NOD": GRAPH, "RGN": OBJECTS}
    benches = [Bench(x.files, kind, *sections[kind]) for x in routing_tiles() for kind in kinds]
    return benches + [Bench(routing_tiles()[0].files, kind) for kind in kinds if with_headers]


def _variants(judge, benches):
    for bench in benches:
        yield (lambda data, bench=bench: judge(bench.maps(data))), [bench.seed]


def _tile_of(map):
    return map.inventory.tiles[0]


def _audit(map):
    audit = Audit(_tile_of(map), Triage())
    audit.carry_out()
    return audit


def audits_agree(maps):
    agree(*(judging.outcome(_audit(map).ledgers.values()) for map in maps))


def _step_variants(step, benches):
    """Run one step of a tile's check, with what the steps before it found in the sound tile."""

    def checked(map, sound):
        members = _tile_of(map).members
        ledgers = {kind: new_ledger(member) for kind, member in members.items()}
        step(_tile_of(map), sound, ledgers)
        return judging.outcome(ledgers.values())

    for bench in benches:
        audits = list(map(_audit, bench.maps(bench.seed)))
        yield from _variants(
            lambda maps, audits=audits: agree(*map(checked, maps, audits)), [bench]
        )


def _check_objects(tile, sound, ledgers):
    rule = rgn_rules.FIT_ROUTABLE_TYPE_WITHOUT_ROAD
    arguments = (tile.rgn, tile.tre, [], sound.labels, ledgers, Triage(), rule)
    rgn_check.check_content(*arguments, is_garmins_own=sound.tile.is_garmins_own)


def _check_routing(tile, sound, ledgers):
    links = {name: getattr(sound, name) for name in ("labels", "objects", "road_lines")}
    links |= {"tre": tile.tre, "text_of": tile.lbl.text, "is_garmins_own": False}
    routing_check.check_content(tile.net, tile.nod, ledgers, Triage(), **links)


def _records_agree(maps):
    def records(tile):
        objects = tile.rgn.objects(tile.tre)
        return [objects.of_subdivision(n + 1) for n in range(objects.num_subdivisions)]

    agree(*(or_refusal(records, _tile_of(map)) for map in maps))


def _object_benches(tiles):
    return [Bench(subfiles, "RGN", *OBJECTS) for subfiles in tiles]


@target("garmin/tre/*", share=3)
def tre():
    for name in ("three_levels", "header-120", "across_the_antimeridian"):
        alone = {"TRE": subfiles_of(f"garmin_tre/ok--{name}.mapset")["TRE"]}
        yield from _variants(audits_agree, [Bench(alone, "TRE", "levels", "subdivisions")])
        yield from _variants(audits_agree, [Bench(alone, "TRE")])


@target("garmin/lbl/check*", "garmin/lbl/read", share=3)
def lbl_check():
    alone = {"LBL": with_every_table().build()}
    spans = [("labels",), ("poi_properties",), PLACES, ()]
    yield from _variants(audits_agree, [Bench(alone, "LBL", *names) for names in spans])


@target("garmin/lbl/model*", "garmin/tile/model_summary", share=8)
def lbl_digests():
    tiles = [_with_places(), _with_places(SIX_BIT, 0), _with_places(MULTI_BYTE, 65001)]
    benches = [Bench(x, "LBL", name) for x in tiles for name in ("labels", "poi_properties")]
    tables = Bench(tiles[0], "LBL", *PLACES)
    yield from _variants(judging.features_agree, [*benches, tables, Bench(tiles[0], "LBL")])
    yield from _variants(partial(judging.layer_agrees, "places"), [tables])


@target("garmin/lbl/read", "garmin/lbl/read_coded", share=3)
def huffman_labels():
    subfiles, _ = labelled(["Mill#", "Mäki"], {0x23: "Lane"}, quick=2)
    for judge in (judging.features_agree, audits_agree):
        yield from _variants(judge, [Bench(subfiles, "LBL", "labels", "word_table")])


@target("garmin/rgn/read_records", share=4)
def rgn_records():
    tiles = _rgn_cases("every_kind_of_record", "escapes_and_filler", "empty_segment")
    yield from _variants(_records_agree, _object_benches(tiles))


@target("garmin/rgn/read_coded", "garmin/base/read_huffman", share=4)
def huffman_shapes():
    for subfiles in _rgn_cases("huffman_shapes", "huffman_shapes_between_map_units"):
        benches = [Bench(subfiles, "RGN", *OBJECTS), Bench(subfiles, "RGN", "huffman_tables")]
        yield from _variants(_records_agree, benches)
        yield from _variants(judging.features_agree, benches[:1])
        yield from _step_variants(_check_objects, benches[:1])


@target("garmin/rgn/*_fields", "garmin/rgn/model_undecoded", share=4)
def rgn_fields():
    for judge in (judging.features_agree, partial(judging.layer_agrees, "undecoded")):
        yield from _variants(judge, _object_benches([_with_fields()]))


@target("garmin/*/*_rasters", "garmin/lbl/*_images", share=5)
def rasters():
    def check_images(tile, sound, ledgers):
        check_rasters(tile, tile.lbl, ledgers)

    def images_agree(maps):
        def images(map):
            return [(x.bounds, x.outline, or_refusal(x.read)) for x in map.raster_images()]

        agree(*(or_refusal(images, map) for map in maps))
        judging.layer_agrees("rasters", maps)

    benches = [*_object_benches([_with_images()]), Bench(_with_images(), "LBL", "raster_index")]
    yield from _step_variants(check_images, benches)
    yield from _variants(images_agree, benches)


@target("garmin/rgn/check*", share=4)
def rgn_check_objects():
    tiles = [_with_places(), routing_tiles()[0].files, *_rgn_cases("extra_bytes")]
    yield from _step_variants(_check_objects, _object_benches(tiles))


@target("garmin/tile/model_features", "garmin/tile/model_summary", share=8)
def rgn_summary():
    tiles = [_with_places(), routing_tiles()[0].files, *_rgn_cases("every_kind_of_record")]
    levels = Bench(tiles[0], "TRE", "levels", "subdivisions")
    yield from _variants(judging.features_agree, [*_object_benches(tiles), levels])


@target("garmin/rgn/model_overlaps", share=8)
def rgn_stacking():
    levels = Bench(_with_overlaps(), "TRE", "levels", "subdivisions")
    benches = [*_object_benches([_with_overlaps()]), levels]
    yield from _variants(partial(judging.layer_agrees, "stacking"), benches)


@target("garmin/routing/check_roads", "garmin/routing/check", share=4)
def net_check():
    yield from _step_variants(_check_routing, _routing_benches("NET"))


@target("garmin/routing/check_[gn]*", "garmin/routing/read_graph", share=6)
def nod_check():
    yield from _step_variants(_check_routing, _routing_benches("NOD"))


@target("garmin/routing/model", "garmin/routing/model_addresses", share=6)
def road_digests():
    yield from _variants(judging.features_agree, _routing_benches("NET", "NOD", with_headers=True))
    yield from _variants(judging.settings_agree, _routing_benches("NOD"))


@target("garmin/routing/model_graph", "garmin/routing/read_network", share=10)
def routing_digests():
    benches = _routing_benches("NET", "NOD", with_headers=True)
    yield from _variants(partial(judging.layer_agrees, "routing"), benches)


def _indexed_maps():
    return [IndexedMap(), IndexedMap(is_pc=True), IndexedMap(is_pc=True).compressed()]


@target("garmin/mdr/check*", share=5)
def mdr_check():
    for indexed in _indexed_maps():
        bench = indexes.Bench([source_of(indexed.image())])
        yield bench.check, [bench.stored]


@target("garmin/mdr/model*", "garmin/mdr/read_rows", share=10)
def index_digests():
    names = ("device", "pc", "compressed_strings", "garmins_forms")
    benches = [Bench(subfiles_of(f"garmin_mdr/ok--{name}.img"), "MDR") for name in names]
    yield from _variants(partial(judging.layer_agrees, "index"), benches)


def _whole_benches():
    """Each subfile of some maps that together have every kind, with its header."""
    routable, places = routing_tiles()[0].files, _with_places()
    changed = [
        (routable, ("TRE", "RGN", "NET", "NOD")),
        (places, ("LBL", "RGN")),
        (_with_overlaps(), ("RGN",)),
        (subfiles_of("garmin_dem/ok--in_tile.mapset"), ("DEM",)),
        (subfiles_of("garmin_mdr/ok--device.img"), ("MDR", "LBL")),
        (*_rgn_cases("huffman_shapes"), ("RGN",)),
        (_with_fields(), ("RGN",)),
        (_with_images(), ("RGN", "LBL")),
    ]
    return [(subfiles, kind) for subfiles, kinds in changed for kind in kinds]


def _sources(subfiles):
    found = [source_of(data, f"map/t.{kind}") for kind, data in sorted(subfiles.items())]
    return [x for x in found if x and x.format != "mapsforge"]


@target("garmin/tile/*", "garmin/check*", share=10)
def garmin_whole():
    """All steps together, with nothing kept between inputs."""

    def checks_agree(subfiles, kind, data):
        sources = _sources(subfiles | {kind: data})
        agree(*(judging.outcome(check(sources, run)) for run in RUNS))

    def read(subfiles, kind, data):
        maps = [GarminMap("map", _sources(subfiles | {kind: data}), run) for run in RUNS]
        judging.meaning_agrees(maps)
        judging.dump(maps[0])

    for subfiles, kind in _whole_benches():
        for judge in (checks_agree, read):
            yield partial(judge, subfiles, kind), [subfiles[kind]]


@target("compare/[cdefmps]*", share=20)
def garmin_diff():
    def try_input(subfiles, kind, data):
        builds = (_sources(subfiles | changes) for changes in ({}, {kind: data}))
        judging.compare_somehow(*(GarminMap("map", x, RUNS[0]) for x in builds), sum(data))

    for subfiles, kind in _whole_benches():
        yield partial(try_input, subfiles, kind), [subfiles[kind]]


@target("garmin/tile/model_salvage", share=6)
def garmin_salvage():
    def try_input(subfiles, kind, data):
        judging.salvage(GarminMap("map", _sources(subfiles | {kind: data}), RUNS[0]))

    for subfiles, kind in _whole_benches():
        yield partial(try_input, subfiles, kind), [subfiles[kind]]
