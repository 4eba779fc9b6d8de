"""Finding the lists of name prefixes in MDR17."""

from typing import Any, NamedTuple

from mapvet.core.limits import MIB
from mapvet.core.parsing import PARSE_ERRORS, stream_of
from mapvet.core.windows import Window
from mapvet.garmin.base.sections import Section
from mapvet.garmin.mdr.faults import Complaint
from mapvet_formats.garmin_mdr_prefix_lists import GarminMdrPrefixLists

LISTED_SECTIONS = (7, 5, 22, 11)
"""In the order of their lists."""
_MOST_LISTS = 64
_LONGEST_HEAD = 6
# From here on a length may need four bytes, a form on which the descriptions disagree.
_FOUR_BYTE_LENGTHS = 2 * MIB


class PrefixList(NamedTuple):
    head: Any
    ofs_entries: int


class Walk(NamedTuple):
    lists: list[PrefixList] | None
    """Those with entries. None unless every list is whole and of a known shape."""
    fault: Complaint | None = None


def find_lists(window: Window, section: Section) -> Walk:
    lists: list[PrefixList] = []
    position = section.offset
    while position < section.end:
        if len(lists) == _MOST_LISTS:
            return Walk(None)
        stream = stream_of(window.read(position, min(_LONGEST_HEAD, section.end - position)))
        try:
            head = GarminMdrPrefixLists.ListHead(stream)
        except PARSE_ERRORS:
            return Walk(None, Complaint("MDR17 ends within the head of a list.", position))
        start = position + stream.pos()
        if complaint := _complaint(head, section.end - start):
            if head.len_length_high == 3 and section.length >= _FOUR_BYTE_LENGTHS:
                return Walk(None)
            message = (
                f"List {len(lists) + 1} of MDR17 is said to have {head.len_entries:,} bytes of "
                f"entries, {complaint}."
            )
            return Walk(None, Complaint(message, position, actual=head.len_entries))
        lists.append(PrefixList(head, start))
        position = start + head.len_entries
    filled = [found for found in lists if found.head.len_entries]
    return Walk(filled if all(found.head.is_known for found in filled) else None)


def _complaint(head: Any, available: int) -> str | None:
    if not 0 <= head.len_entries <= available:
        return f"where {available:,} are left"
    if head.is_known and head.len_entries % (size := head.len_prefix + head.len_first_record):
        return f"which is no whole number of entries of {size} bytes"
    return None
