import pytest
from hypothesis import given
from hypothesis import strategies as st

from mapvet.core import limits
from mapvet.core.findings import Log
from mapvet.core.unreadable import reporting_unreadable
from mapvet.core.windows import BytesWindow, ExtentsWindow, FileWindow, ReadAheadWindow, XorWindow

DATA = bytes(range(256))
SMALL = st.integers(0, 120)


@given(st.lists(st.tuples(SMALL, SMALL), max_size=6), st.integers(0, 400), st.integers(0, 400))
def test_extents_read_as_their_concatenation(extents, offset, length):
    joined = b"".join(DATA[start : start + size] for start, size in extents)
    window = ExtentsWindow(BytesWindow(DATA), extents)
    assert window.read(offset, length) == joined[offset : offset + length]
    stream = window.stream()
    stream.seek(offset)
    assert stream.read(length) == joined[offset : offset + length]


@given(st.lists(st.tuples(st.integers(0, 300), st.integers(0, 20))))
def test_reading_ahead_changes_no_result(reads):
    window = ReadAheadWindow(BytesWindow(DATA))
    window._LEN_BLOCK = 64
    for offset, length in reads:
        assert window.read(offset, length) == DATA[offset : offset + length]


def test_mask_is_undone():
    assert XorWindow(BytesWindow(b"\x96\xd1\xd7"), 0x96).read() == b"\0GA"


@pytest.mark.parametrize(
    ("size", "code"), [(limits.READ_BYTES + 1, "LIMIT_EXCEEDED"), (300, "FILE_UNREADABLE")]
)
def test_read_that_cannot_be_done_becomes_a_finding(tmp_path, size, code):
    (tmp_path / "x").write_bytes(DATA)
    log = Log("x")
    with reporting_unreadable(log):
        FileWindow(str(tmp_path / "x"), size).read()
    assert log.counts == {code: 1}
