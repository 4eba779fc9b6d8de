"""The layouts and the stubs agree with what the compiler's parsers do on the corpus.

The parsers are watched while they read. They owe nothing to the generators of layouts and stubs.
"""

import ast
import re
from collections import defaultdict
from contextlib import suppress
from importlib import import_module
from types import GenericAlias, UnionType
from typing import NamedTuple

import kaitaistruct
import pytest

import mapvet
from mapvet.core.parsing import PARSE_ERRORS
from tests.specs.sources import SPECS
from tests.support import REAL, ROOT, SYNTHETIC

MAPS = [
    *sorted(REAL.glob("garmin_[dt]*/*.img")),
    REAL / "garmin_sets" / "helsinki.mapset",
    *sorted(path for path in SYNTHETIC.glob("*/ok--*") if path.suffix not in (".json", ".mapset")),
]
MOST_WATCHED = 300


class Reading(NamedTuple):
    struct: kaitaistruct.KaitaiStruct
    data: bytes
    ends: dict[str, int]
    """How far the parser had got when it stored each field."""


def parser_classes():
    """Yield each class with its spec and the prefix of its constants."""

    def within(outer, layout, prefix):
        yield outer, prefix
        for name, inner in layout.get("types", {}).items():
            yield from within(getattr(outer, camel(name)), inner, f"{name.upper()}_")

    for name, spec in SPECS.items():
        root = getattr(import_module(f"mapvet_formats.{name}"), camel(name))
        yield from ((parser, name, prefix) for parser, prefix in within(root, spec, ""))


def camel(name):
    return "".join(part.capitalize() for part in name.split("_"))


def watch(patch, parser, readings):
    read = parser._read
    under_way = {}

    def store(struct, name, value):
        if id(struct) in under_way and re.match("[a-z]|_unnamed", name):
            start, ends = under_way[id(struct)]
            ends[name] = struct._io.pos() - start
        object.__setattr__(struct, name, value)

    def watched_read(struct):
        if len(readings) >= MOST_WATCHED:
            return read(struct)
        stream = struct._io
        start, ends = under_way[id(struct)] = stream.pos(), {}
        try:
            read(struct)
        finally:
            del under_way[id(struct)]
        length = stream.pos() - start
        stream._io.seek(start)
        return readings.append(Reading(struct, stream._io.read(length), ends))

    patch.setattr(parser, "__setattr__", store, raising=False)
    patch.setattr(parser, "_read", watched_read)


@pytest.fixture(scope="module")
def readings():
    found = defaultdict(list)
    with pytest.MonkeyPatch.context() as patch:
        for parser, spec, prefix in parser_classes():
            watch(patch, parser, found[spec, prefix])
        for path in MAPS:
            mapvet.check(path, engine="generated", jobs=1)
    return found


def observed_constants(reading, constant, byte_order):
    """Yield (the end of a constant's name, what the parser found, what the layout says)."""
    size = len(reading.data)
    yield "SIZE", size, constant("SIZE")
    yield "MIN_SIZE", min(size, constant("MIN_SIZE") or 0), constant("MIN_SIZE")
    yield "MAX_SIZE", max(size, constant("MAX_SIZE") or 0), constant("MAX_SIZE")
    start = 0
    for field, end in reading.ends.items():
        value, name = getattr(reading.struct, field), field.upper()
        offset, length = constant(f"{name}_OFFSET"), constant(f"{name}_SIZE")
        if constant(f"{name}_BITS"):
            for unit, width in ((name, length), (f"{name}_BYTE", 1)):
                first, mask = constant(f"{unit}_OFFSET"), constant(f"{unit}_MASK")
                if None not in (first, mask):
                    word = int.from_bytes(reading.data[first : first + width], byte_order)
                    yield f"{unit}_MASK", value, (word & mask) >> constant(f"{unit}_SHIFT")
        elif isinstance(value, list):
            # A list is stored before its items are read, so its end is not seen.
            yield f"{name}_OFFSET", end, offset
            yield f"{name}_COUNT", len(value), constant(f"{name}_COUNT")
            end = None
        elif start not in (None, end):
            # What a short MDR header lacks is read as no bytes, and is left out here.
            yield f"{name}_OFFSET", start, offset
            yield f"{name}_SIZE", end - start, length
        start = end


def test_layout_constants_say_where_the_parsers_read(readings):
    confirmed, wrong = set(), set()
    for (spec, prefix), group in readings.items():
        layout = vars(import_module(f"mapvet_formats.layouts.{spec}"))
        order = "little" if SPECS[spec]["meta"].get("bit-endian") == "le" else "big"

        def constant(name, layout=layout, prefix=prefix):
            return layout.get(prefix + name)

        for reading in group:
            for name, found, stated in observed_constants(reading, constant, order):
                if stated is not None:
                    (confirmed if found == stated else wrong).add((spec, prefix + name))
    assert not wrong
    assert len(confirmed) > 1000


def declared_types(spec):
    """Map each class in a stub to the types of its fields and instances."""
    tree = ast.parse((ROOT / "generated" / "mapvet_formats" / f"{spec}.pyi").read_text())
    names = dict(vars(import_module(f"mapvet_formats.{spec}")))
    exec(ast.unparse([node for node in tree.body if not isinstance(node, ast.ClassDef)]), names)
    types = defaultdict(dict)
    for parser in (node for node in ast.walk(tree) if isinstance(node, ast.ClassDef)):
        for node in parser.body:
            if isinstance(node, ast.AnnAssign):
                types[parser.name][node.target.id] = eval(ast.unparse(node.annotation), names)
            elif isinstance(node, ast.FunctionDef) and node.decorator_list:
                types[parser.name][node.name] = eval(ast.unparse(node.returns), names)
    return types


def has_type(value, declared):
    if isinstance(declared, UnionType):
        return any(has_type(value, case) for case in declared.__args__)
    if isinstance(declared, GenericAlias):
        return type(value) is list and all(has_type(item, *declared.__args__) for item in value)
    return type(value) is int if declared is int else isinstance(value, declared)


def test_stubs_give_the_types_that_the_parsers_return(readings):
    stubs = {spec: declared_types(spec) for spec in SPECS}
    confirmed, wrong = set(), set()
    for (spec, _), group in readings.items():
        for struct, _, ends in group[:: len(group) // 10 + 1]:
            parser = type(struct).__name__
            declared = stubs[spec][parser]
            assert set(ends) <= set(declared)
            for name, type_ in declared.items():
                # A field may be absent, and an instance may need a file that is closed by now.
                with suppress(AttributeError, ValueError, *PARSE_ERRORS):
                    is_right = has_type(getattr(struct, name), type_)
                    (confirmed if is_right else wrong).add((spec, parser, name))
    assert not wrong
    assert len(confirmed) > 1000
