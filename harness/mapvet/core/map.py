"""What `mapvet.open` gives, whatever the format."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from copy import copy
from typing import NamedTuple, Self, TypeVar

from mapvet.core.caching import cached
from mapvet.core.entries import LAYERS, Entry, EntryGroup, Layer
from mapvet.core.errors import BadMapError, UsageError
from mapvet.core.features import Bounds, Feature, FeatureTile, union
from mapvet.core.heights import HeightGrid
from mapvet.core.jsonstream import Json, JsonObject
from mapvet.core.parsing import PARSE_ERRORS
from mapvet.core.rasters import RasterImage
from mapvet.core.styles import StyleSheet
from mapvet.core.text import size_in_words
from mapvet.core.windows import Window

Key = TypeVar("Key")
Item = TypeVar("Item")

Copies = dict[str, dict[str, int]]
"""For each copy of a map, what it holds, each with a version that equal things share."""
LOOSE_FILE, PACKED_FILE = "the file", "the container"
"""The name of the only copy where a map is one file: a part of a product, or all of one."""
TILE, OVERVIEW = "tile ", "overview "
"""With a map id, these name what a copy holds."""
ANY_TILE = "*"


def version_key(key: str, version: int) -> str:
    """Give the key of a tile of which the copies have several versions."""
    return key if version == 1 else f"{key}~{version}"


class Damage(NamedTuple):
    """A part of a map whose content cannot be listed."""

    key: str
    """The same in two builds: `tile 63240001`, `look.TYP`."""
    reason: str
    digest: str
    """Of its stored bytes, without their dates. A view that salvages does not take it."""
    tile: str | None = None
    """The key of the tile that is left out because of it, or ANY_TILE."""
    bounds: Bounds | None = None
    """Where content is lost, if that is known."""
    level: int | None = None
    """Given if the other levels lose nothing."""


Lose = Callable[[str, Bounds | None], None]
"""Hears why some content is left out, and of its area."""


class View(NamedTuple):
    """How a map is read for a comparison, an export or a drawing."""

    on_damage: Callable[[Damage], None] | None = None
    """If given, it hears of each part that cannot be listed, and the listing goes on."""
    content_only: bool = False
    """Leave out the overview map."""
    versions: Collection[str] = ()
    """Keys from `version_key`. Where the map lacks one, it lists that tile's first version."""
    unchanged: Collection[str] = ()
    """Tiles with one fingerprint in both builds: settings that follow from it may be left out."""
    salvages: bool = False
    """Reading goes on past damage inside a tile too, and `on_damage` hears of each loss."""


class Sparing(NamedTuple):
    """A `with` block that tells of damage and ends. Without `tell`, damage is raised."""

    what: str
    tell: Callable[[str], None] | None

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, trace: object) -> bool:
        if not (self.tell and isinstance(error, (BadMapError, *PARSE_ERRORS))):
            return False
        is_worded = isinstance(error, BadMapError)
        self.tell(str(error) if is_worded else f"{self.what} is damaged; `mapvet check` says how")
        return True


def sparing(what: str, lose: Lose, bounds: Bounds | None) -> Sparing:
    """End a block at damage, which loses that area."""
    return Sparing(what, lambda reason: lose(reason, bounds))


def spared(block: Sparing, read: Callable[[Key], Iterator[Item]], key: Key) -> Iterator[Item]:
    """Read on demand within a block."""
    with block:
        yield from read(key)


class Part(NamedTuple):
    """A piece of decoded structure: the unit of `dump --select` and of goldens."""

    name: str
    """Unique in its file, from wide to narrow: `header`, `tile/14/8529/5974`, `X.TRE/levels`."""
    load: Callable[[], Json]
    """JSON data, in which an iterator stands for a long list. May raise BadMapError.

    Build times go under the keys `created` and `updated`, which goldens leave out.
    """


class Map(ABC):
    """An open map. It reads on demand; asking for content that is damaged raises BadMapError."""

    path: str
    format: str
    size: int
    _on_close: Callable[[], None] | None = None
    _view = View()

    @cached
    def bounds(self) -> Bounds | None:
        """The area that the map covers; None if it has no features to place, as a TYP."""
        areas = [tile.bounds for tile in self.tiles()]
        return union(areas) if areas else None

    @cached
    def levels(self) -> tuple[int, ...]:
        """The levels that `features` takes, most detailed first."""
        return tuple(sorted({level for tile in self.tiles() for level in tile.levels}))

    @abstractmethod
    def info(self) -> JsonObject:
        """What this is, as JSON data, from headers and directories alone."""

    @abstractmethod
    def parts(self) -> Iterator[Part]:
        """The whole decoded structure."""

    @abstractmethod
    def settings(self) -> JsonObject:
        """Flat facts that carry meaning besides features, styles and heights.

        Two builds of one source have equal settings: no dates, offsets or storage choices.
        """

    @abstractmethod
    def stored_digests(self) -> dict[str, str]:
        """A digest of each file's bytes without its dates, by name. Goldens store these."""

    @abstractmethod
    def window(self, path: str, subfile: str | None) -> Window | None:
        """The bytes that the offset of a finding with that path and subfile counts in."""

    def tiles(self) -> Iterator[FeatureTile]:
        """The tiles of all levels."""
        return iter(())

    def style_sheets(self) -> Iterator[StyleSheet]:
        """The styles of each TYP."""
        return iter(())

    def height_grids(self) -> Iterator[HeightGrid]:
        """The heights of each level of each DEM."""
        return iter(())

    def raster_images(self) -> Iterator[RasterImage]:
        """The images of all levels of a raster map."""
        return iter(())

    def entry_groups(self, layer: Layer) -> Iterator[EntryGroup]:
        """The entries of a layer, by the tile or the index that holds them."""
        return iter(())

    def entries(self, layer: Layer) -> Iterator[Entry]:
        """The routing graph, the search index or another layer, entry by entry."""
        if layer not in LAYERS:
            raise UsageError(f"there is no layer {layer!r}; there are {', '.join(LAYERS)}")
        return (entry for group in self.entry_groups(layer) for entry in group.entries())

    def copies(self) -> Copies:
        """What each copy of a Garmin map holds: a build folder has it in several forms."""
        return {}

    def view(self, view: View) -> Self:
        """The same map, read in another way. It lasts while this one is open."""
        seen = copy(self)
        seen._view, seen._on_close = view, None
        return seen

    def _losing(self, key: str, tile: str | None = None, level: int | None = None) -> Lose | None:
        """Give the listener for the losses of one part, in a view that salvages."""
        listener = self._view.on_damage
        if not (listener and self._view.salvages):
            return None
        return lambda reason, bounds: listener(Damage(key, reason, "", tile, bounds, level))

    @cached
    def _damage_digests(self) -> dict[str, str]:
        return {}

    def _sparing(
        self,
        key: str,
        digest: Callable[[], str],
        tile: str | None = None,
        bounds: Callable[[], Bounds | None] = lambda: None,
    ) -> Sparing:
        """End a block at damage, if the view has a listener for it."""
        listener, digests = self._view.on_damage, self._damage_digests

        def tell(reason: str) -> None:
            if key not in digests and not self._view.salvages:
                digests[key] = digest()
            if listener:
                listener(Damage(key, reason, digests.get(key, ""), tile, bounds()))

        return Sparing(f"{self.path}: {key}", listener and tell)

    def default_tiles(self) -> Iterator[FeatureTile]:
        """The tiles that together hold the most detailed view of the map."""
        return self.tiles()

    def features(self, level: int | None = None, bbox: Bounds | None = None) -> Iterator[Feature]:
        """The features of one level, by default the most detailed, that touch `bbox`.

        A box whose west is above its east crosses the antimeridian.
        A level that is not one of `levels` is a UsageError.
        """
        # Damage is raised where the features reach it, after those that can be read.
        with suppress(BadMapError):
            if level is not None and level not in self.levels:
                known = ", ".join(map(str, self.levels)) or "none"
                raise UsageError(f"{self.path} has no level {level!r}; it has {known}")
        return self._features_in(level, None if bbox is None else Bounds(*bbox))

    def _features_in(self, level: int | None, bbox: Bounds | None) -> Iterator[Feature]:
        for tile in self.default_tiles() if level is None else self.tiles():
            if not tile.levels or level not in (None, *tile.levels):
                continue
            if bbox is None or bbox.touches(tile.bounds):
                for feature in tile.features(tile.levels[0] if level is None else level):
                    if bbox is None or bbox.touches(feature.bounds):
                        yield feature

    def close(self) -> None:
        """Let go of what was unpacked from a ZIP, and put a stream back at its position."""
        on_close, self._on_close = self._on_close, None
        if on_close:
            on_close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Map {self.path!r}: {self.format}, {size_in_words(self.size)}>"
