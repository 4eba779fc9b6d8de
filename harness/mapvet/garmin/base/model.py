"""What the models of all formats share: licence text, and entries of the layer `undecoded`.

What is not understood is compared as it is stored. A field with its usual value gives no entry.
"""

import hashlib
import re
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import cache

from kaitaistruct import KaitaiStream, KaitaiStruct

from mapvet.core.coverage import ByteMap
from mapvet.core.entries import Entry, EntryGroup, picked
from mapvet.core.fields import is_listed, roles_of, unknown_fields
from mapvet.core.jsonstream import JsonObject
from mapvet.core.parsing import readable
from mapvet.core.shapes import Bounds
from mapvet.core.windows import Window
from mapvet.garmin.base.read import GENERATOR, Sectioned, Subfile
from mapvet.garmin.base.sections import Section
from mapvet.garmin.base.units import UNITS_PER_DEGREE
from mapvet_formats.layouts.garmin_common_header import CREATED_SIZE

_LONGEST_SHOWN = 32
_LOCKED = 0x80
# From the signature of a common header to the end of its date. No text has such a version byte.
_DATED = re.compile(rb"(GARMIN [A-Z0-9]{3}[\x00-\x1f].).{%d}" % CREATED_SIZE, re.DOTALL)


def unsigned(notice: str) -> str:
    """The generator's own version is no part of the map's meaning."""
    return GENERATOR.sub("(generator)", notice).strip()


def licence(subfile: Sectioned) -> list[str]:
    return list(map(unsigned, subfile.notes))


def entry(kind: str, name: str, facts: JsonObject, path: Iterable[int] = ()) -> Entry:
    return Entry(kind, name, tuple(path), UNITS_PER_DEGREE, facts)


def digest_of(chunks: Iterable[bytes]) -> str:
    digest = hashlib.sha256()
    for chunk in chunks:
        digest.update(chunk)
    return digest.hexdigest()[:16]


def undated_digest(chunks: Iterable[bytes]) -> str:
    return digest_of(_DATED.sub(rb"\1", chunk) for chunk in chunks)


def _sized(window: Window) -> JsonObject:
    return {"size": window.size, "digest": undated_digest(window.chunks())}


def value_facts(value: bytes | int) -> JsonObject:
    if isinstance(value, int):
        return {"value": hex(value)}
    if len(value) <= _LONGEST_SHOWN:
        return {"value": value.hex(" ")}
    return {"size": len(value), "digest": digest_of([value])}


class _Located(bytes):
    offset = 0


class _LocatingStream(KaitaiStream):
    """Says where it read each run of bytes, which is the only name that an unnamed field has."""

    origin = 0

    def read_bytes(self, n: int) -> bytes:
        offset = self.pos() - self.origin
        located = _Located(super().read_bytes(n))
        located.offset = offset
        return located


def field_entries(title: str, struct: KaitaiStruct) -> Iterator[Entry]:
    """Give the fields of a structure that are not understood, and have an unusual value."""
    for path, value, is_usual, _ in unknown_fields(struct):
        if not is_usual:
            place = f"byte {value.offset:#04x}" if isinstance(value, _Located) else path
            yield entry("field", f"{title}, {place}", value_facts(value))


def header_entries(
    kind: str, parser: Callable[[KaitaiStream], KaitaiStruct], window: Window, start: int = 0
) -> Iterator[Entry]:
    """Do the same for a header, whose unnamed fields go by their offsets."""
    stream = _LocatingStream(window.stream())
    stream.origin = start
    stream.seek(start)
    with readable(f"A {kind} header"):
        header = parser(stream)
    return field_entries(f"{kind} header", header)


def range_entries(name: str, window: Window, kind: str = "section") -> Iterator[Entry]:
    """Give a run of bytes, unless it is all zeros. Zeros at its end are filler."""
    if end := window.start_of_zeros(window.size):
        yield entry(kind, name, _sized(window.slice(0, end)))


def section_entry(subfile: Subfile, section: Section) -> Entry:
    facts = _sized(subfile.window.slice(section.offset, section.length))
    record = {"record_size": section.len_record} if section.len_record else {}
    return entry("section", section.field.label, facts | record)


def subfile_entry(subfile: Subfile) -> Entry:
    """Give a whole subfile. It goes by its extension, since its stem may be a tile's number."""
    kind = subfile.kind or subfile.file_name.rpartition(".")[2].upper()
    return entry("subfile", f"the {kind} subfile", _sized(subfile.window))


def unmapped_header(subfile: Sectioned) -> Window:
    """Give the end of a header, past the fields that the spec has."""
    start = subfile.ofs_header + subfile.len_mapped_header
    return subfile.window.slice(start, subfile.len_header - subfile.len_mapped_header)


def subfile_entries(subfile: Sectioned, unread: str = "") -> Iterator[Entry]:
    """Give what is not understood of a header and its sections. Raises BadMapError for damage.

    `unread` has patterns for the sections that the model cannot read in this file.
    """
    kind, common = subfile.kind, subfile.header.common
    yield from header_entries(kind, subfile.parser, subfile.window, subfile.ofs_header)
    # The TRE's lock is a setting.
    if flags := common.lock_flags & ~(_LOCKED if kind == "TRE" else 0):
        yield entry("field", f"{kind} header, lock_flags", value_facts(flags))
    name = f"{kind} header from byte {subfile.len_mapped_header:#04x}"
    yield from range_entries(name, unmapped_header(subfile), "field")
    read = roles_of(subfile.parser).sections
    for name, section in subfile.sections.items():
        if section.length and (is_listed(name, unread) or not is_listed(name, read)):
            yield section_entry(subfile, section)


def may_have_hidden_sections(subfile: Sectioned) -> bool:
    """Whether its header goes on past the known fields, and so may hold more offsets."""
    tail = unmapped_header(subfile)
    return bool(tail.start_of_zeros(tail.size))


def gap_entries(name: str, window: Window, parts: Iterable[Sectioned]) -> Iterator[Entry]:
    """Give the bytes of a file that no known field of its headers points to."""
    taken = ByteMap(window.size)
    for part in parts:
        taken.claim(part.ofs_header, part.len_header + len(part.stored_notes))
        for section in part.sections.values():
            taken.claim(section.offset, section.length)
    for gap in taken.gaps():
        yield from range_entries(f"{name}, between its sections", window.slice(*gap))


@cache
def _keeping(mask: int) -> bytes:
    return bytes(byte & mask for byte in range(256))


def record_entries(
    subfile: Subfile, section: Section, len_known: int, spare: Collection[tuple[int, int]] = ()
) -> Iterator[Entry]:
    """Give the unknown bits of a table, if any is set.

    They are those past `len_known` in each record, and those in `spare`, as (offset, mask).
    """
    size = section.len_record
    if section.length and size and (spare or size > len_known):
        data = subfile.window.read(section.offset, section.length)
        places = [*spare, *((at, 0xFF) for at in range(len_known, min(size, len(data))))]
        columns = [data[at::size].translate(_keeping(mask)) for at, mask in places if at < size]
        if any(column.strip(b"\0") for column in columns):
            name = f"{section.field.label}, unknown bits of its records"
            yield entry("bits", name, {"digest": digest_of(columns)})


def group(
    key: str,
    bounds: Bounds | None,
    entries: Callable[[], Iterable[Entry]],
    fingerprint: Callable[[], bytes] | None = None,
) -> EntryGroup:
    """Make a group. Without a `fingerprint`, its entries are so few that they serve as one."""

    def digests() -> bytes:
        return repr(sorted(x.digest() for x in entries())).encode()

    return EntryGroup(
        "undecoded", key, bounds, fingerprint or digests, lambda numbers: picked(entries(), numbers)
    )
