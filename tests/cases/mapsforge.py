"""Mapsforge files, each with one fault or one legal oddity."""

from tests.builders.mapsforge import LINE, Interval, Map, Poi, Tile, Way, corner, vbe_s

WORLD = (-180_000_000, -90_000_000, 180_000_000, 90_000_000)
SQUARE = [(9_001_000, 47_001_000), (9_001_900, 47_001_000), (9_001_900, 47_001_900)]
SQUARE += [(9_001_000, 47_001_900), SQUARE[0]]
HOLE = [(9_001_100, 47_001_100), (9_001_200, 47_001_100), (9_001_200, 47_001_200)]
BESIDE = [(9_008_900, 47_001_000), (9_008_900, 47_002_000)]
MANY_TAGS = tuple(f"k{number}=v" for number in range(20))
# The tile that holds the builder's default positions, and the one to its east.
HOME, EAST = 2, 3
NEXT_DOOR = Tile([Poi((9_009_500, 47_001_000), name="Next door")])


def holding(*records, **options):
    pois = [record for record in records if not isinstance(record, Way)]
    ways = [record for record in records if isinstance(record, Way)]
    return Map([Interval({HOME: Tile(pois, ways)})], **options)


def plain(**options):
    return holding(Poi(name="Café"), Way(), **options)


def interval(**options):
    return Interval({HOME: Tile([Poi(name="Café")], [Way()]), EAST: NEXT_DOOR}, **options)


def with_tile(debug=False, **options):
    return Map([Interval({HOME: Tile([Poi(), Poi()], [Way(), Way()], **options)})], debug=debug)


def two_intervals(max_zoom=11, **options):
    return Map([Interval({0: Tile([Poi()])}, 10, 8, max_zoom, **options), interval()])


def on_world(*records):
    ways = [record for record in records if isinstance(record, Way)]
    pois = [record for record in records if isinstance(record, Poi)]
    return Map([Interval({0: Tile(pois, ways)}, 0, 0, 2)], WORLD)


def long_names():
    tiles = {HOME: Tile([Poi(name="x" * 300)], [Way()]), EAST: NEXT_DOOR}
    return bytes(Map([Interval(tiles)]))


def zeroed(data, start, end=None):
    return data[:start] + bytes(len(data[start:end])) + (data[end:] if end else b"")


def grid_bug():
    """The true east edge was on a tile border; cut to microdegrees, it falls short of it."""
    east = corner(8602, 0, 14)[0]
    box = (9_000_000, 47_000_000, east, 47_020_000)
    return Map([interval()], box, grid_box=(*box[:2], east + 1, box[3]))


def rebased(stated):
    """A map of one tile at any of its levels, written for base zoom 10."""
    tile = Tile([Poi(), Poi(LINE[1])], [Way([[LINE]], sub_tiles=0x2000)])
    source = Map([Interval({0: tile}, 10, 8, 11)], (9_000_000, 47_000_000, 9_005_000, 47_005_000))
    return bytes(source).replace(b"\x0a\x08\x0b", bytes([stated, 8, 11]))


def wildcards():
    table = ("a=%b", "b=%h", "c=%i", "d=%f", "e=%s", "roof:colour=%i", "f=50%", "g=%x", "h=")
    values = ((0, -5), (1, -300), (2, 70_000), (3, 2.1), (4, "é"), (5, -0xFF0100), 6, 7, 8)
    return holding(Poi(tags=values), Way(tags=values), version=5, poi_tags=table, way_tags=table)


def padded_numbers():
    """A position in five bytes each way, the longitude being minus zero."""
    return holding(b"\x81\x80\x80\x80\x40" + b"\x80\x80\x80\x80\x40" + b"\x50\x00")


_MAPS = {
    "ok__plain": plain,
    "ok__every_header_field": lambda: plain(
        start_position=LINE[0], start_zoom=22, languages="en,zh-hant", comment="", version=4
    ),
    "ok__no_optional_field": lambda: holding(
        Poi(tags=()), created_by=None, poi_tags=(), way_tags=()
    ),
    "ok__every_object_field": lambda: holding(
        Poi(name="Top", house_number="1", elevation=-12, layer=-5, zoom=15),
        Way([[SQUARE]], name="Hall", house_number="2", ref="H", label=HOLE[0], layer=5, zoom=13),
    ),
    "ok__signatures": lambda: holding(Poi(osm_id=10**17), Way(osm_id=-4), debug=True),
    "ok__languages": lambda: holding(
        Poi(name="Wien\ren\bVienna\rzh\b维也纳"), Way(name="en\bNo default"), version=4
    ),
    "ok__wildcards": wildcards,
    "ok__multipolygon_double_delta": lambda: holding(
        Way([[SQUARE, [*HOLE, HOLE[0]]], [LINE]], double_delta=True, label=HOLE[1])
    ),
    "ok__block_count_of_one": lambda: holding(Way(states_block_count=True, tags=())),
    "ok__way_in_the_margin": lambda: holding(Way([[BESIDE]], sub_tiles=0)),
    "ok__fifteen_tags": lambda: holding(Way(tags=tuple(range(15))), way_tags=MANY_TAGS),
    "ok__padded_numbers": padded_numbers,
    "ok__water_and_blank_tiles": lambda: Map(
        [Interval({0: Tile(), HOME: Tile([Poi()])}, water=frozenset({1, HOME}))]
    ),
    "ok__intervals_descending": lambda: Map(two_intervals().intervals[::-1]),
    "ok__whole_world": lambda: on_world(Poi(WORLD[2:]), Way([[[WORLD[:2], WORLD[2:]]]])),
    "mapsforge_truncated": lambda: bytes(two_intervals())[:-30],
    "mapsforge_truncated__in_magic": lambda: bytes(plain())[:12],
    "mapsforge_truncated__in_header": lambda: bytes(plain())[:90],
    "mapsforge_truncated__in_index": lambda: bytes(plain())[:170],
    "mapsforge_tail_zeroed": lambda: zeroed(long_names(), 300),
    "mapsforge_tail_zeroed__from_header": lambda: zeroed(long_names(), 100),
    "mapsforge_data_zeroed": lambda: zeroed(long_names(), 170, 400),
    "mapsforge_trailing_data": lambda: bytes(plain()) + b"more",
    "mapsforge_file_size_wrong": lambda: plain(file_size_error=1),
    "mapsforge_file_size_wrong__too_small": lambda: plain(file_size_error=-1),
    "mapsforge_version_unsupported": lambda: plain(version=6),
    "mapsforge_header_size_wrong": lambda: plain(header_size_error=4),
    "mapsforge_header_size_wrong__too_small": lambda: plain(header_size_error=-1),
    "mapsforge_header_malformed": lambda: bytes(plain()).replace(b"\0\2\x0cam", b"\x80\2\x0cam"),
    "mapsforge_header_malformed__interval_lost": lambda: bytes(two_intervals()).replace(
        b"\2\x0a\x08\x0b", b"\1\x0a\x08\x0b"
    ),
    "mapsforge_zoom_table_size_wrong": lambda: bytes(two_intervals()).replace(
        b"\x0e\x0c\x0f", b"\x0e\x0c\x15"
    ),
    "mapsforge_interval_count_invalid": lambda: Map([]),
    "mapsforge_date_invalid": lambda: plain(created=1_700_000_000),
    "mapsforge_bounds_invalid": lambda: Map([Interval()], (9, 47, 8, 48), grid_box=(8, 47, 9, 48)),
    "mapsforge_tile_pixels_invalid": lambda: plain(tile_pixels=0),
    "mapsforge_projection_unsupported": lambda: plain(projection="mercator"),
    "mapsforge_start_position_invalid": lambda: plain(start_position=(47_000_000, 120_000_000)),
    "mapsforge_start_zoom_invalid": lambda: plain(start_zoom=23),
    "mapsforge_tag_malformed": lambda: plain(poi_tags=("amenity",)),
    "mapsforge_tag_malformed__empty": lambda: plain(way_tags=("a=b", "")),
    "mapsforge_tag_duplicate": lambda: plain(way_tags=("a=b", "a=b")),
    "mapsforge_text_not_utf8": lambda: holding(Poi(name="Café".encode("latin-1"))),
    "mapsforge_text_not_utf8__comment": lambda: plain(comment=b"\xc0\x80"),
    "mapsforge_text_not_utf8__tag": lambda: plain(poi_tags=(b"a=\xed\xa0\x80",)),
    "mapsforge_reserved_flag_set": lambda: holding(Poi(extra_flags=1), Way(extra_flags=2)),
    "mapsforge_reserved_flag_set__header": lambda: plain(extra_flags=1),
    "mapsforge_version_too_low": lambda: holding(Way(tags=((0, 3),)), way_tags=("a=%b",)),
    "mapsforge_version_too_low__languages": lambda: holding(Poi(name="Wien\ren\bVienna")),
    "mapsforge_interval_zoom_invalid": lambda: Map([interval(max_zoom=23)]),
    "mapsforge_base_zoom_outside_interval": lambda: Map([interval(max_zoom=13)]),
    "mapsforge_intervals_overlap": lambda: two_intervals(max_zoom=12),
    "mapsforge_intervals_gap": lambda: two_intervals(max_zoom=10),
    "mapsforge_sub_file_out_of_range": lambda: Map([interval(size_error=1)]),
    "mapsforge_sub_file_out_of_range__in_header": lambda: two_intervals(start_error=-1),
    "mapsforge_sub_files_overlap": lambda: two_intervals(size_error=1),
    "mapsforge_sub_file_size_wrong": lambda: two_intervals(size_error=-1),
    "mapsforge_bytes_unused": lambda: two_intervals(gap_before=8),
    "mapsforge_map_empty": lambda: Map([Interval()]),
    "mapsforge_index_grid_shifted": grid_bug,
    "mapsforge_index_size_wrong": lambda: plain(
        grid_box=(9_000_000, 47_000_000, 9_050_000, 47_020_000)
    ),
    "mapsforge_index_offset_invalid": lambda: Map([interval(offset_errors={EAST: 1 << 33})]),
    "mapsforge_index_offset_invalid__first": lambda: Map([interval(offset_errors={0: -7})]),
    "mapsforge_index_offset_invalid__descending": lambda: Map([interval(offset_errors={1: 50})]),
    "mapsforge_index_offset_invalid__by_one": lambda: Map([interval(offset_errors={EAST: 1})]),
    "mapsforge_signature_invalid": lambda: with_tile(True, signature="###Tile"),
    "mapsforge_signature_invalid__index": lambda: plain(debug=True, index_signature=b"+" * 16),
    "mapsforge_signature_invalid__poi": lambda: holding(Poi(osm_id=""), debug=True),
    "mapsforge_signature_invalid__way": lambda: holding(Way(osm_id="1x"), debug=True),
    "mapsforge_signature_wrong_tile": lambda: with_tile(True, signature="###TileStart8601,1###"),
    "mapsforge_tile_header_malformed": lambda: Map([Interval({HOME: b"\1\0\0"})]),
    "mapsforge_tile_header_malformed__first_way": lambda: with_tile(first_way_error=100),
    "mapsforge_poi_section_mismatch": lambda: with_tile(poi_count_error=1),
    "mapsforge_poi_section_mismatch__too_few": lambda: with_tile(poi_count_error=-1),
    "mapsforge_poi_section_mismatch__first_way": lambda: with_tile(first_way_error=-1),
    "mapsforge_way_section_mismatch": lambda: with_tile(way_count_error=2**31 - 3),
    "mapsforge_way_section_mismatch__too_few": lambda: with_tile(way_count_error=-1),
    "mapsforge_way_size_wrong": lambda: holding(Way(size_error=1), Way()),
    "mapsforge_way_size_wrong__too_small": lambda: holding(Way(size_error=-1), Way()),
    "mapsforge_way_size_wrong__past_tile": lambda: holding(Way(size_error=1)),
    "mapsforge_number_too_long": lambda: holding(vbe_s(2**31) + b"\0\x50\0"),
    "mapsforge_tag_id_out_of_range": lambda: holding(Way(tags=(2,))),
    "mapsforge_tag_id_out_of_range__poi": lambda: holding(Poi(tags=(9120,))),
    "mapsforge_tag_count_overflow": lambda: holding(Way(tags=tuple(range(17))), way_tags=MANY_TAGS),
    "mapsforge_tag_count_overflow__poi": lambda: holding(
        Poi(tags=tuple(range(19, 1, -1))), Poi(), poi_tags=MANY_TAGS
    ),
    "mapsforge_poi_byte_value_too_wide": lambda: holding(
        *[Poi(tags=((0, b"\0\x0c"),), name="Café")] * 2, version=5, poi_tags=("capacity=%b",)
    ),
    "mapsforge_block_count_invalid": lambda: holding(Way([])),
    "mapsforge_block_count_invalid__no_ring": lambda: holding(Way([[]])),
    "mapsforge_node_count_invalid": lambda: holding(Way([[[]]])),
    "mapsforge_node_count_invalid__one": lambda: holding(Way([[LINE[:1]]])),
    "mapsforge_coordinate_impossible": lambda: on_world(Way([[[(0, 0), (180_001_000, 0)]]])),
    "mapsforge_coordinate_impossible__poi": lambda: on_world(Poi((0, -90_000_001))),
    "mapsforge_coordinate_impossible__label": lambda: on_world(Way(label=(0, 91_000_000))),
    "mapsforge_longitude_past_limit": lambda: on_world(Way([[[(0, 0), (180_000_999, 0)]]])),
    "mapsforge_text_empty": lambda: holding(Poi(name=""), Way(ref="")),
    "mapsforge_name_malformed": lambda: holding(Poi(name="Wien\ren\bVienna\rfr"), version=4),
    "mapsforge_layer_out_of_range": lambda: holding(Way(layer=6)),
    "mapsforge_object_outside_tile": lambda: holding(Poi((9_009_500, 47_001_000))),
    "mapsforge_object_outside_tile__way": lambda: holding(Way([[[(0, 0), (9, 9)]]])),
    "mapsforge_way_hidden": lambda: holding(Way([[SQUARE]], name="Park", tags=(1,), sub_tiles=0)),
    "mapsforge_way_hidden__partly": lambda: holding(
        Way([[[LINE[0], (8_990_000, 47_001_000)]]], sub_tiles=0xCCCC)
    ),
    "mapsforge_objects_doubled": lambda: holding(*[Poi(name="Café"), Way(), Way([[SQUARE]])] * 2),
    "mapsforge_base_zoom_wrong": lambda: rebased(9),
    "mapsforge_signature_padding": lambda: bytes(plain(debug=True)).replace(b"  ", b"\0\0"),
    "mapsforge_ring_open": lambda: holding(Way([[SQUARE, HOLE]])),
    "mapsforge_old_reader_limit": lambda: holding(Way([[[*LINE[:1] * 8192, LINE[1]]]])),
}

CASES = {f"{name.replace('__', '--')}.map": build for name, build in _MAPS.items()}
