"""Our stream reads and fails as the Kaitai runtime's does."""

import io

from hypothesis import given
from hypothesis import strategies as st
from kaitaistruct import KaitaiStream

from mapvet.core.parsing import PARSE_ERRORS, stream_of

READS = st.one_of(
    st.tuples(st.sampled_from(["read_u1", "read_u2le", "read_u4le", "read_s2le"])),
    st.tuples(st.just("read_bytes"), st.integers(-1, 9) | st.just(5000)),
    st.tuples(st.sampled_from(["read_bits_int_le", "seek"]), st.integers(1, 20)),
)


def outcomes(stream, reads):
    for name, *arguments in reads:
        try:
            yield getattr(stream, name)(*arguments), stream.pos()
        except PARSE_ERRORS as error:
            yield repr(error), stream.pos()


@given(st.binary(max_size=24), st.lists(READS, max_size=12))
def test_reads_agree_with_the_runtime(data, reads):
    runtime = KaitaiStream(io.BytesIO(data))
    assert list(outcomes(stream_of(data), reads)) == list(outcomes(runtime, reads))
