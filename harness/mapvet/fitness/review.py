"""What the rules of fitness know of Garmin files, and where their findings go."""

from collections.abc import Container, Iterable
from typing import NamedTuple

from mapvet.core.faults import Fault
from mapvet.core.findings import Log
from mapvet.core.ledger import Ledger
from mapvet.core.source import Source
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.sets.facts import TileFacts
from mapvet.garmin.sets.survey import Survey


class Review(NamedTuple):
    survey: Survey
    ledgers: dict[Source, Ledger]
    damaged: Container[TileFacts] = ()
    """Tiles with an error, which say nothing reliable."""
    is_quick: bool = False

    def sound(self, tiles: Iterable[TileFacts]) -> list[TileFacts]:
        """Keep the tiles that a device draws and that have no error."""
        overviews = self.survey.overviews
        return [x for x in tiles if x.area and x not in self.damaged and x not in overviews]

    def report(self, subject: Subfile | Source, fault: Fault) -> None:
        source, name = (
            (subject, None) if isinstance(subject, Source) else (subject.source, subject.name)
        )
        log = Log(source.path, name)
        fault.report(log)
        self.ledgers[source].log.absorb(log)
