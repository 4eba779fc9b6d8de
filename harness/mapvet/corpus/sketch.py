"""A few kilobytes that point at a few changes among any number of digests."""

import base64
import math
import struct
from array import array
from collections.abc import Sequence

from mapvet.compare.unmatched import KERNEL
from mapvet.core.digests import MASK
from mapvet.core.run import load_kernel

_ROWS, _COLUMNS = 4, 512
# A digest's low bits are added to one cell in each row, which its other bits choose.
_VALUE_BITS, _ROW_BITS = 16, 12
_CELLS = struct.Struct(f"<{_ROWS * _COLUMNS}H")
_MOST_BY_CHANCE = 0.5


def _cell(digest: int, row: int) -> int:
    return row * _COLUMNS + (digest >> _VALUE_BITS + _ROW_BITS * row) % _COLUMNS


class Sketch:
    def __init__(self) -> None:
        self._bytes = bytearray(_CELLS.size)

    def add(self, digests: Sequence[int]) -> int:
        """Take in digests, and give their sum."""
        if kernel := load_kernel(KERNEL):
            packed = digests if isinstance(digests, array | memoryview) else array("Q", digests)
            shape = _ROWS, _COLUMNS, _VALUE_BITS, _ROW_BITS
            return int(kernel.add_to_sketch(self._bytes, packed.tobytes(), *shape))
        with memoryview(self._bytes).cast("H") as cells:
            for digest in digests:
                for cell in (_cell(digest, row) for row in range(_ROWS)):
                    cells[cell] = cells[cell] + digest & (1 << _VALUE_BITS) - 1
        return sum(digests) & MASK

    def __str__(self) -> str:
        return base64.b64encode(_CELLS.pack(*array("H", self._bytes))).decode()


class SketchDifference:
    """A digest whose cells all differ between two sketches is in only one of them."""

    def __init__(self, old: str, new: str) -> None:
        sides = (_CELLS.unpack(base64.b64decode(side)) for side in (old, new))
        self._differs = [a != b for a, b in zip(*sides, strict=True)]

    def can_tell(self, count: int) -> bool:
        """Tell whether none of so many digests is likely to be chosen by chance."""
        rows = (
            sum(self._differs[at : at + _COLUMNS]) for at in range(0, _ROWS * _COLUMNS, _COLUMNS)
        )
        return count * math.prod(row / _COLUMNS for row in rows) <= _MOST_BY_CHANCE

    def choose(self, digests: Sequence[int]) -> list[int]:
        differs = self._differs
        return [
            number
            for number, digest in enumerate(digests)
            if differs[(digest >> _VALUE_BITS) % _COLUMNS]
            and all(differs[_cell(digest, row)] for row in range(1, _ROWS))
        ]
