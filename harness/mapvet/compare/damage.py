"""Compare the parts that cannot be read, by their bytes."""

from mapvet.compare.result import Diff
from mapvet.core.map import ANY_TILE, Damage


class Damages:
    """Collects the damage of two builds, by key. Give `note_old` and `note_new` to their views."""

    def __init__(self, diff: Diff) -> None:
        self._diff = diff
        self.old: dict[str, Damage] = {}
        self.new: dict[str, Damage] = {}

    def note_old(self, damage: Damage) -> None:
        self.old.setdefault(damage.key, damage)

    def note_new(self, damage: Damage) -> None:
        self.new.setdefault(damage.key, damage)

    def _is_shared(self, key: str) -> bool:
        return key in self.old and key in self.new and self.old[key].digest == self.new[key].digest

    def _counted(self) -> list[Damage]:
        ignored = self._diff.ignored
        damages = (self.old | self.new).values()
        return [x for x in damages if not (x.tile and ignored.has_tile(x.tile))]

    def hidden_tiles(self) -> set[str]:
        """Name the tiles that a build may hold although it does not list them."""
        return {x.tile for x in self._counted() if x.tile and not self._is_shared(x.key)}

    def hides(self, tile: str) -> bool:
        """Take the key of a tile, or of one of its groups of entries."""
        return not self.hidden_tiles().isdisjoint([tile.partition(" (")[0], ANY_TILE])

    def report(self) -> None:
        for damage in self._counted():
            if self._is_shared(damage.key):
                self._diff.same_bytes.append(damage.key)
            elif damage.key in self.old and damage.key in self.new:
                self._diff.note_unreadable(f"{damage.key} has other bytes now: {damage.reason}")
            else:
                self._diff.note_unreadable(damage.reason)
