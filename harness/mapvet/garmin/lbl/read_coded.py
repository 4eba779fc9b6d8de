"""Decode Huffman-coded labels. No real map with them was available."""

from collections.abc import Callable
from itertools import groupby

from mapvet.core import bitset
from mapvet.garmin.base.read_huffman import HuffmanTable
from mapvet.garmin.lbl.read_text import LONGEST_LABEL, LabelScan, pointer_limit

TextReader = Callable[[bytes, int], tuple[bytes, int] | None]
"""As `HuffmanTable.text`, for text of up to LONGEST_LABEL bytes."""


def coded_reader(table: HuffmanTable) -> TextReader:
    return lambda data, start: table.text(data, start, LONGEST_LABEL)


class CodedLabels:
    def __init__(self, read: TextReader, data: bytes, shift: int, pointers: list[int]) -> None:
        """`pointers` are the word table's: of the label that each byte stands for, or 0."""
        self._read, self._data, self._shift = read, data, shift
        self._words = {
            byte: word[0] if (word := read(data, pointer << shift)) else None
            for byte, pointer in enumerate(pointers)
            if byte and pointer
        }

    @property
    def has_all_words(self) -> bool:
        return None not in self._words.values()

    def text(self, data: bytes, start: int) -> bytes | None:
        """Decode the label at `start` and put in its words. None if that fails."""
        if not (found := self._read(data, start)):
            return None
        if self._words.keys().isdisjoint(found[0]):
            return found[0]
        pieces, room = [], LONGEST_LABEL
        for is_word, run in groupby(found[0], self._words.__contains__):
            for piece in map(self._words.get, run) if is_word else [bytes(run)]:
                if piece is None or (room := room - len(piece) - 1) < -1:
                    return None
                pieces.append(piece)
        return b" ".join(pieces)

    def scan(self) -> LabelScan:
        """Walk the labels. `ofs_unterminated` is the first that cannot be decoded."""
        data, shift, pointers = self._data, self._shift, [0]
        # Pointer 0 has either a coded NUL, or a byte that nothing reads.
        text, end = self._read(data, 0) or (b"", 1)
        pointer, len_text, failed = 1 if text else pointer_limit(end, shift), 0, None
        while (start := pointer << shift) < len(data):
            if not (found := self._read(data, start)):
                failed = start
                break
            pointers.append(pointer)
            len_text += found[1] - start
            pointer = pointer_limit(found[1], shift)
        starts = bitset.pack(pointers, max(1, pointer_limit(len(data), shift)))
        return LabelScan(starts, len_text, failed, 0, 0)
