"""The meaning of an MDR: its settings, and its entries as the layer `index`."""

import hashlib
from array import array
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain
from typing import NamedTuple

from mapvet.core.caching import cached
from mapvet.core.entries import Entry, EntryGroup
from mapvet.core.errors import BadMapError
from mapvet.core.features import Bounds, rare_gc_runs
from mapvet.core.jsonstream import JsonObject
from mapvet.garmin.base.model import subfile_entries
from mapvet.garmin.base.read import LEN_COMMON_HEADER, Subfile
from mapvet.garmin.base.units import UNITS_PER_DEGREE
from mapvet.garmin.mdr.model_entries import TILE_SECTIONS, Listing, TileEntries, shared_listings
from mapvet.garmin.mdr.model_lists import PLACE_SECTIONS, Lists
from mapvet.garmin.mdr.model_targets import Targets, TileReaders
from mapvet.garmin.mdr.read import NUMBERS, STRING_CODES, STRINGS, Mdr
from mapvet.garmin.mdr.read_names import Strings
from mapvet.garmin.mdr.read_rows import KERNEL, NO_TILE, TileRows
from mapvet.garmin.mdr.read_tables import descriptor_of
from mapvet.garmin.srt.read import Srt
from mapvet.garmin.srt.read_collation import Collation

SHARED_KEY = "index"
"""Of the group that belongs to no tile."""
# By section, the flags that give widths or say which fields there are.
_LAYOUT_FLAGS = {1: 0x01, 5: 0x10F, 6: 0x07, 7: 0x1E1, 11: 0x0E, 18: 0x03, 29: 0x39}
_LAYOUT_FLAGS |= dict.fromkeys((20, 21, 22), 0x3F)


def _other_flags(mdr: Mdr, number: int) -> int:
    """Give the flags of a section that do not follow from its layout."""
    stored = descriptor_of(mdr.header, number)
    if number == 19:
        return stored.flags ^ stored.len_record - 1
    return stored.flags & ~_LAYOUT_FLAGS.get(number, 0)


def settings(mdr: Mdr) -> JsonObject:
    # MDR12 comes and goes with the size of the map, and is read with one flag word only.
    read = {*mdr.tables, *((STRINGS, STRING_CODES) if mdr.coded_strings else ())} - {12}
    others = {n: flags for n in sorted(read) if (flags := _other_flags(mdr, n))}
    facts: JsonObject = {"code_page": mdr.code_page, "sort_ids": list(mdr.sort_ids)}
    facts |= mdr.entry_counts
    facts["flags"] = ", ".join(f"MDR{n} {flags:#x}" for n, flags in others.items())
    return {f"{mdr.stem} {name}": value for name, value in facts.items()}


class TileAtHand(NamedTuple):
    bounds: Bounds | None
    fingerprint: Callable[[], bytes]
    open: Callable[[], TileReaders]
    """Gives readers whose caches die with them."""


def _undated_hash(subfile: Subfile | None) -> bytes:
    digest = hashlib.sha256()
    if subfile:
        start = subfile.ofs_header + LEN_COMMON_HEADER
        for chunk in subfile.window.slice(start, subfile.window.size).chunks():
            digest.update(chunk)
    return digest.digest()


class SearchIndex:
    """Makes the entries of an MDR, a tile at a time. `tiles` are by map id."""

    def __init__(self, mdr: Mdr, srt: Srt | None, tiles: Mapping[int, TileAtHand]) -> None:
        """Raises BadMapError if the header is damaged or a table is misplaced."""
        for number in NUMBERS:
            section = mdr.section(number)
            if section.length and not section.field.may_share and not mdr.is_usable(number):
                raise BadMapError(f"{mdr.title}: {section} is misplaced; `mapvet check` says how")
        self._mdr, self._srt, self._tiles = mdr, srt, tiles
        self._strings = Strings(mdr)
        self._rows = TileRows(mdr, TILE_SECTIONS)
        self._latest: tuple[int, list[Listing]] | None = None

    @cached
    def stored_hash(self) -> bytes:
        return _undated_hash(self._mdr)

    @cached
    def _shared_hash(self) -> bytes:
        """A street or a POI may be listed under a city whose name is in another tile."""
        lists, digest = self._lists, hashlib.sha256(self.stored_hash + _undated_hash(self._srt))
        for names in chain(lists.cities.values(), (lists.region_names, lists.country_names)):
            digest.update(ascii(names).encode())
        return digest.digest()

    def _fingerprint(self, number: int) -> bytes:
        tile = self._tile(number)
        own = b"%d %b" % (number, tile.fingerprint() if tile else b"")
        return hashlib.sha256(self._shared_hash + own).digest()

    def _tile(self, number: int) -> TileAtHand | None:
        return None if number == NO_TILE else self._tiles.get(self._mdr.map_ids[number - 1])

    @cached
    def _collation(self) -> Collation | None:
        with suppress(BadMapError):
            collation = self._srt.collation if self._srt else None
            if collation and collation.covers_text and collation.code_page == self._mdr.code_page:
                return collation
        return None

    def _targets(self, rows: TileRows, number: int) -> Targets:
        tile, own = self._tile(number), rows.of(number)
        readers = tile.open() if tile and own else None
        return Targets(readers, own, self._strings, self._mdr.code_page)

    @cached
    def _lists(self) -> Lists:
        places = partial(self._targets, TileRows(self._mdr, PLACE_SECTIONS))
        return Lists(self._mdr, places, lambda: self._collation)

    @rare_gc_runs()
    def _listings(self, number: int) -> list[Listing]:
        if not self._latest or self._latest[0] != number:
            self._latest = None
            targets = self._targets(self._rows, number)
            listings = TileEntries(targets, self._lists).listings() if targets.has_rows else []
            if number == NO_TILE:
                listings += shared_listings(self._mdr, self._lists)
            # What could not be told by content is compared as the bytes that it is.
            for reason in self._gaps(number, targets):
                listings.append(("unresolved", reason, (), {"digest": self.stored_hash[:8].hex()}))
            self._latest = number, listings
        return self._latest[1]

    def _gaps(self, number: int, targets: Targets) -> Iterator[str]:
        if number == NO_TILE:
            for section in self._mdr.unread_sections:
                yield f"{section.field.label} is of an unknown form"
            if targets.has_gaps or self._lists.has_gaps:
                yield "some entries lead nowhere"
        elif not self._tile(number):
            yield f"tile {self._mdr.map_ids[number - 1]} is not at hand"
        elif targets.has_gaps:
            yield f"some entries of tile {self._mdr.map_ids[number - 1]} cannot be followed"

    def _read(self, number: int, chosen: Sequence[int] | None) -> Iterator[Entry]:
        listings = self._listings(number)
        for kind, name, path, facts in (
            listings if chosen is None else (listings[x] for x in chosen)
        ):
            yield Entry(kind, name, path, UNITS_PER_DEGREE, dict(facts))

    def _digests(self, number: int) -> Sequence[int] | None:
        kernel = self._mdr.run.kernel(KERNEL)
        return array("Q", kernel.digest_listings(self._listings(number))) if kernel else None

    def _kinds(self, number: int) -> Mapping[str, int]:
        return Counter(listing[0] for listing in self._listings(number))

    def entry_groups(self) -> Iterator[EntryGroup]:
        """List a group for each tile, keyed by its map id, and one for the rest."""
        keys = [*enumerate(map(str, self._mdr.map_ids), 1), (NO_TILE, SHARED_KEY)]
        for number, key in keys:
            tile = self._tile(number)
            yield EntryGroup(
                "index",
                key,
                tile.bounds if tile else None,
                partial(self._fingerprint, number),
                partial(self._read, number),
                partial(self._digests, number),
                partial(self._kinds, number),
            )


def undecoded(mdr: Mdr) -> Iterator[Entry]:
    """Give what is not understood of the header. The layer `index` has that of the sections."""
    return subfile_entries(mdr)
