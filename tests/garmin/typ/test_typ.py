import json
import random
import re

import pytest

import mapvet
from mapvet.core.errors import BadMapError
from mapvet.garmin.typ import read, read_styles
from mapvet_formats.garmin_typ import GarminTyp
from tests.builders import garmin_typ as build
from tests.builders.garmin_typ import BLUE, DOT, GREY, RED
from tests.support import REAL, SAMPLES, SYNTHETIC, codes, needs_samples, samples

CASES = SYNTHETIC / "garmin_typ"
CLEAR = "00000000"


@pytest.fixture
def stored(tmp_path):
    def store(data):
        (tmp_path / "style.typ").write_bytes(data)
        return tmp_path / "style.typ"

    return store


def styles(path):
    with mapvet.open(path) as opened:
        return {style.key: style for sheet in opened.style_sheets() for style in sheet.styles}


def pixels(picture):
    return picture.rgba.hex(" ", 4).split()


def test_every_section_gives_its_styles():
    found = styles(CASES / "ok--header_174.typ")
    assert list(found) == [
        *("point-0x2a0e", "line-0x06", "polygon-0x32", "polygon-0x10101"),
        *("icon-0x2f01-2x2", "icon-0x2f01-2x2-extra1", "icon-0x2f01-1x1", "routing-0x0020"),
    ]
    assert found["point-0x2a0e"].labels == {"english": "Café", "german": "Kaffeehaus"}
    assert pixels(found["point-0x2a0e"].day) == ["ff0000ff", "00c000ff", CLEAR, "ff0000ff"]
    assert pixels(found["line-0x06"].day)[::32] == ["1122eeff", *["808182ff"] * 3, "1122eeff"]
    assert found["icon-0x2f01-1x1"].labels == {"unspecified": "Fuel"}
    assert found["routing-0x0020"].attributes["day_foreground"] == "#ff0000"
    assert [style.type for style in found.values()][:4] == [0x2A0E, 0x06, 0x32, 0x10101]


def test_the_spec_alone_leads_from_each_table_to_its_content():
    parsed = GarminTyp.from_bytes((CASES / "ok--header_174.typ").read_bytes())
    assert parsed.point_table[0].style.labels.body.labels[1].text == b"Kaffeehaus"
    assert parsed.line_table[0].style.total_width == 5
    assert parsed.polygon_table[0].style.colors.night_foreground.blue == 0x82
    assert parsed.draw_order[1].subtypes == 2
    assert len(parsed.icon_table[0].style.icons[0].additional_bitmaps) == 1
    assert parsed.routing_table[0].style.colors.day_foreground.red == 0xFF
    assert [getattr(parsed, name)[0].text for name in read_styles.STRING_TABLES] == [b"Fuel"] * 3


def test_night_palette_recolors_the_pixels_of_the_day():
    (style,) = styles(CASES / "ok--night_palette_without_pixels.typ").values()
    assert pixels(style.night) == ["1122eeff", "808182ff", CLEAR, "1122eeff"]


def test_icons_without_a_palette_are_read_in_the_way_that_fits():
    invisible, padded = styles(
        CASES / "ok--icons_without_a_palette_as_others_write_them.typ"
    ).values()
    assert (pixels(invisible.day), invisible.labels["english"]) == ([CLEAR] * 4, "Café")
    assert pixels(padded.day) == ["ff0000ff", "1122eeaa"]


def test_keys_are_unique_and_safe_whatever_the_tables_hold(stored):
    lines = [(5, build.line()), (5, build.line(colors=[RED])), (0x501, build.line())]
    twins = build.icon_set((2, 2, DOT), (2, 2, DOT))
    found = styles(stored(build.typ(lines=lines, icons={0x2F01: twins}, len_header=110)))
    assert list(found) == [
        *("line-0x05", "line-0x05-2", "line-0x0501", "icon-0x2f01-2x2", "icon-0x2f01-2x2-2")
    ]


def test_styles_do_not_depend_on_where_they_are_stored(stored):
    lines = {1: build.line(), 2: build.line(colors=[GREY])}
    expected = styles(stored(build.typ(lines=lines)))
    assert styles(stored(build.typ(lines=list(lines.items())[::-1], len_offset=3))) == expected


def test_styles_with_no_pixels_still_give_a_picture(stored):
    point = build.point(build.bitmap([BLUE], []), size=(0, 0))
    found = styles(stored(build.typ({0x2A01: point}, {1: build.line(widths=[0])})))
    assert [pixels(style.day) for style in found.values()] == [[CLEAR], [CLEAR]]


def test_a_style_that_many_entries_share_is_read_and_drawn_once(stored, monkeypatch):
    reads = []
    parse = read_styles.Slot.read
    monkeypatch.setattr(read_styles.Slot, "read", lambda *args: reads.append(parse(*args)))
    large = build.point(build.bitmap([RED], [[0] * 255] * 255), size=(255, 255))
    path = stored(build.typ({0x10000 + 256 * (n // 32) + n % 32: large for n in range(100)}))
    assert mapvet.check(path).files[0].stats["point_styles"] == 100
    assert len(reads) == 1
    assert len({id(style.day) for style in styles(path).values()}) == 1


def test_a_table_above_the_limit_is_not_read(stored, monkeypatch):
    monkeypatch.setattr(read, "MOST_TABLE_RECORDS", 1)
    report = mapvet.check(stored(build.typ(lines={1: build.line(), 2: build.line()})))
    assert codes(report) == {"LIMIT_EXCEEDED"}


def test_info_names_the_producer_where_it_can_be_told(stored):
    def producer(data):
        with mapvet.open(stored(data)) as opened:
            return opened.info()["producer"]

    assert producer(build.typ(signature=b"TYPWiz4\0")) == "TYPWiz4"
    assert mapvet.check(stored(build.typ(signature=b"TYPWiz4\0"))).files[0].coverage.opaque == 9
    assert producer(build.typ(len_header=156)) is None
    assert producer((REAL / "garmin_typ/mkgmap-western.typ").read_bytes()) == "mkgmap"


def test_settings_hold_the_draw_level_of_polygons_without_a_style(stored):
    data = build.typ(polygons={1: build.polygon()}, order=build.draw_order([1], [0x4B]))
    with mapvet.open(stored(data)) as opened:
        assert opened.settings() == {
            "TYP: family 4242 product 1 code_page": 1252,
            "TYP: family 4242 product 1 draw level of polygon 0x4b": 2,
        }


def test_a_lost_style_is_refused_rather_than_left_out():
    with pytest.raises(BadMapError, match="point 0x2a01"):
        styles(CASES / "typ_style_malformed--icon_too_high.typ")


def test_every_truncation_is_one_error(stored):
    data = (CASES / "ok--header_174.typ").read_bytes()
    for size in range(12, len(data)):
        report = mapvet.check(stored(data[:size]))
        assert [finding.severity for finding in report.findings] == ["error"], size


@pytest.mark.parametrize(
    "path", [CASES / "ok--header_174.typ", REAL / "garmin_typ/mkgmap-western.typ"]
)
def test_damage_is_reported_or_leaves_whole_pictures(path, stored, cli):
    draw, original = random.Random(1), path.read_bytes()
    for _ in range(100):
        data = bytearray(original)
        for _ in range(draw.randint(1, 3)):
            data[draw.randrange(21, len(data))] = draw.choice((0, 255, draw.randrange(256)))
        damaged = stored(data)
        report = mapvet.check(damaged)
        assert json.loads(cli("dump", damaged).out)["parts"]
        try:
            found = styles(damaged).values()
        except BadMapError:
            assert not report.valid
        else:
            pictures = [x for style in found for x in (style.day, style.night) if x]
            assert all(len(x.rgba) == 4 * x.width * x.height > 0 for x in pictures)


@needs_samples
@pytest.mark.parametrize("path", samples(".typ", ".bak"))
def test_published_files_pass_with_the_counts_of_the_manifest(path):
    report = mapvet.check(path)
    (file,) = report.files
    assert report.valid
    assert report.complete
    assert file.coverage.opaque <= 16
    assert file.coverage.unreferenced == 0
    manifest = (SAMPLES / "third-party/manifest.tsv").read_text("utf-8")
    name = re.escape(f"{path.parent.name}/{path.name}")
    for counts in re.findall(name + r";.*binary=\((\d+), (\d+), (\d+)\)", manifest):
        stats = [file.stats[f"{kind}_styles"] for kind in ("point", "line", "polygon")]
        assert stats == list(map(int, counts))
