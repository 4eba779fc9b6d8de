"""The test vectors of docs/decoding.md. Each module fills corpus/vectors/<its name>.json.

A module has `INPUT` and `EXPECTED`, which explain the keys, and `vectors()`, which yields
(name, input, expected). What is expected is the source that a builder encoded, never the result
of a decoder.
"""

import json
from importlib import import_module

from tests.support import CORPUS

VECTORS = CORPUS / "vectors"
STEPS = (
    "img_blocks",
    "gmp_relocation",
    "tdb_crc",
    "mapsforge_deltas",
    "rgn_bit_stream",
    "six_bit_labels",
    "huffman_shapes",
    "huffman_labels",
    "class_fields",
    "house_numbers",
    "dem_stream",
    "index_names",
)


def _laid_out(value, indent=""):
    """One key to a line; arrays of plain values stay whole."""
    inner = indent + " "
    if isinstance(value, dict) and value:
        lines = [f"{json.dumps(key)}: {_laid_out(item, inner)}" for key, item in value.items()]
    elif isinstance(value, list) and value and isinstance(value[0], dict):
        lines = [_laid_out(item, inner) for item in value]
    else:
        return json.dumps(value, default=bytes.hex)
    opening, closing = "{}" if isinstance(value, dict) else "[]"
    return f"{opening}\n{inner}" + f",\n{inner}".join(lines) + f"\n{indent}{closing}"


def text_of(step):
    module = import_module(f"{__name__}.{step}")
    document = {
        "schema_version": 1,
        "description": f"{module.__doc__} See docs/decoding.md. Bytes are written in hex.",
        "input_keys": module.INPUT,
        "expected_keys": module.EXPECTED,
        **getattr(module, "TABLES", {}),
        "vectors": [
            {"name": name, "input": given, "expected": expected}
            for name, given, expected in module.vectors()
        ],
    }
    return _laid_out(document) + "\n"
