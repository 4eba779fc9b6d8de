"""Rules on a container's header, names and size, and the account of its own bytes."""

import re

from mapvet.core.coverage import ByteMap
from mapvet.core.findings import Log
from mapvet.core.limits import GIB, MIB
from mapvet.core.parsing import unknown_bytes
from mapvet.core.rules import NOTHING_TO_DO, REBUILD, REDOWNLOAD, error, info, warning
from mapvet.garmin.container.blocks import check_blocks
from mapvet.garmin.container.directory import SECTOR, Container, Listing

IMG_SIGNATURE_WRONG = error(
    "IMG_SIGNATURE_WRONG",
    "The container's signature is damaged",
    why="Devices and programs test it, and refuse the file.",
    fix=REDOWNLOAD,
)
IMG_BOOT_SIGNATURE_WRONG = warning(
    "IMG_BOOT_SIGNATURE_WRONG",
    "The container's header does not end in 55 AA",
    why="Every known writer ends it so, and a reader may insist on it.",
    fix=REDOWNLOAD,
)
IMG_NAME_DUPLICATE = error(
    "IMG_NAME_DUPLICATE",
    "Two subfiles have the same name",
    why="Readers find subfiles by name, so one of the two is never used.",
    fix="Give each tile a number of its own, and build the map again.",
    leaves_unchecked=True,
)
IMG_NAME_INVALID = warning(
    "IMG_NAME_INVALID",
    "A subfile's name has characters that a file name may not have",
    why="MapSource has crashed on a path stored as a name.",
    fix=REBUILD,
)
IMG_EMPTY = error(
    "IMG_EMPTY",
    "The container holds nothing",
    why="There is no map to show. The directory was wiped, or the generator had no input.",
    fix=REDOWNLOAD,
)
IMG_WITHOUT_MAP = info(
    "IMG_WITHOUT_MAP",
    "The container holds no map",
    why="Garmin keeps tracks, waypoints and voices in the same container; those are not checked. "
    "A map list alone is what mkgmap writes when it finds no tiles to pack.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
IMG_SUBFILE_UNKNOWN = info(
    "IMG_SUBFILE_UNKNOWN",
    "A subfile is of an unknown kind",
    why="Its bytes are counted as opaque.",
    fix=NOTHING_TO_DO,
    leaves_unchecked=True,
)
IMG_TOO_LARGE = warning(
    "IMG_TOO_LARGE",
    "The file is too large for a FAT32 card",
    why="Most devices read only FAT32, which holds files of less than 4 GiB.",
    fix="Split the map into several files.",
)
IMG_NEARLY_TOO_LARGE = info(
    "IMG_NEARLY_TOO_LARGE",
    "The file is close to the limit of a FAT32 card",
    why="A map that grows to 4 GiB can no longer be copied to most devices.",
    fix="Plan to split the map into several files.",
)
IMG_DIRECTORY_LARGE = info(
    "IMG_DIRECTORY_LARGE",
    "The directory is large for a small device",
    why="An Alpha 100 restarted on a map with 4,095 directory entries. Most devices cope.",
    fix="If a device fails on this map, build it with fewer, larger tiles or a larger block size.",
)

_FAT32_LIMIT = 4 * GIB
_NEAR_FAT32_LIMIT = _FAT32_LIMIT - 256 * MIB
_MANY_ENTRIES = 4000
_BAD_IN_NAME = re.compile(rb'[\x00-\x1f\x7f/\\:*?"<>|]')


def _check_header(container: Container, log: Log) -> None:
    header = container.header
    for found, accepted, offset in (
        (header.disk_signature[:6], (b"DSKIMG", b"DSDIMG"), 0x10),
        (header.garmin_signature[:6], (b"GARMIN",), 0x41),
    ):
        if found not in accepted:
            message = f"{accepted[0].decode()!r} is expected, not {found.decode('latin-1')!r}."
            log.add(IMG_SIGNATURE_WRONG, message, offset=offset)
    if header.boot_signature != 0xAA55:
        ending = container.window.read(SECTOR - 2, 2).hex(" ").upper()
        log.add(IMG_BOOT_SIGNATURE_WRONG, f"It ends in {ending}.", offset=SECTOR - 2)


def _check_device_limits(container: Container, log: Log) -> None:
    size = container.window.size
    if size >= _NEAR_FAT32_LIMIT:
        rule = IMG_TOO_LARGE if size >= _FAT32_LIMIT else IMG_NEARLY_TOO_LARGE
        message = f"The file has {size:,} bytes; FAT32 allows {_FAT32_LIMIT - 1:,}."
        log.add(rule, message, expected=_FAT32_LIMIT - 1, actual=size)
    if (entries := container.num_entries) > _MANY_ENTRIES:
        tiles = sum(listing.kind in ("TRE", "GMP") for listing in container.listings)
        message = f"The directory has {entries:,} entries for {tiles:,} tiles."
        log.add(IMG_DIRECTORY_LARGE, message, offset=container.own.ofs_entry, actual=entries)


def _check_names(container: Container, listings: list[Listing], log: Log) -> list[Listing]:
    holds_map = any(listing.is_of_map for listing in container.listings)
    if not container.listings:
        log.add(IMG_EMPTY, "The directory lists no subfile.", offset=container.own.ofs_entry)
    elif not holds_map or all(listing.kind == "MPS" for listing in container.listings):
        kinds = ", ".join(sorted({listing.kind for listing in container.listings})[:8])
        log.add(IMG_WITHOUT_MAP, f"Its subfiles are of these kinds: {kinds}.")
    unique: dict[str, Listing] = {}
    clashing = set()
    for listing in listings:
        name, at = listing.name, listing.ofs_entry
        if unique.setdefault(name.upper(), listing) is not listing:
            # The subfiles of a tile that is there twice make one finding.
            if (stem := listing.stored_name[:8].upper()) not in clashing:
                log.add(IMG_NAME_DUPLICATE, f"{name} is listed twice.", offset=at)
            clashing.add(stem)
        elif _BAD_IN_NAME.search(listing.stored_name[:8].rstrip(b"\0")):
            log.add(IMG_NAME_INVALID, f"A subfile is called {name!r}.", offset=at)
        elif holds_map and not listing.is_of_map:
            log.add(IMG_SUBFILE_UNKNOWN, f"{name} was not checked.", offset=at)
    return list(unique.values())


def check_container(container: Container, log: Log) -> list[Listing]:
    """Returns the listings whose content can be read and trusted."""
    _check_header(container, log)
    _check_device_limits(container, log)
    return _check_names(container, check_blocks(container, log), log)


def claim_structure(container: Container, bytes: ByteMap) -> None:
    """Claims the header, the directory and the filler, and each subfile as opaque."""
    header = container.header
    unchecked = unknown_bytes(header) + 1  # The checksum is not verified.
    unused = len(header.reserved1) + len(header.reserved2)
    bytes.claim(0, SECTOR, decoded=SECTOR - unchecked - unused, padding=unused)
    # Sectors before the directory, free slots, and the rest of the directory's last block.
    length = container.own.size - SECTOR + -container.own.size % container.len_block
    entries = (container.num_entries + len(container.own.part_numbers)) * SECTOR
    length = min(length, bytes.size - SECTOR)
    bytes.claim(SECTOR, length, decoded=entries, padding=length - entries)
    for listing in container.listings:
        extents = container.extents(listing)
        for offset, length in extents:
            bytes.claim(offset, length)
        for end in map(sum, extents[-1:]):
            bytes.padding(end, min(-end % container.len_block, bytes.size - end))
