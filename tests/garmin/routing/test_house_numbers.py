"""House numbers and routing attributes against a source that mkgmap compiles."""

import random

import pytest

import mapvet
from mapvet.garmin.routing.read_addresses import decode_house_numbers
from tests.builders.garmin_routing import odd_numbers_on_left
from tests.generators import mkgmap
from tests.support import codes

HEADER = "[IMG ID]\nID=63240001\nName=Numbers\nLevels=2\nLevel0=24\nLevel1=18\nRouting=Y\n[END]\n"
STYLES = {"E": "even", "O": "odd", "B": "both"}


def random_side(rng, near):
    style = rng.choice("OEOEBN")
    if style == "N":
        return "N", -1, -1
    ends = [max(2, near + rng.choice([0, 0, 2, 4, rng.randint(-300, 300)])) for _ in range(2)]
    if style != "B":
        ends = [number + (number % 2 != (style == "O")) for number in ends]
    return style, *ends


def random_road(rng):
    """{interval: (left, right)}"""
    near, numbers = rng.choice([1, 20, 700, 9000]), {}
    for interval in sorted(
        rng.sample(range(45), rng.randint(1, 8)) if rng.random() < 0.3 else range(6)
    ):
        sides = random_side(rng, near), random_side(rng, near)
        if sides[0][0] + sides[1][0] != "NN":
            numbers[interval] = sides
            near = max(side[2] for side in sides) + 1
    return numbers


def polish_road(number, numbers):
    count = max(numbers, default=0) + 2
    points = ",".join(f"({50 + number / 1000:.3f},{8 + n / 1000:.3f})" for n in range(count))
    lines = [
        "[POLYLINE]",
        "Type=0x6",
        f"Label=Road {number}",
        f"Data0={points}",
        f"RoadID={number}",
    ]
    lines += [f"Nod{n + 1}={n},{100 * number + n},0" for n in range(count)]
    for index, (interval, (left, right)) in enumerate(numbers.items(), 1):
        lines.append(f"Numbers{index}={','.join(map(str, (interval, *left, *right)))}")
    return "\n".join([*lines, "[END]\n"])


@pytest.fixture(scope="module")
def compiled(tmp_path_factory):
    out, rng = tmp_path_factory.mktemp("numbers"), random.Random(3)
    roads = {number: random_road(rng) for number in range(1, 301)}
    (out / "in.mp").write_text(HEADER + "".join(polish_road(*road) for road in roads.items()))
    mkgmap(out, "--route", "in.mp")
    return out / "63240001.img", roads


@pytest.mark.parametrize("engine", ["auto", "generated"])
def test_compiled_source_is_clean(compiled, engine):
    assert codes(mapvet.check(compiled[0], engine=engine)) == {"FIT_ROUTING_ISLANDS"}


def test_ranges_are_those_of_the_source(compiled):
    path, roads = compiled
    with mapvet.open(path) as map:
        lbl = map.inventory.tiles[0].lbl
        dumped = next(part for part in map.parts() if part.name.endswith(".NET/roads")).load()
        found = {
            int(lbl.text(road["labels"][0]).split()[1]): [
                tuple(numbers.values()) for numbers in road["address"]["house_numbers"]
            ]
            for road in dumped
            if road["address"]
        }
    assert found == {
        number: [
            (interval, side, STYLES[style], first, last)
            for interval, sides in numbers.items()
            for side, (style, first, last) in zip(("left", "right"), sides, strict=True)
            if style != "N"
        ]
        for number, numbers in roads.items()
        if numbers
    }


def test_built_block_decodes():
    ranges, intervals = decode_house_numbers(odd_numbers_on_left((1, 9), (21, 21)), False)
    assert (ranges, intervals) == ([(0, "left", "odd", 1, 9), (1, "left", "odd", 21, 21)], 2)


def test_block_cut_short_is_refused():
    with pytest.raises(EOFError):
        decode_house_numbers(odd_numbers_on_left((1, 999))[:-1], False)
