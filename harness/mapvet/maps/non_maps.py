"""Say what a file is when it is not a map that mapvet reads."""

import re

from mapvet.core.findings import Log
from mapvet.core.rules import Rule, error
from mapvet.core.windows import Window

FILE_EMPTY = error(
    "FILE_EMPTY",
    "The file is empty",
    why="A download, a copy or a map writer stopped before it wrote anything.",
    fix="Download or copy the map again, and check that there is room for it.",
)
FILE_UNFINISHED = error(
    "FILE_UNFINISHED",
    "The file was never finished",
    why="Download managers reserve room by filling a file with zeros, and map writers leave the "
    "header blank until the end. This file's start was never filled in.",
    fix="Let the download or the map writer run to its end, or download the map again.",
)
FILE_IS_WEB_PAGE = error(
    "FILE_IS_WEB_PAGE",
    "The file is a web page",
    why="The server sent an error or login page, and it was saved under the map's name.",
    fix="Open the download link in a browser to see what it says, then download the map again.",
)
FILE_IS_MACOS_COMPANION = error(
    "FILE_IS_MACOS_COMPANION",
    "The file is a macOS companion file",
    why="macOS keeps a file's attributes in a second file whose name starts with '._'. Map apps "
    "mistake it for a map.",
    fix="Delete it, and use the file of the same name without the '._'.",
)
FILE_OTHER_FORMAT = error(
    "FILE_OTHER_FORMAT",
    "The file is of another format",
    why="It is not a Garmin or Mapsforge vector map, whatever its name says.",
    fix="If it is an archive or an installer, unpack it and check what comes out.",
)
FILE_UNRECOGNISED = error(
    "FILE_UNRECOGNISED",
    "The file is not a map",
    why="It does not start like any Garmin or Mapsforge file, so no reader will open it.",
    fix="If it should be a map, its start is damaged: download or copy it again.",
)

MACOS_COMPANION = b"\x00\x05\x16\x07"
GARMIN_FIRMWARE = b"KpGr"
_WEB_PAGE = rb"(?is)\s*(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)?<(!doctype html|html|head|body|error)\b"
_OTHER_FORMATS = [
    (rb"OziExplorer Map Data File", "an OziExplorer calibration file for a raster map"),
    (rb"7z\xbc\xaf\x27\x1c", "a 7-Zip archive"),
    (rb"Rar!\x1a\x07", "a RAR archive"),
    (rb"PK\x03\x04", "a ZIP archive"),
    (rb"\x1f\x8b", "a gzip archive"),
    (rb"BZh[1-9]", "a bzip2 archive"),
    (rb"\xfd7zXZ\x00|\x5d\x00\x00.\x00", "an xz or LZMA archive"),
    (rb"\x28\xb5\x2f\xfd", "a Zstandard archive"),
    (rb".{257}ustar", "a tar archive"),
    (rb"MZ", "a Windows program, such as an installer"),
    (rb"\xd0\xcf\x11\xe0", "a Windows installer package or an Office document"),
    (rb"version https://git-lfs", "a Git LFS pointer, left where the real file should be"),
    (rb"SQLite format 3", "an SQLite database, such as an MBTiles or GeoPackage map"),
    (rb".{4}\x0a\x09OSMHeader", "OpenStreetMap source data (PBF), from which maps are built"),
    (rb"\s*(<\?xml[^>]*>\s*)?<osm\b", "OpenStreetMap source data (XML), from which maps are built"),
    (rb"\s*(<\?xml[^>]*>\s*)?<gpx\b", "a GPX file of tracks or waypoints"),
    (rb".*^\[IMG ID\]", "Polish-format source text, from which Garmin maps are built"),
    (rb"(?i:.*^\[_(id|point|line|polygon|draworder)\])", "the source text of a TYP, not compiled"),
    (rb"\x89PNG|\xff\xd8\xff|GIF8|II\*\x00|MM\x00\*", "a picture"),
    (GARMIN_FIRMWARE, "firmware for a Garmin device, which only shares the extension .rgn"),
    (rb"%PDF", "a PDF document"),
    # Version 3 or 4, a device id and four bounds, then a small count of levels.
    (rb"[\x03\x04]\x00{3}.{20}[\x01-\x10]\x00{3}", "a Garmin BirdsEye raster map (JNX)"),
    (rb".{510}\x55\xaa", "a disk image"),
]


def _other_format(window: Window, head: bytes) -> str | None:
    if window.read(0x8001, 5) == b"CD001":
        return "a CD or DVD image"
    if window.read(window.size - 512, 4) == b"koly":
        return "a macOS disk image"
    if head[1080:1082] == b"\x53\xef":
        return "a Linux disk image"
    return next((what for mark, what in _OTHER_FORMATS if re.match(mark, head, re.S | re.M)), None)


def _diagnose(window: Window, head: bytes) -> tuple[Rule, str]:
    if not head:
        return FILE_EMPTY, "The file is empty: it has 0 bytes."
    if head.startswith(MACOS_COMPANION):
        return FILE_IS_MACOS_COMPANION, "This is a macOS '._' companion (AppleDouble), not a map."
    if head[:2] in (b"\xff\xfe", b"\xfe\xff"):
        head = head.decode("utf-16", "ignore").encode()
    head = head.removeprefix(b"\xef\xbb\xbf")
    if re.match(_WEB_PAGE, head):
        return FILE_IS_WEB_PAGE, "This is a web page (HTML), not a map."
    if what := _other_format(window, head):
        return FILE_OTHER_FORMAT, f"This is {what}."
    if not any(head[:64]):
        return FILE_UNFINISHED, "The file starts with zeros: an unfinished download or build."
    if not re.search(rb"[\x00-\x08\x0e-\x1f]", head):
        return FILE_UNRECOGNISED, "This is a text file, not a map."
    return FILE_UNRECOGNISED, f"No map format starts with the bytes {head[:8].hex(' ')}."


def report_non_map(window: Window, head: bytes, log: Log) -> None:
    log.add(*_diagnose(window, head), offset=0)
