"""The bytes around a finding."""

from typing import NamedTuple

from mapvet.core.errors import MapvetError
from mapvet.core.windows import Window

_ROW = 16
_ROWS_EACH_SIDE = 2


class Row(NamedTuple):
    """Both columns come as the text before the marked byte, that byte, and the text after."""

    offset: int
    hex: tuple[str, str, str]
    letters: tuple[str, str, str]


def _split(cells: list[str], marked: int, gap: str) -> tuple[str, str, str]:
    if not 0 <= marked < len(cells):
        return gap.join(cells), "", ""
    return gap.join([*cells[:marked], ""]), cells[marked], gap.join(["", *cells[marked + 1 :]])


def rows_around(window: Window, offset: int) -> list[Row]:
    """For an offset past the end, the last rows, with nothing marked."""
    middle = min(offset, window.size - 1) // _ROW
    start = max(0, middle - _ROWS_EACH_SIDE) * _ROW
    try:
        data = window.read(start, (middle + _ROWS_EACH_SIDE + 1) * _ROW - start)
    except MapvetError:
        return []
    rows = []
    for inset in range(0, len(data), _ROW):
        row, marked = data[inset : inset + _ROW], offset - start - inset
        marked = marked if marked < len(row) else -1
        digits = [f"{byte:02x}" for byte in row] + ["  "] * (_ROW - len(row))
        letters = [chr(byte) if 0x20 <= byte < 0x7F else "·" for byte in row]
        rows.append(Row(start + inset, _split(digits, marked, " "), _split(letters, marked, "")))
    return rows
