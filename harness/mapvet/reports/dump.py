"""The decoded structure of a map as streamed JSON."""

import json
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase
from itertools import chain
from typing import TextIO

from mapvet.core.errors import BadMapError, UsageError
from mapvet.core.jsonstream import json_pieces
from mapvet.core.map import Map, Part
from mapvet.core.parsing import readable


def _is_selected(name: str, selectors: Sequence[str]) -> bool:
    """A selector matches whole steps of a name; `.` divides steps as `/` does."""
    steps = f"/{name.lower().replace('.', '/')}/"
    return any(
        fnmatchcase(steps, f"*/{selector.lower().replace('.', '/').strip('/')}/*")
        for selector in selectors
    )


def select_parts(map: Map, selectors: Sequence[str]) -> Iterator[Part]:
    parts = (part for part in map.parts() if not selectors or _is_selected(part.name, selectors))
    first = next(parts, None)
    if first is None and selectors:
        raise UsageError(
            f"no part of {map.path} matches {' or '.join(selectors)}; --list shows their names"
        )
    return chain([first], parts) if first else parts


def write_dump(map: Map, selectors: Sequence[str], out: TextIO) -> dict[str, str]:
    """Returns why each damaged part could not be written in full. The JSON is always whole."""
    parts = select_parts(map, selectors)
    head = {"schema_version": 1, "path": map.path, "format": map.format}
    out.write(json.dumps(head)[:-1] + ', "parts": {')
    damaged: dict[str, str] = {}
    try:
        for number, part in enumerate(parts):
            out.write(f"{',' if number else ''}\n{json.dumps(part.name)}: ")
            if fault := _write_part(part, out):
                damaged[part.name] = fault
    except BadMapError as fault:
        damaged["the rest"] = str(fault)
    out.write(f'\n}}, "damaged": {json.dumps(damaged)}}}\n')
    return damaged


def _write_part(part: Part, out: TextIO) -> str | None:
    import shutil
    import tempfile

    # A part can turn out damaged halfway, so it is held back until it is whole.
    with tempfile.SpooledTemporaryFile(16 << 20, "w+", encoding="ascii") as draft:
        try:
            with readable(part.name):
                for piece in json_pieces(part.load()):
                    draft.write(piece)
        except BadMapError as fault:
            out.write("null")
            return str(fault)
        draft.seek(0)
        shutil.copyfileobj(draft, out)
    return None
