"""Where a file has each field, found by watching the generated parsers read it from its root."""

import linecache
import re
import sys
from contextlib import suppress
from functools import cache
from importlib import import_module
from io import BytesIO
from typing import NamedTuple

import pytest
from kaitaistruct import KaitaiStream, KaitaiStruct

from mapvet.core.fields import type_key
from mapvet.core.parsing import PARSE_ERRORS
from tests.specs.test_field_roles import listed_roles

_TARGET = re.compile(r"self\.(?:_m_|(_raw_)(?:_m_)?)?(\w+)(?: = |\.append\()")


class Place(NamedTuple):
    field: str
    role: str
    first_bit: int
    bits: int
    is_high_bit_first: bool

    def bit(self, number):
        """Give the offset of the byte that holds one of its bits, and that bit's mask."""
        offset, shift = divmod(self.first_bit + number, 8)
        return offset, 0x80 >> shift if self.is_high_bit_first else 1 << shift


@cache
def _field_at(parser, file, line):
    """Give the field that a line of a parser reads, its role, and whether it fills a substream."""
    # An item of a list may be read a few lines before it is appended.
    lines = (linecache.getline(file, number) for number in range(line, line + 6))
    is_raw, name = next(filter(None, map(_TARGET.search, lines))).groups()
    key, name = type_key(parser), name.replace("_unnamed", "_")
    return f"{key}.{name}", next(iter(listed_roles(key, name)), None), bool(is_raw)


def _reading(frame):
    """Find the outermost field with a role among those being read; None for a substream."""
    found = None
    while frame.f_globals["__name__"] != __name__ or frame.f_code.co_name == "watched":
        if frame.f_globals["__name__"].startswith("mapvet_formats.") and (
            frame.f_code.co_name != "__init__"
        ):
            place = type(frame.f_locals["self"]), frame.f_code.co_filename, frame.f_lineno
            field, role, is_raw = _field_at(*place)
            if is_raw:
                return None
            found = (field, role) if role else found
            if frame.f_code.co_name != "_read":
                break
        frame = frame.f_back
    return found


@cache
def _instances(parser):
    return [name for name, member in vars(parser).items() if isinstance(member, property)]


def _read_all(root):
    waiting, seen = [root], {}
    while waiting:
        struct = waiting.pop()
        if isinstance(struct, list):
            waiting += struct
        elif isinstance(struct, KaitaiStruct) and id(struct) not in seen:
            seen[id(struct)] = struct
            waiting += [x for name, x in vars(struct).items() if name[0] != "_"]
            for name in _instances(type(struct)):
                with suppress(AttributeError, *PARSE_ERRORS):
                    waiting.append(getattr(struct, name))


def places_in(data, spec):
    """List each reading of a field. Bytes that several instances reach are listed for each."""
    found, origin = set(), 0
    make = KaitaiStream.__init__

    def located(stream, io):
        make(stream, io)
        stream.origin = origin

    def watching(name):
        read, is_bits = getattr(KaitaiStream, name), "bits" in name

        def watched(stream, *arguments):
            nonlocal origin
            start = stream._io.tell()
            first_bit = 8 * (stream.origin + start) - stream.bits_left * is_bits
            value = read(stream, *arguments)
            bits = arguments[0] if is_bits else 8 * (stream._io.tell() - start)
            origin = stream.origin + start
            if bits and (reading := _reading(sys._getframe(1))):
                found.add(Place(*reading, first_bit, bits, name.endswith("_be")))
            return value

        return watched

    root = getattr(import_module(f"mapvet_formats.{spec}"), spec.title().replace("_", ""))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(KaitaiStream, "__init__", located)
        for name in ("bytes", "bytes_full", "bytes_term", "bits_int_le", "bits_int_be"):
            patch.setattr(KaitaiStream, f"read_{name}", watching(f"read_{name}"))
        _read_all(root(KaitaiStream(BytesIO(data))))
    return sorted(found)
