"""ZIP archives whose bytes do not depend on the clock, the system or the zlib at hand."""

import io
import zipfile
import zlib


def zipped(files, compression=zipfile.ZIP_STORED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in files.items():
            member = zipfile.ZipInfo(name, (2024, 5, 17, 12, 30, 44))
            member.create_system = 3
            archive.writestr(member, data, compression)
    return buffer.getvalue()


def with_directory_field(archive, position, value):
    """Changes a field of the first entry in the central directory."""
    at = archive.index(b"PK\x01\x02") + position
    return archive[:at] + value + archive[at + len(value) :]


def xz_stored(data):
    """An xz file of one uncompressed block, whose bytes depend on no encoder."""

    def summed(part):
        return part + zlib.crc32(part).to_bytes(4, "little")

    def number(value):
        return bytes([value & 0x7F | 0x80]) + number(value >> 7) if value > 127 else bytes([value])

    def aligned(part):
        return part + bytes(-len(part) % 4)

    flags = b"\0\0"
    block = summed(b"\x02\0\x21\x01\x0c\0\0\0")
    block += b"\x01" + (len(data) - 1).to_bytes(2, "big") + data + b"\0"
    index = summed(aligned(b"\0\x01" + number(len(block)) + number(len(data))))
    footer = (len(index) // 4 - 1).to_bytes(4, "little") + flags
    ending = zlib.crc32(footer).to_bytes(4, "little") + footer + b"YZ"
    return b"\xfd7zXZ\0" + summed(flags) + aligned(block) + index + ending


MACOS_COMPANION = b"\x00\x05\x16\x07\x00\x02\x00\x00Mac OS X        " + bytes(58)
