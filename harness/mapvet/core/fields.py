"""Find the fields of a parsed structure that are not understood, by the account of roles."""

import re
from collections.abc import Iterator
from fnmatch import fnmatchcase
from functools import cache
from importlib import import_module
from typing import NamedTuple

from kaitaistruct import KaitaiStruct

from mapvet.core.field_roles import ROLES, Roles

_UNNAMED = "_unnamed"
_TOKEN = re.compile(r"([^\s&=]+)(?:&(\w+))?(?:=(\w+))?")


class Mark(NamedTuple):
    """One word of `Roles.undecoded`."""

    pattern: str
    mask: int | None
    usual: int


class Unknown(NamedTuple):
    """A field, or some bits of one, whose meaning is not known."""

    path: str
    """Such as `display.bit_4`. An unnamed field goes by its index, as in `display._2`."""
    value: bytes | int
    is_usual: bool
    bits: int


@cache
def type_key(parser: type) -> str:
    """Name a generated class as `ROLES` does."""
    inner = (re.sub(r"\B([A-Z])", r"_\1", x).lower() for x in parser.__qualname__.split(".")[1:])
    return ".".join([parser.__module__.rpartition(".")[2], *inner])


def roles_of(parser: type) -> Roles:
    return ROLES.get(type_key(parser), Roles())


def is_listed(name: str, patterns: str) -> bool:
    return any(fnmatchcase(name, pattern) for pattern in patterns.split())


def marks(roles: Roles) -> list[Mark]:
    return [
        Mark(pattern, int(mask, 0) if mask else None, int(usual or "0", 0))
        for pattern, mask, usual in _TOKEN.findall(roles.undecoded)
    ]


@cache
def _mark_of(parser: type, name: str) -> Mark | None:
    """The last word that fits counts, so that a name can follow a pattern."""
    fitting = (x for x in reversed(marks(roles_of(parser))) if _fits(name, x.pattern))
    return next(fitting, None)


def _fits(name: str, pattern: str) -> bool:
    # `check` comes here too, and would spend its time compiling patterns.
    head, star, tail = pattern.partition("*")
    return name.startswith(head) and name.endswith(tail) if star else name == pattern


@cache
def _width(parser: type, name: str) -> int:
    """Give the bits of a field of fixed size, or 0."""
    spec, _, inner = type_key(parser).partition(".")
    layout = vars(import_module(f"mapvet_formats.layouts.{spec}"))
    stem = f"{inner}_{name}".lstrip("_").upper()
    return int(layout.get(f"{stem}_BITS") or 8 * layout.get(f"{stem}_SIZE", 0))


def _number(field: object) -> int | None:
    value = getattr(field, "value", field)
    if isinstance(value, bytes):
        return int.from_bytes(value, "little")
    return value if isinstance(value, int) else None


def unknown_fields(struct: KaitaiStruct, prefix: str = "") -> Iterator[Unknown]:
    """List those of the `seq`, here and in the structures within."""
    parser: type = type(struct)
    for attribute, field in vars(struct).items():
        if attribute[0] == "_" and not attribute.startswith(_UNNAMED):
            continue
        name = attribute.replace(_UNNAMED, "_")
        mark = _mark_of(parser, name)
        if mark and isinstance(field, bytes) and not mark.mask:
            is_usual = int.from_bytes(field, "little") == mark.usual
            yield Unknown(prefix + name, field, is_usual, 8 * len(field))
        elif mark and (number := _number(field)) is not None:
            number &= mark.mask or -1
            bits = mark.mask.bit_count() if mark.mask else _width(parser, name)
            yield Unknown(prefix + name, number, number == mark.usual, bits)
        elif isinstance(field, KaitaiStruct):
            yield from unknown_fields(field, f"{prefix}{name}.")
        elif isinstance(field, list) and field and isinstance(field[0], KaitaiStruct):
            for index, item in enumerate(field):
                yield from unknown_fields(item, f"{prefix}{name}.{index}.")


def unknown_bytes(struct: KaitaiStruct) -> int:
    """Count the bytes that `unknown_fields` take, rounded up."""
    return (sum(field.bits for field in unknown_fields(struct)) + 7) // 8
