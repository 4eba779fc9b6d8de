"""Cut the end of an extended record into its class fields, local fields and global fields."""

from typing import NamedTuple

from mapvet.core.parsing import optional, stream_of
from mapvet.garmin.rgn.read import Objects
from mapvet.garmin.rgn.read_records import Record, section_of
from mapvet_formats.garmin_rgn import GarminRgn
from mapvet_formats.layouts import garmin_rgn as layout

LONG_FORM = layout.EXTRA_BYTES_FORM_MASK
"""The bits of `Fields.flags` that are all set where the payload states its own length."""
_HAS_CLASS_FIELDS = layout.EXTENDED_RECORD_HAS_EXTRA_BYTES_MASK
_HAS_LOCAL_FIELDS = layout.EXTENDED_RECORD_HAS_LOCAL_FIELDS_MASK


class Fields(NamedTuple):
    flags: int | None
    """The first byte of the class fields, if there are any."""
    payload: bytes
    local: tuple[tuple[int, bytes], ...]
    """Each with its bit in the section's mask, which decides its meaning."""
    global_fields: bytes


def _payload(stored: GarminRgn.ExtraBytes | GarminRgn.LocalField) -> bytes:
    short = optional(lambda: stored.short_payload, b"")
    return short or optional(lambda: stored.long_payload.content, b"")


class FieldReader:
    def __init__(self, objects: Objects) -> None:
        self._objects = objects
        self._known: dict[tuple[int, int, bytes], Fields] = {}

    def read(self, record: Record) -> Fields:
        """Read the fields of an extended record. Walking it has shown that they are whole."""
        spans, section = self._objects.spans, section_of(record.segment)
        start = record.offset - spans.sections[section].offset
        head = spans.rgn.contents[section][start + layout.EXTENDED_RECORD_HAS_EXTRA_BYTES_OFFSET]
        present = head & (_HAS_CLASS_FIELDS | _HAS_LOCAL_FIELDS)
        key = section, present, self._objects.attributes(record)
        if key not in self._known:
            self._known[key] = self._cut(*key)
        return self._known[key]

    def _cut(self, section: int, present: int, data: bytes) -> Fields:
        stream, declared = stream_of(data), self._objects.spans.field_layouts[section - 1]
        flags, payload = None, b""
        local: tuple[tuple[int, bytes], ...] = ()
        if present & _HAS_CLASS_FIELDS:
            flags, payload = data[0], _payload(GarminRgn.ExtraBytes(stream))
        if present & _HAS_LOCAL_FIELDS:
            mask = declared.local_mask
            bits = [bit for bit in range(mask.bit_length()) if mask >> bit & 1]
            fields = zip(bits, GarminRgn.LocalFields(declared, stream).fields, strict=True)
            local = tuple((bit, _payload(field)) for bit, field in fields if field.is_present)
        return Fields(flags, payload, local, data[stream.pos() :])
