"""A golden as a `Map`, so that it is compared as another build would be."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import count
from typing import Self

from mapvet.core.entries import Entry, EntryGroup, Layer, picked
from mapvet.core.features import Bounds, Feature, FeatureTile
from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import TILE, Copies, Damage, Map, Part, View
from mapvet.core.styles import StyleSheet
from mapvet.corpus.golden import MALFORMED, BadGoldenError, Golden
from mapvet.corpus.snapshot_first import upgrade_meaning
from mapvet.corpus.snapshot_rows import row_entry, row_feature

_SERIALS = count()
_TILE_SETTING = re.compile(rf"{TILE}([^\s:]+)(: .*)", re.DOTALL)


def _no_fingerprint() -> bytes:
    return b"golden %d" % next(_SERIALS)


@contextmanager
def _reading(what: str) -> Iterator[None]:
    """Keep a comparison from taking a fault of the golden for damage in the map."""
    try:
        yield
    except MALFORMED as error:
        raise BadGoldenError(f"one of its {what} is malformed") from error


class StoredMap(Map):
    """It has no structure, and of its styles and heights only what `meaning` holds."""

    path = "the golden"

    def __init__(self, golden: Golden) -> None:
        self.is_first_form = golden["schema_version"] == 1
        with _reading("features"):
            meaning = golden["meaning"]
            self.meaning = upgrade_meaning(meaning) if self.is_first_form else meaning
        self.overviews: list[str] = self.meaning.get("overviews", [])
        files = golden["files"]
        self.format = files[0]["format"] if len(files) == 1 else "folder"
        self.size = sum(file["size"] for file in files)

    def view(self, view: View) -> Self:
        for key, damage in self.meaning.get("damaged", {}).items() if view.on_damage else ():
            is_hidden = view.content_only and key.rpartition(" ")[2] in self.overviews
            if view.on_damage and not is_hidden:
                reason = f"{key} could not be read when the golden was written"
                view.on_damage(Damage(key, reason, damage["digest"], damage.get("tile")))
        return super().view(view)

    def keys_in_view(self, key: str) -> list[str]:
        """List the keys under which the view has a tile: none, its own, or also other versions."""
        if self._view.content_only and key in self.overviews:
            return []
        held = self.meaning.get("features", {}).get("tiles", {})
        others = (x for x in sorted(self._view.versions) if x.partition("~")[0] == key)
        return [key, *(version for version in others if version not in held)]

    def in_view(self, records: JsonObject) -> JsonObject:
        if not (self._view.versions or self._view.content_only):
            return records
        return {own: record for key, record in records.items() for own in self.keys_in_view(key)}

    def copies(self) -> Copies:
        return dict(self.meaning.get("copies", {}))

    def settings(self) -> JsonObject:
        settings: JsonObject = {}
        for key, value in self.meaning.get("settings", {}).items():
            match = _TILE_SETTING.match(key)
            keys = (
                [TILE + own + match[2] for own in self.keys_in_view(match[1])] if match else [key]
            )
            settings |= dict.fromkeys(keys, value)
        return settings

    def tiles(self) -> Iterator[FeatureTile]:
        def features(record: JsonObject, level: int) -> Iterator[Feature]:
            with _reading("features"):
                rows, scale = record["levels"][str(level)], record.get("units_per_degree", 0)
                return iter([row_feature(row, level, scale) for row in rows])

        with _reading("tiles"):
            for key, record in self.in_view(
                self.meaning.get("features", {}).get("tiles", {})
            ).items():
                bounds, levels = Bounds(*record["bounds"]), tuple(map(int, record["levels"]))
                yield FeatureTile(key, bounds, levels, _no_fingerprint, partial(features, record))

    def entry_groups(self, layer: Layer) -> Iterator[EntryGroup]:
        def read(record: JsonObject, numbers: Sequence[int] | None) -> Iterator[Entry]:
            with _reading("entries"):
                rows, scale = picked(record["entries"], numbers), record.get("units_per_degree", 0)
                return iter([row_entry(row, scale) for row in rows])

        with _reading("groups"):
            for key, record in self.in_view(self.meaning.get(layer, {}).get("groups", {})).items():
                bounds = record["bounds"] and Bounds(*record["bounds"])
                yield EntryGroup(layer, key, bounds, _no_fingerprint, partial(read, record))

    def style_sheets(self) -> Iterator[StyleSheet]:
        """Give the sheets without their styles, whose pictures a golden does not hold."""
        return (
            StyleSheet(key, 0, 0, []) for key in self.meaning.get("styles", {}).get("sheets", ())
        )

    def info(self) -> JsonObject:
        return {}

    def parts(self) -> Iterator[Part]:
        return iter(())

    def stored_digests(self) -> dict[str, str]:
        return {}

    def window(self, path: str, subfile: str | None) -> None:
        return None
