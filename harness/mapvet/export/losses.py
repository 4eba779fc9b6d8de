"""Collect what an export has to leave out."""

from collections.abc import Iterator

from mapvet.core.errors import MapvetError
from mapvet.core.map import ANY_TILE, Damage
from mapvet.core.shapes import Bounds, union
from mapvet.export.selection import Selection

_LISTED = 20


class LossError(MapvetError):
    """Ends an export at its first loss. It is no BadMapError, since readers go on past those."""


class Losses:
    """Give `note` to a view of the map. It ignores what lies outside the selection."""

    def __init__(self, selection: Selection, keep_going: bool) -> None:
        self._selection, self._keep_going = selection, keep_going
        self._reasons: dict[str, None] = {}
        self._areas: dict[str, Bounds] = {}

    def __bool__(self) -> bool:
        return bool(self._reasons)

    def _is_selected(self, damage: Damage) -> bool:
        selection = self._selection
        return (
            (damage.bounds is None or selection.touches(damage.bounds))
            and (damage.tile in (None, ANY_TILE) or selection.includes(damage.tile or ""))
            and (None in (damage.level, selection.level) or damage.level == selection.level)
        )

    def note(self, damage: Damage) -> None:
        if not self._is_selected(damage):
            return
        if not self._keep_going:
            raise LossError(damage.reason)
        self._reasons[damage.reason] = None
        if area := damage.bounds:
            self._areas[damage.reason] = union([area, self._areas.get(damage.reason, area)])

    def lines(self) -> Iterator[str]:
        """Say what was lost, and where."""
        reasons = list(self._reasons)
        for reason in reasons[:_LISTED]:
            area = self._areas.get(reason)
            yield f"lost{f' within {area.in_words()}' if area else ''}: {reason}"
        if rest := reasons[_LISTED:]:
            areas = [self._areas[reason] for reason in rest if reason in self._areas]
            where = f" within {union(areas).in_words()}" if len(areas) == len(rest) else ""
            yield f"lost{where}: {len(rest):,} more"
