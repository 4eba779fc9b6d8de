"""What a group of Garmin files holds: containers, subfiles and tiles."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from mapvet.core.errors import BadMapError, DamageError
from mapvet.core.findings import Log
from mapvet.core.run import Run
from mapvet.core.source import Source
from mapvet.core.unreadable import reporting_unreadable
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.container import check as container_check
from mapvet.garmin.container.read import Container, Listing
from mapvet.garmin.gmp.read import Gmp
from mapvet.garmin.identify import kind_of
from mapvet.garmin.kinds import class_of
from mapvet.garmin.tile.read import Tile, group_tiles


@dataclass(eq=False)
class Holding:
    """One file and what can be read from it."""

    source: Source
    log: Log
    """What is wrong with the container."""
    container: Container | None = None
    listings: list[Listing] = field(default_factory=list)
    """Those of the container that can be trusted."""
    stored: list[tuple[Subfile, Listing | None]] = field(default_factory=list)
    """The readable subfiles of a container, or the file itself."""
    subfiles: list[Subfile] = field(default_factory=list)
    """Those, and the ones embedded in a GMP."""

    @property
    def is_damaged(self) -> bool:
        """Whether it may hold more than can be read from it."""
        return self.log.has_error and self.log.leaves_unchecked

    def require_whole(self) -> None:
        if self.is_damaged:
            raise BadMapError(f"{self.source.path}: {self.log.errors[0].message}")

    def unpack(self, run: Run) -> None:
        kind = kind_of(self.source.format)
        if kind == "IMG":
            self._read_container(run)
        else:
            self.stored.append((class_of(kind)(self.source, None, self.source.window, run), None))
        for subfile, _ in self.stored:
            self.subfiles.append(subfile)
            if isinstance(subfile, Gmp):
                self.subfiles += subfile.fresh().embedded(class_of)

    def _read_container(self, run: Run) -> None:
        try:
            self.container = container = Container(self.source.window, run.engine)
        except DamageError as damage:
            container_check.report_unreadable(damage, self.log)
            return
        self.listings = container_check.check(container, self.log)
        for listing in self.listings:
            # MapTk lists a DEM of no bytes in every tile.
            if listing.size:
                window = container.content(listing)
                subfile = class_of(listing.kind)(self.source, listing.name, window, run)
                self.stored.append((subfile, listing))


class Inventory:
    """Its subfiles last as long as the work does, so read through `fresh()` copies."""

    def __init__(self, sources: list[Source], run: Run) -> None:
        self.holdings = [Holding(source, Log(source.path)) for source in sources]
        for holding in self.holdings:
            with reporting_unreadable(holding.log):
                holding.unpack(run)
        self.subfiles = [subfile for holding in self.holdings for subfile in holding.subfiles]
        self.tiles: list[Tile] = group_tiles(self.subfiles)

    def require_whole(self) -> None:
        """For content, where leaving out what a damaged container has lost would mislead."""
        for holding in self.holdings:
            holding.require_whole()

    def of_kind(self, kind: str) -> Iterator[Subfile]:
        return (subfile for subfile in self.subfiles if subfile.kind == kind)
