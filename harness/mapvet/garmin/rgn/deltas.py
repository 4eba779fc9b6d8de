"""The bit stream that holds the vertices of a line or polygon. `garmin_rgn.ksy` describes it."""

from array import array
from typing import Any, NamedTuple

FARTHEST = 1 << 30
"""Map units. No map comes near it, and it keeps every position within 32 bits."""


class DeltaError(Exception):
    """The message completes "The geometry of a line ..."."""


class Path(NamedTuple):
    vertices: "array[int]"
    """Longitude, latitude, longitude, ... in map units."""
    nodes: list[int]
    """The indexes of the vertices that have a node flag."""
    has_leftover: bool
    """Whether more follows the last vertex than the zeros that fill a byte."""


class _Bits:
    def __init__(self, packed: bytes) -> None:
        self._packed = packed
        self._position = 0
        self.left = 8 * len(packed)

    def take(self, width: int) -> int:
        if width > self.left:
            raise DeltaError("ends in the middle of a vertex" if self._position else "is empty")
        index, skipped = divmod(self._position, 8)
        self._position += width
        self.left -= width
        word = int.from_bytes(self._packed[index : index + 4], "little")
        return word >> skipped & (1 << width) - 1

    def take_sign(self) -> int:
        """That of all deltas on an axis, or 0 where each has its own."""
        return (-1 if self.take(1) else 1) if self.take(1) else 0

    def take_delta(self, width: int, sign: int) -> int:
        value = self.take(width)
        if sign:
            return sign * value
        escape, carried = 1 << width - 1, 0
        while value == escape:
            carried += escape - 1
            value = self.take(width)
        return value + carried if value < escape else value - 2 * escape - carried


def decode_path(
    deltas: Any, start: tuple[int, int], shift: int, *, extended: bool, has_node_flags: bool
) -> Path:
    """`deltas` is a parsed `delta_stream`, and `start` the first vertex."""
    bits = _Bits(deltas.packed)
    x_sign, y_sign = bits.take_sign(), bits.take_sign()
    x_width, y_width = deltas.longitude_width + (not x_sign), deltas.latitude_width + (not y_sign)
    if extended:
        bits.take(1)
    nodes = [0] if has_node_flags and bits.take(1) else []
    x, y = start
    vertices = array("i", start)
    while bits.left >= x_width + y_width:
        dx, dy = bits.take_delta(x_width, x_sign), bits.take_delta(y_width, y_sign)
        is_node = has_node_flags and bits.left and bits.take(1)
        is_last = bits.left < x_width + y_width
        if is_last and not (dx or dy or is_node) and len(vertices) > 2:
            break
        x, y = x + (dx << shift), y + (dy << shift)
        if abs(x) > FARTHEST or abs(y) > FARTHEST:
            raise DeltaError("leads far off the globe")
        if is_node:
            nodes.append(len(vertices) // 2)
        vertices.extend((x, y))
    return Path(vertices, nodes, bits.left >= 8 or bool(bits.take(bits.left)))
