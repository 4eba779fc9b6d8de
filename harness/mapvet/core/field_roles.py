"""The account of every field that a spec stores. docs/fields.md explains it.

A type that is not listed has only fields that are made of listed types.
"""

from typing import NamedTuple


class Roles(NamedTuple):
    """The fields of one type, as names or patterns with `*`. `_3` is the unnamed fourth field."""

    meaning: str = ""
    undecoded: str = ""
    """`name&mask` for some bits of a field. `name=value` for the usual value, if that is not 0."""
    layout: str = ""
    checked: str = ""
    date: str = ""
    maker: str = ""
    filler: str = ""
    sections: str = ""
    """Of a header: the sections that the model reads. Any other is compared as bytes."""


STORAGE = ("layout", "checked", "date", "maker", "filler")
"""The roles that no user can tell."""

_STYLE_ENTRY = Roles("type_code", "_2", layout="offset")
_STRING_ENTRY = Roles("type_code text", "_2", layout="offset")
_AREA_LABEL = "tile_number country_number label"

ROLES: dict[str, Roles] = {
    # Headers and containers
    "garmin_common_header": Roles(
        "lock_flags", "_3=1", layout="len_header", checked="magic kind", date="created"
    ),
    "garmin_gmp": Roles(undecoded="_*", layout="ofs_*"),
    "garmin_img": Roles(
        "version_major version_minor device_only description_start description_end",
        "_* _10=2",
        layout="mask directory_sector sector_exponent cluster_exponent",
        checked="disk_signature garmin_signature boot_signature",
        date="update_month stored_update_year created",
        filler="checksum sectors_per_track* heads* cylinders block_limit partition reserved*",
    ),
    "garmin_img.entry": Roles(
        "extension", layout="in_use name len_subfile part* blocks", filler="flags reserved"
    ),
    "garmin_img_masked": Roles(layout="mask"),
    # TRE
    "garmin_tre": Roles(
        "north east south west display_priority map_id map_values second_map_id",
        "_* display_priority&0xff0000 extended_offset_flags&0xffffc1f8 lock_key",
        layout="ofs_* len_* num_* extended_offset_flags",
        sections="levels subdivisions copyrights *_overview extended_offsets",
    ),
    "garmin_tre.display_flags": Roles(
        "is_detailed is_transparent street_before_number postcode_before_city drives_on_left",
        "bit_4 high_bits",
    ),
    "garmin_tre.parameter_block": Roles("route_start_distance draw_priority", "_2=0x010011"),
    "garmin_tre.level": Roles("number is_inherited bits", "reserved", layout="num_subdivisions"),
    "garmin_tre.subdivision": Roles(
        layout="ofs_objects has_* longitude latitude",
        checked="half_width half_height is_last_child first_child",
    ),
    "garmin_tre.objects_end": Roles(layout="ofs_end"),
    "garmin_tre.copyright": Roles("label"),
    "garmin_tre.overview_entry": Roles("main_type highest_level subtype"),
    "garmin_tre.extended_starts": Roles(layout="ofs_*"),
    # RGN
    "garmin_rgn": Roles(
        undecoded="huffman_flags&0xffffffe1",
        layout="ofs_* len_* objects huffman_flags",
        sections="objects extended_polygons extended_lines extended_points huffman_tables",
    ),
    "garmin_rgn.subdivision_data": Roles(layout="*_pointer"),
    "garmin_rgn.road_reference_list": Roles(undecoded="records"),
    "garmin_rgn.point": Roles(
        "main_type subtype pointer longitude_delta latitude_delta",
        layout="points_to_poi has_subtype",
    ),
    "garmin_rgn.shape": Roles(
        "low_type bit_6 pointer longitude_delta latitude_delta",
        layout="has_* points_to_road len_*",
    ),
    "garmin_rgn.delta_stream": Roles("packed", layout="longitude_base latitude_base"),
    "garmin_rgn.field_layout": Roles(
        undecoded="_0 global_sizes local_mask has_presence_mask high_bits *_size_codes"
    ),
    "garmin_rgn.extended_record": Roles(
        "main_type subtype longitude_delta latitude_delta geometry", "global_fields", "has_*"
    ),
    "garmin_rgn.extended_label": Roles("pointer", "high_bits"),
    "garmin_rgn.extra_bytes": Roles("low_bits short_payload long_payload", layout="form"),
    "garmin_rgn.local_fields": Roles(layout="presence"),
    "garmin_rgn.local_field": Roles("short_payload long_payload"),
    "garmin_rgn.light_fields": Roles(
        "character is_* height elevation short_period long_period leading_angle",
        "flag* unknown_byte rest",
        layout="has_* len_*",
    ),
    "garmin_rgn.light_sector": Roles("angle colour nautical_miles", layout="is_last"),
    "garmin_rgn.light_beam": Roles("colour *nautical_miles"),
    "garmin_rgn.buoy_fields": Roles("colours *light_colour rest", "flag*"),
    "garmin_rgn.buoy_details": Roles("character period", "flags_* rest", layout="has_period"),
    "garmin_rgn.line_style": Roles("dashes direction", "flag*"),
    "garmin_rgn.navaid_fields": Roles("colours", "high_flags unknown_*", layout="has_* num_*"),
    "garmin_rgn.navaid_light": Roles(
        undecoded="*flags_* high_flags unknown* number_*", layout="has_* num_* len_*"
    ),
    "garmin_rgn.navaid_sector": Roles(
        "colour nautical_miles angle", "flags* unknown_*", layout="len_*"
    ),
    "garmin_rgn.raster_fields": Roles("image_number north east south west", "rest", "len_image"),
    "garmin_huffman_table": Roles(layout="len_body body"),
    # LBL
    "garmin_lbl": Roles(
        "code_page sort_id_1 stored_sort_id_2 sort_name",
        "_* further_poi_mask poi_mask&0xc0 stored_sort_id_2&0x8000=0x8000",
        layout="ofs_* len_* label_shift poi_shift poi_mask stored_coding",
        sections="labels countries regions cities poi_index poi_properties poi_types postcodes "
        "highways exit_facilities highway_data sort_name word_table raster_index raster_images",
    ),
    "garmin_lbl.word": Roles(undecoded="flag_23", layout="pointer"),
    "garmin_lbl.region": Roles("country_number"),
    "garmin_lbl.city": Roles("name_or_point owner_number owner_is_country is_point"),
    "garmin_lbl.indexed_poi": Roles("point_number subdivision subtype"),
    "garmin_lbl.poi_type": Roles("type_code first_indexed_poi"),
    "garmin_lbl.highway": Roles("first_datum", "_2"),
    "garmin_lbl.exit_facility": Roles("facility_kind direction amenities", "flag_28"),
    "garmin_lbl.highway_datum": Roles("point_number region_or_subdivision"),
    "garmin_lbl_filler": Roles(filler="zeros"),
    "garmin_lbl_labels": Roles(filler="reserved"),
    "garmin_lbl_labels.entry": Roles("text packed"),
    "garmin_lbl_poi": Roles("house_number city postcode phone", layout="own_mask"),
    "garmin_lbl_poi.exit_details": Roles("highway first_facility"),
    "garmin_lbl_pointer": Roles("pointer", "flag_22 flag_23"),
    # NET and NOD
    "garmin_net": Roles(
        undecoded="_* _10=0x100000000 nt_flags nt_road_shift segmented_road_shift",
        layout="ofs_* len_* road_shift roads",
        sections="roads sorted_roads",
    ),
    "garmin_net.sorted_road": Roles("road_pointer label_index"),
    "garmin_net_road.road_outline": Roles(
        "is_one_way starts_even_on_left length",
        "flag_0 flag_2=1 flag_3 flag_7",
        layout="has_address has_routing",
    ),
    "garmin_net_road.label": Roles("pointer", "flag_22", layout="is_last"),
    "garmin_net_road.level": Roles(layout="num_lines is_last"),
    "garmin_net_road.line_reference": Roles(checked="line_number subdivision"),
    "garmin_net_road.address_part": Roles(layout="*_mode", checked="num_inner_nodes"),
    "garmin_net_road.address_item": Roles("block number", layout="len_block"),
    "garmin_net_road.place_run": Roles("count_low count_high both left right", layout="*_selector"),
    "garmin_net_road.routing_link": Roles(undecoded="flags", layout="width_code ofs_routing"),
    "garmin_nod": Roles(
        "has_turn_restrictions distance_shift drives_on_left",
        "_* _19=2 flag_0=1 flags_2_to_4=1 flags_9_to_15=1 flags_16_to_31 node_shift nt_*_flags",
        layout="ofs_* len_* table_shift roads",
        checked="class_lengths",
        sections="nodes roads boundary_nodes major_boundary_nodes",
    ),
    "garmin_nod.node_group": Roles(filler="filler"),
    "garmin_nod.node_or_filler": Roles(layout="first_four fifth"),
    "garmin_nod.node_at": Roles(layout="table_locator"),
    "garmin_nod.road": Roles("routing_points"),
    "garmin_nod.road_head": Roles(
        "speed_class road_class num_points", "flag_0=1 has_more", layout="ofs_first_node"
    ),
    "garmin_nod.boundary_node": Roles("longitude latitude ofs_node"),
    "garmin_nod_node": Roles(
        "road_class is_boundary *_longitude *_latitude", "flag_7", layout="table_locator has_*"
    ),
    "garmin_nod_node.arc": Roles(
        "destination_class is_forward target_* road_index length_* heading curve_*",
        layout="flag_7 is_external is_last",
    ),
    "garmin_nod_node.restriction_reference": Roles(layout="*_offset is_last"),
    "garmin_nod_tables": Roles(
        "base_longitude base_latitude outside_nodes num_roundabouts num_unpaved_roads num_ferries",
        "flags_5_to_7",
        layout="len_* has_* num_roads num_outside_nodes restrictions",
    ),
    "garmin_nod_tables.road": Roles(
        "road_pointer no_delivery no_emergency speed_class is_one_way road_class is_toll", "_8"
    ),
    "garmin_nod_tables.access_bans": Roles("no_* flag_3"),
    "garmin_nod_tables.restriction": Roles("kind"),
    "garmin_nod_tables.forbidden_path": Roles(
        "exempts_foot exempts_emergency exemptions road_indexes",
        "flag_0 flag_4 more_flags",
        layout="has_exemptions num_road_indexes",
    ),
    "garmin_nod_tables.path_node": Roles("number is_internal"),
    # DEM
    "garmin_dem": Roles(
        "flags", "_* _7=1 flags&0xfe", layout="ofs_* len_* num_levels", sections="levels"
    ),
    "garmin_dem.level": Roles(
        "layer number *_minus_1 west north lat_step lon_step",
        "tolerance record_format&0xffe0",
        layout="tile_rows tile_columns record_format len_* ofs_*",
        checked="lowest highest",
    ),
    "garmin_dem_tile": Roles("*_lowest", layout="ofs_stream *_span stored_void_flags"),
    # TYP
    "garmin_typ": Roles(
        "code_page family_id product_id",
        "_* _25=0x13 _32=0x1b _36=0x1b",
        layout="ofs_* len_*",
        sections="points lines polygons icons *_table draw_order strings* selected_strings",
    ),
    "garmin_typ.point_entry": _STYLE_ENTRY,
    "garmin_typ.line_entry": _STYLE_ENTRY,
    "garmin_typ.polygon_entry": _STYLE_ENTRY,
    "garmin_typ.icon_entry": _STYLE_ENTRY,
    "garmin_typ.routing_entry": Roles("selector", "_2", layout="offset"),
    "garmin_typ.draw_order_entry": Roles("polygon_type subtypes", "_2"),
    "garmin_typ.string_by_offset": _STRING_ENTRY,
    "garmin_typ.string_by_type": _STRING_ENTRY,
    "garmin_typ_bitmap": Roles("pixels", layout="num_colors mode_code"),
    "garmin_typ_bitmap.alpha_color": Roles("blue green red transparency"),
    "garmin_typ_color": Roles("blue green red"),
    "garmin_typ_font": Roles("style_code", "other_flags", layout="has_*"),
    "garmin_typ_icon_set": Roles(layout="num_icons"),
    "garmin_typ_icon_set.icon": Roles(
        "width height", layout="two_byte_size stated_size num_additional_bitmaps third_byte"
    ),
    "garmin_typ_labels": Roles(layout="len_body"),
    "garmin_typ_labels.label": Roles("language_code text"),
    "garmin_typ_line": Roles(
        "num_rows is_upright line_width total_width pattern", "other_flags", "scheme has_*"
    ),
    "garmin_typ_point": Roles("width height", "other_flags", layout="has_*"),
    "garmin_typ_polygon": Roles("pattern", "other_flags", layout="scheme has_*"),
    # SRT
    "garmin_srt": Roles("description"),
    "garmin_srt.entry": Roles(layout="in_use ofs_* len_*"),
    "garmin_srt.directory_block": Roles(layout="ofs_* len_*"),
    "garmin_srt.collation_block": Roles(
        "sort_id_1 sort_id_2 code_page page_offsets",
        "_4=0x2002 _7&0xffffffff00000000 _8",
        layout="len_header _7 last_page",
    ),
    "garmin_srt.table": Roles(undecoded="_3", layout="ofs_* len_*"),
    "garmin_srt.character": Roles("category extra_weights weight"),
    "garmin_srt.weight": Roles("primary_* rest_*"),
    # MDR
    "garmin_mdr": Roles(
        "code_page sort_id_1 sort_id_2 strings *_word_text", "_4=14", sections="mdr*"
    ),
    "garmin_mdr.descriptor": Roles("flag_word", layout="offset size record_size"),
    "garmin_mdr.tile": Roles("map_id", layout="ofs_reverse_index"),
    "garmin_mdr.string_list": Roles("texts"),
    "garmin_mdr.poi_type": Roles("type_code subtype", "_1"),
    "garmin_mdr.city": Roles(
        "tile_number city_number label area ofs_string first_street",
        "spare_bit",
        checked="is_new_name",
    ),
    "garmin_mdr.postcode": Roles("tile_number postcode_number ofs_string"),
    "garmin_mdr.street": Roles(
        "tile_number label ofs_string name_offset",
        "spare_bit trailer&0xfffffffe",
        checked="is_new_name trailer",
    ),
    "garmin_mdr.poi_group": Roles("group first_poi"),
    "garmin_mdr.grouped_poi": Roles("subtype flagged_number"),
    "garmin_mdr.poi": Roles(
        "tile_number point_number subdivision label place ofs_string", "spare_bits"
    ),
    "garmin_mdr.poi_prefix": Roles("prefix first_record"),
    "garmin_mdr.tile_region": Roles("tile_number region_number country_number ofs_string"),
    "garmin_mdr.tile_country": Roles("tile_number country_number ofs_string"),
    "garmin_mdr.type_start": Roles("packed_type first_poi"),
    "garmin_mdr.poi_reference": Roles("flagged_number"),
    "garmin_mdr.street_reference": Roles("flagged_number"),
    "garmin_mdr.region": Roles(f"{_AREA_LABEL} region_number", "spare_bit", checked="is_new_name"),
    "garmin_mdr.country": Roles(_AREA_LABEL, "spare_bit", checked="is_new_name"),
    "garmin_mdr.reference": Roles("record_number"),
    "garmin_mdr.region_name": Roles("first_* ofs_string"),
    "garmin_mdr.country_name": Roles("first_* ofs_string"),
    "garmin_mdr.word": Roles("ofs_text", "_1"),
    "garmin_mdr_prefix_lists.prefix_list": Roles(undecoded="_2"),
    "garmin_mdr_prefix_lists.list_head": Roles(layout="length_* shape last_prefix_position"),
    "garmin_mdr_prefix_lists.entry": Roles("prefix first_record"),
    "garmin_mdr_reverse_index": Roles(layout="len_header ofs_pois_by_group"),
    "garmin_mdr_reverse_index.slot": Roles(layout="ofs_entries num_entries"),
    # Lists
    "garmin_record_header": Roles("letter", layout="len_body"),
    "garmin_tdb.record_entry": Roles(undecoded="unknown_body"),
    "garmin_tdb.product_body": Roles(
        "product_id family_id version series_name highest_routable_bits", "_11"
    ),
    "garmin_tdb.family_fields": Roles("product_version family_name"),
    "garmin_tdb.display_fields": Roles("locked lowest_level_bits transparent", "_2=0x010101 _4"),
    "garmin_tdb.background_fields": Roles("fill_type background_color routing_protected"),
    "garmin_tdb.content_fields": Roles("code_page routable", "_1=10000"),
    "garmin_tdb.elevation_fields": Roles("has_profile has_dem"),
    "garmin_tdb.printing_fields": Roles("unprintable", "_0 _2"),
    "garmin_tdb.copyright": Roles("kind_code shown_code bitmap_scale text"),
    "garmin_tdb.trademark": Roles("subfamily name"),
    "garmin_tdb.region": Roles("number name", "_0=1"),
    "garmin_tdb.overview_body": Roles(undecoded="_1"),
    "garmin_tdb.tile_body": Roles(undecoded="_2"),
    "garmin_tdb.map_summary": Roles("number parent_number description"),
    "garmin_tdb.subfile_list": Roles(
        undecoded="end_mark=1", layout="subfiles_plus_one num_sizes", checked="sizes"
    ),
    "garmin_tdb.file_list": Roles("region_id", layout="index_size names"),
    "garmin_tdb.level_list": Roles(layout="num_entries"),
    "garmin_tdb.level_entry": Roles(undecoded="_0=1 level"),
    "garmin_tdb.checksum_body": Roles(checked="crc_byte*", filler="reserved* _9"),
    "garmin_tdb.bounding_box": Roles("north east south west"),
    "garmin_mps.record_entry": Roles(undecoded="unknown_body"),
    "garmin_mps.tile_body": Roles(
        "product_id family_id number series_name description area_name map_id", "_7"
    ),
    "garmin_mps.product_body": Roles("product_id family_id name", "_3"),
    "garmin_mps.product_properties_body": Roles("product_id family_id", "tre_value flag _4"),
    "garmin_mps.unlock_body": Roles("code", "_1"),
    "garmin_mps.map_set_body": Roles("name auto_named", "_2"),
    "garmin_mdx": Roles("version", layout="len_entry num_entries", checked="magic"),
    "garmin_mdx.entry": Roles("map_id product_id family_id number"),
    # Rare subfiles
    "garmin_idx": Roles("name", "_*", layout="len_header", date="created"),
    "garmin_md2": Roles("part_number", "_* section_*", layout="ofs_* len_*", date="created"),
    "garmin_met": Roles(
        "product_name short_name part_number",
        "_* section_* copyright_values",
        "ofs_* len_*",
        sections="copyrights",
    ),
    "garmin_met.string_list": Roles("texts"),
    "garmin_trf": Roles("code_page", "_* section_*", layout="ofs_* len_*", sections="strings"),
    "garmin_trf.string_list": Roles("texts"),
    "garmin_qsi": Roles(undecoded="_1", checked="magic"),
    "garmin_s16": Roles(undecoded="_0"),
    "garmin_snr": Roles(undecoded="_0"),
    # Mapsforge
    "mapsforge_map": Roles(layout="len_header", checked="magic"),
    "mapsforge_map.sub_file": Roles(checked="signature"),
    "mapsforge_header": Roles(
        "version tile_pixels projection start_zoom languages comment",
        layout="has_* num_intervals",
        checked="len_file reserved",
        date="created",
        maker="created_by",
    ),
    "mapsforge_header.position": Roles("lat lon"),
    "mapsforge_header.interval": Roles("base_zoom min_zoom max_zoom", layout="ofs_* len_*"),
    "mapsforge_index_entry": Roles("is_water", layout="ofs_*"),
    "mapsforge_tag_table": Roles(layout="num_tags"),
    "mapsforge_tag_table.tag": Roles(layout="len_text"),
    "mapsforge_tag_table.key_and_value": Roles("key_data value_data"),
    "mapsforge_tile.tile_header": Roles(layout="len_poi_section", checked="signature"),
    "mapsforge_tile.zoom_row": Roles("num_pois num_ways"),
    "mapsforge_tile.poi": Roles(
        "name house_number elevation", layout="has_*", checked="reserved", maker="signature"
    ),
    "mapsforge_tile.way": Roles(layout="len_body", maker="signature"),
    "mapsforge_tile.way_body": Roles(
        "sub_tiles name house_number reference",
        layout="has_* is_double_delta block_count",
        checked="reserved",
    ),
    "mapsforge_tile.way_block": Roles(layout="num_rings"),
    "mapsforge_tile.ring": Roles(layout="num_nodes"),
    "mapsforge_tile.delta": Roles("lat lon"),
    "mapsforge_tile.tag_list": Roles("stored_layer tag_ids", layout="num_tags"),
    "mapsforge_tile.tag_value": Roles("*_value", layout="missing_tag"),
}
