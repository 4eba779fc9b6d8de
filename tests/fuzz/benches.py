"""Maps in memory, of which one part is replaced for each input and the rest is read only once."""

from dataclasses import fields, replace
from functools import cache

from mapvet.core.budget import Budget
from mapvet.core.run import ENGINES, Run
from mapvet.core.source import Source
from mapvet.core.windows import BytesWindow
from mapvet.garmin.inventory import Inventory
from mapvet.garmin.map import GarminMap
from mapvet.garmin.tile.read import group_tiles
from mapvet.maps.families import HEAD_BYTES, identify
from tests.builders.garmin_routing import CROSSING, crossroads, odd_numbers_on_left
from tests.support import SYNTHETIC

RUNS = [Run(engine, jobs=1) for engine in ENGINES]
_HEADER_FACTS = ("_parsed", "header", "header_damage", "sections", "section_damage", "stored_notes")


@cache
def routing_tiles():
    addressed = {
        "vertices": [CROSSING, (0, -100), (0, -300)],
        "numbers": odd_numbers_on_left((1, 9), (11, 31)),
        "city": bytes([0x00, 1, 0x60, 1, 1]),
        "postcode": 1,
    }
    odd = {"road_shift": 2, "compact_headings": True, "after_tables": b"\0", "table_shift": 0}
    return crossroads(addressed), crossroads(**odd)


def source_of(data, path="x"):
    """None if it is no map."""
    format = identify(data[:HEAD_BYTES], len(data))
    return format and Source(path, format, BytesWindow(data))


def cases(*patterns, longest=2000):
    """Read the small files of the synthetic corpus that match."""
    paths = sorted(path for pattern in patterns for path in SYNTHETIC.glob(pattern))
    found = [x.read_bytes() for x in paths if x.suffix != ".json" and x.stat().st_size <= longest]
    assert found, patterns
    return found


def subfiles_of(case):
    """Read a case of the synthetic corpus, whether a folder or a container, as {kind: bytes}."""
    path = SYNTHETIC / case
    sources = [source_of(x.read_bytes()) for x in (path.iterdir() if path.is_dir() else [path])]
    return {x.kind: x.window.read() for x in Inventory(sources, Run()).subfiles}


def _keep_in_copies(subfile, facts):
    vars(subfile).update(facts, fresh=lambda: _keep_in_copies(replace(subfile), facts))
    return subfile


class Bench:
    """Loose subfiles, as {kind: bytes}, open in each engine.

    An input replaces the subfile of `kind`. If `sections` are named it replaces only the bytes from
    the first to the last of these, and the header stays parsed.
    """

    def __init__(self, subfiles, kind, *sections):
        self._sound, self._span = subfiles[kind], None
        self.sources = [source_of(data, f"map/t.{own}") for own, data in sorted(subfiles.items())]
        self._window = self.sources[sorted(subfiles).index(kind)].window
        self._inventories = [Inventory(self.sources, run) for run in RUNS]
        self._kept = {}
        for subfile in (x for inventory in self._inventories for x in inventory.subfiles):
            if subfile.kind != kind:
                subfile.fresh = lambda subfile=subfile: subfile
            elif sections:
                self._kept[subfile] = {name: getattr(subfile, name) for name in _HEADER_FACTS}
                filled = [x for x in map(subfile.sections.get, sections) if x.length]
                self._span = slice(min(x.offset for x in filled), max(x.end for x in filled))
            else:
                self._kept[subfile] = {}
        self.seed = self._sound[self._span or slice(None)]

    def maps(self, data):
        """Give the map of each engine. Those of the last input are no longer of use."""
        if span := self._span:
            data = (data + self.seed[len(data) :])[: len(self.seed)]
            data = self._sound[: span.start] + data + self._sound[span.stop :]
        self._window.__init__(data)
        return list(map(self._map, self._inventories, RUNS))

    def _map(self, inventory, run):
        for subfile in inventory.subfiles:
            caches = vars(subfile)
            if subfile in self._kept:
                stale = caches.keys() - {field.name for field in fields(subfile)}
            else:
                stale = [name for name, value in caches.items() if type(value) is Budget]
            for name in stale:
                del caches[name]
            if facts := self._kept.get(subfile):
                _keep_in_copies(subfile, facts)
        inventory.tiles = group_tiles(inventory.subfiles)
        opened = GarminMap("map", self.sources, run)
        opened.inventory = inventory
        return opened
