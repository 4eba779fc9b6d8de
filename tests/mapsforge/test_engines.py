"""The kernel and the generated parser give the same report and the same features on any input."""

import os
import random

import pytest

import mapvet
from mapvet.core.run import load_kernel
from mapvet.mapsforge.read import KERNEL
from tests.builders.mapsforge import Poi, Way, town
from tests.cases.mapsforge import CASES, holding, zeroed
from tests.cases.mapsforge_fitness import CASES as FITNESS_CASES
from tests.support import require

ROUNDS = int(os.environ.get("MAPVET_DAMAGE_ROUNDS", "100"))
SMALL_BOX = (9_000_000, 47_000_000, 9_030_000, 47_020_000)
SOURCES = {
    "plain": lambda: town(SMALL_BOX, per_tile=1),
    "signatures": lambda: town(SMALL_BOX, per_tile=1, debug=True),
    "wildcards": CASES["ok--wildcards.map"],
    "languages": CASES["ok--languages.map"],
    "world": CASES["ok--whole_world.map"],
    "hidden": CASES["mapsforge_way_hidden--partly.map"],
    "doubled": CASES["mapsforge_objects_doubled.map"],
    "flooded": FITNESS_CASES["fit_land_polygons_missing.map"],
    "overflow": CASES["mapsforge_tag_count_overflow--poi.map"],
}


@pytest.fixture(autouse=True)
def _kernel():
    require(load_kernel(KERNEL), "the compiled kernels")


def damaged(data, chance):
    data = bytearray(data)
    for _ in range(chance.choice([1, 1, 1, 2, 5])):
        at = chance.randrange(min(chance.choice([20, 150]), len(data) - 1), len(data))
        match chance.randrange(12):
            case 0:
                data = data[: at + 1]
            case 1:
                data = zeroed(data, at, at + chance.choice([2, 20, 200]))
            case 2:
                data[at : at + 6] = bytes([chance.choice(b"\x80\xff\x87")]) * len(data[at : at + 6])
            case 3 | 4 | 5:
                data[at] = chance.choice([*b"\0\x08\r -09", chance.randrange(256)])
            case _:
                data[at] ^= 1 << chance.randrange(8)
    return data


def outcome(path, engine):
    content = []
    with mapvet.open(path, engine=engine) as map:
        try:
            content.append(map.info())
            for tile in map.tiles():
                content += tile.features(tile.levels[0])
        except mapvet.BadMapError as refusal:
            content.append(str(refusal))
    return mapvet.check(path, engine=engine), content


@pytest.mark.parametrize("source", SOURCES)
def test_damaged_copies(stored, source):
    data, chance, verdicts = bytes(SOURCES[source]()), random.Random(source), set()
    for _ in range(ROUNDS):
        path = stored(damaged(data, chance))
        report, content = outcome(path, "auto")
        assert (report, content) == outcome(path, "generated")
        assert not (report.valid and isinstance(content[-1], str))
        verdicts.update(report.counts)
    assert len(verdicts) > 5


@pytest.mark.parametrize("source", ["plain", "hidden", "world"])
def test_damaged_copies_where_ways_are_skimmed_as_in_a_large_map(stored, monkeypatch, source):
    monkeypatch.setattr("mapvet.mapsforge.check_objects._FOLLOWED_BYTES", 0)
    data, chance = bytes(SOURCES[source]()), random.Random(source)
    for _ in range(ROUNDS // 2):
        path = stored(damaged(data, chance))
        assert mapvet.check(path) == mapvet.check(path, engine="generated")


@pytest.mark.parametrize("double_delta", [False, True])
def test_short_steps_that_add_up_to_leave_the_globe(stored, monkeypatch, double_delta):
    monkeypatch.setattr("mapvet.mapsforge.check_objects._FOLLOWED_BYTES", 0)
    heights = [4_000 * n * n for n in range(110)] if double_delta else range(0, 44_000_000, 8_000)
    way = Way([[[(9_001_000, 47_001_000 + y) for y in heights]]], double_delta=double_delta)
    assert list(mapvet.check(stored(holding(way))).counts) == ["MAPSFORGE_COORDINATE_IMPOSSIBLE"]


def test_utf8_is_judged_as_python_does(stored):
    edges = b"\x7f\x80\x8f\x90\x9f\xa0\xbf\xc0"
    for lead in b"\x80\xc1\xc2\xdf\xe0\xe1\xed\xef\xf0\xf1\xf4\xf5":
        for name in (bytes([lead, second]) + b"\x80" * n for second in edges for n in range(3)):
            is_utf8 = name.decode(errors="ignore").encode() == name
            assert mapvet.check(stored(holding(Poi(name=name)))).valid == is_utf8


def test_the_number_of_threads_changes_nothing(stored):
    path = stored(damaged(bytes(town(per_tile=20)), random.Random(3)))
    assert mapvet.check(path, jobs=1) == mapvet.check(path, jobs=4)
