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
