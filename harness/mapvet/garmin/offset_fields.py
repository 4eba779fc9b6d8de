"""Every header field that holds a file offset, for the kinds that a GMP can contain.

Rules, coverage, `gmp split` and `gmp pack` all work from these tables. The only other file offsets
known are the two in each DEM level record.
"""

from mapvet.garmin.base.sections import OffsetField

TRE = (
    OffsetField("TRE1", "levels", 0x21),
    OffsetField("TRE2", "subdivisions", 0x29),
    OffsetField("TRE3", "copyrights", 0x31, min_record=3),
    OffsetField("TRE4", "line_overview", 0x4A, min_record=2),
    OffsetField("TRE5", "polygon_overview", 0x58, min_record=2),
    OffsetField("TRE6", "point_overview", 0x66, min_record=2),
    OffsetField("TRE7", "extended_offsets", 0x7C, min_record=1),
    OffsetField("TRE8", "extended_overview", 0x8A, min_record=3),
    OffsetField("TRE9", "section_9", 0xAE, may_share=True),
    OffsetField("TRE10", "section_10", 0xBC, may_share=True),
    OffsetField("TRE11", "section_11", 0xD5, may_share=True),
    OffsetField("TRE12", "section_12", 0xE3, may_share=True),
    OffsetField("TRE13", "section_13", 0xF1, may_share=True),
    OffsetField("TRE14", "section_14", 0xFB, may_share=True),
    OffsetField("TRE15", "section_15", 0x127, may_share=True),
    OffsetField("TRE16", "section_16", 0x135, may_share=True),
)
RGN = (
    OffsetField("RGN1", "objects", 0x15),
    OffsetField("RGN2", "extended_polygons", 0x1D),
    OffsetField("RGN3", "extended_lines", 0x39),
    OffsetField("RGN4", "extended_points", 0x55),
    OffsetField("RGN5", "huffman_tables", 0x71),
)
LBL = (
    OffsetField("LBL1", "labels", 0x15),
    OffsetField("LBL2", "countries", 0x1F, min_record=3),
    OffsetField("LBL3", "regions", 0x2D, min_record=5),
    OffsetField("LBL4", "cities", 0x3B, min_record=5),
    OffsetField("LBL5", "poi_index", 0x49, min_record=4),
    OffsetField("LBL6", "poi_properties", 0x57),
    OffsetField("LBL7", "poi_types", 0x64, min_record=4),
    OffsetField("LBL8", "postcodes", 0x72, min_record=3),
    OffsetField("LBL9", "highways", 0x80, min_record=6),
    OffsetField("LBL10", "exit_facilities", 0x8E, min_record=4),
    OffsetField("LBL11", "highway_data", 0x9C, min_record=3),
    OffsetField("LBL12", "sort_name", 0xB0),
    OffsetField("LBL13", "section_13", 0xB8, may_share=True),
    OffsetField("LBL14", "section_14", 0xC4, may_share=True),
    OffsetField("LBL15", "section_15", 0xD0, may_share=True),
    OffsetField("LBL16", "section_16", 0xDE, may_share=True),
    OffsetField("LBL17", "section_17", 0xEC, may_share=True),
    OffsetField("LBL18", "section_18", 0xFA, may_share=True),
    OffsetField("LBL19", "section_19", 0x108, may_share=True),
    OffsetField("LBL20", "section_20", 0x116, may_share=True),
    OffsetField("LBL21", "word_table", 0x124, may_share=True),
    OffsetField("LBL22", "section_22", 0x132, may_share=True),
    OffsetField("LBL23", "section_23", 0x140, may_share=True),
    OffsetField("LBL24", "section_24", 0x14E, may_share=True),
    OffsetField("LBL25", "section_25", 0x15A, may_share=True),
    OffsetField("LBL26", "section_26", 0x168, may_share=True),
    OffsetField("LBL27", "section_27", 0x176, may_share=True),
    OffsetField("LBL28", "raster_index", 0x184, may_share=True),
    OffsetField("LBL29", "raster_images", 0x192, may_share=True),
    OffsetField("LBL30", "section_30", 0x19A, may_share=True),
    OffsetField("LBL31", "section_31", 0x1A6, may_share=True),
    OffsetField("LBL32", "section_32", 0x1B2, may_share=True),
    OffsetField("LBL33", "section_33", 0x1BE, may_share=True),
    OffsetField("LBL34", "section_34", 0x1CA, may_share=True),
    OffsetField("LBL35", "section_35", 0x1D8, may_share=True),
    OffsetField("LBL36", "section_36", 0x1E6, may_share=True),
    OffsetField("LBL37", "section_37", 0x1F2, may_share=True),
    OffsetField("LBL38", "section_38", 0x200, may_share=True),
)
NET = (
    OffsetField("NET1", "roads", 0x15),
    OffsetField("NET2", "segmented_roads", 0x1E),
    OffsetField("NET3", "sorted_roads", 0x27, min_record=3),
    OffsetField("NET4", "nt_roads", 0x43),
    OffsetField("NET5", "section_5", 0x4C, may_share=True),
    OffsetField("NET6", "section_6", 0x56, may_share=True),
)
NOD = (
    OffsetField("NOD1", "nodes", 0x15),
    OffsetField("NOD2", "roads", 0x25),
    OffsetField("NOD3", "boundary_nodes", 0x31, min_record=9),
    OffsetField("NOD4", "major_boundary_nodes", 0x3F),
    OffsetField("NOD5", "nt_blocks", 0x67),
    OffsetField("NOD6", "nt_block_index", 0x71),
)
DEM = (OffsetField("DEM1", "levels", 0x21, min_record=60),)
MET = (
    OffsetField("MET1", "section_1", 0x15, may_share=True),
    OffsetField("MET2", "copyrights", 0x29, may_share=True),
    OffsetField("MET3", "section_3", 0x31, may_share=True),
    OffsetField("MET4", "section_4", 0x98, may_share=True),
    OffsetField("MET5", "section_5", 0xA7, may_share=True),
    OffsetField("MET6", "section_6", 0x120, may_share=True),
    OffsetField("MET7", "section_7", 0x128, may_share=True),
)

MAPPED_HEADER_LENGTH = {
    "GMP": 61,
    "TRE": 317,
    "RGN": 125,
    "LBL": 0x208,
    "NET": 100,
    "NOD": 127,
    "DEM": 41,
    "MET": 370,
}
"""Up to here the tables are believed complete. Later bytes may be offsets that nobody knows of."""
