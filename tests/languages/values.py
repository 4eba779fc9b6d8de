"""One form for what any language's parsers read, as corpus/expected/README.md describes it."""

import hashlib
import json
from functools import cache

from tests.languages.python_reader import spec_of
from tests.specs.sources import SPECS, members

_OBJECTS = {"type": "subdivision_data", "repeat": "eos"}


@cache
def _fold(name):
    return name.replace("_", "").lower()


def canonical(value, field, spec, owner=None):
    """`value` is from the Python parsers, or is a reader's JSON. `field` is its definition.

    `owner` has the members before it, on one of which its type may depend.
    """
    if not (value and field.get("repeat")):
        return _single(value, field, spec, owner)
    # Go and Rust cannot tell a list of u1 from bytes.
    items = bytes.fromhex(value) if isinstance(value, str) else value
    return [_single(item, field, spec, None) or 0 for item in items]


def _single(value, field, spec, owner):
    name = field.get("type", "")
    if isinstance(name, dict):
        name = name["cases"].get(json.dumps(owner.get(name["switch-on"])))
        if name is None:
            # Go gives nothing where no case matches; the others give the bytes.
            return None
    if isinstance(value, bytes):
        return value.hex()
    if "enum" in field:
        # Java has no value for a number that the enum does not list.
        return int(value) if value in spec["enums"][field["enum"]] else None
    if not value or isinstance(value, int):
        return value
    found = _type_called(name, spec["meta"]["id"] if spec else None)
    return canonical_structure(value, *found) if found else value


@cache
def _type_called(name, spec_id):
    """The named members of a type and its spec; None for a built-in type."""
    home, _, name = name.partition("(")[0].rpartition("::")
    spec = SPECS.get(home or spec_id, {})
    layout = spec.get("types", {}).get(name)
    if layout is None and name in SPECS:
        layout = spec = SPECS[name]
    return layout and (named_members(layout), spec)


def named_members(layout):
    return [(name, _fold(name), field) for name, field in members(layout) if name]


def canonical_structure(value, named, spec):
    printed = {_fold(key): item for key, item in value.items()} if isinstance(value, dict) else None
    found = {}
    for name, folded, field in named:
        item = getattr(value, name, None) if printed is None else printed.get(folded)
        # Go and Rust cannot tell an absent field from a zero.
        if item and (item := canonical(item, field, spec, found)):
            found[name] = item
    return found


def canonical_parts(parts):
    found = {}
    for name, value in sorted(parts.items()):
        field = _OBJECTS if name.endswith(".objects") else {"type": spec_of(name)}
        found[name] = canonical(value, field, SPECS["garmin_rgn"] if field is _OBJECTS else {}) or 0
    return found


def _text(value):
    return json.dumps(value, ensure_ascii=False, separators=(",", ":"), sort_keys=True)


def abridged(value, depth):
    """Below `depth`, long values become digests; very long ones are divided first."""
    text = _text(value)
    if len(text) <= 80:
        return value
    if isinstance(value, dict) and (depth > 0 or len(text) > 100_000):
        return {key: abridged(item, depth - 1) for key, item in value.items()}
    if isinstance(value, list) and len(value) <= 32 and (depth > 0 or len(text) > 100_000):
        return [abridged(item, depth - 1) for item in value]
    return "sha256:" + hashlib.sha256(text.encode()).hexdigest()[:16]


def differences(expected, actual, place=""):
    if expected == actual:
        return
    if isinstance(expected, dict) and isinstance(actual, dict):
        for key in expected | actual:
            yield from differences(expected.get(key), actual.get(key), f"{place}/{key}")
    elif isinstance(expected, list) and isinstance(actual, list) and len(expected) == len(actual):
        for index, pair in enumerate(zip(expected, actual, strict=True)):
            yield from differences(*pair, f"{place}/{index}")
    else:
        yield f"{place}: expected {expected!r:.100}, read {actual!r:.100}"
