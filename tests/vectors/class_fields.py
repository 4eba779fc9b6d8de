"""Class fields of extended objects whose layout no spec has."""

from tests.builders.garmin_fields import class_fields, depth

INPUT = {
    "kind": "point or line.",
    "type": "The full type, from 0x10000.",
    "class_fields": "The whole `extra_bytes`. Labels are in code page 1252.",
}
EXPECTED = {"properties": "As docs/export.md names them."}


def _vector(name, kind, type_code, stored, **properties):
    given = {"kind": kind, "type": type_code, "class_fields": stored}
    return name, given, {"properties": properties}


def vectors():
    yield _vector("tenths of a metre", "point", 0x10301, depth(125, tenths=True), depth_m=12.5)
    yield _vector("high bits in the first byte", "point", 0x10301, depth(2000), depth_m=2000)
    yield _vector("two bytes of feet", "point", 0x10301, depth(9000, metres=False), depth_ft=9000)
    yield _vector("no payload", "point", 0x10301, bytes([40]), depth_ft=40)
    wreck = depth(300, position=2)
    yield _vector("obstruction", "point", 0x10400, wreck, depth_m=300, position="doubtful")
    yield _vector("bridge", "line", 0x10107, depth(75, tenths=True), height_m=7.5)
    yield _vector("dashes", "line", 0x10400, bytes([2 << 4 | 3]), colour_number=3, dash_style=2)
    name, given, _ = _vector("name", "point", 0x11500, class_fields(1, b"Alpha\0"))
    yield name, given, {"properties": {"name": "Alpha"}}
