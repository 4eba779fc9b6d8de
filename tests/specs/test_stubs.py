"""mypy knows the fields of a generated parser, and their types."""

import os
import re
import subprocess
import sys
import tomllib

from tests.specs.sources import Checkout
from tests.support import ROOT, require_module

OTHER = """
meta: {id: other}
seq: [{id: ratio, type: f4be}]
types: {inner: {params: [{id: width, type: u1}], seq: [{id: data, size: width}]}}
"""
SAMPLE = """
meta: {id: sample, imports: [other], endian: le, encoding: ASCII}
params: [{id: given, type: 'other[]'}, {id: stream, type: io}]
seq:
  - {id: new_name, type: u1}
  - {id: flag, type: b1}
  - {id: late, type: u2, if: flag}
  - {id: color, type: u1, enum: color}
  - {id: text, type: strz}
  - {id: bytes, size: 2}
  - {id: other, type: other}
  - {id: inner, type: 'other::inner(2)'}
  - {id: rows, type: row, repeat: expr, repeat-expr: 2}
  - {id: body, size: 4, type: {switch-on: new_name, cases: {1: row, 2: other}}}
instances:
  maybe: {pos: 0, type: row, if: flag}
  is_odd: {value: new_name & 1 != 0}
  scaled: {value: 'other.ratio * new_name'}
  chosen: {value: 'flag ? rows.first : rows[1]'}
  decoded: {value: bytes.to_s("ASCII") + "!"}
  number: {value: color.to_i + rows.size}
types:
  row:
    instances:
      above: {value: _root.text}
enums:
  color: {1: red}
"""
TYPES = {
    "given": "list[Other]",
    "stream": "KaitaiStream",
    "new_name": "int",
    "flag": "bool",
    "late": "int",
    "color": "Sample.Color | int",
    "text": "str",
    "bytes": "bytes",
    "other": "Other",
    "inner.data": "bytes",
    "rows": "list[Sample.Row]",
    "body": "Sample.Row | Other | bytes",
    "maybe": "Sample.Row | None",
    "is_odd": "bool",
    "scaled": "float",
    "chosen.above": "str",
    "decoded": "str",
    "number": "int",
    "_io.pos()": "int",
}
PROGRAM = """
from typing import assert_type
from kaitaistruct import KaitaiStream
from mapvet_formats.other import Other
from mapvet_formats.sample import Sample

def use(sample: Sample, stream: KaitaiStream) -> None:
    assert_type(Other.from_bytes(b""), Other)
    Sample([], stream, stream)
    Sample([])
    sample.old_name
""" + "".join(f"    assert_type(sample.{name}, {type_})\n" for name, type_ in TYPES.items())


def test_only_missing_arguments_and_a_renamed_field_fail_mypy(tmp_path):
    require_module("mypy")
    Checkout(tmp_path, other=OTHER, sample=SAMPLE).generate()
    (tmp_path / "program.py").write_text(PROGRAM)
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["tool"]["mypy"]
    paths = [(tmp_path if name == "generated" else ROOT) / name for name in settings["mypy_path"]]
    done = subprocess.run(
        [sys.executable, "-m", "mypy", f"--config-file={ROOT / 'pyproject.toml'}", "program.py"],
        cwd=tmp_path,
        env=os.environ | {"MYPYPATH": os.pathsep.join(map(str, paths))},
        capture_output=True,
        text=True,
    )
    complaints = re.findall(r"error: (.*?)  \[", done.stdout)
    assert len(complaints) == 2, done.stdout
    missing, renamed = complaints
    assert missing.startswith("Missing positional arguments")
    assert renamed.startswith('"Sample" has no attribute "old_name"')
