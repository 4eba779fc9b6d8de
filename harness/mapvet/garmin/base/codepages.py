"""Text in the Windows code pages that Garmin files name."""

import codecs
from functools import cache

UNICODE = 65001
WESTERN = 1252
_ISO_8859 = 28590
_SCRIPTS = {
    "ASCII": (0, 20127),
    "Latin": (437, 850, 852, 1250, WESTERN, 1254, 1257, 1258, 28591, 28592, 28605),
    "Cyrillic": (866, 1251, 20866, 21866, 28595),
    "Greek": (1253, 28597),
    "Hebrew": (1255,),
    "Arabic": (1256,),
    "Thai": (874,),
    "Japanese": (932,),
    "Chinese": (936, 950),
    "Korean": (949,),
    "Unicode": (UNICODE,),
}


def script_of(code_page: int) -> str:
    """Name the letters that a code page has."""
    scripts = (script for script, pages in _SCRIPTS.items() if code_page in pages)
    return next(scripts, f"code page {code_page}")


@cache
def codec_of(code_page: int) -> str | None:
    """Python's name for a code page; None if there is no such page. 0 stands for ASCII."""
    named = {0: "ascii", 20127: "ascii", 20866: "koi8-r", 21866: "koi8-u", UNICODE: "utf-8"}
    name = named.get(code_page, f"cp{code_page}")
    if _ISO_8859 < code_page <= _ISO_8859 + 16:
        name = f"iso8859-{code_page - _ISO_8859}"
    try:
        # No map is in EBCDIC, whose pages Python also knows.
        return codecs.lookup(name).name if b"A".decode(name) == "A" else None
    except (LookupError, UnicodeDecodeError):
        return None


def decode(text: bytes, code_page: int) -> str:
    """Never fails. Where the page is 0 or unknown, writers in fact use Windows-1252."""
    # Most labels are such, and Python's cp1252 costs several times as much.
    if code_page == WESTERN and text.isascii():
        return text.decode("ascii")
    codec = codec_of(code_page) if code_page else None
    return text.decode(codec or "cp1252", "replace")


def encode(text: str, code_page: int) -> bytes:
    """Undo `decode`. A character that the page lacks becomes `?`."""
    codec = codec_of(code_page) if code_page else None
    return text.encode(codec or "cp1252", "replace")
