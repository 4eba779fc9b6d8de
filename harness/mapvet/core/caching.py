"""A cached property that threads do not queue for, and a cache of the last two results."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar
from weakref import WeakKeyDictionary

Value = TypeVar("Value")


class cached(Generic[Value]):
    """Like `functools.cached_property`, which before Python 3.12 locks all instances at once."""

    def __init__(self, compute: Callable[[Any], Value]) -> None:
        self._compute = compute
        self.__doc__ = compute.__doc__

    def __get__(self, instance: Any, owner: type | None = None) -> Value:
        if instance is None:
            return self  # type: ignore[return-value]
        value = instance.__dict__[self._compute.__name__] = self._compute(instance)
        return value


class Recent(Generic[Value]):
    """Keeps what was made by the last two functions, as long as those live.

    A comparison digests a part of each build, and then reads what differs in the same two.
    """

    def __init__(self) -> None:
        self._kept: WeakKeyDictionary[object, Value] = WeakKeyDictionary()

    def get(self, make: Callable[[], Value]) -> Value:
        """Call `make`, unless its result is still kept."""
        if (value := self._kept.get(make)) is None:
            self._kept = WeakKeyDictionary(list(self._kept.items())[-1:])
            value = self._kept[make] = make()
        return value
