"""What a map means besides its features, styles and heights: routing, the index, and the rest."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, TypeVar, get_args

from mapvet.core import digests
from mapvet.core.jsonstream import JsonObject
from mapvet.core.shapes import Bounds

Layer = Literal["routing", "index", "places", "stacking", "water", "rasters", "undecoded"]
LAYERS: tuple[Layer, ...] = get_args(Layer)
Item = TypeVar("Item")


@dataclass(frozen=True, slots=True)
class Entry:
    """One thing of a layer, told by its content: it holds no offset and no record number.

    Entries of two builds are the same thing if they agree in `kind`, `name` and `path`.
    """

    kind: str
    """Such as `junction`, `arc` or `street`."""
    name: str | None
    path: tuple[int, ...]
    """Longitude, latitude, longitude, ... in exact units. Empty if it has no place."""
    units_per_degree: float
    facts: JsonObject
    """Only those that are set: none is None, False or empty."""

    @property
    def coordinates(self) -> list[tuple[float, float]]:
        """The path as (longitude, latitude) in degrees."""
        scale, path = self.units_per_degree, self.path
        return [(x / scale, y / scale) for x, y in zip(path[::2], path[1::2], strict=True)]

    @property
    def bounds(self) -> Bounds | None:
        if not self.path:
            return None
        xs, ys = zip(*self.coordinates, strict=True)
        return Bounds(min(xs), min(ys), max(xs), max(ys))

    @property
    def __geo_interface__(self) -> JsonObject:
        """The GeoJSON feature that `export` writes, for Shapely, GeoPandas and the like."""
        from mapvet.core.geojson import geo_interface

        properties = {"kind": self.kind, "name": self.name} | self.facts
        return geo_interface("line", [self.path], self.units_per_degree, properties)

    def digest(self, known: Collection[str] | None = None) -> int:
        """Digest it with all of its facts, or with those that are `known`."""
        facts = {key: x for key, x in self.facts.items() if known is None or key in known}
        fields = digests.of_fields(facts | {"kind": self.kind, "name": self.name})
        return digests.join(fields, digests.of_path(self.path))


@dataclass(frozen=True)
class EntryGroup:
    """The entries of one layer that are stored together, read on demand."""

    layer: Layer
    key: str
    """The same in two builds of one map: a tile's key, or the name of an index."""
    bounds: Bounds | None
    fingerprint: Callable[[], bytes]
    """Cheap, from stored bytes. Equal fingerprints mean equal entries; unequal mean nothing."""
    read: Callable[[Sequence[int] | None], Iterator[Entry]]
    """Gives all entries, or those with these numbers, which rise from 0."""
    kernel_digests: Callable[[], Sequence[int] | None] = lambda: None
    """Gives what `digests` does without making the entries, or None where no kernel can."""
    kernel_kinds: Callable[[], Mapping[str, int] | None] = lambda: None
    """Likewise for `kinds`."""

    def entries(self) -> Iterator[Entry]:
        return self.read(None)

    def digests(self) -> Sequence[int]:
        """List the digest of each entry, in their order."""
        fast = self.kernel_digests()
        return [entry.digest() for entry in self.entries()] if fast is None else fast

    def kinds(self) -> Mapping[str, int]:
        """Count the entries of each kind."""
        fast = self.kernel_kinds()
        return Counter(entry.kind for entry in self.entries()) if fast is None else fast


def picked(items: Iterable[Item], numbers: Sequence[int] | None) -> Iterator[Item]:
    """Keep the items with these numbers, as `EntryGroup.read` does."""
    wanted = set(numbers or ())
    return (item for number, item in enumerate(items) if numbers is None or number in wanted)
