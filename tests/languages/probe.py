"""Makes the input for garmin_probe.ksy, with the values that Python reads from it."""

import json
from pathlib import Path
from random import Random

import yaml
from kaitaistruct import KaitaiStructError

from tests.languages.python_reader import parser_of, stream
from tests.languages.values import canonical, canonical_structure, named_members

SPEC = Path(__file__).with_name("garmin_probe.ksy")
FIELDS = yaml.safe_load(SPEC.read_text(encoding="utf-8"))["seq"]
# Evenly random bytes would seldom make the longest form of a number.
_BYTES = [*range(256), *[0x00, 0x07, 0x47, 0x80, 0xF8, 0xFF] * 40]


def _records(field):
    random = Random(field["id"])
    name, _, arguments = field["type"].rstrip(")").partition("(")
    while True:
        data = bytes(random.choices(_BYTES, k=field["size"]))
        try:
            parsed = parser_of(name)(*json.loads(f"[{arguments}]"), stream(data))
            values = canonical(parsed, {"type": name}, {})
        except (EOFError, KaitaiStructError):
            continue
        yield data, values or 0


def write(path):
    expected = {}
    with path.open("wb") as file:
        for field in FIELDS:
            records = _records(field)
            data, values = zip(*(next(records) for _ in range(field["repeat-expr"])), strict=True)
            file.writelines(data)
            expected[field["id"]] = list(values)
    return expected


def values_in(printed):
    return canonical_structure(printed["PROBE"], named_members({"seq": FIELDS}), {})
