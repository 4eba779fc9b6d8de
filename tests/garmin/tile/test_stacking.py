"""The order of overlapping polygons: what counts, what is noise, and what it may cost."""

import random
from itertools import combinations, pairwise, product

import pytest

import mapvet
from mapvet.garmin.rgn import model_overlaps
from mapvet.garmin.tile import model_stacking
from tests.builders import garmin_typ as typ
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.garmin_tile import (
    Polygon,
    Subdivision,
    build_tile,
    loose_tile,
    tile,
    two_levels,
)
from tests.support import require_kernels, write_files

engines = pytest.mark.parametrize("engine", ["auto", "generated"])
PARK, WOOD = 0x17, 0x50


def box(west, south, east, north):
    return [(west, south), (east, south), (east, north), (west, north)]


BIG, SMALL, FAR = box(0, 0, 100, 100), box(40, 40, 60, 60), box(200, 0, 300, 100)
# A ring as generators store it: cut open along a line that has no width.
RING = [*BIG, (0, 0), (20, 20), (20, 80), (80, 80), (80, 20), (20, 20)]


def written(folder, polygons, styles=None):
    return write_files(folder, loose_tile(tile(polygons)) | ({"s.typ": styles} if styles else {}))


def overlaps(folder, engine="auto"):
    with mapvet.open(folder, engine=engine) as map:
        return list(map.entries("stacking"))


@engines
@pytest.mark.parametrize(
    ("one", "other", "do_overlap"),
    [
        (BIG, SMALL, True),
        (BIG, BIG, True),
        (BIG, box(50, 50, 51, 51), True),
        (BIG, box(97, 97, 200, 200), True),
        ([(0, 0), (8, 0), (908, 900), (900, 900)], [(200, 0), (208, 0), (8, 900), (0, 900)], True),
        (BIG, box(100, 0, 200, 100), False),
        (BIG, box(99, 0, 200, 100), False),
        (BIG, box(0, 99, 100, 200), False),
        ([(0, 0), (97, 0), (0, 89)], [(97, 0), (97, 89), (0, 89)], False),
        (RING, SMALL, False),
        (RING, box(20, 20, 80, 80), False),
        (RING, box(10, 40, 30, 60), True),
    ],
)
def test_only_shared_ground_is_an_overlap(tmp_path, engine, one, other, do_overlap):
    found = overlaps(written(tmp_path, [Polygon(one, PARK), Polygon(other, WOOD)]), engine)
    facts = {"above": "(0x50 Forest)", "below": "(0x17 City park)", "level": 0}
    assert [entry.facts for entry in found] == [facts] * do_overlap


def test_a_swap_is_told_with_both_names(tmp_path):
    lbl = LblBuilder()
    pair = [Polygon(BIG, PARK, lbl.label("Town Park")), Polygon(SMALL, WOOD, lbl.label("Copse"))]
    old = write_files(tmp_path / "a", loose_tile(tile(pair), lbl))
    new = write_files(tmp_path / "b", loose_tile(tile(pair[::-1]), lbl))
    assert [entry.text for entry in mapvet.diff(old, new).entries] == [
        'polygon "Town Park" (0x17 City park) is now drawn over "Copse" (0x50 Forest), not under it'
    ]


def styles(park, wood, *levels):
    return typ.typ(polygons={PARK: park, WOOD: wood}, order=typ.draw_order(*levels))


GREEN, RED = typ.polygon(), typ.polygon(colors=(typ.RED,))


@pytest.mark.parametrize(
    ("other", "sheet", "is_seen"),
    [
        (Polygon(SMALL, WOOD), styles(GREEN, RED, [PARK, WOOD]), True),
        (Polygon(SMALL, 0x13), styles(GREEN, RED, [PARK, 0x13]), True),
        (Polygon(SMALL, WOOD), styles(GREEN, RED, [PARK], [WOOD]), False),
        (Polygon(SMALL, WOOD), styles(GREEN, GREEN, [PARK, WOOD]), False),
        (Polygon(SMALL, WOOD), styles(GREEN, typ.polygon(rows=[0] * 32), [PARK, WOOD]), False),
        (Polygon(SMALL, WOOD), styles(GREEN, RED, [PARK]), False),
        (Polygon(SMALL, PARK), None, False),
        (Polygon(SMALL, 0x4B), None, False),
        (Polygon(FAR, WOOD), None, False),
    ],
    ids=["level", "unstyled", "levels", "alike", "clear", "undrawn", "type", "background", "apart"],
)
def test_a_swap_counts_only_where_it_is_seen(tmp_path, other, sheet, is_seen):
    pair = [Polygon(BIG, PARK), other]
    old, new = written(tmp_path / "a", pair, sheet), written(tmp_path / "b", pair[::-1], sheet)
    assert mapvet.diff(old, new).same != is_seen


def test_extended_polygons_are_ordered_too(tmp_path):
    pair = [Polygon(BIG, 0x10F01), Polygon(SMALL, 0x10F02)]
    sheet = typ.typ(
        polygons={0x10F01: GREEN, 0x10F02: RED}, order=typ.draw_order([0x10F01, 0x10F02])
    )
    old, new = written(tmp_path / "a", pair, sheet), written(tmp_path / "b", pair[::-1], sheet)
    assert not mapvet.diff(old, new).same


@pytest.mark.parametrize("others", [[], [box(45, 40, 70, 60)], [SMALL, box(5, 5, 15, 15)]])
def test_a_change_of_features_is_no_change_of_order(tmp_path, others):
    old = written(tmp_path / "a", [Polygon(BIG, PARK), Polygon(SMALL, WOOD)])
    new = written(tmp_path / "b", [Polygon(BIG, PARK), *(Polygon(x, WOOD) for x in others)])
    diff = mapvet.diff(old, new)
    assert (diff.same, diff.entries) == (False, [])


def test_other_subdivisions_are_no_change_of_order(tmp_path):
    park, wood = Polygon(BIG, PARK), Polygon(SMALL, WOOD)
    parted = build_tile(two_levels(Subdivision([wood]), Subdivision([park])))
    new = write_files(tmp_path / "b", loose_tile(parted))
    assert mapvet.diff(written(tmp_path / "a", [park, wood]), new).same


def scattered(count):
    rng = random.Random(12)

    def ring():
        x, y, size = rng.randrange(-30, 30), rng.randrange(-30, 30), rng.choice([8, 20, 50])
        corners = rng.randint(3, 7)
        return [(x + rng.randrange(size), y + rng.randrange(size)) for _ in range(corners)]

    return [Polygon(ring(), number + 1) for number in range(count)]


def cells_in(ring):
    """The cells whose middle has an odd number of edges to its west."""
    (xs, ys), cells = zip(*ring, strict=True), set()
    for y in range(min(ys), max(ys)):
        for (x0, y0), (x1, y1) in pairwise([ring[-1], *ring]):
            if (y0 <= y) != (y1 <= y):
                at = x0 + (x1 - x0) * (y + 0.5 - y0) / (y1 - y0)
                cells ^= {(x, y) for x in range(min(xs), max(xs)) if x + 0.5 > at}
    return cells


def test_overlaps_agree_with_painting_the_polygons(tmp_path):
    polygons = scattered(70)
    found = {
        tuple(int(entry.facts[side][1:5], 16) for side in ("below", "above"))
        for entry in overlaps(written(tmp_path, polygons))
    }
    cells = {x.type_code: cells_in(x.vertices) for x in polygons}
    shared = {(a, b): cells[a] & cells[b] for a, b in combinations(cells, 2)}
    block = list(product(range(4), repeat=2))
    wide = {
        pair
        for pair, both in shared.items()
        if any(all((x + dx, y + dy) in both for dx, dy in block) for x, y in both)
    }
    assert len(wide) > 20
    assert wide <= found <= {pair for pair, both in shared.items() if both}


def test_engines_find_the_same_overlaps(tmp_path):
    require_kernels()
    slow = overlaps(written(tmp_path, scattered(70)), "generated")
    with mapvet.open(tmp_path) as map:
        (group,) = map.entry_groups("stacking")
        assert list(group.entries()) == slow
        assert list(group.read([1, 5])) == [slow[1], slow[5]]
        assert list(group.kernel_digests()) == [entry.digest() for entry in slow]


@engines
def test_a_heap_of_polygons_is_refused(tmp_path, engine, monkeypatch):
    for module in (model_overlaps, model_stacking):
        monkeypatch.setattr(module, "ALLOWANCE", model_overlaps.Allowance(pairs=10))
    heap = [Polygon(BIG, 1 + number) for number in range(40)]
    assert len(overlaps(written(tmp_path, heap[:30]), engine)) == 30 * 29 // 2
    with pytest.raises(mapvet.BadMapError, match="too many polygons overlap at level 0"):
        overlaps(written(tmp_path, heap), engine)
