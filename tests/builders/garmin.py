"""What all Garmin builders share: integers, the common header, sections and the container."""

import struct

SECTOR = 512


def u(value, width):
    """Little-endian; a negative value is stored in two's complement."""
    return (value % (1 << 8 * width)).to_bytes(width, "little")


def varint(value):
    for width, shift, mark in ((1, 1, 1), (2, 2, 2), (3, 3, 4), (4, 3, 0)):
        if value << shift < 1 << 8 * width:
            return u(value << shift | mark, width)
    raise ValueError(value)


def patched(data, offset, new):
    return data[:offset] + new + data[offset + len(new) :]


def timestamp(year=2024, month=5, day=17):
    return struct.pack("<H5B", year, month, day, 12, 30, 45)


def subfile(kind, len_header, fields=None, sections=None, *, notes=b"", locked=False, date=None):
    """The common header, `fields` as {position: bytes}, then `sections` in the order given.

    `sections` is {position of the offset field: content}; the length follows the offset. Whatever
    the header is too short for is left out.
    """
    header = bytearray(len_header)
    header[:14] = u(len_header, 2) + f"GARMIN {kind}".encode() + bytes([1, 0x80 * locked])
    header[14:21] = date or timestamp()
    for position, value in (fields or {}).items():
        if position + len(value) <= len_header:
            header[position : position + len(value)] = value
    body = bytearray(notes)
    for position, content in (sections or {}).items():
        if position + 8 <= len_header:
            header[position : position + 8] = u(len_header + len(body), 4) + u(len(content), 4)
            body += content
    return bytes(header + body)


def entry(name, size, blocks, part=0, flags=0):
    stem, _, extension = name.rpartition(".")
    slots = [*blocks, *[0xFFFF] * (240 - len(blocks))]
    stored = (stem.ljust(8) + extension.ljust(3)).encode("cp1252")
    return struct.pack("<B11sIBH13x240H", 1, stored, size, flags, part, *slots)


def _entries(name, size, blocks, flags=0):
    return b"".join(
        entry(name, 0 if part else size, blocks[first : first + 240], part, flags)
        for part, first in enumerate(range(0, max(len(blocks), 1), 240))
    )


def container_head(listed, len_block, directory_sector=2, description="Synthetic map", date=None):
    """Header and directory for [(name, size, blocks)], not filled up to a whole block."""
    directory = b"".join(_entries(*listing) for listing in listed)
    end = head_size([len(blocks) for *_, blocks in listed], len_block, directory_sector)
    own = _entries(".", end, list(range(-(-end // len_block))), flags=3)
    text = description.encode("cp1252").ljust(50)
    num_blocks = max([0, *(max(blocks, default=0) for *_, blocks in listed)]) + 1
    header = bytearray(SECTOR)
    for position, value in {
        0x0A: bytes([5, 124]),
        0x10: b"DSKIMG\0\x02" + struct.pack("<3H", 32, 256, 1023),
        0x39: (date or timestamp()) + bytes([directory_sector]) + b"GARMIN\0\0" + text[:20],
        0x5D: struct.pack("<2H2B", 256, 32, 9, len_block.bit_length() - 10),
        0x63: u(min(num_blocks + 1, 0xFFFF), 2) + text[20:],
        0x1FE: b"\x55\xaa",
    }.items():
        header[position : position + len(value)] = value
    return bytes(header).ljust(directory_sector * SECTOR, b"\0") + own + directory


def head_size(block_counts, len_block, directory_sector=2):
    sectors = directory_sector + sum(max(1, -(-count // 240)) for count in block_counts)
    own = 1
    while (sectors + own) * SECTOR > own * 240 * len_block:
        own += 1
    return (sectors + own) * SECTOR


def container(files, *, len_block=512, mask=0, arrange=list, **header):
    """An IMG of {name: bytes} or [(name, bytes)]. `arrange` reorders the list of data blocks."""
    files = list(files.items() if isinstance(files, dict) else files)
    counts = [-(-len(data) // len_block) for _, data in files]
    first = -(-head_size(counts, len_block, header.get("directory_sector", 2)) // len_block)
    free = iter(arrange(list(range(first, first + sum(counts)))))
    image = bytearray((first + sum(counts)) * len_block)
    listed = []
    for (name, data), count in zip(files, counts, strict=True):
        blocks = [next(free) for _ in range(count)]
        listed.append((name, len(data), blocks))
        for index, block in enumerate(blocks):
            piece = data[index * len_block : (index + 1) * len_block]
            image[block * len_block : block * len_block + len(piece)] = piece
    head = container_head(listed, len_block, **header)
    image[: len(head)] = head
    return bytes(image).translate(bytes(value ^ mask for value in range(256)))


def named(stem, subfiles):
    """{"TRE": ...} as {"<stem>.TRE": ...}, for a container or a folder."""
    return {f"{stem}.{kind}": data for kind, data in subfiles.items()}
