from hypothesis import given
from hypothesis import strategies as st

from mapvet.core.coverage import ByteMap, Coverage

NUMBER = st.integers(-5, 150)


def test_later_claim_on_a_range_replaces_the_earlier():
    bytes = ByteMap(100)
    bytes.claim(10, 50)
    bytes.claim(10, 50, decoded=30, padding=5)
    bytes.padding(90, 10)
    assert bytes.total() == Coverage(decoded=30, opaque=15, padding=15, unreferenced=40)
    assert bytes.gaps() == [(0, 10), (60, 30)]


def test_spread_keeps_each_kind_s_total():
    bytes = ByteMap(100)
    bytes.spread([(50, 30), (0, 20)], Coverage(decoded=35, opaque=4, padding=6, unreferenced=5))
    assert bytes.total() == Coverage(decoded=35, opaque=4, padding=6, unreferenced=55)


@given(st.lists(st.tuples(NUMBER, NUMBER, NUMBER, NUMBER)))
def test_any_claims_add_up_to_the_size(claims):
    bytes = ByteMap(100)
    for offset, length, decoded, padding in claims:
        bytes.claim(offset, length, decoded=decoded, padding=padding)
    assert bytes.total().size == 100
    assert min(vars(bytes.total()).values()) >= 0
