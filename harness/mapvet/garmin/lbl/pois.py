"""LBL6, the properties of points of interest."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from mapvet.core import bitset
from mapvet.core.ledger import Ledger
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.core.rules import NOTHING_TO_DO, REDOWNLOAD, error, info
from mapvet.core.text import counted
from mapvet.garmin.lbl.labels import KERNEL, pointer_limit
from mapvet.garmin.lbl.records import TABLES, Fields, poi_fields
from mapvet.garmin.lbl.references import BadReference, Targets
from mapvet_formats.garmin_lbl_poi import GarminLblPoi

if TYPE_CHECKING:
    from mapvet.garmin.lbl.read import Lbl

LBL_POI_TRUNCATED = error(
    "LBL_POI_TRUNCATED",
    "The last POI record is cut short",
    why="Its fields reach past the end of their section, so a reader takes other bytes for them.",
    fix=REDOWNLOAD,
)
LBL_POI_FIELDS_UNKNOWN = info(
    "LBL_POI_FIELDS_UNKNOWN",
    "POI records have fields of unknown layout and were not read",
    why="Garmin's own maps give points more properties than have been described in public.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)

SIZING_TABLES = ("cities", "postcodes", "highways", "exit_facilities")
"""The tables whose record counts set the width of a POI's fields."""


class PoiScan(NamedTuple):
    starts: bytes
    """A bit set of pointers."""
    len_records: int
    num_faulty: int
    first_faulty: int
    """A pointer."""


def read_pois(lbl: "Lbl", pointer: int = 0) -> Iterator[tuple[int, int, Fields | None]]:
    """Pointer, length and fields of each record from `pointer` on; None for one cut short."""
    data, shift = lbl.poi_data, lbl.header.poi_shift
    counts = [lbl.sections[name].num_records for name in SIZING_TABLES]
    stream = stream_of(data)
    while (start := pointer << shift) < len(data):
        stream.seek(start)
        try:
            fields = poi_fields(GarminLblPoi(lbl.header.poi_mask, *counts, stream))
        except PARSE_ERRORS:
            yield pointer, len(data) - start, None
            return
        end = stream.pos()
        yield pointer, end - start, fields
        pointer = pointer_limit(end, shift)


def _scan(lbl: "Lbl", targets: Targets) -> PoiScan:
    data, shift = lbl.poi_data, lbl.header.poi_shift
    if kernel := lbl.run.kernel(KERNEL):
        counts = [targets.counts.get(name) for name in TABLES]
        return PoiScan(*kernel.scan_pois(data, shift, lbl.header.poi_mask, targets, counts))
    pointers, faulty, len_records = [], [], 0
    for pointer, length, fields in read_pois(lbl):
        pointers.append(pointer)
        len_records += length
        if fields is None or targets.first_fault(fields):
            faulty.append(pointer)
    starts = bitset.pack(pointers, pointer_limit(len(data), shift))
    return PoiScan(starts, len_records, len(faulty), min(faulty, default=0))


def check_pois(lbl: "Lbl", targets: Targets, ledger: Ledger) -> bytes | None:
    """Returns the pointers at which records start, if those can be known."""
    section, header = lbl.sections["poi_properties"], lbl.header
    if not section.length:
        return b""
    if header.has_unknown_poi_fields:
        mask = header.poi_mask | header.further_poi_mask.value << 8
        message = f"The mask of POI fields is {mask:#x}, of which only 0x3f is understood."
        ledger.log.add(LBL_POI_FIELDS_UNKNOWN, message, offset=lbl.ofs_header + 0x60)
        return None
    if not lbl.is_sound(*SIZING_TABLES):
        return None

    scan = _scan(lbl, targets)
    if not scan.num_faulty:
        padding = section.length - scan.len_records
        ledger.bytes.claim(
            section.offset, section.length, decoded=scan.len_records, padding=padding
        )
        return scan.starts
    pointer, length, fields = next(read_pois(lbl, scan.first_faulty))
    cut_short = BadReference(
        LBL_POI_TRUNCATED, f"needs more than the {counted(length, 'byte')} left"
    )
    fault = cut_short if fields is None else targets.first_fault(fields)
    assert fault
    offset = section.offset + (pointer << header.poi_shift)
    fault.report(ledger.log, f"the POI record at {pointer:,} in LBL6", offset, scan.num_faulty)
    # Records have no length, so after a faulty one the walk may have been out of step.
    return None
