"""Decode the Huffman-coded shape of an extended line or polygon. walk.pxd does the same."""

from array import array
from typing import NamedTuple

from mapvet.garmin.base.read_huffman import Bits, HuffmanTable
from mapvet.garmin.base.units import FINEST_BITS

FARTHEST = 1 << 30
"""Map units. No map comes near it, and it keeps every position within 32 bits."""
_FARTHEST_FINE = (1 << 31) - 1


class DeltaError(Exception):
    """The message completes "The geometry of a line ..."."""


class Path(NamedTuple):
    """The last fields of a `Record`."""

    vertices: "array[int]"
    nodes: list[int]
    has_leftover: bool
    is_undecoded: bool = False
    fine_vertices: "array[int] | None" = None


class ShapeCoding(NamedTuple):
    table: HuffmanTable | None
    """None if it cannot be used, which leaves every shape undecoded."""
    fraction_bits: int
    finest_shift: int
    """Only the levels that have this shift have `fraction_bits`."""


class _EndError(Exception):
    """The bits end in the middle of a field."""


class _Stream:
    def __init__(self, table: HuffmanTable, data: bytes) -> None:
        self._table, self.bits = table, Bits(data)

    def bit(self) -> int:
        if (bit := self.bits.bit()) is None:
            raise _EndError
        return bit

    def sign(self) -> int:
        """Take the sign of all deltas on an axis; 0 where each has its own."""
        return 1 - 2 * self.bit() if self.bit() else 0

    def delta(self, sign: int) -> int:
        magnitude = self._table.symbol(self.bits)
        if magnitude is None and self.bits.left < self._table.longest_code:
            raise _EndError
        if magnitude is None:
            raise DeltaError("has a code that its Huffman table lacks")
        if magnitude > FARTHEST:
            raise DeltaError("leads far off the globe")
        return magnitude and magnitude * (sign or 1 - 2 * self.bit())


def decode_coded_path(
    coding: ShapeCoding, data: bytes, start: tuple[int, int], shift: int, *, is_line: bool
) -> Path:
    """Decode as "Huffman-coded shapes" in docs/decoding.md says."""
    undecoded = Path(array("i", start), [], False, is_undecoded=True)
    if not coding.table:
        return undecoded
    stream = _Stream(coding.table, data)
    fraction_bits = coding.fraction_bits if shift == coding.finest_shift else 0
    try:
        x_sign, y_sign = (stream.sign(), stream.sign()) if is_line else (0, 0)
        if stream.bit():
            return undecoded
        dx, dy = (stream.delta(1), stream.delta(1)) if fraction_bits else (0, 0)
    except _EndError:
        raise DeltaError("ends before its first vertex" if data else "is empty") from None
    if (dx | dy) >> fraction_bits:
        raise DeltaError("opens with a fraction of more than a whole step")

    fine: list[int] = []
    x, y = start[0] << FINEST_BITS, start[1] << FINEST_BITS
    step = 1 << shift + FINEST_BITS - fraction_bits
    farthest = _FARTHEST_FINE if fraction_bits else FARTHEST << FINEST_BITS
    while True:
        x, y, left = x + dx * step, y + dy * step, stream.bits.left
        if abs(x) > farthest or abs(y) > farthest:
            raise DeltaError("leads far off the globe")
        fine += x, y
        try:
            dx, dy = stream.delta(x_sign), stream.delta(y_sign)
        except _EndError:
            has_leftover = left >= 8
            break
        if not (dx or dy):
            has_leftover = stream.bits.left >= 8 or bool(stream.bits.peek())
            break
    vertices = array("i", [value >> FINEST_BITS for value in fine])
    is_fine = any(value % (1 << FINEST_BITS) for value in fine)
    return Path(vertices, [], has_leftover, False, array("i", fine) if is_fine else None)
