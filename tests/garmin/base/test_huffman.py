"""Huffman tables decode what the builder codes, and are safe when crafted."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mapvet.garmin.base.read_huffman import Bits, HuffmanTable, HuffmanTableError, nth_table
from tests.builders.garmin import patched
from tests.builders.garmin_huffman import Code, packed

TEXTS = st.lists(st.binary(max_size=20).map(lambda x: x.replace(b"\0", b"")), min_size=1)
# Each symbol is twice as common as the one before: codes of 1 to 8 bits.
STEEP = Code({symbol: 1 << symbol for symbol in range(9)})


@settings(max_examples=60)
@given(st.data(), st.integers(1, 32), st.integers(0, 7), st.booleans())
def test_symbols_round_trip(data, width, quick, has_symbols):
    symbols = data.draw(st.lists(st.integers(0, (1 << width) - 1), max_size=60))
    code = Code(symbols, width)
    stored = code.table(quick, has_symbols)
    table, bits = HuffmanTable(stored + b"more"), Bits(packed(code.bits(symbols)))
    assert [table.symbol(bits) for _ in symbols] == symbols
    assert table.is_complete
    assert (table.length, table.len_unused, bits.left // 8) == (len(stored), 0, 0)


@settings(max_examples=40)
@given(TEXTS, st.sampled_from([8, 16, 24, 32]), st.sampled_from([0, 5, 6]))
def test_texts_round_trip(texts, width, quick):
    code = Code.for_texts(texts, width)
    table, data, start = HuffmanTable(code.table(quick)), b"".join(map(code.text, texts)), 0
    for text in texts:
        found, start = table.text(data, start, 20)
        assert found == text
    assert start == len(data)


def test_codes_of_32_bits():
    code = Code({symbol: 1 << symbol for symbol in range(33)})
    table, bits = HuffmanTable(code.table()), Bits(packed(code.bits(range(33))))
    assert table.longest_code == 32
    assert [table.symbol(bits) for _ in range(33)] == list(range(33))


def test_text_that_is_too_long_or_unended_is_none():
    table, stored = HuffmanTable(STEEP.table()), STEEP.text(b"\x08" * 9)
    assert table.text(stored, 0, 9) == (b"\x08" * 9, 3)
    assert table.text(stored, 0, 8) is None
    assert table.text(stored[:-1], 0, 9) is None
    assert table.text(stored, 99, 9) is None


@pytest.mark.parametrize(
    ("offset", "byte", "cause"),
    [
        (0, 21, "too short"),
        (2, 0, "codes of 0 bits"),
        (4, 0, "symbols of 0"),
        (6, 0xFF, "out of order"),
        (7, 0, "group of codes of an impossible length"),
        (20, 1, "in its quick index"),
        (48, 0, "contradict each other"),
    ],
)
def test_a_table_that_cannot_work_is_refused(offset, byte, cause):
    with pytest.raises(HuffmanTableError, match=cause):
        HuffmanTable(patched(STEEP.table(), offset, bytes([byte])))


@settings(max_examples=100)
@given(st.integers(0, 54), st.binary(min_size=1, max_size=3), st.binary(max_size=12))
def test_every_symbol_of_a_crafted_table_takes_a_bit(offset, new, data):
    try:
        table = HuffmanTable(patched(STEEP.table(), offset, new))
    except HuffmanTableError:
        return
    bits = Bits(data)
    assert None in [table.symbol(bits) for _ in range(8 * len(data) + 1)]


def test_tables_are_counted_from_0():
    row = STEEP.table() + Code([7], 32).table()
    assert [nth_table(row, number).symbol_bits for number in (0, 1)] == [8, 32]
    for number in (2, 3):
        with pytest.raises(HuffmanTableError, match=f"no Huffman table number {number}"):
            nth_table(row, number)
