"""Unpack a map from a `.lzma` file, as Wahoo devices keep them."""

from collections.abc import Iterator

from mapvet.core import limits
from mapvet.core.errors import PathError
from mapvet.core.faults import Fault, FaultError
from mapvet.core.rules import error
from mapvet.core.windows import Window

LZMA_DAMAGED = error(
    "LZMA_DAMAGED",
    "The packed map cannot be unpacked",
    why="Its LZMA stream is damaged or cut short, so the device has no map for that area.",
    fix="Copy or download the file again.",
    leaves_unchecked=True,
)
LZMA_FRAMING_WRONG = error(
    "LZMA_FRAMING_WRONG",
    "A .lzma file is not in the .lzma format",
    why="Wahoo devices read only the older LZMA framing. The newer xz framing is another format, "
    "whatever the file is called.",
    fix="Pack the .map with `lzma` or `xz --format=lzma`.",
)
LZMA_LIMIT_EXCEEDED = error(
    "LZMA_LIMIT_EXCEEDED",
    "The packed map needs far more room than any map does",
    why="Such a file can fill the memory or a disk, so it is not unpacked.",
    fix="If you trust it, unpack it yourself and check the .map.",
    leaves_unchecked=True,
)


def unpacked_chunks(packed: Window, most: int) -> Iterator[bytes]:
    """Unpack either framing to at most `most` bytes. Raises FaultError."""
    try:
        import lzma
    except ImportError:
        message = "this Python was built without lzma, so unpack .lzma files with another program"
        raise PathError(message) from None
    decoder = lzma.LZMADecompressor(memlimit=limits.LZMA_MEMORY)
    pieces, size = packed.chunks(), 0
    while not decoder.eof:
        piece = next(pieces, None) if decoder.needs_input else b""
        if piece is None:
            message = f"The stream ends early, after {size:,} bytes of the map."
            raise FaultError(Fault(LZMA_DAMAGED, message, packed.size))
        try:
            chunk = decoder.decompress(piece, limits.MIB)
        except lzma.LZMAError as cause:
            if "limit" in str(cause):
                message = f"Unpacking it takes over {limits.LZMA_MEMORY:,} bytes of memory."
                raise FaultError(Fault(LZMA_LIMIT_EXCEEDED, message)) from cause
            raise FaultError(Fault(LZMA_DAMAGED, "The stream is damaged.")) from cause
        if (size := size + len(chunk)) > most:
            message = f"It unpacks to more than {limits.ZIP_RATIO} times its size."
            raise FaultError(Fault(LZMA_LIMIT_EXCEEDED, message))
        yield chunk


def framing_fault(head: bytes) -> Fault | None:
    """Check a file that is called `.lzma` and holds a map."""
    if head.startswith(b"\xfd7zXZ\0"):
        return Fault(LZMA_FRAMING_WRONG, "The map inside is in an xz stream.")
    if head.startswith(b"mapsforge"):
        return Fault(LZMA_FRAMING_WRONG, "The map is not packed at all.")
    return None
