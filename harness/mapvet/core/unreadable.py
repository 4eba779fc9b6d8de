"""Keeping one file that cannot be read from stopping the check of the rest."""

from collections.abc import Iterator
from contextlib import contextmanager

from mapvet.core.errors import PathError, TooLargeError
from mapvet.core.findings import Log
from mapvet.core.rules import error, warning

FILE_UNREADABLE = error(
    "FILE_UNREADABLE",
    "The file cannot be read",
    why="The system refused to open or read it, so nothing is known of its content.",
    fix="Check the name and the permissions. Read errors on a card mean that the card is failing.",
    leaves_unchecked=True,
)
LIMIT_EXCEEDED = warning(
    "LIMIT_EXCEEDED",
    "A structure is too large to check",
    why="mapvet bounds the memory that one structure may take, well above what real maps need.",
    fix="Suspect the file. If it does work on a device, report it as a fault in mapvet.",
    leaves_unchecked=True,
)


@contextmanager
def reporting_unreadable(log: Log) -> Iterator[None]:
    try:
        yield
    except PathError as cause:
        log.add(FILE_UNREADABLE, str(cause))
    except TooLargeError as cause:
        log.add(LIMIT_EXCEEDED, f"The check stopped: {cause}.")
