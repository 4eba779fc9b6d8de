"""64-bit digests of meaning, the same from Python and from kernels (digests.pxd).

Goldens store these, so they never change. A digest of several fields is a sum, so that a kernel
may add them in any order, and an older golden can be matched by leaving the newer fields out.
They guard against accidents, not against forgery.
"""

import struct
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise

MASK = (1 << 64) - 1
_GOLDEN_RATIO = 0x9E3779B97F4A7C15
_TEXT, _LIST, _FLOAT = 1 << 63, 1 << 62, 1 << 61


def mix(number: int) -> int:
    """Scramble a number, as SplitMix64 does. This is also the digest of an integer."""
    number = number + _GOLDEN_RATIO & MASK
    number = (number ^ number >> 30) * 0xBF58476D1CE4E5B9 & MASK
    number = (number ^ number >> 27) * 0x94D049BB133111EB & MASK
    return number ^ number >> 31


def join(first: int, second: int) -> int:
    """Combine two digests whose order matters."""
    return mix(first * _GOLDEN_RATIO + second)


@lru_cache(1 << 14)
def of_text(text: str) -> int:
    data = text.encode(errors="surrogatepass")
    digest = _TEXT | len(data)
    for (word,) in struct.iter_unpack("<Q", data + bytes(-len(data) % 8)):
        digest = join(digest, word)
    return digest


def of_value(value: object) -> int:
    """Digest JSON data. True counts as 1, and a whole float as its integer."""
    if isinstance(value, str):
        return of_text(value)
    if isinstance(value, int):
        return mix(value)
    if isinstance(value, float):
        bits = int.from_bytes(struct.pack("<d", value), "little")
        return mix(int(value)) if value.is_integer() else join(_FLOAT, bits)
    if isinstance(value, Mapping):
        return of_fields(value)
    digest = _LIST
    for item in value if isinstance(value, Iterable) else ():
        digest = join(digest, of_value(item))
    return digest


def of_fields(fields: Mapping[str, object]) -> int:
    """Digest named values. One that is None counts as absent."""
    digests = (join(of_text(name), of_value(x)) for name, x in fields.items() if x is not None)
    return sum(digests) & MASK


def of_path(path: Sequence[int], *, directed: bool = True, closed: bool = False) -> int:
    """Digest longitude, latitude, longitude, ... as the sum of the edges between them.

    So a ring may start anywhere, with or without its first vertex repeated at its end.
    """
    vertices = [mix(x << 32 | y & 0xFFFFFFFF) for x, y in zip(path[::2], path[1::2], strict=True)]
    if len(vertices) < 2:
        return sum(vertices)
    if closed and vertices[0] != vertices[-1]:
        vertices.append(vertices[0])
    edges = pairwise(vertices)
    return sum(join(a, b) if directed or a < b else join(b, a) for a, b in edges) & MASK
