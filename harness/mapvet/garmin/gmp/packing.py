"""From separate subfiles to a GMP."""

from collections.abc import Iterator
from itertools import chain

from mapvet.core.errors import UsageError
from mapvet.garmin.base.read import LEN_COMMON_HEADER, Subfile
from mapvet.garmin.gmp.read import SLOTS
from mapvet.garmin.gmp.relocation import Move, require_relocatable
from mapvet.garmin.offset_fields import MAPPED_HEADER_LENGTH
from mapvet.garmin.tile.read import REQUIRED

_POSITIONS = {kind: position for kind, _, position in SLOTS}
_LEN_SHORTEST_HEADER = 49
_LEN_SIGNED_LENGTH = 12


def _by_kind(subfiles: list[Subfile]) -> dict[str, Subfile]:
    by_kind: dict[str, Subfile] = {}
    for subfile in subfiles:
        if subfile.kind not in _POSITIONS or subfile.ofs_header:
            raise UsageError(f"{subfile.title} is not one of the separate subfiles of a tile")
        if by_kind.setdefault(subfile.kind, subfile) is not subfile:
            raise UsageError(
                f"a GMP holds one {subfile.kind}, but there are two: "
                f"{by_kind[subfile.kind].title} and {subfile.title}"
            )
    if missing := [kind for kind in REQUIRED if kind not in by_kind]:
        raise UsageError(
            f"a GMP needs a TRE, an RGN and an LBL; there is no {' or '.join(missing)}"
        )
    return by_kind


def pack(subfiles: list[Subfile]) -> Iterator[bytes]:
    """The chunks of a GMP that holds each subfile whole. Raises BadMapError rather than guess."""
    by_kind = _by_kind(subfiles)
    parts = [require_relocatable(by_kind[kind]) for kind in _POSITIONS if kind in by_kind]
    header = bytearray(MAPPED_HEADER_LENGTH["GMP"] if "MET" in by_kind else _LEN_SHORTEST_HEADER)
    # The TRE's version, lock byte and date, so that packing twice gives the same file.
    header[:LEN_COMMON_HEADER] = by_kind["TRE"].window.read(0, LEN_COMMON_HEADER)
    header[:_LEN_SIGNED_LENGTH] = len(header).to_bytes(2, "little") + b"GARMIN GMP"
    moves, position = [], len(header)
    for part in parts:
        moves.append(Move(part, [(0, part.window.size)], position))
        slot = _POSITIONS[part.kind]
        header[slot : slot + 4] = position.to_bytes(4, "little")
        position = moves[-1].end
    return chain([bytes(header)], *(move.chunks() for move in moves))
