"""Check the product, the maps and the checksum of a TDB."""

import zlib
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import TypeVar

from mapvet.core.findings import Log
from mapvet.core.parsing import optional
from mapvet.core.text import counted
from mapvet.garmin.base.codepages import codec_of
from mapvet.garmin.base.units import degrees
from mapvet.garmin.lists import rules
from mapvet.garmin.lists.read import Tdb, TdbMap, version_text
from mapvet_formats.layouts import garmin_record_header
from mapvet_formats.layouts import garmin_tdb as layout

Entry = TypeVar("Entry")

_VERSIONS = range(100, 413)
_ALWAYS_CHECKSUMMED = 407
# Generators round bounds outwards, at the poles too.
_FURTHEST_LATITUDE = 91


def repeats(
    entries: Iterable[Entry], key: Callable[[Entry], Hashable]
) -> Iterator[tuple[Entry, Entry]]:
    """Give each entry whose key was seen before, with the first that had it."""
    firsts: dict[Hashable, Entry] = {}
    for entry in entries:
        if (first := firsts.setdefault(key(entry), entry)) is not entry:
            yield entry, first


def _groups_lacking(tdb: Tdb) -> list[int]:
    """List the versions up to its own whose fields the product record lacks."""
    product = tdb.product
    groups = {
        300: optional(lambda: product.family, None),
        403: optional(lambda: product.background, None),
        406: optional(lambda: product.content, None),
        407: optional(lambda: product.elevation, None),
    }
    return [since for since, group in groups.items() if since <= tdb.version and not group]


def check_product(tdb: Tdb, log: Log) -> None:
    if not tdb.records or tdb.records[0].entry is None:
        return
    first = tdb.records[0]
    if first.letter != "P":
        message = f"The first record is '{first.letter}', not 'P'."
        log.add(rules.TDB_PRODUCT_MISPLACED, message, offset=0, expected="P", actual=first.letter)
        return
    for again, _ in tdb.readable("P")[1:]:
        log.add(rules.TDB_PRODUCT_MISPLACED, "This is a second 'P' record.", offset=again)
    version = version_text(tdb.version)
    if tdb.version not in _VERSIONS:
        message = f"The version is {version}; those known are 1.00 to 4.12."
        offset = garmin_record_header.SIZE + layout.PRODUCT_BODY_VERSION_OFFSET
        log.add(rules.TDB_VERSION_UNKNOWN, message, offset=offset, actual=tdb.version)
    elif lacking := _groups_lacking(tdb):
        message = (
            f"The version is {version}, but the product record ends before the fields of "
            f"version {version_text(lacking[0])}."
        )
        log.add(rules.TDB_PRODUCT_INCOMPLETE, message, offset=0)
    if tdb.code_page and not codec_of(tdb.code_page):
        message = f"There is no code page {tdb.code_page}."
        log.add(rules.TDB_CODE_PAGE_UNKNOWN, message, offset=0, actual=tdb.code_page)


def _check_bounds(listed: TdbMap, noun: str, log: Log) -> None:
    south, north = degrees(listed.area.south), degrees(listed.area.north)
    if not -_FURTHEST_LATITUDE <= south <= north <= _FURTHEST_LATITUDE:
        message = (
            f"{noun} {listed.number} is said to have its south edge at {south:.5f}° and its "
            f"north edge at {north:.5f}°."
        )
        log.add(rules.TDB_BOUNDS_INVALID, message, offset=listed.offset)


def check_maps(tdb: Tdb, log: Log) -> None:
    overviews, tiles = ([tdb.map_in(*record) for record in tdb.readable(x)] for x in "BL")
    for tile in tiles:
        _check_bounds(tile, "Tile", log)
    # mkgmap gives the overview map of no tiles an inside-out area.
    for overview in overviews if tiles else ():
        _check_bounds(overview, "Overview map", log)
    for tile, first in repeats(tiles, lambda tile: tile.number):
        message = f"Tile {tile.number} is listed here and at byte {first.offset:,}."
        log.add(rules.TDB_TILE_DUPLICATE, message, offset=tile.offset)
    if tdb.damages:
        return
    if not overviews:
        cut = "" if tiles or tdb.readable("T") else " The file looks cut short."
        message = f"There is no 'B' record for an overview map.{cut}"
        log.add(rules.TDB_OVERVIEW_MISSING, message, offset=tdb.records[-1].end)
        return
    numbers = {listed.number for listed in (*overviews, *tiles)}
    if orphans := [tile for tile in tiles if tile.parent not in numbers]:
        others = f" ({counted(len(orphans), 'tile')} in all)" if len(orphans) > 1 else ""
        message = (
            f"Tile {orphans[0].number} belongs to map {orphans[0].parent}, but the overview map "
            f"is {overviews[0].number}{others}."
        )
        place = orphans[0].offset
        log.add(
            rules.TDB_PARENT_UNKNOWN,
            message,
            offset=place,
            expected=overviews[0].number,
            actual=orphans[0].parent,
        )


def check_ending(tdb: Tdb, log: Log) -> None:
    """For a file whose records can all be read."""
    last = tdb.records[-1]
    if tdb.records[0].letter != "P":
        return
    extra = tdb.window.size - last.end
    if last.letter != "T" or not last.entry:
        if extra > garmin_record_header.SIZE:
            message = f"The last {extra:,} bytes are zeros, where more records should be."
            log.add(rules.TDB_TRUNCATED, message, offset=last.end)
        elif tdb.version in _VERSIONS and tdb.version >= _ALWAYS_CHECKSUMMED and tdb.readable("B"):
            message = f"The records of this version {version_text(tdb.version)} file end with "
            log.add(rules.TDB_CRC_MISSING, f"{message}'{last.letter}', not 'T'.", offset=last.end)
        return
    stored, computed = last.entry.checksum.crc, zlib.crc32(tdb.window.read(0, last.offset))
    if stored != computed:
        message = f"The stored CRC-32 is {stored:08x}, but the bytes before it give {computed:08x}."
        log.add(
            rules.TDB_CRC_MISMATCH, message, offset=last.offset, expected=computed, actual=stored
        )
    if extra:
        message = f"The file goes on for {counted(extra, 'byte')} after the 'T' record."
        log.add(rules.TDB_TRAILING_BYTES, message, offset=last.end)
