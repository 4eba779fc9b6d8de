"""Check a container's header, names and size, and account for its own bytes."""

import re

from mapvet.core.coverage import ByteMap
from mapvet.core.errors import DamageError
from mapvet.core.faults import Fault
from mapvet.core.fields import unknown_bytes
from mapvet.core.findings import Log
from mapvet.core.limits import GIB, MIB
from mapvet.garmin.container import rules
from mapvet.garmin.container.check_blocks import check_blocks
from mapvet.garmin.container.read import (
    BlockSizeError,
    Container,
    DirectoryError,
    Listing,
    TruncatedError,
)
from mapvet_formats.layouts import garmin_img as layout

_RULE_OF = {
    TruncatedError: rules.IMG_TRUNCATED,
    BlockSizeError: rules.IMG_BLOCK_SIZE_INVALID,
    DirectoryError: rules.IMG_DIRECTORY_INVALID,
}
_FAT32_LIMIT = 4 * GIB
_NEAR_FAT32_LIMIT = _FAT32_LIMIT - 256 * MIB
_MANY_ENTRIES = 4000
_BAD_IN_NAME = re.compile(rb'[\x00-\x1f\x7f/\\:*?"<>|]')


def _check_header(container: Container, log: Log) -> None:
    header = container.header
    for found, accepted, offset in (
        (header.disk_signature[:6], (b"DSKIMG", b"DSDIMG"), layout.DISK_SIGNATURE_OFFSET),
        (header.garmin_signature[:6], (b"GARMIN",), layout.GARMIN_SIGNATURE_OFFSET),
    ):
        if found not in accepted:
            message = f"{accepted[0].decode()!r} is expected, not {found.decode('latin-1')!r}."
            log.add(rules.IMG_SIGNATURE_WRONG, message, offset=offset)
    if header.boot_signature != 0xAA55:
        ending = header.boot_signature.to_bytes(2, "little").hex(" ").upper()
        log.add(
            rules.IMG_BOOT_SIGNATURE_WRONG,
            f"It ends in {ending}.",
            offset=layout.BOOT_SIGNATURE_OFFSET,
        )


def _check_device_limits(container: Container, log: Log) -> None:
    size = container.window.size
    if size >= _NEAR_FAT32_LIMIT:
        rule = rules.IMG_TOO_LARGE if size >= _FAT32_LIMIT else rules.IMG_NEARLY_TOO_LARGE
        message = f"The file has {size:,} bytes; FAT32 allows {_FAT32_LIMIT - 1:,}."
        log.add(rule, message, expected=_FAT32_LIMIT - 1, actual=size)
    if (entries := container.num_entries) > _MANY_ENTRIES:
        tiles = sum(listing.kind in ("TRE", "GMP") for listing in container.listings)
        message = f"The directory has {entries:,} entries for {tiles:,} tiles."
        log.add(rules.IMG_DIRECTORY_LARGE, message, offset=container.own.ofs_entry, actual=entries)


def _check_names(container: Container, listings: list[Listing], log: Log) -> list[Listing]:
    holds_map = any(listing.is_of_map for listing in container.listings)
    kinds = sorted({listing.kind for listing in container.listings})
    named = ", ".join(kinds[:8])
    if not container.listings:
        log.add(rules.IMG_EMPTY, "The directory lists no subfile.", offset=container.own.ofs_entry)
    elif not holds_map:
        log.add(rules.IMG_WITHOUT_MAP, f"Its subfiles are of these kinds: {named}.")
    elif set(kinds) <= {"MPS", "TYP", "MDR", "SRT"} and {"MPS", "TYP"}.intersection(kinds):
        # An index with its sort table is a container of its own in a desktop set.
        log.add(rules.IMG_WITHOUT_TILES, f"It has no tile, only subfiles of these kinds: {named}.")
    unique: dict[str, Listing] = {}
    clashing = set()
    for listing in listings:
        name, at = listing.name, listing.ofs_entry
        if unique.setdefault(name.upper(), listing) is not listing:
            # The subfiles of a tile that is there twice make one finding.
            if (stem := listing.stored_stem.upper()) not in clashing:
                log.add(rules.IMG_NAME_DUPLICATE, f"{name} is listed twice.", offset=at)
            clashing.add(stem)
        elif _BAD_IN_NAME.search(listing.stored_stem.rstrip(b"\0")):
            log.add(rules.IMG_NAME_INVALID, f"A subfile is called {name!r}.", offset=at)
        elif holds_map and not listing.is_of_map:
            log.add(rules.IMG_SUBFILE_UNKNOWN, f"{name} was not checked.", offset=at)
    return list(unique.values())


def report_unreadable(damage: DamageError, log: Log) -> None:
    Fault.of(_RULE_OF[type(damage)], damage).report(log)


def check(container: Container, log: Log) -> list[Listing]:
    """Returns the listings whose content can be read and trusted."""
    _check_header(container, log)
    _check_device_limits(container, log)
    return _check_names(container, check_blocks(container, log), log)


def claim_structure(container: Container, bytes: ByteMap) -> None:
    """Claim the header, the directory and the filler, and each subfile as opaque."""
    header = container.header
    unchecked = unknown_bytes(header) + 1  # The checksum is not verified.
    unused = len(header.reserved1) + len(header.reserved2)
    bytes.claim(0, layout.SIZE, decoded=layout.SIZE - unchecked - unused, padding=unused)
    # Sectors before the directory, free slots, and the rest of the directory's last block.
    length = container.own.size - layout.SIZE + -container.own.size % container.len_block
    entries = (container.num_entries + len(container.own.part_numbers)) * layout.ENTRY_SIZE
    length = min(length, bytes.size - layout.SIZE)
    bytes.claim(layout.SIZE, length, decoded=entries, padding=length - entries)
    for listing in container.listings:
        extents = container.extents(listing)
        for offset, length in extents:
            bytes.claim(offset, length)
        for end in map(sum, extents[-1:]):
            bytes.padding(end, min(-end % container.len_block, bytes.size - end))
