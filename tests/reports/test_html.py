import base64
import io
import math
import os
import random
import re
import subprocess
import zipfile
from html.parser import HTMLParser
from itertools import accumulate
from typing import NamedTuple

import pytest
from PIL import Image

import mapvet
from mapvet.core.features import Bounds
from mapvet.core.rules import DECLARED
from mapvet.reports.html import figures, page
from mapvet.reports.html.drawing import Frame, paths
from mapvet.reports.html.sampling import Shape
from tests.builders import garmin_tile, garmin_typ
from tests.builders.garmin import container, named, patched
from tests.builders.garmin_lbl import LblBuilder
from tests.builders.mapsforge import Interval, Map, Poi, Tile, Way, town
from tests.export.made_up import feature
from tests.export.test_keep_going import ROUTABLE, blanked
from tests.support import REAL, require_program, write_files

MARKUP = "<img src=x><script>a</script>&lt;\"'"
WATER, GREEN = (0xA9, 0xD2, 0xE6), (0xC3, 0xDE, 0xB0)


class Element(NamedTuple):
    tag: str
    attributes: dict
    text: list


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.html, self.elements, self.text = html, [], ""
        self._open = None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self._open = Element(tag, dict(attributes), [])
        self.elements.append(self._open)

    def handle_endtag(self, tag):
        self._open = None

    def handle_data(self, data):
        self.text += data
        if self._open:
            self._open.text.append(data)

    def all(self, tag, css_class=None):
        return [
            element
            for element in self.elements
            if element.tag == tag
            and css_class in (None, *element.attributes.get("class", "").split())
        ]

    def texts(self, tag, css_class=None):
        return ["".join(element.text) for element in self.all(tag, css_class)]


@pytest.fixture
def report(cli, tmp_path):
    """Writes files and gives the page of their check or, for `old` and `new`, of their diff."""

    def run(files, *options):
        folder = write_files(tmp_path / "maps", files)
        if set(files) == {"old", "new"}:
            call = ["diff", folder / "old", folder / "new"]
        else:
            call = ["check", folder / next(iter(files)) if len(files) == 1 else folder]
        outcome = cli(*call, "--format", "html", "-o", tmp_path / "report.html", *options)
        assert outcome.status in (0, 1), outcome.err
        return Page((tmp_path / "report.html").read_text("ascii"))

    return run


@pytest.fixture
def browser(tmp_path):
    """Opens the last report in Chromium; gives the document as it was built, and a screenshot."""
    call = [
        require_program("chromium"),
        *("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
        *("--disable-background-networking", "--disable-component-update"),
        *(["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []),
        *("--enable-logging=stderr", "--window-size=1100,1200", "--dump-dom"),
        f"--user-data-dir={tmp_path / 'profile'}",
        f"--screenshot={tmp_path / 'shot.png'}",
        (tmp_path / "report.html").as_uri(),
    ]

    def show():
        done = subprocess.run(call, capture_output=True, encoding="utf-8", timeout=120, check=True)
        assert "CONSOLE" not in done.stderr
        return Page(done.stdout), Image.open(tmp_path / "shot.png").convert("RGB")

    return show


def box_of(shot, colour):
    bands = [
        band.point(lambda v, c=c: 255 * (v == c))
        for band, c in zip(shot.split(), colour, strict=True)
    ]
    return Image.merge("RGB", bands).convert("L").point(lambda v: v == 255).getbbox()


def ring(west, south, width, height):
    east, north = west + width, south + height
    return [(west, south), (east, south), (east, north), (west, north), (west, south)]


def mapsforge_scene(name="Town", shift=0):
    """A lake that is square on the ground, with an island, and a wood to its north-east."""
    lake = [ring(9_001_000, 47_001_000, 1466, 1000), ring(9_001_500, 47_001_300, 466, 400)]
    ways = [
        Way([lake], tags=(0,)),
        Way([[ring(9_003_000 + shift, 47_002_200, 500, 300)]], tags=(1,)),
    ]
    tile = Tile([Poi((9_003_200, 47_001_500), name=name)], ways)
    tags = ("natural=water", "landuse=forest")
    return bytes(Map([Interval({2: tile})], poi_tags=("place=town",), way_tags=tags))


def garmin_scene(name="Town", **options):
    lbl = LblBuilder(9, 1252)
    objects = [
        garmin_tile.Polygon(ring(-600, -600, 600, 600)[:-1], 0x3C),
        garmin_tile.Polygon(ring(200, 200, 300, 100)[:-1], 0x50),
        garmin_tile.Point((400, -300), 0x0B00, label=lbl.label(name)),
    ]
    subfiles = garmin_tile.tile(objects, **options) | {"LBL": lbl.build()}
    return container(named("63240001", subfiles))


@pytest.mark.parametrize("scene", [mapsforge_scene, garmin_scene])
def test_chromium_draws_the_map_true_to_shape_and_keeps_markup_as_text(report, browser, scene):
    report({"a.map": scene(MARKUP)})
    shown, shot = browser()
    assert MARKUP in shown.texts("text", "label")
    assert not shown.all("script") and not shown.all("img")
    left, top, right, bottom = box_of(shot, WATER)
    assert right - left > 200 and right - left == pytest.approx(bottom - top, rel=0.02)
    wood = box_of(shot, GREEN)
    assert wood[0] > right and wood[3] < top
    has_island = shot.getpixel(((left + right) // 2, (top + bottom) // 2)) != WATER
    assert has_island == (scene is mapsforge_scene)


def test_chromium_shows_a_diff_with_its_places(report, browser):
    report({"old": mapsforge_scene(), "new": mapsforge_scene(MARKUP, shift=100)})
    shown, shot = browser()
    assert "DIFFERENT" in shown.texts("span") and "<script>a</script>" in shown.text
    assert not shown.all("script") and not shown.all("img")
    links = {mark.attributes["href"][1:] for mark in shown.all("a", "mark")}
    assert len(links) == 2 and links <= {row.attributes.get("id") for row in shown.all("tr")}
    assert shown.all("path", "before") and shown.all("path", "moved")
    assert box_of(shot, WATER)


def test_chromium_shows_styles_by_day_and_by_night(report, browser):
    label = garmin_typ.labels((4, MARKUP))
    day, night = (garmin_typ.bitmap([colour], [[0] * 4] * 4) for colour in (0xFE0102, 0x0102FE))
    icon = garmin_typ.point(day, night, size=(4, 4), label=label)
    report({"a.typ": garmin_typ.typ({0x2A01: icon, 0x2A02: garmin_typ.point()})})
    shown, shot = browser()
    assert MARKUP in shown.text and len(shown.all("img")) == 4
    assert box_of(shot, (0xFE, 1, 2))[2] < box_of(shot, (1, 2, 0xFE))[0]


def test_a_page_refers_to_nothing_outside_itself(report):
    shown = report({"a.map": mapsforge_scene(), "a.typ": garmin_typ.typ({1: garmin_typ.point()})})
    (policy,) = (m.attributes["content"] for m in shown.all("meta") if "http-equiv" in m.attributes)
    assert policy.startswith("default-src 'none'") and "unsafe" not in policy
    links = [e.attributes[k] for e in shown.elements for k in ("src", "href") if k in e.attributes]
    assert links and all(link.startswith(("#", "data:image/png")) for link in links)
    assert "url(" not in shown.html


def damaged_map():
    return bytes(Map([Interval({2: Tile([Poi()]), 3: Tile(ways=[Way(size_error=9)])})]))


@pytest.mark.parametrize("zipped", [False, True])
def test_a_finding_has_its_explanation_bytes_and_place(report, tmp_path, zipped):
    data = stored = damaged_map()
    if zipped:
        with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
            archive.writestr("a.map", data)
        stored = buffer.getvalue()
    shown = report({"input": stored})
    (finding,) = mapvet.check(tmp_path / "maps" / "input").findings
    rule = DECLARED[finding.code]
    assert all(text in shown.text for text in ("INVALID", finding.message, rule.why, rule.fix))
    assert shown.texts("mark")[0] == f"{data[finding.offset]:02x}"
    start = finding.offset // 16 * 16
    assert f"{start:08x}  {data[start : start + 16].hex(' ')}" in shown.text
    assert shown.all("a", "mark") and shown.all("path", "damaged")


def test_the_bar_of_a_file_is_its_coverage(report, tmp_path):
    shown = report({"a.img": garmin_scene()})
    (file,) = mapvet.check(tmp_path / "maps" / "a.img").files
    widths = {bar.attributes["class"]: float(bar.attributes["width"]) for bar in shown.all("rect")}
    shares = {kind: 100 * size / file.size for kind, size in vars(file.coverage).items() if size}
    assert widths == pytest.approx(shares, abs=0.001)


@pytest.mark.parametrize(
    ("data", "word"),
    [
        (b"", "INVALID"),
        (b"<html><script>Not found</script></html>", "INVALID"),
        (b"PK\x03\x04 cut short", "INVALID"),
        (mapsforge_scene()[:-9], "INVALID"),
        (mapsforge_scene()[:50], "INVALID"),
        (garmin_scene()[:-700], "INVALID"),
        (garmin_scene(locked=True), "PARTLY CHECKED"),
    ],
    ids=range(7),
)
def test_input_that_cannot_be_drawn_still_has_a_page(report, data, word):
    shown = report({"a.img": data})
    assert word in shown.texts("span") and shown.all("article")


@pytest.mark.parametrize(("cut", "word"), [(None, "SAME"), (-700, "DIFFERENT")])
def test_a_diff_draws_whichever_build_it_can(report, cut, word):
    shown = report({"old": garmin_scene(), "new": garmin_scene()[:cut]})
    assert shown.texts("span")[0] == word and "Town" in shown.texts("text", "label")


def test_a_diff_shows_a_style_before_and_after(report):
    old, new = (garmin_typ.typ(polygons={1: garmin_typ.polygon(colors=(c,))}) for c in (1, 2))
    pictures = [image.attributes["src"] for image in report({"old": old, "new": new}).all("img")]
    assert len(pictures) == 4 and pictures[0] != pictures[2]


def test_a_broken_file_does_not_hide_the_tiles_of_others(report):
    shown = report({"1.img": garmin_scene()[:-700], "2.img": garmin_scene(map_id=2)})
    assert "Town" in shown.texts("text", "label") and "Not drawn" in shown.text


def test_any_damage_gives_a_page(report):
    chance = random.Random(5)
    for data in (mapsforge_scene(), garmin_scene(), garmin_typ.typ({1: garmin_typ.point()})):
        used = [offset for offset, byte in enumerate(data) if byte not in (0, 255)]
        for offset in chance.sample(used, 12):
            assert report({"a.map": patched(data, offset, chance.randbytes(1))}).all("h1")


def test_a_real_map_has_its_layers(report):
    shown = report({"a.map": (REAL / "mapsforge" / "helsinki.map").read_bytes()})
    assert all(shown.all("path", layer) for layer in ("green", "building", "street", "rail"))
    assert "Thinned" not in shown.text


@pytest.mark.parametrize(
    ("per_tile", "reading", "note"),
    [(70, 60_000, "more detail at level 14"), (1, 1000, "tiles could be drawn in full")],
)
def test_a_map_too_large_to_read_is_thinned_and_says_so(
    report, monkeypatch, per_tile, reading, note
):
    made = town(per_tile=per_tile)
    monkeypatch.setattr(figures, "_READING", reading)
    assert note in report({"a.map": bytes(made)}).text


def test_paths_keep_to_their_room(report, monkeypatch):
    monkeypatch.setattr(figures, "_PATH_BYTES", 3000)
    shown = report({"a.map": (REAL / "mapsforge" / "helsinki.map").read_bytes()})
    assert 0 < sum(len(path.attributes["d"]) for path in shown.all("path")) < 3500
    assert "Thinned out" in shown.text


def test_a_place_in_a_wide_map_gets_a_close_view(report):
    old, new = (town((9_000_000, 47_000_000, 9_200_000, 47_100_000), per_tile=1) for _ in "ab")
    new.intervals[1].tiles[20].pois[0].name = "Other"
    assert len(report({"old": bytes(old), "new": bytes(new)}).all("figure")) == 2


def test_thousands_of_files_and_findings_are_cut_short(report):
    shown = report({f"{number}.img": b"No map" for number in range(2000)})
    assert "And 1,500 more files" in shown.text and "And 1,980 more findings" in shown.text


def test_pictures_that_do_not_compress_stay_within_the_size(report, monkeypatch):
    monkeypatch.setattr(page, "MAX_BYTES", 200_000)
    chance = random.Random(1)
    noise = ([[chance.getrandbits(24) for _ in range(8)] for _ in range(8)] for _ in range(300))
    icons = (garmin_typ.point(garmin_typ.true_color(rows), size=(8, 8)) for rows in noise)
    types = (main << 8 | sub for main in range(1, 99) for sub in range(32))
    shown = report({"a.typ": garmin_typ.typ(dict(zip(types, icons, strict=False)))})
    assert len(shown.html) <= 200_000 and "more styles" in shown.text
    png = base64.b64decode(shown.all("img")[0].attributes["src"].partition(",")[2])
    assert Image.open(io.BytesIO(png)).size == (8, 8)


def test_skipping_dense_vertices_keeps_the_corners():
    coast = [(x, 500_000 + x % 2) for x in range(0, 30_000, 3)]
    corners = [(30_000, 500_000), (900_000, 500_000), (900_000, 0), (0, 0)]
    land = Shape("land", 0, None, feature("polygon", coast + corners).rings, 1e6)
    frame = Frame.around(Bounds(0, 0, 1, 1))
    path = paths([land], frame, 10**6).by_layer["land"]
    moves = list(map(int, re.findall(r"-?\d+", path)))
    spots = set(zip(accumulate(moves[::2]), accumulate(moves[1::2]), strict=True))
    for x, y in (frame.spot(lon / 1e6, lat / 1e6) for lon, lat in corners):
        assert min(math.dist((4 * x, 4 * y), spot) for spot in spots) < 4


def test_a_zeroed_sector_leaves_the_rest_of_its_tile_drawn(report):
    shown = report({"1.img": blanked(ROUTABLE.read_bytes(), 7680)})
    assert shown.all("path", "damaged") and shown.all("path", "street")
    assert "tinted red" in shown.text
