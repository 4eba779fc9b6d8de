"""Tell the copies of a map in a folder apart: a generator leaves it loose, packed and as .gmap."""

import posixpath
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, cast

from mapvet.core.caching import cached
from mapvet.core.entries import EntryGroup
from mapvet.core.heights import HeightGrid
from mapvet.core.map import LOOSE_FILE, OVERVIEW, PACKED_FILE, TILE, Copies
from mapvet.core.source import Source
from mapvet.garmin.base.model import undated_digest
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.inventory import Holding, Inventory
from mapvet.garmin.sets.facts import content_of, gmap_root, if_readable, is_for_device
from mapvet.garmin.sets.roles import find_overviews, is_work_file, map_id_of
from mapvet.garmin.tile import model as tile_model
from mapvet.garmin.tile.read import Tile
from mapvet_formats.layouts import garmin_img as img

if TYPE_CHECKING:
    from mapvet.garmin.typ.read import Typ

_CONTAINER_DATES = (
    (img.UPDATE_MONTH_OFFSET, img.UPDATE_MONTH_SIZE),
    (img.STORED_UPDATE_YEAR_OFFSET, img.STORED_UPDATE_YEAR_SIZE),
    (img.CHECKSUM_OFFSET, img.CHECKSUM_SIZE),
    (img.CREATED_OFFSET, img.CREATED_SIZE),
)
_TITLES = {"MDR": "search index", "SRT": "sort table"}


def digest_subfiles(subfiles: Iterable[Subfile]) -> str:
    """Digest the stored bytes without the dates in their headers. Damage is no obstacle."""
    # The subfiles in a GMP share one window.
    windows = dict.fromkeys(subfile.window for subfile in subfiles)
    return undated_digest(chunk for window in windows for chunk in window.chunks())


def digest_tile(stored: Tile) -> str:
    """Digest a tile that cannot be listed. A locked one is the same loose and in a GMP."""
    tile = stored.fresh()
    is_placed = not any(x.header_damage or x.section_damage for x in tile.members.values())
    if is_placed and tile.tre and tile.tre.is_locked and "DEM" not in tile.members:
        return undated_digest([stored.fingerprint(), tile.tre.stored_notes])
    return digest_subfiles(stored.members.values())


def digest_file(holding: Holding) -> str:
    """Do the same for a whole file."""
    chunks = (holding.container or holding.source).window.chunks()
    first = bytearray(next(chunks, b""))
    for offset, size in _CONTAINER_DATES if holding.container else ():
        first[offset : offset + size] = bytes(size)
    return undated_digest(chunk for part in ([bytes(first)], chunks) for chunk in part)


@dataclass(eq=False)
class _Version:
    tile: Tile

    @cached
    def stored(self) -> str:
        return digest_subfiles(self.tile.members.values())

    @cached
    def meaning(self) -> object | None:
        """The same in a GMP and in separate subfiles. None for a damaged tile."""

        def read() -> object:
            grids = tile_model.height_grids(self.tile.fresh(), "")
            parts: list[HeightGrid | EntryGroup] = [
                *grids,
                *tile_model.entry_groups(self.tile, "", "undecoded"),
            ]
            rest = [part.fingerprint() for part in parts]
            return self.tile.fingerprint(), tile_model.settings(self.tile.fresh(), False), rest

        return if_readable(read) if content_of(self.tile) else None

    def is_copy_of(self, other: "_Version") -> bool:
        """Two tiles in one container are two tiles, however alike."""
        if self.tile.first.source is other.tile.first.source:
            return False
        return self.stored == other.stored or bool(self.meaning and self.meaning == other.meaning)


def number_versions(inventory: Inventory) -> dict[Tile, tuple[str, int]]:
    """Give each tile its map id and its version, from 1. Copies have the same of both."""
    versions: dict[str, list[_Version]] = {}
    numbered = {}
    for tile in [t for t in inventory.tiles if not is_work_file(t)] or inventory.tiles:
        key, version = str(if_readable(partial(map_id_of, tile)) or tile.name), _Version(tile)
        # Tiles that merely share an id are a fault, but none of them may be lost from view.
        known = versions.setdefault(key, [])
        number = next((n for n, other in enumerate(known) if version.is_copy_of(other)), len(known))
        if number == len(known):
            known.append(version)
        numbered[tile] = key, number + 1
    return numbered


def _family_id(subfile: Subfile) -> int:
    return cast("Typ", subfile.fresh()).family_id


def list_copies(
    inventory: Inventory, versions: dict[Tile, tuple[str, int]], is_folder: bool
) -> Copies:
    """List what each file for a device, each .gmap and each folder of loose files holds."""
    packed = {holding.source for holding in inventory.holdings if is_for_device(holding)}
    top = posixpath.commonprefix([f"{h.source.folder}/" for h in inventory.holdings])
    len_top = top.rfind("/") + 1
    copies: Copies = {}

    def holdings_of(source: Source) -> dict[str, int]:
        if not is_folder:
            return copies.setdefault(PACKED_FILE if packed else LOOSE_FILE, {})
        path = f"{source.folder}/{source.name}" if source in packed else gmap_root(source)
        name = (path or f"{source.folder}/loose files")[len_top:]
        return copies.setdefault(name or "loose files", {})

    overviews = find_overviews(inventory)
    for tile, (key, number) in versions.items():
        holdings_of(tile.first.source)[(OVERVIEW if tile in overviews else TILE) + key] = number
    sheets: dict[str, list[str]] = {}
    for subfile in inventory.subfiles:
        if subfile.kind in _TITLES:
            holdings_of(subfile.source)[_TITLES[subfile.kind]] = 1
        elif subfile.kind == "TYP":
            item = f"TYP of family {if_readable(partial(_family_id, subfile)) or 0}"
            known, digest = sheets.setdefault(item, []), digest_subfiles([subfile])
            if digest not in known:
                known.append(digest)
            holdings_of(subfile.source)[item] = known.index(digest) + 1
    return {name: dict(sorted(items.items())) for name, items in sorted(copies.items())}
