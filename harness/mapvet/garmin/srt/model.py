"""The meaning of an SRT."""

from collections.abc import Iterator

from mapvet.core.entries import Entry
from mapvet.core.jsonstream import JsonObject
from mapvet.garmin.base import model as base
from mapvet.garmin.base.read import LEN_COMMON_HEADER
from mapvet.garmin.srt.read import Srt


def settings(srt: Srt) -> JsonObject:
    tables = (srt.window.read(table.offset, table.length) for table in srt.tables)
    facts = {
        "code_page": srt.code_page,
        "sort_ids": list(srt.sort_ids),
        "sort_name": srt.description,
        "weights": f"digest {base.digest_of(tables)}" if srt.tables else None,
    }
    return {f"{srt.stem} {name}": value for name, value in facts.items()}


def undecoded(srt: Srt) -> Iterator[Entry]:
    yield from base.subfile_entries(srt)
    block, outline = srt.block, srt.outline
    yield from base.field_entries("SRT collation", block)
    start, length = outline.len_mapped_block, block.len_header - outline.len_mapped_block
    rest = srt.window.slice(outline.ofs_block + start, length)
    yield from base.range_entries(f"SRT collation from byte {start:#04x}", rest, "field")
    if not srt.tables:
        yield from base.range_entries("SRT", srt.window.slice(LEN_COMMON_HEADER, srt.window.size))
