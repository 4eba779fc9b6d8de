"""Maps as people really have them give the same result as clean ones."""

import os
import zipfile

import pytest

import mapvet
from tests.builders.archives import MACOS_COMPANION, zipped
from tests.builders.garmin import container, named
from tests.builders.garmin_tile import minimal_tile
from tests.support import codes, write_files

IMG = container(named("63240001", minimal_tile()))
needs_links = pytest.mark.skipif(os.name == "nt", reason="symbolic links take a privilege there")
CARD = {
    "Garmin/GMAPSUPP.IMG": IMG,
    "Garmin/._GMAPSUPP.IMG": MACOS_COMPANION,
    "Garmin/GarminDevice.xml": b"<?xml version='1.0'?><Device/>",
    "Garmin/GPX/Track.gpx": b"<gpx/>",
    "Garmin/CustomMaps/sheet.kmz": zipped({"doc.kml": b"<kml/>"}),
    "DCIM/photo.jpg": b"\xff\xd8\xff\xe0",
    "film.srt": b"1\n00:00:01,000 --> 00:00:02,000\nHello\n",
    "photos.zip": zipped({"photo.jpg": b"\xff\xd8\xff\xe0"}),
    ".Trashes/501/old.img": IMG[:2000],
    "$RECYCLE.BIN/old.img": IMG,
    "System Volume Information/IndexerVolumeGuid": b"{",
    ".DS_Store": bytes(20),
    "empty.txt": b"",
}


def essence(report):
    return [(f.format, f.size, f.stats, f.coverage, f.counts) for f in report.files]


@pytest.fixture
def clean(tmp_path_factory):
    folder = write_files(tmp_path_factory.mktemp("clean"), {"gmapsupp.img": IMG})
    return essence(mapvet.check(folder / "gmapsupp.img"))


@pytest.mark.parametrize("name", ["GMAPSUPP.IMG", "x.map", "no extension", "Höhe [1] é/карта.img"])
def test_name_does_not_matter(tmp_path, clean, name):
    write_files(tmp_path, {name: IMG})
    assert essence(mapvet.check(tmp_path / name)) == clean
    assert essence(mapvet.check(tmp_path)) == clean


def test_clutter_on_a_card_is_passed_over(tmp_path, clean):
    assert essence(mapvet.check(write_files(tmp_path, CARD))) == clean


def test_zip_is_checked_as_the_folder_it_holds(tmp_path, clean):
    files = {name: data for name, data in CARD.items() if name != "photos.zip"}
    write_files(tmp_path, {"card.zip": zipped(files, zipfile.ZIP_DEFLATED)})
    report = mapvet.check(tmp_path / "card.zip")
    assert essence(report) == clean
    assert report.files[0].path == f"{tmp_path.as_posix()}/card.zip/Garmin/GMAPSUPP.IMG"


@pytest.mark.parametrize(
    ("name", "data", "code"),
    [
        ("alps.MAP", b"<html>", "FILE_IS_WEB_PAGE"),
        ("._gone.map", MACOS_COMPANION, "FILE_IS_MACOS_COMPANION"),
    ],
)
def test_impostor_in_a_folder_is_reported_if_its_extension_claims_a_map(tmp_path, name, data, code):
    assert codes(mapvet.check(write_files(tmp_path, {"a.img": IMG, name: data}))) == {code}


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"MZ\x90\0" + bytes(100), "installer"),
        (b"7z\xbc\xaf\x27\x1c", "7-Zip"),
        (bytes(0x8001) + b"CD001", "CD or DVD image"),
        (b"\x78\x01\x73" + bytes(99) + b"koly".ljust(512, b"\0"), "macOS disk image"),
        (b"\x04\0\0\0" + bytes(4) + b"\x11\x22\x33\x20" * 4 + b"\x03\0\0\0", "JNX"),
        (zipped({"doc.kml": b"<kml/>"}), "KMZ"),
        (b"version https://git-lfs.github.com/spec/v1\n", "Git LFS"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_named_file_of_another_format_gets_one_finding_on_what_it_is(tmp_path, data, words):
    (finding,) = mapvet.check(write_files(tmp_path, {"x": data}) / "x").findings
    assert (finding.code, words in finding.message) == ("FILE_OTHER_FORMAT", True)


@needs_links
def test_link_loop_ends_and_a_file_reached_twice_is_checked_once(tmp_path, clean):
    write_files(tmp_path, {"a/x.img": IMG})
    (tmp_path / "a" / "up").symlink_to(tmp_path)
    (tmp_path / "self").symlink_to("self")
    assert essence(mapvet.check(tmp_path, tmp_path / "a", tmp_path / "a" / "x.img")) == clean


@needs_links
def test_unreadable_file_does_not_stop_the_rest(cli, tmp_path):
    write_files(tmp_path, {"b.img": IMG})
    (tmp_path / "a.img").symlink_to("nowhere")
    report = mapvet.check(tmp_path)
    assert [file.counts for file in report.files] == [{"FILE_UNREADABLE": 1}, {}]
    assert cli("check", tmp_path).status == 2


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="no named pipes here")
def test_pipe_is_refused_and_not_waited_for(tmp_path):
    os.mkfifo(tmp_path / "x.img")
    with pytest.raises(mapvet.PathError, match="not a regular file"):
        mapvet.check(tmp_path / "x.img")


def test_inputs_are_left_as_they_were(tmp_path):
    def state():
        return {path: path.stat().st_mtime_ns for path in [tmp_path, *tmp_path.rglob("*")]}

    write_files(tmp_path, CARD | {"more.zip": zipped({"x.img": IMG})})
    before = state()
    assert mapvet.check(tmp_path).valid
    assert state() == before
