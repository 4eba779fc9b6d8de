"""Load the names of an index's entries: from MDR15, or from the labels of the tiles."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from mapvet.core.bitset import pack
from mapvet.core.errors import BadMapError, DamageError
from mapvet.core.limits import KIB, MIB
from mapvet.garmin.base.read_huffman import HuffmanTable
from mapvet.garmin.lbl.read import Lbl
from mapvet.garmin.mdr.read import Mdr
from mapvet.garmin.mdr.read_rows import KERNEL
from mapvet_formats.layouts import garmin_lbl_labels as label_layout
from mapvet_formats.layouts.garmin_lbl import LABEL_CODING_SIX_BIT

LONGEST_NAME = 512
"""Bytes of a name that are looked at. A name offset has 8 bits, so this leaves enough."""
STRING_PAGE_BITS = 22
_KEPT_BYTES = 32 * MIB
_SMALL_PAGE = 64 * KIB
_LONGEST_STORED = 4 * (LONGEST_NAME + 1)
"""A code has up to 32 bits."""
_PREFIX_ENDS = (label_layout.MARK_SPACED_PREFIX_END, label_layout.MARK_PREFIX_END)
_SUFFIX_STARTS = (label_layout.MARK_SPACED_SUFFIX_START, label_layout.MARK_SUFFIX_START)


def _find_mark(name: bytes, marks: tuple[int, int]) -> int:
    """Find the first of these marks, or else the second. 0 for neither."""
    return next((at for mark in marks if (at := name.find(mark)) >= 0), 0)


def street_tail(name: bytes, name_offset: int) -> bytes | None:
    """Cut a street's name to what it is sorted by: no prefix or suffix, from the offset on."""
    prefix, suffix = _find_mark(name, _PREFIX_ENDS), _find_mark(name, _SUFFIX_STARTS)
    start = (prefix and prefix + 1) + name_offset
    if start > len(name):
        return None
    return name[start : suffix if suffix >= start and suffix else None]


class NameDecoder:
    """Decodes the names of a compressed MDR15. The kernel has a class of the same name."""

    def __init__(self, codes: HuffmanTable) -> None:
        self._codes = codes

    def name(self, data: bytes, start: int) -> tuple[bytes, int] | None:
        """Give a name and the start of the next. None if it does not decode."""
        return self._codes.text(data, start, LONGEST_NAME) if start < len(data) else None

    def starts(self, data: bytes, start: int, stop: int) -> tuple[bytes, int]:
        """Mark in a bit set where names start before `stop`, and give the first that is not."""
        starts = []
        while start < stop and (found := self.name(data, start)):
            starts.append(start)
            start = found[1]
        return pack(starts, stop), start


class Strings:
    """Finds names in MDR15, compressed or not, of which it keeps some pages."""

    def __init__(self, mdr: Mdr) -> None:
        coded, kernel = mdr.coded_strings, mdr.run.kernel(KERNEL)
        self._window = coded.window if coded else mdr.strings
        self._decoder: NameDecoder | None = None
        if coded:
            self._decoder = (kernel.NameDecoder if kernel else NameDecoder)(coded.codes)
        self._page = lru_cache(_KEPT_BYTES // _SMALL_PAGE)(self._read_page)

    def _read_page(self, number: int) -> bytes:
        window = self._window
        return window.read(number * _SMALL_PAGE, _SMALL_PAGE + _LONGEST_STORED) if window else b""

    def _name(self, offset: int) -> tuple[bytes, int] | None:
        """Give a name and its stored length."""
        number, start = divmod(offset, _SMALL_PAGE)
        page = self._page(number)
        if self._decoder:
            found = self._decoder.name(page, start)
            return found and (found[0], found[1] - start)
        end = page.find(0, start, start + LONGEST_NAME)
        return (page[start:end], end + 1 - start) if end >= 0 else None

    def at(self, offset: int) -> bytes | None:
        """Read the name that starts there. None if it cannot be read."""
        if self._decoder and not offset:
            return b""
        found = self._name(offset)
        return found and found[0]

    def _after_the_empty_name(self) -> int:
        """Whether the empty name at 0 is coded too, or is a bare byte, is not known."""
        first = self._name(0)
        return first[1] if first and not first[0] else 1

    def walk(self) -> Iterator[tuple[int, bytes | None]]:
        """Give each compressed name with its offset. One that does not decode is the last."""
        yield 0, b""
        offset = self._after_the_empty_name()
        while self._window and offset < self._window.size:
            found = self._name(offset)
            yield offset, found and found[0]
            offset += found[1] if found else self._window.size

    def coded_starts(self) -> bytes | DamageError:
        """Mark in a bit set where the compressed names start."""
        assert self._window
        assert self._decoder
        pieces, start, size = [], self._after_the_empty_name(), self._window.size
        for number, base in enumerate(range(0, size, _SMALL_PAGE)):
            stop = min(_SMALL_PAGE, size - base)
            bits, start = self._decoder.starts(self._read_page(number), start, stop)
            if start < stop:
                message = f"The name at byte {base + start:,} of MDR15 does not decode with MDR16."
                return DamageError(message, base + start)
            pieces.append(bits if number else bytes([bits[0] | 1]) + bits[1:])
            start -= stop
        return b"".join(pieces)


class Labels(NamedTuple):
    data: bytes
    shift: int
    coding: int


class NameSources:
    """Loads a page of MDR15 or the labels of one tile at a time, and keeps what fits."""

    def __init__(self, mdr: Mdr, lbls: Mapping[int, Lbl]) -> None:
        """`lbls` are by map id."""
        self.strings, self.map_ids = mdr.strings, mdr.map_ids
        self._lbls, self._code_page = lbls, mdr.code_page
        self._kept: dict[int, Labels | None] = {}
        self._room = _KEPT_BYTES
        self._latest: tuple[int, Labels | None] | None = None

    @property
    def has_labels(self) -> bool:
        return not self._lbls.keys().isdisjoint(self.map_ids)

    @property
    def num_pages(self) -> int:
        return (self.strings.size >> STRING_PAGE_BITS) + 1 if self.strings else 0

    def page(self, number: int) -> bytes:
        """Read a page of MDR15, with the end of the last name that starts in it."""
        assert self.strings
        return self.strings.read(number << STRING_PAGE_BITS, (1 << STRING_PAGE_BITS) + LONGEST_NAME)

    def labels(self, map_id: int) -> Labels | None:
        """None if the tile is absent, or its labels are unreadable or in another code page."""
        if map_id in self._kept:
            return self._kept[map_id]
        if not self._latest or self._latest[0] != map_id:
            labels = self._load(map_id)
            self._latest = map_id, labels
            size = len(labels.data) if labels else 0
            if size <= self._room:
                self._kept[map_id] = labels
                self._room -= size
        return self._latest[1]

    def _load(self, map_id: int) -> Labels | None:
        lbl = self._lbls[map_id].fresh() if map_id in self._lbls else None
        if lbl is None or lbl.has_huffman_labels:
            return None
        if lbl.coding != LABEL_CODING_SIX_BIT and lbl.code_page != self._code_page:
            return None
        try:
            return Labels(lbl.labels_data, lbl.label_shift, lbl.coding)
        except BadMapError:
            return None
