import io
import lzma
import unicodedata
import zipfile
import zlib

import pytest

import mapvet
from mapvet.core import limits
from tests.builders.archives import with_directory_field, zipped
from tests.builders.garmin import u
from tests.support import REAL, codes, write_files

MAP = (REAL / "mapsforge/kouvola-v3.map").read_bytes()
PACKED = lzma.compress(MAP, lzma.FORMAT_ALONE, preset=1)


def stats(report):
    return [(file.format, file.size, file.stats) for file in report.files]


def test_a_wahoo_s_folders_are_read_like_any_others(tmp_path):
    files = {
        "8/134/90.map.lzma": PACKED,
        "8/134/90.map.lzma.18": b"",
        "notes.tar.lzma": PACKED[:30],
    }
    write_files(tmp_path, {f"tiles/{name}": data for name, data in files.items()})
    write_files(tmp_path, {"tiles.zip": zipped(files)})
    plain = mapvet.check(MAP)
    for given in (tmp_path / "tiles", tmp_path / "tiles.zip", PACKED):
        report = mapvet.check(given)
        assert (stats(report), report.counts) == (stats(plain), plain.counts)
    assert mapvet.diff(MAP, tmp_path / "tiles/8/134/90.map.lzma").same
    assert mapvet.check(tmp_path / "tiles", for_target="wahoo").counts == plain.counts


@pytest.mark.parametrize(
    ("name", "data", "code"),
    [
        ("a.map.lzma", lzma.compress(MAP, preset=1), "LZMA_FRAMING_WRONG"),
        ("a.map.lzma", MAP, "LZMA_FRAMING_WRONG"),
        ("a.map.lzma", PACKED[:-40], "LZMA_DAMAGED"),
        ("a.map.lzma", PACKED[:99] + bytes(50) + PACKED[149:], "LZMA_DAMAGED"),
        ("a.map.lzma", lzma.compress(b"words", lzma.FORMAT_ALONE, preset=1), "FILE_OTHER_FORMAT"),
        ("a.map.lzma", b"<html>", "FILE_IS_WEB_PAGE"),
        ("a.map", PACKED, "FILE_OTHER_FORMAT"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_badly_packed_map_is_an_error(tmp_path, name, data, code):
    report = mapvet.check(write_files(tmp_path, {name: data}))
    assert [f.code for f in report.findings if f.severity == "error"] == [code]


def test_lzma_files_share_one_allowance(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "ZIP_RATIO_EXEMPT_BYTES", 3 << 20)
    blank = lzma.compress(bytes(2 << 20), lzma.FORMAT_ALONE, preset=0)
    report = mapvet.check(write_files(tmp_path, {"a.map.lzma": blank, "b.map.lzma": blank}))
    assert [f.code for f in report.findings] == ["FILE_OTHER_FORMAT", "LZMA_LIMIT_EXCEEDED"]


FAR, LONG = 40_000, 60_000
REPEATING = MAP + (MAP[-FAR:] * 2)[:LONG]


def deflate64_zip(size=None):
    """Stored blocks, then one match that is further and longer than plain deflate allows."""
    pieces = (MAP[at : at + 60_000] for at in range(0, len(MAP), 60_000))
    stream = b"".join(b"\0" + u(len(x), 2) + u(len(x) ^ 0xFFFF, 2) + x for x in pieces)
    length, distance = f"{LONG - 3:016b}"[::-1], f"{FAR - 32_769:014b}"[::-1]
    bits = f"110 11000101 {length} 11110 {distance} 0000000".replace(" ", "")
    archive = zipped({"a.map": stream + int(bits[::-1], 2).to_bytes(7, "little")})
    for position, value in (
        (10, u(9, 2)),
        (16, u(zlib.crc32(REPEATING), 4)),
        (24, u(size or len(REPEATING), 4)),
    ):
        archive = with_directory_field(archive, position, value)
    return archive


def test_deflate64_is_unpacked_and_verified():
    archive = deflate64_zip()
    with mapvet.open(archive) as opened:
        assert opened.window("<bytes>/a.map", None).read() == REPEATING
    for damaged in (
        with_directory_field(archive, 16, u(1, 4)),
        deflate64_zip(size=len(REPEATING) - 1),
        archive[:200] + bytes(100) + archive[300:],
    ):
        assert codes(mapvet.check(damaged)) == {"ZIP_DAMAGED"}


def test_a_member_that_cannot_be_unpacked_matters_only_if_it_may_be_the_map():
    def archive(**methods):
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as file:
            for extension, method in methods.items():
                file.writestr(f"a.{extension}", MAP if extension != "txt" else b"Enjoy", method)
        return buffer

    assert mapvet.check(archive(map=zipfile.ZIP_STORED, txt=zipfile.ZIP_BZIP2)).valid
    for refused in (archive(map=zipfile.ZIP_BZIP2), archive(bin=zipfile.ZIP_BZIP2)):
        assert codes(mapvet.check(refused)) == {"ZIP_UNSUPPORTED"}


@pytest.mark.parametrize(
    ("stored", "name"), [("grün.map".encode(), "grün.map"), (b"gr\x81ne.map", "grüne.map")]
)
def test_names_without_the_utf8_flag(stored, name):
    archive = zipped({"xxxxx.map": MAP}).replace(b"xxxxx.map", stored)
    assert mapvet.check(archive).files[0].path == f"<bytes>/{name}"


def test_a_manifest_finds_a_name_whose_accent_is_stored_apart(tmp_path):
    gmap = REAL / "garmin_sets/helsinki.gmap"
    files = {x.relative_to(gmap).as_posix(): x.read_bytes() for x in gmap.rglob("*") if x.is_file()}
    (mdx,) = (name for name in files if name.endswith(".mdx"))
    files["Info.xml"] = files["Info.xml"].replace(mdx.encode(), "töölö.mdx".encode())
    files[unicodedata.normalize("NFD", "töölö.mdx")] = files.pop(mdx)
    assert mapvet.check(write_files(tmp_path / "a.gmap", files), quick=True).valid


def test_a_zip_is_to_be_unpacked_only_where_a_device_would_meet_it(tmp_path):
    write_files(tmp_path, {"a.zip": zipped({"a.map": MAP})})
    assert "ZIP_NOT_UNPACKED" not in codes(mapvet.check(tmp_path / "a.zip"))
    assert "ZIP_NOT_UNPACKED" in codes(mapvet.check(tmp_path))
    assert not mapvet.check(tmp_path, for_target="mapsforge").valid
    assert "ZIP_NOT_UNPACKED" not in codes(mapvet.check(write_files(tmp_path, {"a.map": MAP})))
