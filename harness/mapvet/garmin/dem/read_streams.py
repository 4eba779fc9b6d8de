"""Decode the height streams, which garmin_dem_tile.ksy describes.

dem_kernel.pyx has the same `measure` and `heights`.
"""

from array import array
from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

from mapvet.core.heights import VOID

LARGEST_SIDE = 256
"""Samples along a tile. One bit can stand for a whole row, so this bounds the work per byte."""

_RUN_BITS = (*[0] * 4, *[1] * 4, *[2] * 4, *[3] * 4, 4, 4, 5, 5, 6, 6, 7, 7, *range(8, 16))
_RESET = 64
_HIGHEST = 32767


class Ending(IntEnum):
    WHOLE = 0
    OVERRUN = 1
    CODE_TOO_LONG = 2
    RUN_TOO_LONG = 3
    SAMPLE_OUT_OF_RANGE = 4


class Shape(NamedTuple):
    rows: int
    columns: int
    span: int
    top: int
    """The highest sample that is not a void; negative if all are."""

    @property
    def longest_stream(self) -> int:
        """More bytes than any stream of this shape can need."""
        return self.rows * self.columns * 13


class Measure(NamedTuple):
    ending: int
    length: int
    """The bytes used, if the stream is whole."""
    lowest: int
    highest: int
    """With `lowest`, of the samples that are not voids; -1 if there are none."""


class _BadStreamError(Exception):
    """Holds an Ending."""


def _decode(data: bytes, shape: Shape) -> tuple[list[int], int]:
    """Return the samples and the bytes used. It is one loop, as calls would double its time."""
    rows, columns, span, _ = shape
    bits = bin(int.from_bytes(b"\1" + data))[3:]
    find, num_bits, at = bits.find, len(bits), 0
    escape_bits = span.bit_length()
    most_zeros = 2 * (max(2, escape_bits) + max(8, escape_bits)) - escape_bits - 1
    # Sum of errors, bias and count: for breaks unequal to the sample above, equal, and regular.
    contexts = [(max(2, (span + 33) // 64), 0, 1)] * 3
    run_index, samples, above = 0, [], [0] * columns

    for _ in range(rows):
        row: list[int] = []
        column, left = 0, above[0]
        while column < columns:
            up, context, limit = above[column], 2, most_zeros
            if left == up:
                start = column
                while column < columns and bits[at : at + 1] == "1":
                    at += 1
                    column += 1 << _RUN_BITS[run_index]
                    run_index += column <= columns and run_index < 31
                if column >= columns:
                    row += [left] * (columns - start)
                    break
                width = _RUN_BITS[run_index]
                at += width + 1
                if at > num_bits:
                    raise _BadStreamError(Ending.OVERRUN)
                column += int(bits[at - width - 1 : at], 2)
                if column >= columns:
                    raise _BadStreamError(Ending.RUN_TOO_LONG)
                row += [left] * (column - start)
                run_index -= run_index > 0
                up = above[column]
                context, limit = int(left == up), most_zeros - width - 1

            total, bias, count = contexts[context]
            target = total + (count >> 1) if context == 1 else total
            width = ((target - 1) // count).bit_length() if target > count else 0
            one = find("1", at, at + most_zeros + 1)
            if one < 0:
                too_long = at + most_zeros < num_bits
                raise _BadStreamError(Ending.CODE_TOO_LONG if too_long else Ending.OVERRUN)
            zeros = one - at
            # Read with its leading 1, a field of no bits needs no case of its own.
            if zeros < limit:
                at = one + 1 + width
                code = (zeros - 1 << width) + int(bits[one:at], 2)
            else:
                at = one + 1 + escape_bits
                code = int(bits[one:at], 2) - (1 << escape_bits) + 1
            if at > num_bits:
                raise _BadStreamError(Ending.OVERRUN)

            if context == 2:
                if not width and 2 * bias <= -count:
                    code ^= 1
                error = ~(code >> 1) if code & 1 else code >> 1
                plane = left + up - above[column - 1]
                plane = 0 if plane < 0 else span if plane > span else plane
                left = plane + error if left < up else plane - error
                total += code + 1 >> 1
                bias += error
            else:
                code += context
                error = code + 1 >> 1
                total += error - context
                if error and code & 1 == (width > 0 or 2 * bias >= count):
                    error = -error
                    bias += 1
                left = up - error if left > up else up + error
            if not 0 <= left <= span:
                left += span + 1 if left < 0 else -span - 1
                if not 0 <= left <= span:
                    raise _BadStreamError(Ending.SAMPLE_OUT_OF_RANGE)

            total &= 0xFFFF
            if count == _RESET:
                total, bias, count = total >> 1, bias >> 1, count >> 1
            count += 1
            if context == 2:
                if bias > 0:
                    bias = bias - count if bias < count else 0
                elif bias <= -count:
                    bias = bias + count if bias > -2 * count else 1 - count
            contexts[context] = total, bias, count
            row.append(left)
            column += 1
        samples += row
        above = row
    return samples, (at + 7) // 8


def _measure(data: bytes, shape: Shape) -> Measure:
    try:
        samples, length = _decode(data, shape)
    except _BadStreamError as fault:
        return Measure(fault.args[0], 0, -1, -1)
    valid = [sample for sample in set(samples) if sample <= shape.top]
    return Measure(Ending.WHOLE, length, min(valid, default=-1), max(valid, default=-1))


def measure(data: bytes, streams: Iterable[tuple[int, int, Shape]]) -> list[Measure]:
    """Decode each stream, given as its offset in `data`, the bytes it may use, and its shape."""
    return [_measure(data[offset : offset + room], shape) for offset, room, shape in streams]


def heights(data: bytes, shape: Shape, lowest: int) -> "array[int] | None":
    """Decode one stream, with VOID where there is no height. None if it is damaged."""
    try:
        samples, _ = _decode(data, shape)
    except _BadStreamError:
        return None
    top = shape.top
    return array(
        "h", [min(lowest + sample, _HIGHEST) if sample <= top else VOID for sample in samples]
    )
