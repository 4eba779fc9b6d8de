"""The index from map ids to tiles, which desktop programs use with the search index."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from mapvet.core.caching import cached
from mapvet.core.faults import Fault
from mapvet.core.ledger import Ledger
from mapvet.core.map import Part
from mapvet.core.parsing import PARSE_ERRORS, plain, stream_of
from mapvet.core.rules import REDOWNLOAD, error, warning
from mapvet.core.text import counted
from mapvet.garmin.lists.listing import ListFile, repeats, version_text
from mapvet_formats.garmin_mdx import GarminMdx

MDX_TRUNCATED = error(
    "MDX_TRUNCATED",
    "The tile index is shorter than its header says",
    why="The file was cut short, or its count is wrong. Searching and sending the map need it.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
MDX_HEADER_INVALID = error(
    "MDX_HEADER_INVALID",
    "The header of the tile index is wrong",
    why="Without its signature and a record size that holds a record, no entry can be read.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
MDX_TRAILING_BYTES = warning(
    "MDX_TRAILING_BYTES",
    "The tile index is longer than its header says",
    why="Readers go by the count. If that is too low, the last tiles are not searched.",
    fix=REDOWNLOAD,
)
MDX_MAP_ID_DUPLICATE = warning(
    "MDX_MAP_ID_DUPLICATE",
    "The tile index has a map id twice",
    why="A search result in either tile leads to the same one of them.",
    fix="Give each tile an id of its own and rebuild the map.",
)

_LEN_HEADER = 14
_LEN_ENTRY = 12


class MdxEntry(NamedTuple):
    offset: int
    map_id: int
    family_id: int
    product_id: int
    number: int


class Mdx(ListFile):
    kind = "MDX"

    @cached
    def _parsed(self) -> Any:
        """The parsed spec, or the Fault that keeps its entries from being read."""
        size = self.window.size
        if size < _LEN_HEADER:
            message = f"The file has {counted(size, 'byte')}; its header alone takes {_LEN_HEADER}."
            return Fault(MDX_TRUNCATED, message, 0, _LEN_HEADER, size)
        try:
            header = GarminMdx(stream_of(self.read_whole()))
        except PARSE_ERRORS:
            return Fault(MDX_HEADER_INVALID, "The file does not start with 'Midx'.", 0)
        if header.len_entry < _LEN_ENTRY:
            message = f"Entries are said to have {header.len_entry} bytes; they need {_LEN_ENTRY}."
            return Fault(MDX_HEADER_INVALID, message, 6, _LEN_ENTRY, header.len_entry)
        needed = _LEN_HEADER + header.len_entry * header.num_entries
        if needed > size:
            message = (
                f"With {counted(header.num_entries, 'entry', 'entries')} of {header.len_entry:,} "
                f"bytes the file needs {needed:,} bytes, but it has {size:,}."
            )
            return Fault(MDX_TRUNCATED, message, 10, needed, size)
        self.bound_records(header.num_entries)
        return header

    @property
    def header(self) -> Any:
        if isinstance(self._parsed, Fault):
            self.refuse([self._parsed])
        return self._parsed

    @cached
    def entries(self) -> list[MdxEntry]:
        step = self.header.len_entry
        return [
            MdxEntry(_LEN_HEADER + step * index, e.map_id, e.family_id, e.product_id, e.number)
            for index, e in enumerate(self.header.entries)
        ]

    def check(self, ledger: Ledger) -> None:
        if isinstance(self._parsed, Fault):
            self._parsed.report(ledger.log)
            ledger.bytes.claim(0, self.window.size)
            return
        count, size = len(self.entries), self.window.size
        end = _LEN_HEADER + count * self.header.len_entry
        ledger.bytes.claim(0, end, decoded=_LEN_HEADER + count * _LEN_ENTRY)
        ledger.stats.update(listed_tiles=count)
        if end < size:
            message = (
                f"With {counted(count, 'entry', 'entries')} the file needs {end:,} bytes, "
                f"but it has {size:,}."
            )
            ledger.log.add(MDX_TRAILING_BYTES, message, offset=end, expected=end, actual=size)
        for entry, first in repeats(self.entries, lambda entry: entry.map_id):
            message = (
                f"Map id {entry.map_id} leads to tile {entry.number} here and to tile "
                f"{first.number} at byte {first.offset:,}."
            )
            ledger.log.add(MDX_MAP_ID_DUPLICATE, message, offset=entry.offset)

    def info(self) -> dict[str, Any]:
        products = dict.fromkeys((entry.family_id, entry.product_id) for entry in self.entries)
        return {
            "version": version_text(self.header.version),
            "listed_tiles": len(self.entries),
            "products": [{"family_id": f, "product_id": p} for f, p in products],
        }

    def settings(self) -> dict[str, Any]:
        return {
            f"family {e.family_id} product {e.product_id} tile {e.number} map_id": e.map_id
            for e in self.entries
        }

    def parts(self) -> Iterator[Part]:
        yield Part("header", lambda: plain(self.header))
        yield Part("entries", lambda: [entry._asdict() for entry in self.entries])
