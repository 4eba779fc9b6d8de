"""The CRC that closes a TDB."""

import zlib

from tests.builders.garmin_lists import tdb

INPUT = {"file": "A whole TDB."}
EXPECTED = {
    "stored": "The CRC in the T record; null if there is no such record.",
    "computed": "The CRC of the bytes before it. The file is sound if the two are equal.",
}

_LEN_CRC_RECORD = 23


def _vector(name, written, damaged=None):
    data = damaged or written
    stored, computed = (zlib.crc32(each[:-_LEN_CRC_RECORD]) for each in (written, data))
    return name, {"file": data}, {"stored": stored, "computed": computed}


def vectors():
    files = [tdb(name=f"Map {number}") for number in range(20)]
    files.sort(key=lambda data: zlib.crc32(data[:-_LEN_CRC_RECORD]))
    yield _vector("CRC with its top bit clear", files[0])
    yield _vector("CRC with its top bit set", files[-1])
    yield _vector("one letter changed", files[0], files[0].replace(b"Map", b"Mop"))
    yield _vector("bytes that look like a T record", tdb(product_id=0x5400, family_id=20))
    yield "version 3, without a CRC", {"file": tdb(version=300)}, dict.fromkeys(EXPECTED)
