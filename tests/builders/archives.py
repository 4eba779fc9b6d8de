"""ZIP archives whose bytes do not depend on the clock, the system or the zlib at hand."""

import io
import zipfile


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


MACOS_COMPANION = b"\x00\x05\x16\x07\x00\x02\x00\x00Mac OS X        " + bytes(58)
