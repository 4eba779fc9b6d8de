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

_WITH_COMMON_HEADER = b"GMP|TRE|RGN|LBL|NET|NOD|DEM|TYP|MDR|SRT|MET|TRF|MAR"
# Prose may well read `# GARMIN TYP`. It has no low byte on either side, as a header has on both.
_COMMON_HEADER = re.compile(
    rb"(?=.[\0-\x08]|.{12}[\0-\x08])..GARMIN (" + _WITH_COMMON_HEADER + b")", re.S
)

# Files without that signature are known by the shape of their first record or header.
_SHAPES = {
    "MDX": rb"Midx(.?$|.{0,5}\0)|....d\0\x0c\0\0\0..\0\0",
    "QSI": rb"QSI[\0-\x08\x0e-\x1f\x7f-\xff]",
    "IDX": rb"\x34\x00{3}[ -~]{1,17}\.IDX\x00",
    "MD2": rb"\xec\x00{3}.\x07[\x00-\x0c][\x00-\x1f]",
}

# TDB and MPS are both rows of (letter, u16 length, payload).
_LONGEST_FIRST_RECORD = 2048
_TDB_VERSIONS = (100, 200, 300, *range(400, 500))
_NAME = rb"[^\0-\x1f]*\0"
_MPS_TILE = rb".{8}" + _NAME * 3 + rb".{4}\0{4}"
_MPS_BODIES = {
    b"L": _MPS_TILE,
    b"F": rb".{4}" + _NAME,
    b"V": _NAME + rb"[\0\1]",
    b"P": rb".{6}[\0\1]\0{3}",
    b"U": rb"[0-9A-Z]{25}\0",
    b"M": rb".{10}",
    b"D": rb".{8}",
}
_MPS_RECORD_START = rb"[DFLMPUV].[\0-\x07]"


def _is_container(head: bytes) -> bool:
    start = bytes(byte ^ head[0] for byte in head[:0x48])
    return start[0x10:0x16] in (b"DSKIMG", b"DSDIMG") or start[0x41:0x48] == b"GARMIN\0"


def _first_record(head: bytes) -> tuple[bytes, int, bytes, bytes]:
    """Its letter, stated length and body, and what follows it."""
    length = int.from_bytes(head[1:3], "little")
    return head[:1], length, head[3 : 3 + length], head[3 + length :]


def _is_tdb(head: bytes, size: int) -> bool:
    """Any one sign may be lacking, so that a damaged file is still checked as what it is."""
    letter, length, body, rest = _first_record(head)
    name = re.match(rb"[^\0-\x1f]+\0", head[9:_LONGEST_FIRST_RECORD])
    is_cut = letter == b"P" and size <= 5 + length < _LONGEST_FIRST_RECORD
    is_followed = 6 < length < _LONGEST_FIRST_RECORD and re.match(rb"[BDRS]..", rest, re.S)
    signs = (
        letter == b"P",
        len(head) >= 9 and int.from_bytes(head[7:9], "little") in _TDB_VERSIONS,
        name or (is_cut and re.fullmatch(rb"[^\0-\x1f]*", body[6:])),
        is_followed or is_cut,
    )
    return sum(map(bool, signs)) >= 3 and bool(signs[1] or (is_followed and name))


def _is_mps(head: bytes, size: int) -> bool:
    letter, length, body, rest = _first_record(head)
    # Whatever its letter and length say, a tile record has a shape that little else has.
    if re.match(rb"(L..|..[\0-\x03])(?=.{8}[ -~])" + _MPS_TILE + _MPS_RECORD_START, head, re.S):
        return True
    if letter not in _MPS_BODIES or not 2 <= length < _LONGEST_FIRST_RECORD:
        return False
    if size < 3 + length:
        cut_tile = rb".{8}[^\0-\x1f]+(\0[^\0-\x1f]*){0,2}(\0.{0,7})?"
        return letter == b"L" and re.fullmatch(cut_tile, body, re.S) is not None
    is_followed = re.match(_MPS_RECORD_START, rest, re.S) is not None
    if re.fullmatch(_MPS_BODIES[letter], body, re.S):
        return is_followed or letter == b"L" or (letter in b"FV" and len(rest) < 3)
    return letter == b"L" and length > 18 and is_followed and body[-4:].count(0) >= 3


def _is_manifest(head: bytes) -> bool:
    # Dropping NUL bytes makes UTF-16 of either byte order searchable.
    text = head.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")
    if not text.startswith(b"<"):
        return False
    root = re.search(rb"<(?:\w+:)?(\w+)([^>]*)", re.sub(rb"<!--.*?(-->|$)", b"", text, flags=re.S))
    return root is not None and (root[1] == b"MapProduct" or b"/MapProduct/v1" in root[2])


def _kind(head: bytes, size: int) -> str | None:
    if common := _COMMON_HEADER.match(head):
        return common[1].decode()
    if head and _is_container(head):
        return "IMG"
    for kind, shape in _SHAPES.items():
        if re.match(shape, head, re.S):
            return kind
    if _is_manifest(head):
        return "INFO"
    if _is_mps(head, size):
        return "MPS"
    return "TDB" if _is_tdb(head, size) else None


def identify(head: bytes, size: int) -> str | None:
    kind = _kind(head, size)
    return format_of(kind) if kind else None
