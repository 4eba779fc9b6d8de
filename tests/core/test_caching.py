import weakref
from functools import partial

from mapvet.core.caching import Recent


class Made:
    pass


def test_recent_keeps_the_last_two_results_while_their_makers_live():
    recent, makers = Recent(), [partial(Made) for _ in range(3)]
    made = [weakref.ref(recent.get(make)) for make in makers]
    assert made[0]() is None
    assert [recent.get(make) for make in makers[1:]] == [made[1](), made[2]()]
    makers.clear()
    assert [ref() for ref in made] == [None] * 3
