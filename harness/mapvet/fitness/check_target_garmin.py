"""Apply the rules on Garmin files that only a target has."""

import posixpath
from collections.abc import Callable, Iterator
from functools import partial

from mapvet.core.faults import Fault
from mapvet.core.ledger import Ledger
from mapvet.core.run import Run
from mapvet.core.source import Source
from mapvet.core.text import counted
from mapvet.fitness import rules
from mapvet.fitness.check_cards import is_on_card
from mapvet.fitness.review import Review
from mapvet.fitness.shapes import BACKGROUND, Shapes
from mapvet.fitness.targets import Limit
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.inventory import Inventory
from mapvet.garmin.sets.facts import TileFacts, if_readable
from mapvet.garmin.sets.survey import Survey
from mapvet_formats.layouts import garmin_tre

Found = Iterator[tuple[Subfile | Source, Fault]]

_LEN_PARAMETERS = 4
_LOADED_NAMES = ("gmapsupp", "gmapprom", "gmapprom1", "gmapoem", "gmapbmap", "gmaptz", "gmap3d")


def _tiles_by_file(review: Review) -> dict[Source, list[TileFacts]]:
    files: dict[Source, list[TileFacts]] = {}
    for tile in review.sound(review.survey.facts.tiles):
        files.setdefault(tile.source, []).append(tile)
    return files


def _without_container(review: Review, limit: Limit) -> Found:
    """A generator's folder has each form of the map, and one that the target reads is enough."""
    tiles = review.sound(review.survey.facts.tiles)
    packed = {tile.map_id for tile in tiles if tile.first.name}
    if loose := [tile for tile in tiles if tile.map_id not in packed]:
        fault = Fault(rules.TARGET_CONTAINER_NEEDED, f"Tile {loose[0].name} is in no container.")
        yield loose[0].first, fault.among(len(loose))


def _gmps(review: Review, limit: Limit) -> Found:
    for holding in review.survey.facts.inventory.holdings:
        if gmps := [subfile for subfile in holding.subfiles if subfile.kind == "GMP"]:
            fault = Fault(rules.TARGET_GMP_UNSUPPORTED, f"Tile {gmps[0].stem} is a GMP.")
            yield gmps[0], fault.among(len(gmps))


def _scattered(review: Review, limit: Limit) -> Found:
    for holding in review.survey.facts.inventory.holdings:
        if scattered := [listing for listing in holding.listings if len(listing.runs) > 1]:
            first = scattered[0]
            message = f"{first.name} is stored in {len(first.runs):,} pieces."
            fault = Fault(rules.TARGET_BLOCKS_SCATTERED, message, first.ofs_entry)
            yield holding.source, fault.among(len(scattered))


def _misnamed(review: Review, limit: Limit) -> Found:
    """Anywhere but in a card's Garmin folder, a file is yet to be given its name."""
    for source in _tiles_by_file(review):
        stem, extension = posixpath.splitext(source.name.lower())
        if is_on_card(source) and extension == ".img" and stem not in _LOADED_NAMES:
            yield source, Fault(rules.TARGET_FILE_NAME_IGNORED, f"It is called {source.name}.")


def _hidden(review: Review, limit: Limit) -> Found:
    facts = review.survey.facts
    desktop = {x.ids for x in review.survey.products if x.found and x.lister.kind == "TDB"}
    unseen = {x.lister.source for x in review.survey.products if x.ids not in desktop}
    for holding in facts.inventory.holdings:
        if holding.container and holding.container.header.device_only and holding.source in unseen:
            yield holding.source, Fault(rules.TARGET_MAP_HIDDEN, "It is marked for devices only.")


def _many_tiles(review: Review, limit: Limit) -> Found:
    for tdb in review.survey.facts.tdbs:
        if limit.most and (count := len(tdb.tiles)) > limit.most:
            message = f"It lists {counted(count, 'tile')}."
            yield tdb, Fault(rules.TARGET_TILES_TOO_MANY, message, None, limit.most, count)


def _lacks_background(tile: TileFacts) -> bool:
    """mkgmap used to write one without listing its type. Garmin's own maps are not judged."""
    if BACKGROUND in tile.polygon_levels or tile.is_transparent:
        return False
    shapes = Shapes.of(tile)
    if not shapes or tile.checked.tile.fresh().is_garmins_own:
        return False
    has_vectors = any(shapes.table.column("segments"))
    polygons = (record for level in shapes.levels for record in shapes.polygons_on(level))
    return has_vectors and all(record.type_code != BACKGROUND for record in polygons)


def _without_background(review: Review, limit: Limit) -> Found:
    for tiles in () if review.is_quick else _tiles_by_file(review).values():
        if all(if_readable(partial(_lacks_background, tile)) for tile in tiles):
            message = f"Tile {tiles[0].name} has no polygon of type {BACKGROUND:#04x}."
            yield tiles[0].first, Fault(rules.TARGET_BACKGROUND_MISSING, message).among(len(tiles))


def _blank_parameters(review: Review, limit: Limit) -> Found:
    for tiles in _tiles_by_file(review).values():
        places = ((x.first, x.first.ofs_header + garmin_tre.PARAMETERS_OFFSET) for x in tiles)
        if blank := [
            (tre, at) for tre, at in places if not any(tre.window.read(at, _LEN_PARAMETERS))
        ]:
            tre, offset = blank[0]
            message = f"They are in tile {tre.stem}."
            yield tre, Fault(rules.TARGET_PARAMETERS_BLANK, message, offset).among(len(blank))


_FINDERS: dict[str, Callable[[Review, Limit], Found]] = {
    rules.TARGET_CONTAINER_NEEDED.code: _without_container,
    rules.TARGET_GMP_UNSUPPORTED.code: _gmps,
    rules.TARGET_BLOCKS_SCATTERED.code: _scattered,
    rules.TARGET_FILE_NAME_IGNORED.code: _misnamed,
    rules.TARGET_MAP_HIDDEN.code: _hidden,
    rules.TARGET_TILES_TOO_MANY.code: _many_tiles,
    rules.TARGET_BACKGROUND_MISSING.code: _without_background,
    rules.TARGET_PARAMETERS_BLANK.code: _blank_parameters,
}


def check(limits: dict[str, Limit], ledgers: dict[Source, Ledger], run: Run) -> None:
    """Read the headers again, so that a check without a target need keep nothing for this."""
    review = Review(Survey(Inventory(list(ledgers), run)), ledgers, is_quick=run.quick)
    for code, limit in limits.items():
        for subject, fault in _FINDERS[code](review, limit) if code in _FINDERS else ():
            review.report(subject, fault)
