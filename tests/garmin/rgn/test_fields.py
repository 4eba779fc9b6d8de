"""Class fields and local fields give back their source, and no change in them is lost."""

import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import mapvet
from mapvet.garmin.rgn.model_undecoded import undecoded
from mapvet.reports.diff_text import diff_lines
from tests.builders import garmin_fields as build
from tests.builders.garmin import u
from tests.builders.garmin_lbl import SIX_BIT, LblBuilder, six_bit
from tests.builders.garmin_tile import Line, Point, Polygon, loose_tile, tile
from tests.garmin.rgn.test_decoding import feature_tile, in_memory
from tests.garmin.tile.test_summary import assert_kernel_summarises
from tests.support import require_program, write_files

PLAIN = {"kind", "type", "type_name", "level", "tile"}
TRIANGLE = [(-100, -100), (100, -100), (0, 100)]
POLYGON_FIELDS, POINT_FIELDS = 0x2D, 0x65
SECTORS = st.lists(
    st.tuples(st.integers(1, 7), st.integers(1, 255), st.integers(0, 3599)), min_size=2, max_size=5
)
quick = settings(max_examples=10)


def own(feature):
    return {k: x for k, x in feature.properties.items() if k not in PLAIN and x is not None}


def told(item, lbl=None, **options):
    """The properties of the one object of a tile, and the facts that stay undecoded."""
    subfiles = tile([item], **options) | {"LBL": (lbl or LblBuilder()).build()}
    (feature,) = feature_tile(subfiles).features(0)
    read = in_memory(subfiles)
    return own(feature), [x.facts for x in undecoded(read.rgn, read.tre, read.lbl)]


def worded(sectors):
    return "; ".join(f"{build.LIGHT_COLOURS[c]} {m} nm from {a / 10:g}" for c, m, a in sectors)


@quick
@given(st.integers(0, 3000) | st.integers(0, (1 << 24) - 1), st.booleans(), st.booleans())
def test_depths_round_trip(steps, tenths, metres):
    expected = {"depth_m" if metres else "depth_ft": steps / 10 if tenths else steps}
    sounding = build.depth(steps, tenths=tenths, metres=metres)
    wreck = build.depth(steps, tenths=tenths, metres=metres, position=4)
    assert told(Point((0, 0), 0x10301, extra=sounding)) == (expected, [])
    assert told(Point((0, 0), 0x10400, extra=wreck)) == (expected | {"position": "approximate"}, [])


@quick
@given(SECTORS, st.integers(1, 511), st.integers(1, 999))
def test_lights_round_trip(sectors, tenths, height):
    lbl = LblBuilder()
    texts = (lbl.label("Horn"), 0, lbl.label("A 12"))
    common = {"note": "Horn", "international_designator": "A 12", "height_m": height}
    common |= {"light_character": "Fl", "light_period_s": tenths / 10}
    one = {"light_colour": build.LIGHT_COLOURS[sectors[0][0]], "light_range_nm": sectors[0][1]}
    for stored, expected in ((sectors, {"light_sectors": worded(sectors)}), (sectors[:1], one)):
        extra = build.light(stored, 3, tenths, height, texts)
        assert told(Point((0, 0), 0x10100, extra=extra), lbl) == (common | expected, [])


@quick
@given(SECTORS, st.integers(0, 0xFFFF))
def test_local_fields_go_by_their_bit_and_not_their_rank(sectors, number):
    values = {2: build.navaid(2, sectors), 3: u(number, 2)}
    words, local = build.local_fields({0: 3, 2: None, 3: 2}, values)
    point = Point((0, 0), 0x10200, extra=build.buoy(1), local=local)
    facts, (unknown,) = told(point, rgn_fields={POINT_FIELDS: words})
    assert facts == {"colour": "green", "light_sectors": worded(sectors), "symbol_number": number}
    assert set(unknown) == {"local_field_2", "overridden_colour"}
    words, local = build.local_fields({1: 1, 4: 2}, {4: u(number, 2)})
    zone = Polygon(TRIANGLE, 0x10D04, local=local)
    assert told(zone, rgn_fields={POLYGON_FIELDS: words}) == ({"time_zone": number}, [])


@pytest.mark.parametrize(("coding", "stored"), [(9, b"ALPHA\0"), (SIX_BIT, six_bit("ALPHA"))])
def test_a_name_in_the_class_fields_yields_to_a_label(coding, stored):
    lbl, extra = LblBuilder(coding), build.class_fields(1, stored)
    assert told(Point((0, 0), 0x11500, extra=extra), lbl) == ({"name": "ALPHA"}, [])
    labelled = Point((0, 0), 0x11500, lbl.label("BETA"), extra=extra)
    assert told(labelled, lbl) == ({"name": "BETA", "inline_name": "ALPHA"}, [])


def _examples():
    sectors = [(1, 5, 100), (0, 0, 900), (2, 7, 1800)]
    for code, extra in (
        (0x10100, build.light(sectors, 3, 40, 12, (1,))),
        (0x10100, build.light(sectors[:1], 11, 300)),
        (0x10200, build.buoy(1, 2, 3, 40, (1,))),
        (0x10301, build.depth(55, tenths=True)),
        (0x10301, build.depth(5555)),
        (0x10400, build.depth(55, position=2)),
        (0x10500, b"\x05"),
        (0x10903, b"\xa5\x11\x0c"),
        (0x11500, build.class_fields(1, b"Alpha\0x")),
    ):
        yield pytest.param(lambda x, code=code: Point((0, 0), code, extra=x), extra)
    for extra in (b"\x15", b"\x85\x09"):
        yield pytest.param(lambda x: Line(TRIANGLE, 0x10400, extra=x), extra)


@pytest.mark.parametrize(("make", "extra"), list(_examples()))
def test_no_changed_bit_is_lost(make, extra):
    lbl = LblBuilder()
    lbl.label("Horn")
    before, sizing = told(make(extra), lbl), range(5, 16 if extra[0] >= 0xE0 else 8)
    for bit in (bit for bit in range(8 * len(extra)) if bit not in sizing):
        changed = u(int.from_bytes(extra, "little") ^ 1 << bit, len(extra))
        assert told(make(changed), lbl) != before, bit


def test_diff_names_a_changed_depth_once(tmp_path):
    old, new = (
        write_files(tmp_path / str(n), loose_tile(tile([Point((0, 0), 0x10301, extra=extra)])))
        for n, extra in enumerate(build.depth(steps, tenths=True) for steps in (55, 15))
    )
    text = "\n".join(map(str, diff_lines(mapvet.diff(old, new))))
    assert "depth_m: 5.5 -> 1.5" in text
    assert "undecoded" not in text
    assert_kernel_summarises(old)


LIGHT = "type=group flashing|period=30|racon=yes|note=Horn|local-desig=L 1|int-desig=A 12"
LIGHT_FACTS = {"light_character": "Fl(n)", "racon": True, "note": "Horn"}
LIGHT_FACTS |= {"local_designator": "L 1", "international_designator": "A 12"}
MKGMAP = [
    ("points", 0x10301, "depth=5.5m", {"depth_m": 5.5}),
    ("points", 0x10302, "depth=300ft", {"depth_ft": 300}),
    ("points", 0x10308, "height=42", {"height_m": 42}),
    ("points", 0x10401, "depth=30.5|position=doubtful", {"depth_m": 30.5, "position": "doubtful"}),
    ("points", 0x10500, "style=0x05", {"colour_number": 5}),
    (
        "points",
        0x10903,
        "facilities=0x18041",
        {"facilities": "boat ramp; fuel; dump station; accessible"},
    ),
    (
        "points",
        0x10201,
        f"colour=black-yellow-black|light=yellow|{LIGHT.replace('30', '2.5')}",
        {"colour": "black-yellow-black", "light_colour": "yellow", "light_period_s": 2.5}
        | LIGHT_FACTS,
    ),
    (
        "points",
        0x10100,
        f"light=red,12|height-above-foundation=300ft|height-above-datum=25m|{LIGHT}",
        {"light_colour": "red", "light_range_nm": 12, "height_ft": 300, "elevation_m": 25}
        | {"light_period_s": 30}
        | LIGHT_FACTS,
    ),
    (
        "points",
        0x10101,
        "light=red,5,10/unlit,0,90.5/green,7,200|type=U|leading-angle=87.5",
        {"light_sectors": "red 5 nm from 10; unlit from 90.5; green 7 nm from 200"}
        | {"light_character": "Mo(U)", "leading_angle": 87.5},
    ),
    ("lines", 0x10105, "depth=10m", {"depth_m": 10}),
    ("lines", 0x10107, "height=7.5m", {"height_m": 7.5}),
    ("lines", 0x10401, "style=0x1203", {"colour_number": 3, "dash_style": 2, "direction_style": 1}),
    ("polygons", 0x10302, "depth=20m", {"depth_m": 20}),
]


def test_mkgmaps_marine_tags_come_back(tmp_path):
    corners = [(50.001, 10.001), (50.001, 10.009), (50.009, 10.005)]
    osm = [f'<node id="{n}" lat="{y}" lon="{x}"/>' for n, (y, x) in enumerate(corners, 1)]
    files = {"style/version": "1\n", "style/points": "", "style/lines": "", "style/polygons": ""}
    for n, (kind, code, source, _) in enumerate(MKGMAP, 10):
        pairs = (pair.split("=") for pair in source.split("|"))
        actions = "; ".join(f"set mkgmap:xt-{key}='{value}'" for key, value in pairs)
        tags = f'<tag k="case" v="c{n}"/>'
        path = "".join(f'<nd ref="{x}"/>' for x in (1, 2, 3, 1)[: 3 + (kind == "polygons")])
        node = f'<node id="{n}" lat="50.0{n}" lon="10.005">{tags}</node>'
        osm.append(node if kind == "points" else f'<way id="{n}">{path}{tags}</way>')
        files[f"style/{kind}"] += f"case=c{n} {{{actions}}} [{code:#x} resolution 24]\n"
    files["sea.osm"] = f'<osm version="0.6">{"".join(osm)}</osm>'
    write_files(tmp_path, {name: text.encode() for name, text in files.items()})
    options = ["--style-file=style", "--latin1", "--lower-case", "sea.osm"]
    subprocess.run(
        [require_program("mkgmap"), *options], cwd=tmp_path, check=True, capture_output=True
    )
    with mapvet.open(tmp_path / "63240001.img") as map:
        found = {(f"{x.kind}s", x.type_code): own(x) for x in map.features() if own(x)}
    assert found == {(kind, code): facts for kind, code, _, facts in MKGMAP}
