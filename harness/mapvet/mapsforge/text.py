"""Strings, and names in several languages."""

from mapvet.core.rules import REBUILD, error

MAPSFORGE_TEXT_NOT_UTF8 = error(
    "MAPSFORGE_TEXT_NOT_UTF8",
    "Text is not UTF-8",
    why="Readers show replacement marks in its place. Either the file is damaged, or its writer "
    "used another encoding.",
    fix=f"Download or copy the map again. If that changes nothing: {REBUILD.lower()}",
)

_BEFORE_LANGUAGE = "\r"
_AFTER_LANGUAGE = "\b"


def utf8_fault(data: bytes) -> str | None:
    """The end of a sentence that says why `data` is not UTF-8, if it is not."""
    try:
        data.decode()
    except UnicodeDecodeError as fault:
        shown = data[max(0, fault.start - 30) : fault.end + 30].decode(errors="replace")
        return f"is not UTF-8: {shown!r} has the byte 0x{data[fault.start]:02x} out of place"
    return None


def is_multilingual(stored: str) -> bool:
    return _AFTER_LANGUAGE in stored


def is_well_formed(stored: str) -> bool:
    """Each translation of a multilingual name is a language code and a text."""
    first, *rest = (part.count(_AFTER_LANGUAGE) for part in stored.split(_BEFORE_LANGUAGE))
    return first <= 1 and all(count == 1 for count in rest)


def default_name(stored: str) -> str | None:
    if not is_multilingual(stored):
        return stored or None
    first = stored.partition(_BEFORE_LANGUAGE)[0]
    return None if is_multilingual(first) else first or None


def translations(stored: str) -> dict[str, str]:
    pairs = (part.split(_AFTER_LANGUAGE) for part in stored.split(_BEFORE_LANGUAGE))
    return dict(sorted((pair[0], pair[1]) for pair in pairs if len(pair) == 2))
