"""Making text from a map, or a file's name, safe to show and to use."""

import re

# Control characters, line separators, bidirectional overrides, surrogates and non-characters.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_NOT_IN_FILE_NAMES = re.compile(r'[<>:"/\\|?*]|^[ .]|[ .]$')
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\.|$)", re.IGNORECASE)


def printable(text: str) -> str:
    """`text` with whatever would steer a terminal or break XML written as an escape."""
    return _UNPRINTABLE.sub(lambda match: match[0].encode("unicode_escape").decode(), text)


def file_name(text: str) -> str:
    """`text` as one ordinary file name on any system."""
    name = _NOT_IN_FILE_NAMES.sub("_", _UNPRINTABLE.sub("_", text))
    return f"_{name}" if not name or _WINDOWS_DEVICE.match(name) else name


def counted(number: int, noun: str, plural: str | None = None) -> str:
    """`1 tile`, `1,200 tiles`."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def size_in_words(size: int) -> str:
    for unit, scale in (("GB", 10**9), ("MB", 10**6), ("kB", 10**3)):
        if size >= scale:
            return f"{size / scale:.1f} {unit}"
    return counted(size, "byte")
