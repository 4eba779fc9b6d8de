"""The layer `index`, from builders and from mkgmap's build of a known source."""

import json
import random
import shutil

import pytest

import mapvet
from mapvet.cli.main import main
from mapvet.garmin.mdr import read_rows
from mapvet.garmin.mdr.model import SearchIndex, settings
from mapvet.garmin.sets.model_indexes import _at_hand
from mapvet.garmin.sets.survey import Survey
from tests.builders.garmin_mdr import IndexedMap, prefix_list
from tests.builders.garmin_srt import UNICODE
from tests.garmin.mdr.indexes import bench_of
from tests.generators import mkgmap
from tests.support import require_kernels

COUNTRY = {"country": "SCHWEIZ (CH)"}
REGION = {"region": "URI", **COUNTRY}
CITY = {"city": "ALTDORF", **REGION}
BUILT = [
    ("country", "SCHWEIZ (CH)", {"label": "SCHWEIZ~[0x1d]CH"}),
    ("region", "URI", COUNTRY),
    ("city", "ALTDORF", REGION),
    ("postcode", "6460", {}),
    ("street", "RUE BASSE", {"label": "RUE~[0x1e]BASSE", **CITY}),
    ("street", "E 35 HOHE GASSE", {"shield": "box", "listed_as": "GASSE", **CITY}),
    (
        "street",
        "OBERE GASSE WEST",
        {"label": "OBERE GASSE~[0x1f]WEST", "listed_as": "GASSE", **CITY},
    ),
    ("poi", "ALTDORF", {"category": "0x0900", **REGION}),
    ("poi", "APOTHEKE", {"category": "0x2f01", **CITY}),
    ("poi", "BANK", {"category": "0x2f01", **CITY}),
    ("poi_type", "0x0900", {}),
    ("poi_type", "0x2f01", {}),
]


def entries_of(path, engine="auto"):
    with mapvet.open(path, engine=engine) as opened:
        return list(opened.entries("index"))


def tiles_of(path):
    with mapvet.open(path) as opened:
        return {tile.map_id: _at_hand(tile) for tile in Survey(opened.inventory).facts.tiles}


def told(entries):
    return [(entry.kind, entry.name, entry.facts) for entry in entries]


def stored(folder, data, name="map.img"):
    (folder / name).write_bytes(data)
    return folder / name


@pytest.mark.parametrize("engine", ["auto", "generated"])
@pytest.mark.parametrize(
    "indexed",
    [
        IndexedMap(),
        IndexedMap(is_pc=True),
        IndexedMap(coding=6),
        IndexedMap(coding=10, code_page=UNICODE),
        IndexedMap().in_garmins_forms(),
        IndexedMap(is_pc=True).compressed(),
    ],
    ids=["device", "pc", "six bit", "unicode", "garmin", "compressed"],
)
def test_every_form_gives_the_entries_that_were_built(indexed, engine, tmp_path):
    entries = entries_of(stored(tmp_path, indexed.image()), engine)
    assert told(entries) == BUILT
    (x, y), *others = [entry.path for entry in entries if entry.kind == "poi"]
    assert others == [(x + 5, y + 5)] * 2


def test_a_device_index_has_a_region_without_cities_too(tmp_path):
    indexed = IndexedMap()
    indexed.lbl.region("ZUG", 1)
    indexed.tile["LBL"] = indexed.lbl.build()
    assert ("region", "ZUG", COUNTRY) in told(entries_of(stored(tmp_path, indexed.image())))


def test_a_pc_index_alone_has_its_names(tmp_path):
    entries = entries_of(stored(tmp_path, IndexedMap(is_pc=True).index(), "x.mdr"))
    assert told(entry for entry in entries if entry.kind != "unresolved") == BUILT
    assert not any(entry.path for entry in entries)


def test_a_device_index_alone_says_that_its_names_are_unknown(tmp_path):
    indexed = IndexedMap()
    old = stored(tmp_path, indexed.index(), "old.mdr")
    pois = [entry.facts for entry in entries_of(old) if entry.kind == "poi"]
    assert pois[1:] == [{"name_unknown": True, "category": "0x2f01"}] * 2
    indexed.sections[11].rows[1][3] += 1
    (change,) = mapvet.diff(old, stored(tmp_path, indexed.index(), "new.mdr")).entries
    assert "is not at hand" in change.text


@pytest.mark.parametrize("is_pc", [False, True], ids=["device", "pc"])
def test_any_changed_byte_of_a_record_is_a_finding_or_a_difference(is_pc, tmp_path):
    require_kernels()
    bench = bench_of(IndexedMap(is_pc=is_pc), tmp_path)
    tiles = tiles_of(tmp_path / "indexed.img")

    def meaning(data):
        mdr = bench.index(data)
        groups = list(SearchIndex(mdr, bench.srt, tiles).entry_groups())
        for group in groups:
            assert list(group.kernel_digests()) == [entry.digest() for entry in group.entries()]
        return settings(mdr), sorted(digest for group in groups for digest in group.digests())

    original = meaning(bench.stored)
    for table in (*bench.mdr.tables.values(), *bench.mdr.prefix_lists.values()):
        for at in range(table.form.len_record):
            data = bytearray(bench.stored)
            data[table.position(table.num_records - 1) + at] ^= 2 << at % 3
            seen = meaning(bytes(data)) != original or bench.findings(bytes(data))
            assert seen, (table.label, at)


@pytest.mark.parametrize("is_pc", [False, True], ids=["device", "pc"])
def test_both_engines_read_a_damaged_index_alike(is_pc, tmp_path):
    require_kernels()
    bench, rng = bench_of(IndexedMap(is_pc=is_pc), tmp_path), random.Random(0)
    tiles = tiles_of(tmp_path / "indexed.img")

    def digests(data, engine):
        try:
            groups = SearchIndex(bench.index(data, engine), bench.srt, tiles).entry_groups()
            return [list(group.digests()) for group in groups]
        except mapvet.BadMapError as error:
            return str(error)

    in_use = [at for at, byte in enumerate(bench.stored) if byte and at > 20]
    for _ in range(40):
        data = bytearray(bench.stored)
        for at in rng.sample(in_use, 2):
            data[at] = rng.choice((0, data[at] + 1 & 0xFF, rng.randrange(256)))
        assert digests(bytes(data), "auto") == digests(bytes(data), "generated")


def _osm(west, town, county, cafe, streets):
    def tags(**given):
        return "".join(f'<tag k="{k.replace("__", ":")}" v="{v}"/>' for k, v in given.items())

    def node(number, east, north, inner=""):
        return f'<node id="{number}" lat="{50 + north}" lon="{west + east}">{inner}</node>'

    def address(city):
        return tags(addr__city=city, is_in__county=county, addr__country="DE")

    parts = [f'<bounds minlat="50" minlon="{west}" maxlat="50.01" maxlon="{west + 0.01}"/>']
    parts.append(node(1, 0.005, 0.001, tags(place="town", name=town) + address(town)))
    parts.append(node(2, 0.003, 0.002, tags(amenity="cafe", name=cafe) + address(town)))
    for row in range(len(streets)):
        parts += [node(10 + 2 * row + x, 0.002 + 0.006 * x, 0.003 + row / 1000) for x in (0, 1)]
    for row, (name, city) in enumerate(streets):
        inner = f'<nd ref="{10 + 2 * row}"/><nd ref="{11 + 2 * row}"/>'
        inner += tags(highway="residential", name=name) + (address(city) if city else "")
        parts.append(f'<way id="{100 + row}">{inner}</way>')
    return f'<?xml version="1.0" encoding="UTF-8"?><osm version="0.6">{"".join(parts)}</osm>'


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    folder = tmp_path_factory.mktemp("index")
    western = [
        ("Mühlweg", "Aach"),
        ("Lange Straße", "Aach"),
        ("Lange Straße", "Berg"),
        ("Pfad", ""),
    ]
    (folder / "w.osm").write_text(_osm(10, "Aach", "Westgau", "Café Süd", western), "utf-8")
    eastern = [("Mühlweg", "Zell"), ("Ufer", "Zell")]
    (folder / "e.osm").write_text(_osm(10.01, "Zell", "Ostgau", "Kanne", eastern), "utf-8")
    options = ("--latin1", "--route", "--index", "--split-name-index", "--tdbfile", "--gmapsupp")
    mkgmap(folder, "--mapname=12340001", *options, "w.osm", "e.osm")
    return folder


def test_mkgmap_lists_what_its_source_has(build):
    entries = entries_of(build)
    streets = [
        (x.name, x.facts.get("listed_as"), x.facts.get("city"), x.facts.get("region"))
        for x in entries
        if x.kind == "street"
    ]
    assert sorted(streets, key=str) == sorted(
        [
            ("MÜHLWEG", None, "AACH", "WESTGAU"),
            ("MÜHLWEG", None, "ZELL", "OSTGAU"),
            ("UFER", None, "ZELL", "OSTGAU"),
            ("PFAD", None, None, None),
            *(
                ("LANGE STRASSE", word, city, "WESTGAU")
                for word in (None, "STRASSE")
                for city in ("AACH", "BERG")
            ),
        ],
        key=str,
    )
    pois = {x.name: (x.facts.get("city"), *x.coordinates[0]) for x in entries if x.kind == "poi"}
    assert pois == {
        name: (city, pytest.approx(lon, abs=3e-5), pytest.approx(lat, abs=3e-5))
        for name, city, lon, lat in (
            ("AACH", None, 10.005, 50.001),
            ("CAFÉ SÜD", "AACH", 10.003, 50.002),
            ("ZELL", None, 10.015, 50.001),
            ("KANNE", "ZELL", 10.013, 50.002),
        )
    }
    assert {x.name for x in entries if x.kind == "region"} == {"WESTGAU", "OSTGAU"}
    usual = {"city", "region", "country", "category", "listed_as", "label"}
    assert {key for entry in entries for key in entry.facts} <= usual


def test_both_forms_of_a_build_are_one_index_whatever_the_batch(build, monkeypatch):
    device = entries_of(build / "gmapsupp.img")
    monkeypatch.setattr(read_rows, "_BATCH_BYTES", 1)
    assert entries_of(build) == device == entries_of(build, "generated")


def test_a_change_in_one_copy_is_named(build, tmp_path):
    index = shutil.copytree(build, tmp_path / "new") / "osmmap_mdr.img"
    index.write_bytes(index.read_bytes().replace(b"KANNE\0", b"KANNA\0"))
    (change,) = mapvet.diff(build, tmp_path / "new").entries
    assert change.text.startswith('POI "KANNE" is listed otherwise in the index')
    assert "KANNA" in change.text


def test_a_renamed_label_changes_only_the_fingerprints_that_depend_on_it(build, tmp_path):
    def fingerprints(old, new):
        data = (build / "gmapsupp.img").read_bytes()
        assert old in data
        with mapvet.open(stored(tmp_path, data.replace(old, new))) as opened:
            return [group.fingerprint() for group in opened.entry_groups("index")]

    def kept(old, new):
        return [x == y for x, y in zip(fingerprints(old, old), fingerprints(old, new), strict=True)]

    assert kept(b"KANNE\0", b"KANNA\0") == [True, False, True]
    # Streets of any tile may be listed under a city.
    assert kept(b"AACH\0", b"AACK\0") == [False, False, False]


def test_export_writes_one_tiles_entries(build, tmp_path):
    out = tmp_path / "index.geojson"
    arguments = ["--layer", "index", "--tile", "12340002", "-o", str(out)]
    assert main(["export", str(build), *arguments]) == 0
    features = json.loads(out.read_bytes())["features"]
    pois = [x for x in features if x["properties"]["kind"] == "poi"]
    assert [(x["properties"]["name"], x["geometry"]["type"]) for x in pois] == [
        ("KANNE", "Point"),
        ("ZELL", "Point"),
    ]


def _without_the_bank(indexed):
    for number in (10, 11, 19):
        del indexed.sections[number].rows[2]
    indexed.sections[18].rows[2][1] = 3
    indexed.prefix_lists[3] = prefix_list([(b"ALTD", 1), (b"APOT", 2)])


def _without_the_city_of_a_street(indexed):
    del indexed.sections[20].rows[2], indexed.sections[22].rows[2]


@pytest.mark.parametrize(
    ("edit", "text"),
    [
        (_without_the_bank, 'POI "BANK" (0x2f01, ALTDORF) is gone from the index'),
        (
            _without_the_city_of_a_street,
            'street "OBERE GASSE WEST" is now in the index under no city, not "ALTDORF, URI, ',
        ),
    ],
)
def test_a_difference_is_told_by_name(edit, text, tmp_path):
    indexed = IndexedMap()
    old = stored(tmp_path, indexed.image(), "old.img")
    edit(indexed)
    (change,) = mapvet.diff(old, stored(tmp_path, indexed.image())).entries
    assert change.text.startswith(text)
