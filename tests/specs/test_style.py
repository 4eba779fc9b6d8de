"""The specs follow the Kaitai Struct style guide."""

import re

import pytest
import yaml

from tests.specs.sources import PATHS, SPECS, members

TYPE_KEYS = (
    "-orig-id meta -webide-representation doc doc-ref to-string params seq instances types enums"
)
META_KEYS = (
    "id title application file-extension xref tags license ks-version imports encoding endian "
    "bit-endian"
)
FIELD_KEYS = (
    "id -orig-id -layout-id -section -min-record -may-share io pos value size size-eos type enum "
    "encoding terminator consume include eos-error pad-right contents process valid repeat "
    "repeat-expr repeat-until if doc doc-ref"
)
PREFIXES = {"repeat-expr": "num_", "size": "len_", "pos": "ofs_"}
BUILT_IN = re.compile(r"[us][1248]([bl]e)?|f[48]([bl]e)?|b\d+([bl]e)?|strz?|bool")
CITATION = re.compile(r"https?://\S+ \w|No published description")
WHOLE_NAME = re.compile(r"(?:\w+\.)*?([a-z]\w*)(?:\.value)?(?:\.as<\w+>)?")


def key_faults(mapping, order):
    """`ks-opaque-types` and `ks-debug` are in no order, so they are faults too."""
    order = order.split()
    if unknown := [key for key in mapping if key not in order]:
        yield f"has {unknown[0]}"
    elif list(mapping) != (wanted := sorted(mapping, key=order.index)):
        yield f"keys should be in the order {', '.join(wanted)}"


def field_faults(field, known_types):
    yield from key_faults(field, FIELD_KEYS)
    if not field.get("process", "xor(").startswith("xor("):
        yield "has process other than xor"
    for key, prefix in PREFIXES.items():
        source = WHOLE_NAME.fullmatch(str(field.get(key, "")))
        if source and source[1] != "size" and not source[1].startswith(prefix):
            yield f"its {key} should be named {prefix}..., not {source[1]}"
    used = field.get("type", "u1")
    for name in used["cases"].values() if isinstance(used, dict) else [used]:
        name = re.split(r"\(|::", name)[0]
        if not BUILT_IN.fullmatch(name) and name not in known_types:
            yield f"{name} is an opaque type"


def annotation_faults(layout):
    citations = layout.get("doc-ref", [])
    for citation in [citations] if isinstance(citations, str) else citations:
        if not CITATION.match(citation):
            yield "a doc-ref should be a link and then a title"
    for shown in re.findall(r"\{(\w+)", layout.get("-webide-representation", "")):
        if shown not in dict(members(layout)) | {p["id"]: p for p in layout.get("params", [])}:
            yield f"its Web IDE label shows {shown}, which it lacks"


def type_faults(name, layout, known_types):
    known_types = known_types | set(layout.get("types", {}))
    yield from (f"{name}: {fault}" for fault in key_faults(layout, TYPE_KEYS))
    yield from (f"{name}: {fault}" for fault in annotation_faults(layout))
    for member, field in [*members(layout), *((p["id"], p) for p in layout.get("params", []))]:
        yield from (f"{name}.{member}: {fault}" for fault in field_faults(field, known_types))
    for inner, definition in layout.get("types", {}).items():
        yield from type_faults(inner, definition, known_types)


def faults(name, spec):
    meta = spec["meta"]
    yield from (f"meta: {fault}" for fault in key_faults(meta, META_KEYS))
    if meta["id"] != name:
        yield "the file is not named after its id"
    if meta.get("license") != "CC0-1.0":
        yield "the license is not CC0-1.0"
    yield from (f"no {key}" for key in ("doc", "doc-ref") if not spec.get(key))
    imported = {path.rpartition("/")[2] for path in meta.get("imports", [])}
    yield from type_faults(name, spec, imported)


@pytest.mark.parametrize("name", SPECS)
def test_spec_follows_the_style_guide(name):
    assert list(faults(name, SPECS[name])) == []


@pytest.mark.parametrize("name", SPECS)
def test_imports_are_relative_paths_as_the_command_line_compiler_needs(name):
    for path in SPECS[name]["meta"].get("imports", []):
        assert (PATHS[name].parent / f"{path}.ksy").is_file()


TIDY = """
meta: {id: tidy, license: CC0-1.0}
doc: Words.
doc-ref: https://example.org A book.
seq:
  - {id: num_rows, type: u1}
  - {id: rows, size: len_row, type: row, repeat: expr, repeat-expr: num_rows}
types:
  row: {instances: {text: {pos: ofs_text, size: 1}}}
"""


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("id: tidy", "id: other", "named after"),
        (", license: CC0-1.0", "", "license"),
        ("CC0-1.0", "CC0-1.0, ks-opaque-types: true", "has ks-opaque-types"),
        ("doc: Words.", "", "no doc"),
        ("doc-ref: https://example.org A book.", "", "no doc-ref"),
        ("https://example.org ", "", "a link"),
        ("doc: Words.", "-webide-representation: '{gone}'\ndoc: Words.", "shows gone"),
        ("id: num_rows, type: u1", "type: u1, id: num_rows", "order"),
        ("num_rows", "row_count", "num_"),
        ("len_row", "row_size", "len_"),
        ("ofs_text", "text_offset", "ofs_"),
        ("type: row", "type: foreign", "opaque"),
        ("size: 1", "size: 1, process: zlib", "has process"),
    ],
)
def test_each_departure_is_noticed(old, new, fault):
    (found,) = faults("tidy", yaml.safe_load(TIDY.replace(old, new)))
    assert fault in found
