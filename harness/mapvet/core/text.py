"""Making text from a map, or a file's name, safe to show and to use."""

import re

# Control characters, line separators, bidirectional overrides, surrogates and non-characters.
_UNPRINTABLE = "[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
_NOT_IN_FILE_NAMES = r'[<>:"/\\|?*]|^[ .]|[ .]$'
_WINDOWS_DEVICE = r"(?i)(con|prn|aux|nul|com\d|lpt\d) *(\.|$)"


def printable(text: str) -> str:
    """`text` with whatever would steer a terminal or break XML written as an escape."""
    if text.isprintable():
        return text
    return re.sub(_UNPRINTABLE, lambda match: match[0].encode("unicode_escape").decode(), text)


def file_name(text: str) -> str:
    """`text` as one ordinary file name on any system."""
    name = re.sub(_NOT_IN_FILE_NAMES, "_", re.sub(_UNPRINTABLE, "_", text))
    return f"_{name}" if not name or re.match(_WINDOWS_DEVICE, name) else name


def counted(number: int, noun: str, plural: str | None = None) -> str:
    """`1 tile`, `1,200 tiles`."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def size_in_words(size: int) -> str:
    for unit, scale in (("GB", 10**9), ("MB", 10**6), ("kB", 10**3)):
        if size >= scale:
            return f"{size / scale:.1f} {unit}"
    return counted(size, "byte")
