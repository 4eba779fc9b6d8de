"""What the entries of an index may point to."""

from typing import TYPE_CHECKING, NamedTuple

from mapvet.core.bitset import pack
from mapvet.core.limits import MIB
from mapvet.core.run import Run
from mapvet.core.windows import Window

if TYPE_CHECKING:
    from mapvet.garmin.tile.check import CheckedTile

KERNEL = "mapvet.garmin.mdr.pointers_kernel"
_HIGHEST_POINT_NUMBER = 0xFF


class TileTargets(NamedTuple):
    """What is None or empty is not known, and pointers into it are let pass."""

    map_id: int
    labels: bytes | None = None
    label_limit: int | None = None
    places: tuple[int | None, ...] = (None,) * 4
    """The numbers of countries, regions, cities and postcodes."""
    points: bytes = b""
    """By subdivision number, the highest point number."""
    unread_subdivisions: bytes = b""

    @classmethod
    def of(cls, map_id: int, checked: "CheckedTile | None") -> "TileTargets":
        if checked is None:
            return cls(map_id)
        lbl, rgn = checked.labels, checked.objects
        places = (lbl.num_countries, lbl.num_regions, lbl.num_cities, lbl.num_postcodes)
        if rgn is None:
            return cls(map_id, lbl.labels, lbl.label_limit, places)
        points = bytes([min(count, _HIGHEST_POINT_NUMBER) for count in rgn.points])
        return cls(map_id, lbl.labels, lbl.label_limit, places, points, rgn.unknown)


class Targets(NamedTuple):
    num_tiles: int | None
    tiles: list[TileTargets]
    """In the order of MDR1; empty if that cannot be read."""
    strings: bytes | None
    """The offsets at which a name starts in MDR15, as a bit set; None if they are not known."""


def string_starts(strings: Window, run: Run) -> bytes:
    """A name starts at 0 and after each NUL but the last."""
    kernel = run.kernel(KERNEL)
    pieces = []
    for start in range(0, strings.size, MIB):
        length = min(MIB, strings.size - start)
        before = strings.read(start - 1, length) if start else b"\0" + strings.read(0, length - 1)
        if kernel:
            pieces.append(kernel.nul_positions(before))
        else:
            pieces.append(pack((at for at, byte in enumerate(before) if not byte), length))
    return b"".join(pieces)
