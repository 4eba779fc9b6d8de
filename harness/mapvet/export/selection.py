"""Which part of a map to export."""

from collections.abc import Iterable
from dataclasses import dataclass

from mapvet.core.errors import UsageError
from mapvet.core.shapes import Bounds

_NAMED = 8


def listed(names: Iterable[object]) -> str:
    words = [str(name) for name in names]
    rest = f" and {len(words) - _NAMED:,} more" if len(words) > _NAMED else ""
    return ", ".join(words[:_NAMED]) + rest


@dataclass(frozen=True)
class Selection:
    level: int | None = None
    """None is the most detailed."""
    bbox: Bounds | None = None
    """West may be above east: such a box crosses the antimeridian."""
    tiles: tuple[str, ...] = ()
    """Tile keys; none means all."""

    def touches(self, bounds: Bounds) -> bool:
        return self.bbox is None or self.bbox.touches(bounds)

    def includes(self, key: str) -> bool:
        return not self.tiles or key in self.tiles

    def require(self, path: str, stored: Iterable[tuple[str, Iterable[int]]]) -> None:
        """Refuse a tile or level that is not among `stored`, as (tile key, its levels)."""
        levels: set[int] = set()
        missing, examples = set(self.tiles), dict[str, None]()
        for key, own in stored:
            missing.discard(key)
            if len(examples) < _NAMED:
                examples[key] = None
            if self.includes(key):
                levels.update(own)
        if missing:
            raise UsageError(
                f"{path} has no tile {listed(sorted(missing))}; "
                f"its tiles include {listed(examples)}"
            )
        if self.level is not None and self.level not in levels:
            known = ", ".join(map(str, sorted(levels))) or "none"
            raise UsageError(f"{path} has no level {self.level}; it has {known}")
