"""Compare a map with the meaning in its golden, as `diff` compares it with another build."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import partial

from mapvet.compare.content import ContentComparison, paced
from mapvet.compare.diffing import EXAMPLES
from mapvet.compare.result import Diff, noting_damage
from mapvet.core.entries import Entry, EntryGroup, Layer, picked
from mapvet.core.features import Feature, FeatureTile
from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Damage, Map
from mapvet.core.run import Progress
from mapvet.corpus.golden import Golden, vocabulary_of
from mapvet.corpus.snapshot import digest_grid, heights_key, list_overviews
from mapvet.corpus.snapshot_digests import SummedComparison, sum_units, units_key
from mapvet.corpus.snapshot_first import first_meaning, lacks_labels, with_first_digests
from mapvet.corpus.snapshot_heights import compare_heights
from mapvet.corpus.snapshot_rows import KeptFeature
from mapvet.corpus.snapshot_styles import compare_styles
from mapvet.corpus.snapshot_units import (
    SECTIONS,
    GroupUnit,
    Section,
    TileUnit,
    Unit,
    damage_key,
    rounded,
)
from mapvet.corpus.stored_map import StoredMap
from mapvet.corpus.vocabulary import Known, Vocabulary, setting_name


class GoldenComparison(ContentComparison):
    """`fresh` is the meaning of the map as it would be recorded now, if that is at hand."""

    old: StoredMap

    def __init__(
        self, diff: Diff, golden: Golden, map: Map, progress: Progress, fresh: JsonObject
    ) -> None:
        stored = StoredMap(golden)
        if stored.is_first_form and diff.ignored.content_only:
            stored.overviews = list_overviews(map)
        super().__init__(diff, stored, map, EXAMPLES, progress)
        self._meaning, self._vocabulary = stored.meaning, vocabulary_of(golden)
        self._is_reduced = self._vocabulary.is_older or stored.is_first_form
        self._lacks_labels = lacks_labels(golden)
        self._fresh = (
            {} if self._is_reduced or self.versions or "damaged" in stored.meaning else fresh
        )
        self.hints: list[str] = []
        """Lines that say what else is known of the changes."""

    def _holds(self, part: str) -> bool:
        """Tell whether the golden speaks of a part, if only by leaving it out as empty."""
        if self.old.is_first_form or part in self._meaning:
            return part in self._meaning
        return part not in SECTIONS[1:] or self._vocabulary.knows("layer", part)

    def _is_kept_as_bytes(self, key: str, digest: Callable[[], str]) -> bool:
        """Compare by its bytes what could not be read for the golden."""
        if key in self.damages.old and key not in self.damages.new:
            reason = "it could not be read when the golden was written"
            self.damages.note_new(Damage(key, reason, digest()))
        return key in self.damages.old

    def _is_read(self, section: Section, unit: Unit) -> bool:
        return not self._is_kept_as_bytes(damage_key(section, unit.key), unit.digest_bytes)

    def _known_properties(self) -> Known:
        features = self._meaning.get("features", {})
        met = features.get("known", ())
        if not self._lacks_labels:
            return self._vocabulary.names("property", met)
        return Vocabulary(0).names("property", {*met} - {"name"})

    def _reduced_tile(self, tile: FeatureTile, known: Known) -> FeatureTile:
        is_first_form = self.old.is_first_form

        def features(level: int) -> Iterator[Feature]:
            for feature in tile.features(level):
                meaning = first_meaning(feature) if is_first_form else feature.meaning
                facts = {key: value for key, value in meaning.items() if known[key]}
                yield KeptFeature.of(feature, facts, not is_first_form and feature.is_two_way)

        return FeatureTile(tile.key, tile.bounds, tile.levels, tile.fingerprint, features)

    def _reduced_group(self, group: EntryGroup) -> EntryGroup:
        kinds, facts = self._vocabulary.names("kind"), self._vocabulary.names("fact")

        def known_entries() -> Iterator[Entry]:
            for entry in (x for x in group.entries() if kinds[f"{group.layer} {x.kind}"]):
                own = {key: x for key, x in entry.facts.items() if facts[f"{group.layer} {key}"]}
                yield replace(entry, facts=own)

        def read(numbers: Sequence[int] | None) -> Iterator[Entry]:
            return picked(known_entries(), numbers)

        return EntryGroup(group.layer, group.key, group.bounds, group.fingerprint, read)

    def tiles(self, map: Map) -> Iterator[FeatureTile]:
        if map is self.old:
            yield from super().tiles(map)
            return
        known = self._known_properties()
        for tile in super().tiles(map):
            if not self.damages.old or self._is_read("features", TileUnit(tile)):
                tile = replace(tile, bounds=rounded(tile.bounds))
                yield self._reduced_tile(tile, known) if self._is_reduced else tile

    def groups(self, map: Map, layer: Layer) -> Iterator[EntryGroup]:
        for group in super().groups(map, layer):
            if map is self.old:
                yield group
            elif self._is_read(layer, GroupUnit(group)):
                group = replace(group, bounds=group.bounds and rounded(group.bounds))
                yield self._reduced_group(group) if self._is_reduced else group

    def settings(self) -> list[JsonObject]:
        old, new = super().settings()
        if not (vocabulary := self._vocabulary).is_older:
            return [old, new]

        def counts(key: str) -> bool:
            name = setting_name(key)
            if self._lacks_labels and old.get(key) in (None, "", []):
                return False
            # The first form did not tell the copies of a map apart.
            is_known = vocabulary.knows("setting", name) and not (
                "~" in key and self.old.is_first_form
            )
            return (key in old or is_known) and not vocabulary.is_revised("setting", name)

        old, new = ({key: x for key, x in side.items() if counts(key)} for side in (old, new))
        return [old, {key: _within(old.get(key), value) for key, value in new.items()}]

    def _units(self, section: Section) -> Iterator[Unit]:
        if section != "features":
            units: Iterator[Unit] = map(GroupUnit, self.groups(self.new, section))
        elif self.old.is_first_form:
            units = map(TileUnit, map(with_first_digests, self.tiles(self.new)))
        else:
            units = map(TileUnit, self.tiles(self.new))
        return (unit for unit in units if not self.diff.ignored.has_tile(unit.key))

    def _summed(self, section: Section) -> SummedComparison:
        def guard(unit: Unit) -> AbstractContextManager[None]:
            return noting_damage(self.diff, f"The {damage_key(section, unit.key)}")

        new = self._fresh.get(section, {})
        if "sketch" not in new:
            units = paced(partial(self._units, section), self.progress, self.share(section))
            new = sum_units(section, units, guard)
        old, units_at = self._meaning[section], units_key(section)
        records = self.old.in_view(old[units_at]).items()
        left_out = self.diff.ignored.has_tile
        if self.diff.lone_tile and section != "features":
            records = {key: x for key, x in records if x["bounds"] and section != "index"}.items()
        old = old | {units_at: {key: record for key, record in records if not left_out(key)}}
        return SummedComparison(self.diff, section, old, new)

    def compare_copies(self) -> None:
        if self._holds("copies"):
            super().compare_copies()

    def compare_features(self) -> None:
        if "sketch" in self._meaning.get("features", ()):
            summed = self._summed("features")
            self.fates = summed.compare_tiles()
            title = "Features that are new or changed"
            self.hints += summed.new_things(title, self._units("features"))
            self.hints += summed.names(self.tiles(self.new))
        elif self._holds("features"):
            super().compare_features()

    def compare_settings(self) -> None:
        if self._holds("settings"):
            super().compare_settings()

    def compare_layer(self, layer: Layer) -> None:
        if "sketch" in self._meaning.get(layer, ()):
            summed = self._summed(layer)
            summed.compare_groups(layer)
            title = f"{layer.capitalize()} entries that are new or changed"
            self.hints += summed.new_things(title, self._units(layer))
        elif self._holds(layer):
            super().compare_layer(layer)

    def compare_styles(self) -> None:
        if self._holds("styles"):
            compare_styles(self.diff, self._meaning.get("styles", {}), self.new, self._vocabulary)

    def compare_heights(self) -> None:
        if self._holds("heights"):
            grids = [
                grid
                for grid in self.new.height_grids()
                if not self._is_kept_as_bytes(heights_key(grid), partial(digest_grid, grid))
            ]
            stored = [
                record | {"tile": key}
                for record in self._meaning.get("heights", ())
                for key in self.old.keys_in_view(record["tile"])
                if self.has_heights_in_view(key)
            ]
            grids = [grid for grid in grids if self.has_heights_in_view(grid.tile)]
            compare_heights(self.diff, stored, grids, self.fates)


def _within(old: object, new: object) -> object:
    """Give the value of a setting without the keys that it has gained, at any depth."""
    if isinstance(old, dict) and isinstance(new, dict):
        return {key: _within(value, new.get(key)) for key, value in old.items()}
    if isinstance(old, list) and isinstance(new, list):
        return [*map(_within, old, new), *new[len(old) :]]
    return new
