"""What `mapvet.open` gives, whatever the format."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from mapvet.core.features import Bounds, Feature, FeatureTile
from mapvet.core.heights import HeightGrid
from mapvet.core.styles import StyleSheet
from mapvet.core.windows import Window


class Part(NamedTuple):
    """A piece of decoded structure: the unit of `dump --select` and of goldens."""

    name: str
    """Unique in its file, from wide to narrow: `header`, `tile/14/8529/5974`, `X.TRE/levels`."""
    load: Callable[[], Any]
    """JSON data, in which an iterator stands for a long list. May raise BadMapError.

    Build times go under the keys `created` and `updated`, which goldens leave out.
    """


class Map(ABC):
    """Reads on demand. Asking for content that is damaged raises BadMapError."""

    path: str
    format: str
    size: int

    @abstractmethod
    def info(self) -> dict[str, Any]:
        """What this is, as JSON data, from headers and directories alone."""

    @abstractmethod
    def parts(self) -> Iterator[Part]:
        """The whole decoded structure."""

    @abstractmethod
    def settings(self) -> dict[str, Any]:
        """Flat facts that carry meaning besides features, styles and heights.

        Two builds of one source have equal settings: no dates, offsets or storage choices.
        """

    @abstractmethod
    def window(self, path: str, subfile: str | None) -> Window | None:
        """The bytes that the offset of a finding with that path and subfile counts in."""

    def tiles(self) -> Iterator[FeatureTile]:
        return iter(())

    def style_sheets(self) -> Iterator[StyleSheet]:
        return iter(())

    def height_grids(self) -> Iterator[HeightGrid]:
        return iter(())

    def default_tiles(self) -> Iterator[FeatureTile]:
        """The tiles that together hold the most detailed view of the map."""
        return self.tiles()

    def features(self, level: int | None = None, bbox: Bounds | None = None) -> Iterator[Feature]:
        """The features of one level, by default the most detailed, that touch `bbox`."""
        bbox = None if bbox is None else Bounds(*bbox)
        for tile in self.default_tiles() if level is None else self.tiles():
            if not tile.levels or level not in (None, *tile.levels):
                continue
            if bbox is None or bbox.intersects(tile.bounds):
                for feature in tile.features(tile.levels[0] if level is None else level):
                    if bbox is None or bbox.intersects(feature.bounds):
                        yield feature
