"""The layout constants of small specs, against values worked out from their fields."""

import runpy
import subprocess
import sys
import sysconfig

import pytest

from tests.specs.sources import Checkout
from tests.support import require, require_module, require_program

PREFIX = """
meta: {id: prefix, endian: le}
seq:
  - {id: len_header, type: u2}
  - {id: magic, contents: ['a"\\', 0, 0x31, 0xff]}
"""
SAMPLE = """
meta: {id: sample, imports: [prefix], endian: le, bit-endian: le}
seq:
  - {id: common, type: prefix}
  - {-layout-id: gap, size: 2}
  - {id: ofs_rows, -orig-id: ROW1, -min-record: 3, type: u4}
  - {id: ofs_other, -orig-id: other offset, type: u4, if: common.len_header >= 18}
  - {id: tail, -section: The tail, -may-share: true, type: padded(3), if: common.len_header >= 22}
instances:
  most_rows: {value: 1 << 4 | 1}
  twice_as_many: {value: most_rows * 2}
  rounded_down: {value: -7 / 2}
  far_below: {value: -0x100000000}
  from_the_file: {value: ofs_rows + 1}
types:
  padded:
    params: [{id: len_padding, type: u1}]
    seq: [{id: padding, size: len_padding}, {id: last, type: u1}]
  little:
    seq:
      - {id: low, type: b6}
      - {id: high, type: b2}
      - {id: pointer, type: b31}
      - {id: top, type: b1}
      - {id: long, type: b36}
      - {id: rest, type: b4}
  big:
    meta: {bit-endian: be}
    seq: [{id: first, type: b1}, {id: second, type: b12}, {id: third, type: b2}]
  either:
    seq:
      - {id: is_wide, type: b1}
      - {id: wide, type: b14, if: is_wide}
      - {id: narrow, type: b6, if: not is_wide}
      - {id: is_last, type: b1}
      - {id: after, type: u2}
  open:
    seq:
      - {id: words, type: u2, repeat: expr, repeat-expr: 3}
      - {id: extra, type: u1, if: 'words[0] > 1'}
      - {id: more, type: u1, if: 'words[0] > 2'}
      - {id: text, terminator: 0}
      - {id: next, type: open, if: text.size > 0}
  switched:
    seq:
      - {id: kind, type: u1}
      - {id: body, type: {switch-on: kind, cases: {1: u2, 2: u4}}}
enums:
  color: {1: red, 0x10: {id: blue}}
"""
NOT_FIXED = None
EXPECTED = {
    "MIN_SIZE": 14,
    "MAX_SIZE": 22,
    "SIZE": NOT_FIXED,
    "COMMON_SIZE": 8,
    "GAP_OFFSET": 8,
    "OFS_OTHER_OFFSET": 14,
    "TAIL_OFFSET": 18,
    "TAIL_SIZE": 4,
    "SECTIONS": (("ROW1", "rows", 10, 3, False), ("The tail", "tail", 18, 0, True)),
    "MOST_ROWS": 17,
    "TWICE_AS_MANY": 34,
    "ROUNDED_DOWN": -4,
    "FAR_BELOW": -(2**32),
    "FROM_THE_FILE": NOT_FIXED,
    "COLOR_RED": 1,
    "COLOR_BLUE": 16,
    "PADDED_LAST_OFFSET": NOT_FIXED,
    "LITTLE_SIZE": 10,
    "LITTLE_HIGH_MASK": 0xC0,
    "LITTLE_HIGH_SHIFT": 6,
    "LITTLE_HIGH_BITS": 2,
    "LITTLE_TOP_OFFSET": 1,
    "LITTLE_TOP_SIZE": 4,
    "LITTLE_TOP_MASK": 0x8000_0000,
    "LITTLE_TOP_BYTE_OFFSET": 4,
    "LITTLE_TOP_BYTE_MASK": 0x80,
    "LITTLE_POINTER_BYTE_MASK": NOT_FIXED,
    "LITTLE_REST_MASK": 0xF0_0000_0000,
    "BIG_SIZE": 2,
    "BIG_FIRST_MASK": 0x8000,
    "BIG_SECOND_MASK": 0x7FF8,
    "BIG_THIRD_SHIFT": 1,
    "BIG_THIRD_BYTE_OFFSET": 1,
    "BIG_THIRD_BYTE_MASK": 0x06,
    "EITHER_MIN_SIZE": 3,
    "EITHER_MAX_SIZE": 4,
    "EITHER_WIDE_MASK": 0x7FFE,
    "EITHER_NARROW_MASK": 0x7E,
    "EITHER_IS_LAST_MASK": NOT_FIXED,
    "EITHER_IS_LAST_BYTE_MASK": 0x80,
    "EITHER_AFTER_OFFSET": NOT_FIXED,
    "OPEN_WORDS_COUNT": 3,
    "OPEN_WORDS_SIZE": 6,
    "OPEN_MORE_OFFSET": 7,
    "OPEN_TEXT_OFFSET": NOT_FIXED,
    "OPEN_MIN_SIZE": 7,
    "OPEN_MAX_SIZE": NOT_FIXED,
    "SWITCHED_MIN_SIZE": 1,
    "SWITCHED_MAX_SIZE": 5,
    "SWITCHED_BODY_SIZE": NOT_FIXED,
}


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    folder = tmp_path_factory.mktemp("checkout")
    return Checkout(folder, prefix=PREFIX, sample=SAMPLE).generate().package


def constants(package, name):
    module = runpy.run_path(package / "layouts" / f"{name}.py")
    return {name: value for name, value in module.items() if name.isupper()}


def test_constants_have_their_values_and_exist_only_where_fixed(package):
    found = constants(package, "sample")
    assert {name: found.get(name, NOT_FIXED) for name in EXPECTED} == EXPECTED
    assert constants(package, "prefix")["MAGIC_CONTENTS"] == b'a"\\\x001\xff'


def test_a_kernel_sees_the_same_values(package, tmp_path):
    require_module("Cython")
    wanted = constants(package, "sample")
    del wanted["SECTIONS"]
    (tmp_path / "kernel.pyx").write_text(
        "from mapvet_formats.layouts cimport prefix, sample\n"
        f"print([{', '.join(f'sample.{name}' for name in wanted)}])\n"
        "print(prefix.MAGIC_CONTENTS[:prefix.MAGIC_SIZE])\n"
    )
    require(sys.platform == "linux", "Linux")
    headers = sysconfig.get_path("include")
    for command in (
        [sys.executable, "-m", "cython", "-3", f"-I{package.parent}", "kernel.pyx"],
        [require_program("cc"), "-shared", "-fPIC", f"-I{headers}", "kernel.c", "-okernel.so"],
        [sys.executable, "-c", "import kernel"],
    ):
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
    magic = constants(package, "prefix")["MAGIC_CONTENTS"]
    assert done.stdout.splitlines() == [repr(list(wanted.values())), repr(magic)]


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (
            "seq: [{id: row, type: u1}]\ntypes: {row: {seq: [{id: a, size: 2}]}}",
            "would both be ROW_SIZE",
        ),
        ("seq: [{id: ofs_a, -min-record: 2, type: u1}]", "ofs_a needs a -section label"),
        ("seq: [{id: ofs_a, -section: A, -may-share: 1, type: u1}]", "true or false"),
        ("seq: [{terminator: 0}, {id: ofs_a, -section: A, type: u1}]", "no fixed offset"),
        ("seq: [{-section: A, size: 4}]", "needs an id or a -layout-id"),
    ],
)
def test_a_spec_that_cannot_be_laid_out_is_refused_and_nothing_written(body, message, tmp_path):
    checkout = Checkout(tmp_path, faulty=f"meta: {{id: faulty}}\n{body}")
    done = checkout.compile()
    assert (done.returncode, list(checkout.package.iterdir())) == (1, [])
    assert message in done.stderr
