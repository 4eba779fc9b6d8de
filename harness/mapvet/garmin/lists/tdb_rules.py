"""The rules on a TDB by itself."""

import zlib
from typing import TYPE_CHECKING

from mapvet.core.findings import Log
from mapvet.core.rules import REBUILD, REDOWNLOAD, error, warning
from mapvet.core.text import counted
from mapvet.garmin.base.codepages import codec_of
from mapvet.garmin.base.units import degrees
from mapvet.garmin.lists.listing import repeats, version_text
from mapvet.garmin.lists.records import LEN_RECORD_HEADER

if TYPE_CHECKING:
    from mapvet.garmin.lists.tdb import Tdb, TdbMap

TDB_TRUNCATED = error(
    "TDB_TRUNCATED",
    "The tile list ends before its records do",
    why="The file was cut short, or a record's length is wrong. Desktop programs refuse the map.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
TDB_RECORD_MALFORMED = error(
    "TDB_RECORD_MALFORMED",
    "A record of the tile list cannot be read",
    why="Its length, a count or the end of a string is wrong, so a reader runs into other bytes.",
    fix=REDOWNLOAD,
    leaves_unchecked=True,
)
TDB_PRODUCT_MISPLACED = error(
    "TDB_PRODUCT_MISPLACED",
    "The tile list does not have one product record at its start",
    why="That record gives the ids and the version by which everything else is read.",
    fix=REDOWNLOAD,
)
TDB_PRODUCT_INCOMPLETE = warning(
    "TDB_PRODUCT_INCOMPLETE",
    "The product record lacks fields that its version has",
    why="A program that goes by the version, not by the length, reads into the next record.",
    fix=REBUILD,
)
TDB_VERSION_UNKNOWN = warning(
    "TDB_VERSION_UNKNOWN",
    "The tile list has a version that is not known",
    why="Versions 1.00 to 4.12 are described. Desktop programs refuse those that they do not know.",
    fix=REDOWNLOAD,
)
TDB_CODE_PAGE_UNKNOWN = warning(
    "TDB_CODE_PAGE_UNKNOWN",
    "The tile list names a code page that does not exist",
    why="Programs cannot convert the names in it, and show them wrongly or refuse the map.",
    fix="Rebuild the map with the code page of its tiles.",
)
TDB_OVERVIEW_MISSING = error(
    "TDB_OVERVIEW_MISSING",
    "The tile list has no overview map",
    why="Desktop programs draw the overview map first and find the tiles through it.",
    fix=REDOWNLOAD,
)
TDB_PARENT_UNKNOWN = warning(
    "TDB_PARENT_UNKNOWN",
    "Tiles belong to an overview map that is not listed",
    why="A program that finds tiles through their overview map does not show them.",
    fix=REBUILD,
)
TDB_TILE_DUPLICATE = warning(
    "TDB_TILE_DUPLICATE",
    "The tile list has a tile number twice",
    why="The number is the tile's file name, so both records lead to one file.",
    fix="Give each tile a number of its own and rebuild the map.",
)
TDB_BOUNDS_INVALID = error(
    "TDB_BOUNDS_INVALID",
    "A map in the tile list has impossible bounds",
    why="Programs choose the tiles to draw by these bounds, so this one is lost.",
    fix=REBUILD,
)
TDB_CRC_MISMATCH = error(
    "TDB_CRC_MISMATCH",
    "The checksum of the tile list is wrong",
    why="The file was damaged, or edited by a tool that did not renew the checksum.",
    fix=REDOWNLOAD,
)
TDB_CRC_MISSING = warning(
    "TDB_CRC_MISSING",
    "The tile list lacks its closing checksum",
    why="Every known writer of version 4.07 or later ends with one, so the file was probably cut "
    "short between two records and tiles may be missing from it.",
    fix=REDOWNLOAD,
)
TDB_TRAILING_BYTES = warning(
    "TDB_TRAILING_BYTES",
    "Bytes follow the checksum that ends the tile list",
    why="The checksum does not cover them, and a reader that goes on takes them for records.",
    fix=REDOWNLOAD,
)

_VERSIONS = range(100, 413)
_ALWAYS_CHECKSUMMED = 407
# The fields of the product record, by the first version that is sure to have them.
_FIELD_GROUPS = {300: "family", 403: "background", 406: "content", 407: "elevation"}
# Generators round bounds outwards, at the poles too.
_FURTHEST_LATITUDE = 91


def check_product(tdb: "Tdb", log: Log) -> None:
    if not tdb.records or tdb.records[0].body is None:
        return
    first = tdb.records[0]
    if first.letter != "P":
        message = f"The first record is '{first.letter}', not 'P'."
        log.add(TDB_PRODUCT_MISPLACED, message, offset=0, expected="P", actual=first.letter)
        return
    for again in tdb.readable("P")[1:]:
        log.add(TDB_PRODUCT_MISPLACED, "This is a second 'P' record.", offset=again.offset)
    version = version_text(tdb.version)
    if tdb.version not in _VERSIONS:
        message = f"The version is {version}; those known are 1.00 to 4.12."
        log.add(TDB_VERSION_UNKNOWN, message, offset=7, actual=tdb.version)
    elif lacking := [
        since
        for since, group in _FIELD_GROUPS.items()
        if since <= tdb.version and not hasattr(first.body, group)
    ]:
        message = (
            f"The version is {version}, but the product record ends before the fields of "
            f"version {version_text(lacking[0])}."
        )
        log.add(TDB_PRODUCT_INCOMPLETE, message, offset=0)
    if tdb.code_page and not codec_of(tdb.code_page):
        message = f"There is no code page {tdb.code_page}."
        log.add(TDB_CODE_PAGE_UNKNOWN, message, offset=0, actual=tdb.code_page)


def _check_bounds(listed: "TdbMap", noun: str, log: Log) -> None:
    south, north = degrees(listed.area.south), degrees(listed.area.north)
    if not -_FURTHEST_LATITUDE <= south <= north <= _FURTHEST_LATITUDE:
        message = (
            f"{noun} {listed.number} is said to have its south edge at {south:.5f}° and its "
            f"north edge at {north:.5f}°."
        )
        log.add(TDB_BOUNDS_INVALID, message, offset=listed.offset)


def check_maps(tdb: "Tdb", log: Log) -> None:
    overviews, tiles = ([tdb.map_in(record) for record in tdb.readable(x)] for x in "BL")
    for tile in tiles:
        _check_bounds(tile, "Tile", log)
    # mkgmap gives the overview map of no tiles an inside-out area.
    for overview in overviews if tiles else ():
        _check_bounds(overview, "Overview map", log)
    for tile, first in repeats(tiles, lambda tile: tile.number):
        message = f"Tile {tile.number} is listed here and at byte {first.offset:,}."
        log.add(TDB_TILE_DUPLICATE, message, offset=tile.offset)
    if tdb.faults:
        return
    if not overviews:
        cut = "" if tiles or tdb.readable("T") else " The file looks cut short."
        message = f"There is no 'B' record for an overview map.{cut}"
        log.add(TDB_OVERVIEW_MISSING, message, offset=tdb.records[-1].end)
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
            TDB_PARENT_UNKNOWN,
            message,
            offset=place,
            expected=overviews[0].number,
            actual=orphans[0].parent,
        )


def check_ending(tdb: "Tdb", log: Log) -> None:
    """For a file whose records can all be read."""
    last = tdb.records[-1]
    if tdb.records[0].letter != "P":
        return
    extra = tdb.window.size - last.end
    if last.letter != "T":
        if extra > LEN_RECORD_HEADER:
            message = f"The last {extra:,} bytes are zeros, where more records should be."
            log.add(TDB_TRUNCATED, message, offset=last.end)
        elif tdb.version in _VERSIONS and tdb.version >= _ALWAYS_CHECKSUMMED and tdb.readable("B"):
            message = f"The records of this version {version_text(tdb.version)} file end with "
            log.add(TDB_CRC_MISSING, f"{message}'{last.letter}', not 'T'.", offset=last.end)
        return
    stored, computed = last.body.crc, zlib.crc32(tdb.window.read(0, last.offset))
    if stored != computed:
        message = f"The stored CRC-32 is {stored:08x}, but the bytes before it give {computed:08x}."
        log.add(TDB_CRC_MISMATCH, message, offset=last.offset, expected=computed, actual=stored)
    if extra:
        message = f"The file goes on for {counted(extra, 'byte')} after the 'T' record."
        log.add(TDB_TRAILING_BYTES, message, offset=last.end)
