"""What is not understood of an LBL's records."""

from collections.abc import Iterator

from mapvet.core.entries import Entry
from mapvet.garmin.base import model as base
from mapvet.garmin.lbl.read import Lbl
from mapvet.garmin.lbl.read_records import SIZING_TABLES, TABLES, spare_poi_flags
from mapvet_formats.layouts import garmin_lbl as layout
from mapvet_formats.layouts import garmin_lbl_pointer as pointer

_AT, _FLAG_22 = pointer.FLAG_22_BYTE_OFFSET, pointer.FLAG_22_BYTE_MASK
_FLAGS = _FLAG_22 | pointer.FLAG_23_BYTE_MASK
# By table, the offset and the mask of the bits that mean nothing known.
_SPARE = {
    "countries": [(_AT, _FLAGS)],
    "regions": [(layout.REGION_NAME_OFFSET + _AT, _FLAGS)],
    "postcodes": [(_AT, _FLAGS)],
    "highways": [(_AT, _FLAGS)],
    "exit_facilities": [
        (_AT, _FLAG_22),
        (layout.EXIT_FACILITY_FLAG_28_OFFSET, layout.EXIT_FACILITY_FLAG_28_MASK),
    ],
}


def _of_cities(lbl: Lbl) -> Iterator[Entry]:
    """A city that is a point has a subdivision where the others have the flags of a label."""
    data, size = lbl.tables["cities"], lbl.sections["cities"].len_record
    pairs = zip(data[_AT::size], data[layout.CITY_IS_POINT_BYTE_OFFSET :: size], strict=True)
    flags = bytes(0 if owner & layout.CITY_IS_POINT_BYTE_MASK else x & _FLAGS for x, owner in pairs)
    if any(flags):
        yield base.entry("bits", "LBL4, flags of its labels", {"digest": base.digest_of([flags])})


def undecoded(lbl: Lbl) -> Iterator[Entry]:
    for name, table in TABLES.items():
        section = lbl.sections[name]
        if name in lbl.tables:
            yield from base.record_entries(lbl, section, table.len_known, _SPARE.get(name, ()))
        elif section.length:
            yield base.section_entry(lbl, section)
    if "cities" in lbl.tables:
        yield from _of_cities(lbl)
    if lbl.sections["sort_name"].length and lbl.sort_name is None:
        yield base.section_entry(lbl, lbl.sections["sort_name"])
    header = lbl.header
    if not header.has_unknown_poi_fields and lbl.is_sound("poi_properties", *SIZING_TABLES):
        find = lbl.fastest(spare_poi_flags)
        for label, flags in find(
            lbl.poi_data, header.poi_shift, header.poi_mask, lbl.sizing_counts
        ):
            yield base.entry("bits", f"LBL6, POI {lbl.text(label) or ''}".strip(), {"value": flags})
