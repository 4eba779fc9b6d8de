"""The order of names."""

import random
from xml.sax.saxutils import quoteattr

import pytest

import mapvet
from mapvet.garmin.mdr import check_names
from mapvet.garmin.mdr.read_names import STRING_PAGE_BITS, street_tail
from tests.builders.garmin import patched
from tests.builders.garmin_mdr import CITY, IndexedMap, Table, mdr, prefix_list
from tests.garmin.mdr.indexes import Bench, bench_of
from tests.generators import mkgmap


@pytest.mark.parametrize(
    ("name", "offset", "tail"),
    [
        (b"RUE\x1eBASSE", 0, b"BASSE"),
        (b"RUE D'\x1bEN HAUT\x1fEST", 3, b"HAUT"),
        (b"HAUPT\x1cSTRASSE", 0, b"HAUPT"),
        (b"\x05A 1 RING", 5, b"RING"),
        (b"RUE\x1eBASSE", 6, None),
    ],
)
def test_a_street_sorts_without_prefix_and_suffix(name, offset, tail):
    assert street_tail(name, offset) == tail


@pytest.mark.parametrize("is_pc", [False, True])
@pytest.mark.parametrize(
    ("code_page", "coding", "first", "second"),
    [
        (1252, 6, "B", "B A"),
        (1252, 9, "bar", "BAZ"),
        (1252, 9, "ÉCOLE", "EGLISE"),
        (1252, 9, "STRAßE", "STRAST"),
        (1252, 9, "\x05B", "C"),
        (65001, 10, "вода", "Гора"),
        (65001, 10, "B 東京", "C"),
    ],
)
def test_names_must_ascend(tmp_path, is_pc, code_page, coding, first, second):
    def findings(*pois):
        indexed = IndexedMap(is_pc, code_page, coding, (CITY, *pois))
        return bench_of(indexed, tmp_path).findings(indexed.index())

    assert findings(first, second) == []
    (finding,) = findings(second, first)
    assert finding.code == "MDR_NAMES_UNSORTED"
    assert finding.message.startswith(f'Record 3 of MDR11, "{first.lstrip(chr(5))}", comes after')


def test_accents_and_case_may_come_in_either_order(tmp_path):
    for pois in (("Café", "CAFE"), ("CAFE", "Café")):
        indexed = IndexedMap(pois=(CITY, *pois))
        assert bench_of(indexed, tmp_path).findings(indexed.index()) == []


def test_prefixes_must_ascend(tmp_path):
    indexed = IndexedMap()
    indexed.prefix_lists[0] = prefix_list([(b"GASS", 1), (b"BASS", 2)])
    (finding,) = bench_of(indexed, tmp_path).findings(indexed.index())
    assert '"BASS", comes after "GASS"' in finding.message


def test_order_is_followed_from_batch_to_batch(tmp_path, monkeypatch):
    monkeypatch.setattr(check_names, "_KERNEL_BATCH", 2)
    monkeypatch.setattr(check_names, "_PARSED_BATCH", 1)
    indexed = IndexedMap(pois=(CITY, "C", "B"))
    (finding,) = bench_of(indexed, tmp_path).findings(indexed.index())
    assert finding.code == "MDR_NAMES_UNSORTED"


def test_a_name_may_straddle_two_pages_of_strings(tmp_path):
    start = (1 << STRING_PAGE_BITS) - 2
    strings = b"x" * (start - 1) + b"\0AAAC\0AAAB\0"
    postcodes = Table((1, 1, 3), [[1, 1, start], [1, 1, start + 5]], 4)
    bench = bench_of(IndexedMap(), tmp_path)
    (finding,) = bench.findings(mdr(sections={6: postcodes, 15: strings}))
    assert '"AAAB", comes after "AAAC"' in finding.message


WORDS = "de la Straße Œuf über Ülm ulm A A-B 1 10 ½ St. (old) Москва 東京 Łódź ss 😀 ﬁn"
ROAD_NAMES = """\
prefix1:fr = "Rue", "Avenue"
prefix2:fr = "de la ", "d'"
suffix:fr = " Ier", "strasse"
lang:FRA = fr
"""


def _awkward_town(rng):
    def name():
        words = " ".join(rng.choices(WORDS.split(), k=rng.randint(1, 3)))
        return rng.choice(["", "Rue ", "Avenue d'"]) + words + rng.choice(["", " Ier", "strasse"])

    def tags(**given):
        place = {"city": rng.choice(cities), "region": rng.choice(cities[:3]), "country": "FRA"}
        pairs = given | {f"mkgmap:{key}": value for key, value in place.items()}
        return "".join(f"<tag k={quoteattr(k)} v={quoteattr(v)}/>" for k, v in pairs.items())

    cities = [name() for _ in range(9)]
    nodes = [
        f'<node id="{n}" lat="{47 + n / 1e4}" lon="{9 + rng.random() / 1e3}">'
        f"{tags(name=name(), amenity='bank')}</node>"
        for n in range(1, 302)
    ]
    ways = [
        f'<way id="{n}"><nd ref="{n}"/><nd ref="{n + 1}"/>'
        f"{tags(name=name(), highway='primary', **({'ref': f'A {n % 7}'} if n % 3 else {}))}</way>"
        for n in range(1, 301)
    ]
    return f'<osm version="0.6">{"".join(nodes + ways)}</osm>'


def test_mkgmap_order_is_accepted_for_awkward_names(tmp_path):
    (tmp_path / "town.osm").write_text(_awkward_town(random.Random(1)), "utf-8")
    (tmp_path / "roads.txt").write_text(ROAD_NAMES, "utf-8")
    options = ("--route", "--index", "--gmapsupp", "--tdbfile", "--lower-case")
    naming = ("--split-name-index", "--road-name-config=roads.txt")
    mkgmap(tmp_path, "--unicode", *options, *naming, "town.osm")
    assert not [code for code in mapvet.check(tmp_path).counts if code.startswith("MDR")]

    bench = Bench(tmp_path / "gmapsupp.img")
    streets = bench.mdr.tables[7]
    middle = streets.num_records // 2
    moved = patched(
        bench.stored, streets.offset, streets.read(bench.mdr.window, middle, middle + 1)
    )
    assert "MDR_NAMES_UNSORTED" in {finding.code for finding in bench.findings(moved)}
