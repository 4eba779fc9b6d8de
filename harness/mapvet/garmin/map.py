"""Garmin files as a `Map`."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import count

from mapvet.core.caching import cached
from mapvet.core.entries import EntryGroup, Layer
from mapvet.core.errors import BadMapError
from mapvet.core.features import FeatureTile
from mapvet.core.heights import HeightGrid
from mapvet.core.jsonstream import Json, JsonObject
from mapvet.core.map import ANY_TILE, TILE, Copies, Map, Part, Sparing, spared, sparing, version_key
from mapvet.core.paths import inner_path
from mapvet.core.rasters import RasterImage
from mapvet.core.run import Run
from mapvet.core.source import Source
from mapvet.core.styles import StyleSheet
from mapvet.core.windows import Window
from mapvet.garmin import kinds
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.container import dump as container_dump
from mapvet.garmin.dump import describe_holding
from mapvet.garmin.inventory import Holding, Inventory
from mapvet.garmin.sets import model_copies
from mapvet.garmin.sets.roles import find_overviews
from mapvet.garmin.tile import dump as tile_dump
from mapvet.garmin.tile import model as tile_model
from mapvet.garmin.tile.read import TILE_KINDS, Tile


class GarminMap(Map):
    """One Garmin file, or all those found in a folder."""

    def __init__(self, path: str, sources: list[Source], run: Run) -> None:
        self._sources = sources
        self._run = run
        self._is_folder = sources[0].path != path
        self.path = path
        self.format = "folder" if self._is_folder else sources[0].format
        self.size = sum(source.window.size for source in sources)

    @cached
    def inventory(self) -> Inventory:
        return Inventory(self._sources, self._run)

    @cached
    def _versions(self) -> dict[Tile, tuple[str, int]]:
        return model_copies.number_versions(self.inventory)

    @cached
    def _overviews(self) -> set[Tile]:
        return find_overviews(self.inventory)

    def _require_whole(self) -> None:
        """Refuse to leave out silently what a damaged container has lost."""
        for holding in self.inventory.holdings:
            if holding.is_damaged:
                key = self._file_key(holding)
                with self._sparing(key, partial(model_copies.digest_file, holding), ANY_TILE):
                    holding.require_whole()

    @property
    def _distinct_tiles(self) -> dict[str, Tile]:
        """One of each version of each tile, by key."""
        self._require_whole()
        tiles: dict[str, Tile] = {}
        for tile, (key, version) in self._versions.items():
            tiles.setdefault(version_key(key, version), tile)
        for key in sorted(self._view.versions):
            if first := tiles.get(key.partition("~")[0]):
                tiles.setdefault(key, first)
        return self._detailed(tiles) if self._view.content_only else tiles

    def _detailed(self, tiles: dict[str, Tile]) -> dict[str, Tile]:
        """A set's overview map repeats its tiles in less detail."""
        return {key: tile for key, tile in tiles.items() if tile not in self._overviews} or tiles

    def _sparing_tile(self, key: str, tile: Tile) -> Sparing:
        digest = partial(model_copies.digest_tile, tile)
        return self._sparing(TILE + key, digest, key, lambda: tile.fresh().bounds)

    def _sparing_subfile(self, subfile: Subfile) -> Sparing:
        key = self._prefix(subfile.source) + (subfile.name or subfile.kind)
        return self._sparing(key, partial(model_copies.digest_subfiles, [subfile]))

    def copies(self) -> Copies:
        return model_copies.list_copies(self.inventory, self._versions, self._is_folder)

    def info(self) -> JsonObject:
        holdings, offers = self.inventory.holdings, self._offers()
        if not self._is_folder:
            return offers[holdings[0].source] | describe_holding(holdings[0], self.inventory.tiles)
        tiles: dict[Source, list[Tile]] = {}
        for tile in self.inventory.tiles:
            tiles.setdefault(tile.first.source, []).append(tile)
        files = []
        for holding in holdings:
            source = holding.source
            head = {"path": source.path, "format": source.format, "size": source.window.size}
            head |= offers[source]
            try:
                files.append(head | describe_holding(holding, tiles.get(source, [])))
            except BadMapError as fault:
                files.append(head | {"damaged": str(fault)})
        return {"files": files}

    def _offers(self) -> dict[Source, JsonObject]:
        from mapvet.garmin.sets.model import offers
        from mapvet.garmin.sets.survey import Survey

        return {
            source: {"provides": provides} | ({"is_part": True} if is_part else {})
            for source, (provides, is_part) in offers(Survey(self.inventory)).items()
        }

    def _prefix(self, source: Source) -> str:
        return f"{inner_path(source.path, self.path)}/" if self._is_folder else ""

    def parts(self) -> Iterator[Part]:
        tile_of: dict[Subfile, Tile] = {
            m: tile for tile in self.inventory.tiles for m in tile.members.values()
        }
        for holding in self.inventory.holdings:
            prefix = self._prefix(holding.source)
            if holding.container:
                for part in container_dump.parts(holding.container):
                    yield Part(prefix + part.name, part.load)
            for subfile in holding.subfiles:
                steps = (subfile.name, subfile.kind if subfile.ofs_header else None)
                inner = prefix + "".join(f"{step}/" for step in steps if step)
                for part in _parts_of(subfile, tile_of):
                    yield Part(inner + part.name, part.load)
        self._require_whole()

    def settings(self) -> JsonObject:
        settings: JsonObject = {}
        for key, tile in self._distinct_tiles.items():
            with self._sparing_tile(key, tile):
                facts = tile_model.settings(tile.fresh(), key not in self._view.unchanged)
                settings |= {f"tile {key}: {name}": value for name, value in facts.items()}
        for holding in self.inventory.holdings:
            for key, value in self._container_settings(holding).items():
                _set_for_copy(settings, key, value)
        for subfile in self.inventory.subfiles:
            if subfile.kind not in TILE_KINDS:
                with self._sparing_subfile(subfile):
                    for key, value in kinds.settings(subfile.fresh()).items():
                        _set_for_copy(settings, f"{subfile.kind}: {key}", value)
        return settings

    def _container_settings(self, holding: Holding) -> JsonObject:
        """A container without an MPS only wraps a tile or an index, and goes by what it holds."""
        from mapvet.garmin.container.model import packing, settings

        if not (holding.container and holding.subfiles):
            return {}
        owner, facts = "IMG:", settings(holding.container)
        if not any(subfile.kind == "MPS" for subfile in holding.subfiles):
            if self._run.predates(2):
                return {}
            keys = self._tile_keys.get(holding.source)
            kind = min(subfile.kind for subfile in holding.subfiles)
            owner = f"IMG: file of {TILE + min(keys) if keys else kind or 'unknown'}"
            facts["packing"] = packing(holding.container)
        return {f"{owner} {name}": value for name, value in facts.items()}

    @cached
    def _tile_keys(self) -> dict[Source, list[str]]:
        keys: dict[Source, list[str]] = {}
        for tile, (key, _) in self._versions.items():
            keys.setdefault(tile.first.source, []).append(key)
        return keys

    def stored_digests(self) -> dict[str, str]:
        return {self._file_key(x): model_copies.digest_file(x) for x in self.inventory.holdings}

    def _file_key(self, holding: Holding) -> str:
        return self._prefix(holding.source).rstrip("/") or "the file"

    def window(self, path: str, subfile: str | None) -> Window | None:
        for holding in self.inventory.holdings:
            if holding.source.path == path:
                if subfile is None:
                    return (holding.container or holding.source).window
                return next((s.window for s, _ in holding.stored if s.name == subfile), None)
        return None

    def tiles(self) -> Iterator[FeatureTile]:
        for key, tile in self._distinct_tiles.items():
            if set(tile.members) != {"DEM"}:
                with self._sparing_tile(key, tile):
                    if lose := self._losing(TILE + key, key):
                        from mapvet.garmin.tile import model_salvage

                        yield model_salvage.feature_tile(tile, key, lose)
                    else:
                        yield tile_model.feature_tile(tile, key)

    def default_tiles(self) -> Iterator[FeatureTile]:
        detailed = self._detailed(self._distinct_tiles)
        return (tile for tile in self.tiles() if tile.key in detailed)

    def style_sheets(self) -> Iterator[StyleSheet]:
        self._require_whole()
        for subfile in self.inventory.of_kind("TYP"):
            from mapvet.garmin.typ.model import style_sheets
            from mapvet.garmin.typ.read import Typ

            assert isinstance(subfile, Typ)
            with self._sparing_subfile(subfile):
                yield from style_sheets(subfile.fresh(), self._losing(subfile.file_name))

    def height_grids(self) -> Iterator[HeightGrid]:
        for key, tile in self._distinct_tiles.items():
            with self._sparing_tile(key, tile):
                yield from tile_model.height_grids(tile.fresh(), key, self._losing(TILE + key, key))

    def raster_images(self) -> Iterator[RasterImage]:
        for key, tile in self._distinct_tiles.items():
            with self._sparing_tile(key, tile):
                yield from tile_model.raster_images(tile.fresh(), key)

    def _stacking_groups(self) -> Iterator[EntryGroup]:
        from mapvet.garmin.sets.model_draw_order import draw_orders
        from mapvet.garmin.tile.model_stacking import stacking_group

        order_in = draw_orders(self.inventory)
        for key, tile in self._distinct_tiles.items():
            with self._sparing_tile(key, tile):
                order = order_in(tile.first.source)
                yield from self._groups_of(tile, key, partial(stacking_group, key=key, order=order))

    def _groups_of(
        self, tile: Tile, key: str, groups: Callable[[Tile], Iterator[EntryGroup]]
    ) -> Iterator[EntryGroup]:
        if not (lose := self._losing(TILE + key, key)):
            return groups(tile)

        from mapvet.garmin.tile.model_salvage import intact_group, wary

        return (intact_group(group, tile, lose) for group in groups(wary(tile)))

    def entry_groups(self, layer: Layer) -> Iterator[EntryGroup]:
        for group in self._entry_groups(layer):
            if lose := self._losing(group.key):
                block = sparing(f"{self.path}: {layer} of {group.key}", lose, group.bounds)
                group = replace(group, read=partial(spared, block, group.read))
            yield group

    def _entry_groups(self, layer: Layer) -> Iterator[EntryGroup]:
        if layer == "stacking":
            yield from self._stacking_groups()
        if layer == "index":
            from mapvet.garmin.sets import model_indexes

            self._require_whole()
            groups = model_indexes.entry_groups(self.inventory, self._sparing_subfile)
            lose = self._losing("the index")
            yield from (
                model_indexes.salvaged(groups, self.inventory, self._distinct_tiles, lose)
                if lose
                else groups
            )
        if layer == "undecoded":
            from mapvet.garmin.sets import model_undecoded

            yield from model_undecoded.entry_groups(self.inventory, self._sparing_subfile)
        for key, tile in self._distinct_tiles.items():
            with self._sparing_tile(key, tile):
                of_tile = partial(tile_model.entry_groups, key=key, layer=layer)
                yield from self._groups_of(tile, key, of_tile)


def _set_for_copy(settings: JsonObject, key: str, value: Json) -> None:
    """Keep a value once, and one in which copies disagree under a key of its own."""
    keys = (version_key(key, version) for version in count(1))
    settings[next(x for x in keys if x not in settings or settings[x] == value)] = value


def _parts_of(subfile: Subfile, tile_of: dict[Subfile, Tile]) -> Iterator[Part]:
    """A subfile whose parts cannot be listed gives one damaged part, and the others go on."""
    try:
        if subfile in tile_of:
            yield from tile_dump.parts(tile_of[subfile].fresh(), subfile.kind)
        else:
            yield from kinds.parts(subfile.fresh())
    except BadMapError as fault:
        yield Part("content", partial(_raise, fault))


def _raise(fault: BadMapError) -> None:
    raise fault
