"""Check which blocks the subfiles of a container own."""

from mapvet.core.findings import Log
from mapvet.core.text import counted
from mapvet.garmin.container import rules
from mapvet.garmin.container.read import BLOCK_EXPONENTS, Container, Listing
from mapvet_formats.layouts import garmin_img as layout

_PADDING_BYTES = b"\x00\xff"
_PROBE = 1 << 16


def _blocks_for(size: int, container: Container) -> int:
    return -(-size // container.len_block)


def _data_end(container: Container, listing: Listing) -> int:
    return max((offset + length for offset, length in container.extents(listing)), default=0)


def _fits(listing: Listing, len_block: int) -> bool:
    # Several writers give a subfile that fills its last block one more.
    return -(-listing.size // len_block) <= listing.num_blocks <= listing.size // len_block + 1


def _check_block_size(container: Container, log: Log) -> bool:
    """False where several lists of blocks, and all of them, were made for another size."""
    listings, stated = [container.own, *container.listings], container.len_block
    if sum(not _fits(listing, stated) for listing in listings) < 2:
        return True
    for size in (1 << exponent for exponent in BLOCK_EXPONENTS):
        if all(_fits(listing, size) for listing in listings):
            message = (
                f"The block size is given as {stated:,} bytes, but the directory lists blocks "
                f"of {size:,}."
            )
            log.add(
                rules.IMG_BLOCK_SIZE_INVALID,
                message,
                offset=layout.SECTOR_EXPONENT_OFFSET,
                expected=size,
                actual=stated,
            )
            return False
    return True


def _check_list(container: Container, listing: Listing, log: Log) -> bool:
    name, at, parts = listing.name, listing.ofs_entry, listing.part_numbers
    needed, listed = _blocks_for(listing.size, container), listing.num_blocks
    wrong = next((n for n, part in enumerate(parts) if part != n % 256), None)
    if wrong is not None:
        message = f"{name} has part {parts[wrong]} where part {wrong} should be."
        log.add(
            rules.IMG_PART_OUT_OF_ORDER, message, offset=at, expected=wrong, actual=parts[wrong]
        )
        return False
    if listing.ofs_gap is not None:
        message = f"{name} has a block number after an unused slot."
        log.add(rules.IMG_BLOCK_LIST_BROKEN, message, offset=listing.ofs_gap)
        return False
    if not _fits(listing, container.len_block):
        log.add(
            rules.IMG_BLOCKS_TOO_FEW if listed < needed else rules.IMG_BLOCKS_SURPLUS,
            f"{name} has {listing.size:,} bytes, which take {counted(needed, 'block')}; "
            f"the directory lists {listed:,}.",
            offset=at,
            expected=needed,
            actual=listed,
        )
    return listed >= needed


def _check_inside_file(container: Container, listings: list[Listing], log: Log) -> list[Listing]:
    size = container.window.size
    cut = [listing for listing in listings if _data_end(container, listing) > size]
    if not cut:
        return listings
    end = max(_data_end(container, listing) for listing in cut)
    # A stray block number leaves a gap before it; in a file cut short, the missing blocks are
    # nearly all those from its end on.
    present = _blocks_for(size, container)
    missing = sum(len(range(max(r.start, present), r.stop)) for each in cut for r in each.runs)
    span = _blocks_for(end, container) - present
    in_use = _blocks_for(container.own.size, container) + sum(x.num_blocks for x in listings)
    if not span or (in_use > present and 2 * missing > span):
        expected = _blocks_for(end, container) * container.len_block
        log.add(
            rules.IMG_TRUNCATED,
            f"The file has {size:,} of its {expected:,} bytes ({size * 100 // expected}%), "
            f"so {counted(len(cut), 'subfile')} cannot be read.",
            offset=size,
            expected=expected,
            actual=size,
        )
    else:
        for listing in cut:
            block = max(run.stop for run in listing.runs) - 1
            message = f"{listing.name} lists block {block:,}, but the file has {present:,} blocks."
            log.add(rules.IMG_BLOCK_OUT_OF_RANGE, message, offset=listing.ofs_entry, actual=block)
    return [listing for listing in listings if _data_end(container, listing) <= size]


def _check_owned_once(container: Container, listings: list[Listing], log: Log) -> list[Listing]:
    directory = range(_blocks_for(container.own.size, container))
    runs = [(run, listing) for listing in listings for run in listing.runs]
    reach, holder = directory.stop, container.own
    spoiled: set[int] = set()
    for run, listing in sorted(runs, key=lambda pair: pair[0].start):
        if run.start < reach and not spoiled >= {listing.ofs_entry, holder.ofs_entry}:
            other = "the directory" if holder is container.own else holder.name
            message = f"Block {run.start:,} is used by {other} and again by {listing.name}."
            log.add(rules.IMG_BLOCK_SHARED, message, offset=listing.ofs_entry, actual=run.start)
            spoiled |= {listing.ofs_entry, holder.ofs_entry}
        if run.stop > reach:
            reach, holder = run.stop, listing
    return [listing for listing in listings if listing.ofs_entry not in spoiled]


def report_unfinished(zeros: int, size: int, log: Log) -> None:
    message = f"The last {size - zeros:,} of the file's {size:,} bytes are all zeros."
    log.add(rules.IMG_UNFINISHED, message, offset=zeros)


def _check_finished(container: Container, listings: list[Listing], log: Log) -> list[Listing]:
    # Every kind of map subfile has something other than zeros at its start.
    starts = [x.runs[0].start * container.len_block for x in listings if x.size and x.is_of_map]
    if not starts or any(container.stored.read(max(starts), 16)):
        return listings
    zeros = container.stored.start_of_zeros(container.stored.size)
    if zeros > max(starts):
        return listings
    report_unfinished(zeros, container.window.size, log)
    return [listing for listing in listings if _data_end(container, listing) <= zeros]


def _check_file_end(container: Container, log: Log) -> None:
    size = container.window.size
    stops = [run.stop for x in container.listings for run in x.runs]
    end = max([_blocks_for(container.own.size, container), *stops]) * container.len_block
    if size < end and size % container.len_block:
        message = f"The file ends {counted(-size % container.len_block, 'byte')} short of a block."
        log.add(rules.IMG_LAST_BLOCK_SHORT, message, offset=size, expected=end, actual=size)
    # Whole blank blocks are free room, which Garmin's own files have.
    elif size > end and (
        size % container.len_block or container.window.read(end, _PROBE).strip(_PADDING_BYTES)
    ):
        message = f"The last block is followed by {counted(size - end, 'byte')}."
        log.add(rules.IMG_TRAILING_BYTES, message, offset=end, expected=end, actual=size)


def check_blocks(container: Container, log: Log) -> list[Listing]:
    """Returns the listings whose content can be read and trusted."""
    if not _check_block_size(container, log):
        return []
    own = container.own
    if own.num_blocks < (needed := _blocks_for(own.size, container)):
        message = f"The directory takes {needed:,} blocks, but {own.num_blocks:,} are listed."
        log.add(
            rules.IMG_DIRECTORY_OVERFLOW,
            message,
            offset=own.ofs_entry,
            expected=needed,
            actual=own.num_blocks,
        )
    listings = [x for x in container.listings if _check_list(container, x, log)]
    for check in (_check_inside_file, _check_owned_once, _check_finished):
        listings = check(container, listings, log)
    if len(listings) == len(container.listings):
        _check_file_end(container, log)
    return listings
