"""The reverse indexes of a PC index: for each tile, the numbers of its records."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from mapvet.core.coverage import ByteMap
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.garmin.mdr import rules
from mapvet.garmin.mdr.faults import Complaint, Faults
from mapvet.garmin.mdr.pointers import Outcome, PointerCheck
from mapvet.garmin.mdr.tables import Table
from mapvet_formats.garmin_mdr_reverse_index import GarminMdrReverseIndex

if TYPE_CHECKING:
    from mapvet.garmin.mdr.read import Mdr

_LABEL = "the reverse indexes"
_SHORTEST_HEADER, _LONGEST_HEADER = 62, 70
_SLOTS = {
    11: "pois",
    7: "streets",
    5: "cities",
    6: "postcodes",
    20: "streets_by_city",
    21: "streets_by_region",
    22: "streets_by_country",
}


class ReverseIndex(NamedTuple):
    offset: int
    len_header: int
    len_known_header: int
    lists: dict[int, Table]
    """By the section whose records they name."""

    @property
    def extents(self) -> list[tuple[int, int]]:
        lists = [(table.offset, table.offset + table.length) for table in self.lists.values()]
        return [(self.offset, self.offset + self.len_header), *lists]


def _read(mdr: "Mdr", offset: int) -> ReverseIndex | None:
    """None if the file ends within its header. Lists of opaque sections are left out."""
    stream = stream_of(mdr.window.read(offset, _LONGEST_HEADER))
    try:
        header = GarminMdrReverseIndex(stream)
    except PARSE_ERRORS:
        return None
    if header.len_header < _SHORTEST_HEADER:
        return ReverseIndex(offset, header.len_header, 0, {})
    slots = {number: getattr(header, name) for number, name in _SLOTS.items()}
    places = {number: (slot.ofs_entries, slot.num_entries) for number, slot in slots.items()}
    places[10] = (header.ofs_pois_by_group, header.pois.num_entries)
    lists = {
        number: mdr.layouts.references(
            f"a tile's list of MDR{number} records", offset + start, count, number
        )
        for number, (start, count) in places.items()
        if count and (number in mdr.tables or mdr.count_of(number) == 0)
    }
    return ReverseIndex(offset, header.len_header, stream.pos(), lists)


def placed_reverse_indexes(mdr: "Mdr") -> Iterator[tuple[int, ReverseIndex | Complaint]]:
    """In file order, with the tile's place in MDR1. No byte is given to two tiles."""
    taken = [("the header", 0, mdr.len_header)] + [
        (section.field.label, section.offset, section.end)
        for name, section in mdr.sections.items()
        if section.length and not section.field.may_share and mdr.is_sound(name)
    ]
    previous = ("that of another tile", 0, 0)
    offsets = enumerate(mdr.reverse_index_offsets)
    for offset, tile in sorted((offset, tile) for tile, offset in offsets if offset):
        index = _read(mdr, offset)
        complaint = _complaint(index, mdr.window.size, [*taken, previous])
        if index and not complaint:
            previous = (previous[0], 0, max(end for _, end in index.extents))
            yield tile, index
        else:
            start = f"The reverse index of tile {mdr.map_ids[tile]}, at byte {offset:,},"
            place = mdr.tables[1].position(tile) + 4
            yield tile, Complaint(f"{start} {complaint}.", place, actual=offset)


def _complaint(
    index: ReverseIndex | None, size: int, taken: list[tuple[str, int, int]]
) -> str | None:
    if index is None:
        return f"does not fit into the {size:,} bytes there are"
    if not index.len_known_header:
        return f"has a header of {index.len_header} bytes; it needs {_SHORTEST_HEADER}"
    reached = 0
    for start, end in sorted(index.extents):
        if end > size:
            return f"reaches to byte {end:,} of the {size:,} there are"
        if start < reached:
            return "has lists that overlap"
        for label, taken_start, taken_end in taken:
            if start < taken_end and taken_start < end:
                return f"overlaps {label}"
        reached = end
    return None


def check_reverse_indexes(
    mdr: "Mdr",
    pointers: PointerCheck,
    outcomes: dict[int, Outcome],
    faults: Faults,
    claims: ByteMap,
) -> None:
    """`outcomes` are those of the sections' own tables."""
    sums = {n: own.record_sums for n, own in outcomes.items() if own.is_clean and own.record_sums}
    for tile, index in placed_reverse_indexes(mdr):
        if isinstance(index, Complaint):
            faults.add(rules.MDR_REVERSE_INDEX_INVALID, _LABEL, 1, index)
            continue
        claims.claim(index.offset, index.len_header, decoded=index.len_known_header)
        for number, table in index.lists.items():
            listed = pointers.check(table)
            claims.decoded(table.offset, table.length)
            if listed.is_clean and number in sums and listed.total != sums[number][tile]:
                message = (
                    f"The records of MDR{number} that are listed for tile {mdr.map_ids[tile]} are "
                    "not those that name it."
                )
                fault = Complaint(message, table.offset)
                faults.add(rules.MDR_REVERSE_INDEX_MISMATCH, _LABEL, 1, fault)
