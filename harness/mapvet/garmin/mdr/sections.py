"""The section descriptors of an MDR header."""

from collections.abc import Iterator

from mapvet.garmin.base.sections import OffsetField

STRINGS = 15
STRING_CODES = 16
PREFIX_LISTS = 17
WORD_TEXTS = {30: 31, 32: 33}

NUMBERS = range(1, 41)
_UNDESCRIBED = frozenset({2, 3, 8, 16, *range(34, 41)})
_LEN_DESCRIPTOR = {10: 12, 15: 9, 17: 12, 31: 8, 33: 8}


def _offset_fields() -> Iterator[OffsetField]:
    position = 0x1D
    for number in NUMBERS:
        yield OffsetField(
            f"MDR{number}", f"mdr{number}", position, may_share=number in _UNDESCRIBED
        )
        position += _LEN_DESCRIPTOR.get(number, 14)


OFFSET_FIELDS = tuple(_offset_fields())
