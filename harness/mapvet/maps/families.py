"""The register of format families."""

from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple, Protocol, cast

from mapvet.core.ledger import Ledger
from mapvet.core.run import Run
from mapvet.core.source import Source
from mapvet.garmin import identify as garmin
from mapvet.mapsforge import identify as mapsforge

if TYPE_CHECKING:
    from mapvet.core.map import Map

HEAD_BYTES = 4096


class Family(Protocol):
    """The `family` module of a format package."""

    def open_maps(self, path: str, sources: list[Source], run: Run) -> "list[Map]":
        """The maps that the sources found at `path` make up. Reads nothing yet."""


class Judge(Protocol):
    """The `check_<family>` module in `fitness`."""

    def check(self, sources: list[Source], run: Run) -> list[Ledger]:
        """One ledger for each source, in order."""


class Registration(NamedTuple):
    name: str
    """That of its package."""
    identify: Callable[[bytes, int], str | None]
    """The format of a file, from its first HEAD_BYTES and its size."""
    titles: dict[str, str]
    """Each format in words."""
    extensions: frozenset[str]
    """Those by which a file claims to be a map."""


FAMILIES = (
    Registration("mapsforge", mapsforge.identify, mapsforge.TITLES, mapsforge.EXTENSIONS),
    Registration("garmin", garmin.identify, garmin.TITLES, garmin.EXTENSIONS),
)
TITLES = {format: title for family in FAMILIES for format, title in family.titles.items()}
EXTENSIONS = tuple(extension for family in FAMILIES for extension in family.extensions)


def identify(head: bytes, size: int) -> str | None:
    return next(filter(None, (family.identify(head, size) for family in FAMILIES)), None)


def sorted_out(sources: Iterable[Source]) -> Iterator[tuple[str, list[Source]]]:
    """Give the name of each family that is present, and its sources."""
    sources = list(sources)
    for family in FAMILIES:
        if own := [source for source in sources if source.format in family.titles]:
            yield family.name, own


def by_family(sources: Iterable[Source]) -> Iterator[tuple[Family, list[Source]]]:
    for name, own in sorted_out(sources):
        yield cast(Family, import_module(f"mapvet.{name}.family")), own


def by_judge(sources: Iterable[Source]) -> Iterator[tuple[Judge, list[Source]]]:
    for name, own in sorted_out(sources):
        yield cast(Judge, import_module(f"mapvet.fitness.check_{name}")), own
