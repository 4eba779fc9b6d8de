"""Carrying on past content that cannot be read, and saying so."""

from collections.abc import Iterator
from contextlib import contextmanager

from mapvet.compare.model import Diff
from mapvet.core.errors import BadMapError
from mapvet.core.parsing import readable

_KEPT = 20
_MORE = "and more"


@contextmanager
def noting_damage(diff: Diff, what: str) -> Iterator[None]:
    """Ends the block at damaged content. One cause is noted once, whatever it spoils."""
    try:
        with readable(what):
            yield
    except BadMapError as fault:
        note = str(fault) if len(diff.unreadable) < _KEPT else _MORE
        if note not in diff.unreadable:
            diff.unreadable.append(note)
