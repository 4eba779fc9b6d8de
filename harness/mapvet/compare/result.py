"""The result of a comparison."""

from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, fields, is_dataclass
from fnmatch import fnmatchcase
from typing import Literal, Self, get_args

from mapvet.core.entries import Layer
from mapvet.core.errors import BadMapError, UsageError
from mapvet.core.jsonstream import Json, JsonObject
from mapvet.core.parsing import readable
from mapvet.core.report import warn_always_true
from mapvet.core.rules import Severity
from mapvet.core.shapes import Bounds, Kind
from mapvet.core.styles import Style
from mapvet.core.text import printable

SCHEMA_VERSION = 1

Change = Literal["removed", "added", "moved", "renamed", "retagged"]
CHANGES: tuple[Change, ...] = get_args(Change)
EntryFate = Literal["removed", "added", "changed"]
ENTRY_FATES: tuple[EntryFate, ...] = get_args(EntryFate)
TileFate = Literal["removed", "added", "renumbered", "changed"]

# Marks what is there for drawing or for the comparison itself, and stays out of the JSON.
_DRAWN = {"drawn": True}

_NOTES_KEPT = 20


@dataclass(frozen=True)
class Tolerance:
    max_loss: float | None = None
    """A share from 0 to 1. If given, changes pass unless a type or an area loses more."""
    min_count: int = 1
    """Types and areas that had fewer features are exempt from `max_loss`."""
    min_move: float = 0.0
    """Metres. A shorter move is none."""

    def __post_init__(self) -> None:
        if self.max_loss is not None and not 0 <= self.max_loss <= 1:
            raise UsageError(f"the loss allowed is a share from 0 to 1, not {self.max_loss:g}")
        if self.min_count < 0:
            raise UsageError(f"the least count is 0 or more, not {self.min_count}")
        if not 0 <= self.min_move < float("inf"):
            raise UsageError(f"the shortest move is 0 metres or more, not {self.min_move:g}")

    def is_exceeded(self, old: int, new: int) -> bool:
        """Whether a count fell by more than is allowed."""
        if self.max_loss is None or old < max(1, self.min_count):
            return False
        return (old - new) / old > self.max_loss


@dataclass(frozen=True)
class Ignored:
    """What is left out of a comparison."""

    content_only: bool = False
    """Leave out the packaging: containers, lists, the overview map and the cut of tiles."""
    settings: tuple[str, ...] = ()
    """Patterns with `*` and `?`, for the key of a setting or for its last words."""
    tiles: tuple[str, ...] = ()
    """Keys, or such patterns for them."""

    @classmethod
    def of(cls, content_only: bool, settings: Iterable[str], tiles: Iterable[str | int]) -> Self:
        """Take the arguments of `mapvet.diff`, where one pattern may stand for a list of them."""
        lists = ([x] if isinstance(x, str | int) else x for x in (settings, tiles))
        patterns, keys = (tuple(map(str, items)) for items in lists)
        return cls(content_only, patterns, keys)

    def has_setting(self, key: str) -> bool:
        forms = ("{}", "{}.*", "{}~*", "*[ ./]{}", "*[ ./]{}.*", "*[ ./]{}~*")
        return any(fnmatchcase(key, form.format(x)) for x in self.settings for form in forms)

    def has_tile(self, key: str) -> bool:
        """A tile's versions and groups go by its key. In a folder, its file's name is optional."""
        if not (key and self.tiles):
            return False
        forms = ("{}", "{}~*", "{} (*)", "*.map/{}")
        return any(fnmatchcase(key, form.format(x)) for x in self.tiles for form in forms)


@dataclass(frozen=True)
class ValueChange:
    """None stands for a value that is absent."""

    key: str
    old: Json
    new: Json


@dataclass(frozen=True)
class FindingChange:
    code: str
    severity: Severity
    old: int
    new: int
    message: str
    """Of one such finding, on the side that has more."""
    lat: float | None = None
    lon: float | None = None


@dataclass(frozen=True)
class TileChange:
    change: TileFate
    old: str | None
    new: str | None
    bounds: Bounds
    old_features: int | None = None
    new_features: int | None = None
    """None where the tile did not have to be read."""
    is_recut: bool = field(default=False, metadata=_DRAWN, repr=False)


@dataclass(frozen=True)
class CopyChange:
    """A change in what a build holds, or one of the copies of the map in its folder."""

    change: Literal["removed", "added", "lost", "gained", "lacks", "differs", "agrees"]
    """The first two are of the whole copy. It `lacks` a new tile that others have."""
    copy: str | None
    """None where the whole build lost or gained its TYP, index or sort table."""
    item: str | None = None
    """A tile, a TYP, the index or the sort table."""
    other: str | None = None
    """The copy from whose version of `item` it now differs, or with which it agrees again."""


@dataclass(frozen=True)
class CountChange:
    key: str
    old: int
    new: int


@dataclass(frozen=True)
class FeatureState:
    """A feature as one of the builds has it."""

    name: str | None
    categories: tuple[str, ...]
    lat: float
    lon: float
    """With `lat`, one of its vertices."""
    coordinates: list[list[tuple[float, float]]] = field(metadata=_DRAWN, repr=False)
    """Rings of (longitude, latitude)."""


@dataclass(frozen=True)
class FeatureChange:
    change: Change
    kind: Kind
    tile: str
    level: int
    lat: float
    lon: float
    """With `lat`, where it is in the new build or, if removed, was in the old."""
    old: FeatureState | None
    new: FeatureState | None
    details: list[ValueChange]
    """The names or attributes that differ."""
    metres: float | None = None
    """How far it moved, at most."""
    shape: str | None = None
    """What else happened to one that is counted as moved: `direction reversed`, `vertex added`."""


@dataclass(frozen=True)
class EntryChange:
    """A change in routing, the index or another layer. It may tell of several entries."""

    change: EntryFate
    layer: Layer
    kind: str
    name: str | None
    group: str
    """The key of the tile or the index that holds it."""
    lat: float | None
    lon: float | None
    text: str
    """What changed, in words."""
    details: list[ValueChange]
    """The facts that differ."""
    old_paths: list[list[tuple[float, float]]] = field(metadata=_DRAWN, repr=False)
    new_paths: list[list[tuple[float, float]]] = field(metadata=_DRAWN, repr=False)


@dataclass(frozen=True)
class StyleChange:
    change: Literal["removed", "added", "changed"]
    sheet: str
    key: str
    details: list[ValueChange]
    old: Style | None = field(default=None, metadata=_DRAWN, repr=False)
    new: Style | None = field(default=None, metadata=_DRAWN, repr=False)


@dataclass(frozen=True)
class HeightChange:
    change: Literal["removed", "added", "changed"]
    tile: str
    level: int
    lat: float
    lon: float
    """With `lat`, the sample that changed most, or else the middle of the grid."""
    details: list[ValueChange]
    samples: int | None = None
    """How many heights differ, where both grids have the same shape."""


@dataclass(frozen=True)
class Loss:
    """A type or an area that lost more than the tolerance allows."""

    scope: Literal["type", "area"]
    key: str
    old: int
    new: int
    bounds: Bounds | None = None

    @property
    def share(self) -> float:
        return 1 - self.new / self.old


@dataclass
class Diff:
    """What changed between two builds.

    Features are counted as stored: once for each level and tile that holds them.
    """

    old_path: str
    new_path: str
    tolerance: Tolerance = Tolerance()
    unreadable: list[str] = field(default_factory=list)
    """Why some content could not be compared."""
    losses: list[Loss] = field(default_factory=list)
    findings: list[FindingChange] = field(default_factory=list)
    settings: list[ValueChange] = field(default_factory=list)
    tile_counts: dict[str, int] = field(default_factory=dict)
    """Tiles by change, and those that are the `same`."""
    tiles: list[TileChange] = field(default_factory=list)
    """Examples."""
    feature_counts: dict[Change, int] = field(default_factory=lambda: dict.fromkeys(CHANGES, 0))
    features: list[FeatureChange] = field(default_factory=list)
    """Examples of each change, named ones first."""
    categories: list[CountChange] = field(default_factory=list)
    """Features by type or tag in the whole map, the largest change first."""
    levels: list[CountChange] = field(default_factory=list)
    """Features by level in the whole map."""
    styles: list[StyleChange] = field(default_factory=list)
    heights: list[HeightChange] = field(default_factory=list)
    entry_counts: dict[Layer, dict[EntryFate, int]] = field(default_factory=dict)
    """Entries by change, for each layer that differs."""
    entries: list[EntryChange] = field(default_factory=list)
    """Examples for each layer."""
    unpaired: list[str] = field(default_factory=list)
    """`features` and the layers in which so much differs that some changes were only counted.

    A feature or entry that changed then counts as one removed and one added.
    """

    shape_counts: dict[str, int] = field(default_factory=lambda: {"reversed": 0, "reshaped": 0})
    """Those of the moved features that changed direction, or gained or lost vertices or rings."""
    copies: list[CopyChange] = field(default_factory=list)
    same_bytes: list[str] = field(default_factory=list)
    """Parts that cannot be read, but have the same bytes in both builds."""
    ignored: Ignored = Ignored()
    ignored_settings: list[str] = field(default_factory=list)
    """The keys of the settings that differ, but are ignored."""
    lone_tile: str | None = None
    """Under `content_only`, the side that is one tile's file, with no room for index or TYP."""

    def note_unreadable(self, reason: str) -> None:
        note = reason if len(self.unreadable) < _NOTES_KEPT else "and more"
        if note not in self.unreadable:
            self.unreadable.append(note)

    def note_unpaired(self, subject: str) -> None:
        if subject not in self.unpaired:
            self.unpaired.append(subject)

    @property
    def same(self) -> bool:
        """Nothing that carries meaning differs. Findings of severity `info` carry none."""
        return not (
            self.unreadable
            or self.settings
            or self.styles
            or self.heights
            or self.entry_counts
            or self.copies
            or any(self.feature_counts.values())
            or any(number for change, number in self.tile_counts.items() if change != "same")
            or any(finding.severity is not Severity.INFO for finding in self.findings)
        )

    @property
    def passed(self) -> bool:
        """The same or, given `max_loss`: no greater loss, no new error, nothing unreadable."""
        if self.tolerance.max_loss is None:
            return self.same
        broke = any(f.severity is Severity.ERROR and f.new > f.old for f in self.findings)
        return not (self.losses or self.unreadable or broke)

    def to_json(self) -> JsonObject:
        head = {"schema_version": SCHEMA_VERSION, "same": self.same, "passed": self.passed}
        return {**head, **_plain(self)}

    def verdict(self) -> tuple[str, str]:
        """Give the verdict in a word or two, and the rest of its line."""
        both = f"{self.old_path} and {self.new_path}"
        if self.same:
            return "SAME", f"{both} mean the same"
        if self.passed:
            return "WITHIN TOLERANCE", f"{both} are different, but no type or area lost too much"
        return "DIFFERENT", f"{self.old_path} -> {self.new_path}"

    def feature_totals(self) -> dict[str, int]:
        """Count features by change, with those reversed and reshaped apart from those moved."""
        totals: dict[str, int] = dict([*self.feature_counts.items(), *self.shape_counts.items()])
        return totals | {"moved": totals["moved"] - sum(self.shape_counts.values())}

    def summary(self) -> list[str]:
        """Give one line for each sort of thing that changed."""
        tiles = dict(self.tile_counts)
        tiles["unchanged"] = tiles.pop("same", 0)
        counts: dict[str, Iterable[tuple[str, int]]] = {
            "lost too much": Counter(f"{loss.scope}(s)" for loss in self.losses).items(),
            "parts": Counter(change.change for change in self.copies).items(),
            "features": self.feature_totals().items(),
            **{layer: numbers.items() for layer, numbers in self.entry_counts.items()},
            "tiles": tiles.items(),
            "settings": [("changed", len(self.settings))],
            "styles": Counter(change.change for change in self.styles).items(),
            "height grids": Counter(change.change for change in self.heights).items(),
            "findings": Counter("new" if f.new > f.old else "gone" for f in self.findings).items(),
        }
        lines = ["some content could not be compared"] if self.unreadable else []
        for subject, numbers in counts.items():
            if parts := [f"{number:,} {what}" for what, number in numbers if number]:
                lines.append(f"{subject}: {', '.join(parts)}")
        if self.unpaired:
            lines.append(
                f"too much differs to pair it all ({', '.join(self.unpaired)}): "
                "past some point, what changed counts as removed and added"
            )
        return lines + self.reservations()

    def reservations(self) -> list[str]:
        """Give one line for each thing that was left out, or compared only as bytes."""
        ignored, lines = self.ignored, []
        if self.same_bytes:
            more = f" and {len(self.same_bytes) - 3:,} more" if self.same_bytes[3:] else ""
            lines.append(
                f"unreadable, but with the same bytes: {', '.join(self.same_bytes[:3])}{more}"
            )
        if ignored.content_only:
            lines.append("ignored: containers, lists, the overview map and the cut of tiles")
        if self.lone_tile:
            lines.append(f"ignored: the index and the TYP, as {self.lone_tile} is a single tile")
        if ignored.settings:
            found = f"{len(self.ignored_settings):,} changed"
            lines.append(f"ignored: settings {', '.join(ignored.settings)} ({found})")
        if ignored.tiles:
            lines.append(f"ignored: tiles {', '.join(ignored.tiles)}")
        return lines

    def __bool__(self) -> bool:
        return warn_always_true("Diff", "`same` or `passed`")

    def __str__(self) -> str:
        return "\n  ".join(map(printable, [": ".join(self.verdict()), *self.summary()]))

    def __repr__(self) -> str:
        return printable(f"<Diff {': '.join(self.verdict())}>")


def _plain(value: object) -> Json:
    if isinstance(value, Bounds):
        return value.to_json()
    if isinstance(value, Severity):
        return value.value
    if is_dataclass(value):
        return {f.name: _plain(getattr(value, f.name)) for f in fields(value) if not f.metadata}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return value


@contextmanager
def noting_damage(diff: Diff, what: str) -> Iterator[None]:
    """End the block at damaged content, and note each cause once in `diff.unreadable`."""
    try:
        with readable(what):
            yield
    except BadMapError as fault:
        diff.note_unreadable(str(fault))
