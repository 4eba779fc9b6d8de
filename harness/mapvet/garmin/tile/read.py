"""The subfiles of one tile, held together."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, cast

from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError, MapvetError
from mapvet.core.shapes import Bounds
from mapvet.garmin.base.read import LEN_COMMON_HEADER, Sectioned, SectionedSubfile, Subfile
from mapvet_formats.layouts.garmin_tre import OFS_LEVELS_SIZE as LEN_OFFSET_FIELD

if TYPE_CHECKING:
    from mapvet.garmin.dem.read import Dem
    from mapvet.garmin.lbl.read import Lbl
    from mapvet.garmin.rgn.read import Rgn
    from mapvet.garmin.routing.read import Net, Nod
    from mapvet.garmin.tre.read import Tre

TILE_KINDS = ("TRE", "LBL", "RGN", "NET", "NOD", "DEM")
"""In the order in which they are checked: each needs only those before it."""
REQUIRED = ("TRE", "RGN", "LBL")
_KINDS_WITH_FEATURES = (*REQUIRED, "NET", "NOD")
_PRODUCERS = (
    r"(?i)mkgmap-r\w+|cgpsmapper version ?\w+|MapTk [\d.]+|imgforge|mkgmap|cgpsmapper"
    r"|GARMIN (?=Corp|L)"
)


@dataclass(eq=False)
class Tile:
    members: dict[str, Sectioned]
    """By kind, in the order of TILE_KINDS. Never empty."""

    def __post_init__(self) -> None:
        if {"LBL", "RGN"} <= self.members.keys():
            cast("Lbl", self.members["LBL"]).tables_owner = cast("Rgn", self.members["RGN"])

    @property
    def first(self) -> Sectioned:
        return next(iter(self.members.values()))

    @property
    def name(self) -> str:
        return self.first.stem

    @property
    def size(self) -> int:
        return sum(window.size for window in {x.window for x in self.members.values()})

    @property
    def required(self) -> tuple[str, ...]:
        """The kinds that it cannot do without. A GMP with nothing to name needs no LBL."""
        is_bare_gmp = self.first.ofs_header and self.members.keys() <= {"TRE", "RGN", "DEM"}
        return ("TRE", "RGN") if is_bare_gmp and self.fresh()._names_nothing() else REQUIRED

    def _names_nothing(self) -> bool:
        tre, rgn = self.tre, self.rgn
        if not tre or not rgn or any(tre.copyright_pointers):
            return False
        try:
            objects, numbers = rgn.objects(tre), range(1, len(tre.subdivisions) + 1)
            return not any(
                x.pointer or x.target for n in numbers for x in objects.of_subdivision(n)
            )
        except MapvetError:
            return False

    def fresh(self) -> "Tile":
        return Tile({kind: member.fresh() for kind, member in self.members.items()})

    def usable(self, kind: str) -> Sectioned | None:
        """The member of that kind, if it is there and has a usable header."""
        member = self.members.get(kind)
        return None if member is None or member.header_damage else member

    def refusal(self) -> BadMapError:
        """Say which of the required subfiles it lacks."""
        lacking = " or ".join(kind for kind in self.required if not self.usable(kind))
        return BadMapError(
            f"{self.first.title}: the tile has no readable {lacking}; "
            "give the folder or container that holds all of its subfiles"
        )

    @property
    def bounds(self) -> Bounds | None:
        """Its area, unless the TRE is too damaged to give one."""
        return self.tre.believable_bounds if self.tre else None

    def fingerprint(self) -> bytes:
        """Hash all that features, routing and places depend on. Only the hash is cached."""
        return self._fingerprint

    @cached
    def _fingerprint(self) -> bytes:
        """Hash the headers without their dates and offsets, and the sections wherever they lie."""
        from hashlib import sha256

        digest = sha256()
        for member in filter(None, map(self.fresh().usable, _KINDS_WITH_FEATURES)):
            header = bytearray(member.window.read(member.ofs_header, member.len_header))
            for section in member.sections.values():
                start = section.field.position
                if start + LEN_OFFSET_FIELD <= len(header):
                    header[start : start + LEN_OFFSET_FIELD] = bytes(LEN_OFFSET_FIELD)
                for chunk in member.window.slice(section.offset, section.length).chunks():
                    digest.update(chunk)
            digest.update(member.kind.encode() + header[LEN_COMMON_HEADER:])
            # What a reader refuses depends on these too.
            digest.update(bytes([member.header.common.is_locked, bool(member.section_damage)]))
        return digest.digest()

    @property
    def tre(self) -> "Tre | None":
        return cast("Tre | None", self.usable("TRE"))

    @property
    def rgn(self) -> "Rgn | None":
        return cast("Rgn | None", self.usable("RGN"))

    @property
    def lbl(self) -> "Lbl | None":
        return cast("Lbl | None", self.usable("LBL"))

    @property
    def net(self) -> "Net | None":
        return cast("Net | None", self.usable("NET"))

    @property
    def nod(self) -> "Nod | None":
        return cast("Nod | None", self.usable("NOD"))

    @property
    def dem(self) -> "Dem | None":
        return cast("Dem | None", self.usable("DEM"))

    @property
    def has_images(self) -> bool:
        lbl = self.lbl
        return bool(lbl and any(lbl.sections[x].length for x in ("raster_index", "raster_images")))

    @property
    def producer(self) -> str | None:
        """The program that signed it after a header."""
        notes = [note for kind in self.members if (m := self.usable(kind)) for note in m.notes]
        return max(map(str.strip, re.findall(_PRODUCERS, "\n".join(notes))), key=len, default=None)

    @property
    def is_garmins_own(self) -> bool:
        """Locked or Huffman-coded: of a kind on which the layouts could not be tried."""
        tre, rgn, lbl = self.tre, self.rgn, self.lbl
        is_coded = (rgn and rgn.header.has_huffman_geometry) or (lbl and lbl.has_huffman_labels)
        # No other producer writes these codings: in its tile, their flags are damage.
        if is_coded and (self.producer or "GARMIN").upper() != "GARMIN":
            is_coded = False
        return bool(is_coded or (tre and tre.is_locked))


def tile_key(subfile: Subfile) -> tuple[str, ...]:
    """Subfiles of one tile share a GMP, or a name and either a container or a folder."""
    if subfile.ofs_header:
        return subfile.source.path, subfile.file_name, "GMP"
    return subfile.source.path if subfile.name else subfile.source.folder, subfile.stem.upper()


def group_tiles(subfiles: Iterable[Subfile]) -> list[Tile]:
    groups: dict[tuple[str, ...], list[dict[str, Sectioned]]] = {}
    for subfile in subfiles:
        if isinstance(subfile, SectionedSubfile) and subfile.kind in TILE_KINDS:
            tiles = groups.setdefault(tile_key(subfile), [{}])
            if subfile.kind in tiles[-1]:
                tiles.append({})
            tiles[-1][subfile.kind] = subfile
    return [
        Tile({kind: members[kind] for kind in TILE_KINDS if kind in members})
        for tiles in groups.values()
        for members in tiles
    ]
