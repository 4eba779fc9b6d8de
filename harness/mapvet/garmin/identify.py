"""Recognising Garmin files by their first bytes."""

import re

KIND_TITLES = {
    "IMG": "Garmin IMG container",
    "GMP": "Garmin tile (GMP)",
    "TRE": "Garmin tile structure (TRE)",
    "RGN": "Garmin map objects (RGN)",
    "LBL": "Garmin labels (LBL)",
    "NET": "Garmin roads (NET)",
    "NOD": "Garmin routing graph (NOD)",
    "DEM": "Garmin elevation model (DEM)",
    "TYP": "Garmin styles (TYP)",
    "MDR": "Garmin search index (MDR)",
    "SRT": "Garmin sort table (SRT)",
    "MPS": "Garmin map list (MPS)",
    "TDB": "Garmin tile list (TDB)",
    "MDX": "Garmin tile index (MDX)",
    "INFO": "Garmin .gmap manifest (Info.xml)",
    "MD2": "Garmin MD2 subfile",
    "MET": "Garmin MET subfile",
    "TRF": "Garmin TRF subfile",
    "IDX": "Garmin IDX subfile",
    "QSI": "Garmin QSI subfile",
    "MAR": "Garmin MAR subfile",
    "S16": "Garmin S16 subfile",
    "SNR": "Garmin SNR subfile",
}


def format_of(kind: str) -> str:
    return f"garmin_{kind.lower()}"


def kind_of(format: str) -> str:
    return format.removeprefix("garmin_").upper()


TITLES = {format_of(kind): title for kind, title in KIND_TITLES.items()}
# Not .srt, .idx and the like, which other programs use far more often.
_CLAIMING = ("IMG", "GMP", "TRE", "RGN", "LBL", "NET", "NOD", "DEM", "TYP", "MDR", "TDB", "MDX")
EXTENSIONS = frozenset(f".{kind.lower()}" for kind in _CLAIMING)

# Files without a signature are known by the shape of their first record or header.
_SHAPES = {
    "MDX": rb"Midx",
    "QSI": rb"QSI[^ -~]",
    "IDX": rb"\x34\x00{3}[ -~]{1,17}\.IDX\x00",
    "MD2": rb"\xec\x00{3}.\x07[\x00-\x0c][\x00-\x1f]",
}
_TDB_VERSIONS = range(100, 600)


def _is_container(head: bytes) -> bool:
    start = bytes(byte ^ head[0] for byte in head[:0x48])
    return start[0x10:0x16] in (b"DSKIMG", b"DSDIMG") or start[0x41:0x48] == b"GARMIN\0"


def _record_file_kind(head: bytes, size: int) -> str | None:
    """TDB and MPS are both rows of (letter, u16 length, payload)."""
    length = int.from_bytes(head[1:3], "little")
    if len(head) < 9 or not 6 <= length < 2048:
        return None
    version = int.from_bytes(head[7:9], "little")
    if head[:1] == b"P" and length != 10 and version in _TDB_VERSIONS:
        return "TDB"
    follows = head[3 + length : 4 + length]
    if head[0] in b"LFVPM" and size >= 3 + length and follows in b"DFLMPUV":
        return "MPS"
    return "TDB" if head[:1] == b"P" and version in _TDB_VERSIONS else None


def _is_manifest(head: bytes) -> bool:
    # Dropping NUL bytes makes UTF-16 of either byte order searchable.
    text = head.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    return text.startswith(b"<") and re.search(rb"<(\w+:)?MapProduct\b", text) is not None


def _kind(head: bytes, size: int) -> str | None:
    if head[2:9] == b"GARMIN " and (kind := head[9:12].decode("latin-1")) in KIND_TITLES:
        return kind
    if head and _is_container(head):
        return "IMG"
    for kind, shape in _SHAPES.items():
        if re.match(shape, head, re.S):
            return kind
    return "INFO" if _is_manifest(head) else _record_file_kind(head, size)


def identify(head: bytes, size: int) -> str | None:
    kind = _kind(head, size)
    return format_of(kind) if kind else None
