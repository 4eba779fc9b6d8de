"""Files that are not maps, and archives."""

from tests.builders.archives import MACOS_COMPANION, with_directory_field, xz_stored, zipped
from tests.builders.garmin import container, named, patched, u
from tests.builders.garmin_tile import minimal_tile
from tests.builders.mapsforge import town
from tests.cases import case


def _img():
    return container(named("63240001", minimal_tile()))


@case(".map")
def file_empty():
    return b""


@case(".map")
def file_unfinished():
    return bytes(200) + b"\x01\x02\x03"


@case(".map")
def file_is_web_page():
    return b"\n<!DOCTYPE html>\n<html><title>404 Not Found</title></html>\n"


@case(".img")
def file_is_web_page__utf16():
    return "\ufeff<html><body>Please log in</body></html>".encode("utf-16-le")


@case(".map")
def file_is_macos_companion():
    return MACOS_COMPANION


@case(".map")
def file_other_format__oziexplorer():
    return b"OziExplorer Map Data File Version 2.2\r\nSheet 12\r\nsheet12.png\r\n"


@case(".img")
def file_other_format__7z():
    return b"7z\xbc\xaf\x27\x1c\x00\x04" + bytes(24)


@case(".img")
def file_other_format__disk_image():
    return b"\xeb\x3c\x90MSDOS5.0".ljust(510, b"\0") + b"\x55\xaa"


@case(".zip")
def file_other_format__kmz():
    return zipped({"doc.kml": b"<kml/>", "files/sheet.jpg": b"\xff\xd8\xff"})


@case(".img")
def file_unrecognised():
    return bytes(range(1, 200))


@case(".mapset")
def folder_without_maps():
    return {"readme.txt": b"Copy the map to your card.\n"}


@case(".zip")
def zip_damaged__cut_short():
    return zipped({"gmapsupp.img": _img()})[:2000]


@case(".zip")
def zip_damaged__checksum():
    return patched(zipped({"gmapsupp.img": _img()}), 700, b"\x01")


@case(".zip")
def zip_unsupported__password():
    return with_directory_field(zipped({"gmapsupp.img": _img()}), 8, u(1, 2))


@case(".zip")
def zip_limit_exceeded():
    return with_directory_field(zipped({"gmapsupp.img": _img() + bytes(4096)}), 24, u(1 << 31, 4))


@case(".zip")
def zip_nested():
    return zipped({"gmapsupp.img": _img(), "more.zip": zipped({"readme.txt": b"More.\n"})})


@case(".zip")
def ok__zip_made_on_a_mac():
    return zipped(
        {
            "Alps/gmapsupp.img": _img(),
            "Alps/readme.html": b"<html>Enjoy</html>",
            "__MACOSX/Alps/._gmapsupp.img": MACOS_COMPANION,
        }
    )


@case(".zip")
def folder_without_maps__empty_zip():
    return zipped({})


@case(".mapset")
def zip_not_unpacked():
    return {"Garmin/alps.zip": zipped({"gmapsupp.img": _img()})}


@case(".img")
def zip_not_unpacked__renamed():
    return zipped({"gmapsupp.img": _img()})


@case(".mapset")
def ok__card_with_firmware():
    return {"Garmin/gmapsupp.img": _img(), "Garmin/GUPDATE.RGN": b"KpGrd\0" + bytes(range(40))}


@case(".mapset")
def lzma_framing_wrong():
    return {"134/90.map.lzma": xz_stored(bytes(town(per_tile=1)))}


@case(".mapset")
def lzma_damaged():
    return {"134/90.map.lzma": b"\x5d\0\0\x80\0" + b"\xff" * 8 + b"\0\x36\x98"}


@case(".mapset")
def lzma_limit_exceeded():
    return {"134/90.map.lzma": b"\x5d\0\0\0\x60" + b"\xff" * 8 + bytes(20)}
