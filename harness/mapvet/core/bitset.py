"""Sets of small numbers packed as bits, low bit first: the form that kernels take and give."""

from collections.abc import Iterable


def pack(numbers: Iterable[int], limit: int) -> bytes:
    """The set of `numbers`, each below `limit`."""
    bits = bytearray((limit + 7) // 8)
    for number in numbers:
        bits[number >> 3] |= 1 << (number & 7)
    return bytes(bits)


def holds(bits: bytes, number: int) -> bool:
    return 0 <= number >> 3 < len(bits) and bool(bits[number >> 3] >> (number & 7) & 1)
