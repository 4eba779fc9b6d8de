"""The meaning of the rare subfiles, as far as it is known."""

from collections.abc import Iterator

from mapvet.core.entries import Entry
from mapvet.core.jsonstream import JsonObject
from mapvet.garmin.base import model as base
from mapvet.garmin.base.read import LEN_COMMON_HEADER, SectionedSubfile, Subfile
from mapvet.garmin.rare.read import Mar, Met, OwnHeader, Trf
from mapvet_formats.garmin_mar import GarminMar


def settings(subfile: Subfile) -> JsonObject:
    facts: JsonObject = {}
    if isinstance(subfile, OwnHeader):
        facts |= subfile.names
    elif isinstance(subfile, Met):
        facts |= subfile.names | {"copyrights": subfile.texts()}
    elif isinstance(subfile, Trf):
        facts["code_page"] = subfile.code_page
    return {f"{subfile.stem} {name}": value for name, value in facts.items()}


def undecoded(subfile: Subfile) -> Iterator[Entry]:
    kind, window = subfile.kind, subfile.window
    if isinstance(subfile, SectionedSubfile):
        yield from base.subfile_entries(subfile)
        if not subfile.ofs_header:
            yield from base.gap_entries(kind, window, [subfile])
    elif isinstance(subfile, OwnHeader):
        yield from base.header_entries(kind, subfile.parser, window)
        yield from (base.section_entry(subfile, x) for x in subfile.sections if x.length)
        rest = window.slice(subfile.parsed[1], window.size)
        yield from base.range_entries(f"{kind} after its header", rest)
    elif isinstance(subfile, Mar) and subfile.common:
        yield from base.header_entries(kind, GarminMar, window, subfile.ofs_header)
        # In a GMP, the rest is among the bytes that no known field points to.
        end = subfile.common.len_header if subfile.ofs_header else window.size
        rest = window.slice(subfile.ofs_header + LEN_COMMON_HEADER, end - LEN_COMMON_HEADER)
        yield from base.range_entries(kind, rest)
    elif not subfile.ofs_header:
        yield base.subfile_entry(subfile)
