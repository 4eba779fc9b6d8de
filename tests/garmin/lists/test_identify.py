import io
import random
import zipfile

import pytest

from mapvet.garmin.identify import identify
from tests.builders import garmin_lists as build
from tests.builders.garmin import patched, u
from tests.builders.garmin_typ import typ

FILES = {
    "garmin_tdb": build.tdb(),
    "garmin_mps": build.mps(),
    "garmin_mdx": build.mdx(),
}


def format_of(data):
    return identify(data[:4096], len(data))


@pytest.mark.parametrize("format", FILES)
def test_a_list_with_one_damaged_byte_is_still_known(format):
    data = FILES[format]
    for position in range(len(data)):
        for value in (0, 0xFF, data[position] ^ 1):
            assert format_of(patched(data, position, bytes([value]))) == format, (position, value)


@pytest.mark.parametrize(
    ("format", "data", "least"),
    [
        ("garmin_tdb", build.tdb(), 9),
        ("garmin_tdb", build.tdb(version=100), 9),
        ("garmin_mps", build.mps(), 12),
        ("garmin_mdx", build.mdx(), 4),
        ("garmin_typ", typ(), 12),
        ("garmin_info", build.info_xml(), 50),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_truncated_file_is_still_known(format, data, least):
    assert {format_of(data[:size]) for size in range(least, len(data))} == {format}


def test_an_mps_may_start_with_any_record():
    properties = build.record("P", u(1, 2) + u(2, 2) + u(100, 2) + u(1, 4))
    for first in (properties, build.mps_product(), build.mps_set_name()):
        assert format_of(first + build.mps()) == "garmin_mps"


def _zip():
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("a.txt", "text")
    return stream.getvalue()


OTHERS = {
    "empty": b"",
    "zip": _zip(),
    "shortcut": b"L\0\0\0\x01\x14\x02\0\0\0\0\0\xc0" + bytes(80),
    "activity": b"\x0e\x10\x98\x08\x20\0\0\0.FIT" + bytes(34),
    "points of interest": bytes(4) + b"\x18\0\0\0GRMREC00" + bytes(40),
    "waypoints": b"MsRcf\0\x02\0\0\0Dm\0" + bytes(40),
    "image": b"P6\n2 2\n255\n" + bytes(12),
    "subtitles": b"1\n00:00:01,000 --> 00:00:02,000\nHello\n",
    "style source": b"; GARMIN TYP source\n[_id]\nFID=1\n",
    "notes": b"# GARMIN IMG files\n",
    "prose": b"Midx is a word\nQSI\n",
    "prose too": b"QSI\nis an acronym\n",
    "UTF-16 prose": "Please read this first".encode("utf-16-le"),
    "UTF-16 list": "List of tracks\r\n".encode("utf-16-le") * 20,
    "device": b'<?xml version="1.0"?><!-- <MapProduct> --><Device><MapProduct/></Device>',
}


@pytest.mark.parametrize("name", OTHERS)
def test_other_files_on_a_card_are_not_taken_for_maps(name):
    assert format_of(OTHERS[name]) is None


def test_noise_is_not_taken_for_a_list():
    draw = random.Random(2)
    noise = (draw.randbytes(draw.choice((30, 300, 3000))) for _ in range(20_000))
    assert set(map(format_of, noise)) == {None}
