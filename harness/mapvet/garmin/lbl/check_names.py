"""Find names whose letters the generator replaced by question marks."""

import re
from binascii import b2a_base64
from collections.abc import Iterator

from mapvet.core import bitset
from mapvet.core.faults import Fault
from mapvet.core.text import counted
from mapvet.garmin.base.codepages import UNICODE
from mapvet.garmin.lbl import rules
from mapvet.garmin.lbl.read import Lbl
from mapvet_formats.layouts import garmin_lbl as layout

# "What??" is a name. Three in a row, or a word of nothing else, were letters.
_LOST = re.compile(rb"\?{3}|(?<![^ \0-\x1f(])\?\?(?![^ \0-\x1f)])")
_MARKS = re.compile(rb"\?\?+")
# Base64 is the same cut into 6-bit codes, and spells the two codes of a question mark so.
_SIX_BIT_MARKS = re.compile(rb"cfcf(?:cf)*")
_BYTES_IN_FOUR_CODES = 3
# A few foreign names are lost in any large map.
_MANY = 0.02


def _places_of_marks(lbl: Lbl) -> Iterator[int]:
    data = lbl.labels_data
    if lbl.coding != layout.LABEL_CODING_SIX_BIT:
        yield from (match.start() for match in _MARKS.finditer(data if b"??" in data else b""))
        return
    for start in range(_BYTES_IN_FOUR_CODES):
        for match in _SIX_BIT_MARKS.finditer(b2a_base64(data[start:])):
            yield start + match.start() * _BYTES_IN_FOUR_CODES // 4


def lost_names(lbl: Lbl, starts: bytes) -> Fault | None:
    """`starts` is the bit set of the pointers at which labels start."""
    if lbl.code_page == UNICODE or lbl.has_huffman_labels:
        return None
    lost, passed = [], 0
    for place in sorted(_places_of_marks(lbl)):
        before = range(place >> lbl.label_shift, passed, -1)
        passed = before.start
        pointer = next((x for x in before if bitset.holds(starts, x)), 0)
        if _LOST.search(lbl.label_bytes(pointer) or b""):
            lost.append(pointer)
    if not lost:
        return None
    total = int.from_bytes(starts).bit_count() - 1
    coding = f"Code page {lbl.code_page}" if lbl.code_page else "ASCII"
    message = (
        f"{coding} lacked letters for {len(lost):,} of {counted(total, 'label')}, such as "
        f"{(lbl.text(lost[0]) or '')[:40]!r}."
    )
    rule = rules.LBL_NAMES_LOST if len(lost) >= _MANY * total else rules.LBL_FEW_NAMES_LOST
    offset = lbl.sections["labels"].offset + (lost[0] << lbl.label_shift)
    return Fault(rule, message, offset, actual=len(lost))
