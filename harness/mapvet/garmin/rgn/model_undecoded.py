"""What is not understood of an RGN's records."""

from collections.abc import Iterator

from mapvet.core.entries import Entry
from mapvet.garmin.base.model import entry
from mapvet.garmin.lbl.read import Lbl
from mapvet.garmin.rgn.model_fields import meanings
from mapvet.garmin.rgn.read import Objects, Rgn
from mapvet.garmin.rgn.read_records import KIND_OF, Record, Segment, Target, section_of
from mapvet.garmin.tre.read import Tre
from mapvet_formats.layouts import garmin_rgn as layout

_EXTENDED = (Segment.EXTENDED_POLYGONS, Segment.EXTENDED_LINES, Segment.EXTENDED_POINTS)


def _label_flags(objects: Objects, record: Record) -> int:
    """Give the bits above the pointer of an extended record's label, unless they mark a POI."""
    section = section_of(record.segment)
    data = objects.spans.rgn.contents[section]
    start = record.offset - objects.spans.sections[section].offset
    flags = data[start + layout.EXTENDED_RECORD_HAS_LABEL_OFFSET]
    if not flags & layout.EXTENDED_RECORD_HAS_LABEL_MASK:
        return 0
    bits = data[start + record.ofs_attributes - 1] >> layout.EXTENDED_LABEL_HIGH_BITS_BYTE_SHIFT
    return 0 if record.target == Target.POI and bits.bit_count() == 1 else bits


def undecoded(rgn: Rgn, tre: Tre, lbl: Lbl | None) -> Iterator[Entry]:
    """Give what is unknown in the fields of extended objects, each at its first vertex."""
    segments = [x for x in _EXTENDED if rgn.contents[section_of(x)]]
    if not segments:
        return
    objects = rgn.objects(tre)
    fields_of = meanings(objects, lbl)
    for level in tre.levels:
        for number in level.subdivisions:
            for record in (x for own in segments for x in objects.of_subdivision(number, own)):
                facts = dict(fields_of(record).unknown) if record.len_attributes else {}
                if flags := _label_flags(objects, record):
                    facts["label_flags"] = flags
                if facts:
                    name = f"{KIND_OF[record.segment]} {record.type_code:#x}, level {level.number}"
                    yield entry("attributes", name, facts, record.vertices[:2])
