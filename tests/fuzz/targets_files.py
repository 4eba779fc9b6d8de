"""Targets that take a whole small file, or one part of a Mapsforge file."""

import lzma
import zipfile
from array import array
from contextlib import ExitStack, suppress
from functools import partial

from mapvet.core.faults import FaultError
from mapvet.core.windows import BytesWindow
from mapvet.fitness import check_mapsforge
from mapvet.garmin import kinds
from mapvet.garmin.base.check import new_ledger
from mapvet.garmin.container import dump as container_dump
from mapvet.garmin.container import model as container_model
from mapvet.garmin.inventory import Inventory
from mapvet.garmin.map import GarminMap
from mapvet.maps.discovery import Discovery
from mapvet.maps.inputs import take_inputs
from mapvet.maps.lzma_files import unpacked_chunks
from mapvet.mapsforge import model
from mapvet.mapsforge.check_tile import Scanner
from mapvet.mapsforge.map import MapsforgeMap
from mapvet.mapsforge.read import MapFile
from mapvet.mapsforge.read_index import Index, Tiles
from mapvet.mapsforge.read_summary import Summariser
from tests.builders.archives import with_directory_field, xz_stored, zipped
from tests.builders.garmin import container, u
from tests.builders.mapsforge import town
from tests.fuzz import agree, judging, or_refusal, target
from tests.fuzz.benches import RUNS, cases, source_of
from tests.fuzz.targets_tiles import audits_agree


def _of_family(family, judge):
    """Take only what discovery would hand to that family."""

    def try_input(data):
        if (source := source_of(data)) and source.format.startswith(family):
            judge(source)

    return try_input


def _garmin_variants(judge, seeds, runs=RUNS[:1]):
    """Each format as a variant of its own, which a changed signature cannot leave."""
    by_format = {}
    for seed in seeds:
        if source := source_of(seed):
            by_format.setdefault(source.format, []).append(seed)
    for format, own in by_format.items():
        yield _of_family(format, lambda x: judge([GarminMap("x", [x], run) for run in runs])), own


def _check_alone(maps):
    subfile = maps[0].inventory.subfiles[0]
    kinds.check(subfile, new_ledger(subfile))


def _read_alone(maps):
    or_refusal(maps[0].settings)
    or_refusal(lambda: list(maps[0].style_sheets()))
    or_refusal(lambda: [group.digests() for group in maps[0].entry_groups("undecoded")])


def _alone(*patterns, longest=1000):
    for judge in (_check_alone, _read_alone, lambda maps: judging.dump(maps[0])):
        yield from _garmin_variants(judge, cases(*patterns, longest=longest))


@target("garmin/container/*", share=3)
def img_container():
    def try_input(source):
        if found := Inventory([source], RUNS[0]).holdings[0].container:
            container_model.settings(found)
            for part in container_dump.parts(found):
                or_refusal(part.load)

    files = {"A.XYZ": b"a", "B.XYZ": b"b" * 600}
    seeds = [container(files, directory_sector=1, mask=mask) for mask in (0, 0x5A)]
    yield _of_family("garmin_img", try_input), seeds


@target("garmin/gmp/[cmr]*", share=3)
def gmp():
    yield from _alone("garmin_subfiles/ok--gmp_header_[46]9.GMP", longest=2000)


@target("garmin/dem/[cmr]*", share=4)
def dem():
    for judge in (audits_agree, judging.heights_agree):
        yield from _garmin_variants(judge, cases("garmin_dem/ok--*.dem", longest=300), RUNS)


@target("garmin/typ/*", share=4)
def typ():
    yield from _alone("garmin_typ/ok--*.typ")


@target("garmin/srt/*", share=2)
def srt():
    yield from _alone("garmin_srt/ok--*.srt", longest=2000)


@target("garmin/lists/*", share=4)
def lists():
    yield from _alone("garmin_lists/ok--*.*", "garmin_tdb/ok--version_[134]0[07].tdb")
    yield from _alone("garmin_tdb/ok--*every_record.tdb")


@target("garmin/rare/*", share=2)
def rare():
    yield from _alone("garmin_rare/*.???")


def _towns():
    box = (9_000_000, 47_000_000, 9_001_000, 47_001_000)
    return [bytes(town(box, per_tile=1, debug=debug)) for debug in (False, True)]


def _small_maps():
    names = ("every_header_field", "plain", "languages", "water_and_blank_tiles", "wildcards")
    return cases(*(f"mapsforge/ok--{name}.map" for name in names))


def _tile_variants(judge):
    """`judge` takes the file of each engine, and gives what tries the bytes of their first tile."""
    objects = ("every_object_field", "multipolygon_double_delta", "wildcards", "languages")
    for stored in (*_towns(), *cases(*(f"mapsforge/ok--{name}.map" for name in objects))):
        files = [MapFile(source_of(stored), run) for run in RUNS]
        tiles = [next(file.tiles(file.intervals[-1])) for file in files]
        try_tile, seed = judge(files, tiles), files[0].read(tiles[0])

        def try_input(data, files=files, try_tile=try_tile):
            for file in files:
                file.read = lambda tile: data
            if data:
                try_tile(data)

        yield try_input, [seed]


@target("mapsforge/read_header", "mapsforge/check_header", "mapsforge/read", share=3)
def mapsforge_header():
    def try_input(source):
        or_refusal(MapsforgeMap(source, RUNS[0]).info)

    yield _of_family("mapsforge", try_input), _small_maps()


@target("mapsforge/read_index", share=3)
def mapsforge_index():
    def try_input(files, stored, start, data):
        window = BytesWindow(stored[:start] + data + stored[start + len(data) :])
        pages = [list(Index(x.intervals[-1], window, x.kernel).pages()) for x in files]
        agree(*([page._replace(damage=str(page.damage)) for page in own] for own in pages))

    stored = bytes(town((9_000_000, 47_000_000, 9_030_000, 47_020_000), per_tile=0))
    files = [MapFile(source_of(stored), run) for run in RUNS]
    index = files[0].index(files[0].intervals[-1])
    yield partial(try_input, files, stored, index.start), [stored[index.start : index.end]]


@target("mapsforge/read_tile", "mapsforge/check_objects", share=6)
def mapsforge_tile():
    def judge(files, tiles):
        scanners = [Scanner(x.intervals[-1], x.kernel) for x in files]

        def try_tile(data):
            batch = Tiles(*(array("q", [x]) for x in (tiles[0].number, 0, len(data))))
            scans = (scanner.scan(batch, data) for scanner in scanners)
            agree(*(scan._replace(oddities=vars(scan.oddities)) for scan in scans))

        return try_tile

    return _tile_variants(judge)


@target("mapsforge/read_features", "mapsforge/read_summary", share=10)
def mapsforge_summary():
    def judge(files, tiles):
        pair = [next(model.feature_tiles(x, x.intervals[-1], Summariser(x))) for x in files]
        return lambda data: judging.summary_agrees(*pair, pair[0].levels[0])

    return _tile_variants(judge)


@target("mapsforge/check*", "mapsforge/m*", share=5)
def mapsforge_whole():
    def checks_agree(source):
        agree(*(judging.outcome(check_mapsforge.check([source], run)) for run in RUNS))

    def read(source):
        maps = [MapsforgeMap(source, run) for run in RUNS]
        judging.meaning_agrees(maps)
        judging.dump(maps[0])

    for judge in (checks_agree, read, lambda x: judging.salvage(MapsforgeMap(x, RUNS[0]))):
        yield _of_family("mapsforge", judge), _small_maps()


@target("compare/[cdefmps]*", share=8)
def mapsforge_diff():
    def try_input(sound, source):
        maps = (MapsforgeMap(x, RUNS[0]) for x in (sound, source))
        judging.compare_somehow(*maps, sum(source.window.read()))

    for stored in (_towns()[0], *_small_maps()):
        yield _of_family("mapsforge", partial(try_input, source_of(stored))), [stored]


@target("maps/archives", "maps/discovery", share=4)
def zip_archive():
    def try_input(data):
        with ExitStack() as cleanup:
            Discovery(take_inputs([data]), cleanup)

    files = {"a.map": b"mapsforge binary OSM" + bytes(20) + b"binary"}
    deflated = zipped(files, zipfile.ZIP_DEFLATED)
    packed = zipped({"d/a.map.lzma": lzma.compress(files["a.map"], lzma.FORMAT_ALONE, preset=0)})
    # Short matches are the same in Deflate64.
    yield try_input, [zipped(files), deflated, with_directory_field(deflated, 10, u(9, 2)), packed]


@target("maps/lzma_files", share=3)
def lzma_stream():
    def try_input(data):
        with suppress(FaultError):
            unpacked = b"".join(unpacked_chunks(BytesWindow(data), 10_000))
            assert unpacked == lzma.LZMADecompressor().decompress(data)

    plain, smallest = b"mapsforge binary OSM" * 3, [{"id": lzma.FILTER_LZMA1, "dict_size": 4096}]
    yield try_input, [lzma.compress(plain, lzma.FORMAT_ALONE, filters=smallest), xz_stored(plain)]
