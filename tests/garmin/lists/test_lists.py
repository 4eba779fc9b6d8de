import json
import zlib

import pytest

import mapvet
from mapvet.core.errors import BadMapError
from mapvet.core.run import Run
from mapvet.core.source import Source
from mapvet.core.windows import BytesWindow
from mapvet.garmin.base.check import new_ledger
from mapvet.garmin.base.units import Area
from mapvet.garmin.kinds import class_of
from mapvet.garmin.lists import check, dump, model, read
from mapvet_formats.garmin_mps import GarminMps
from mapvet_formats.garmin_tdb import GarminTdb
from tests.builders import garmin_lists as build
from tests.builders.garmin_lists import AREA, FAMILY, OVERVIEW, SIZES, TILE
from tests.real import garmin_tdb as real
from tests.support import REAL, SYNTHETIC, codes, needs_samples, samples


def view(kind, data):
    window = BytesWindow(bytes(data))
    return class_of(kind)(Source("file", f"garmin_{kind.lower()}", window), None, window, Run())


def checked(kind, data):
    subfile = view(kind, data)
    ledger = new_ledger(subfile)
    check.check(subfile, ledger)
    return ledger


@pytest.mark.parametrize("version", [100, 300, 400, 402, 403, 406, 407, 411, 412])
def test_tdb_of_each_version(version):
    data = build.tdb(version=version, product_id=5, code_page=1250)
    tdb = view("TDB", data)
    assert (tdb.family_id, tdb.product_id, tdb.version) == (FAMILY, 5, version)
    assert tdb.code_page == (1250 if version >= 406 else None)
    assert [overview.number for overview in tdb.overviews] == [OVERVIEW]
    offset = data.index(build.tdb_tile(version=version))
    by_kind = SIZES if version >= 403 else {}
    assert tdb.tiles == [(offset, TILE, OVERVIEW, AREA, "Tile", (300, 5000, 700), by_kind)]


def test_the_specs_alone_read_whole_files():
    data = (SYNTHETIC / "garmin_tdb/ok--version_412_with_every_record.tdb").read_bytes()
    product, _, bitmap, trademarks, regions, _, tile, last = GarminTdb.from_bytes(data).records
    assert (product.product.printing.unprintable, product.product.display.transparent) == (1, 1)
    assert bitmap.copyrights.entries[0].kind.name == "bitmap"
    assert trademarks.trademarks.entries[0].name == b"Map"
    assert [region.number for region in regions.regions.entries] == [1, 3]
    assert [entry.level for entry in tile.tile.subfiles.levels.entries] == [1, 2]
    assert last.checksum.crc == zlib.crc32(data[:-23])
    data = (SYNTHETIC / "garmin_lists/ok--mps_with_every_record.mps").read_bytes()
    kinds = [record.kind.name for record in GarminMps.from_bytes(data).records]
    assert kinds == ["tile", "map_set", "product_properties", "unlock", "product"]


def test_tdb_bounds_are_signed_and_reach_the_antimeridian():
    area = Area(-5, -(1 << 22), 1 << 23, -7)
    assert view("TDB", build.tdb([build.tdb_tile(area=area)])).tiles[0].area == area


def test_tdb_text_is_in_its_code_page():
    tdb = view("TDB", (SYNTHETIC / "garmin_tdb/ok--cyrillic.tdb").read_bytes())
    assert tdb.tiles[0].description == "Тверь"


def test_unknown_records_and_fields_are_kept_and_opaque():
    def opaque(**options):
        return checked("TDB", build.tdb(**options)).bytes.total().opaque

    unknown = build.record("X", b"\x01\x02\x03")
    parts = {part.name: part.load() for part in dump.parts(view("TDB", build.tdb(more=unknown)))}
    assert parts["records/X"][0]["bytes"] == "010203"
    assert opaque(more=unknown) == opaque() + 3
    assert opaque(more=build.record("S", b"\1\1A\0\1\2B\0")) == opaque() + 2
    assert opaque(tiles=[build.tdb_tile(levels=(1, 2, 3))]) == opaque() + 6


def test_tdb_settings_leave_out_what_changes_with_every_build():
    def settings(sizes, generator):
        more = build.tdb_copyrights(f"Made with mkgmap-{generator}")
        return model.settings(view("TDB", build.tdb([build.tdb_tile(sizes=sizes)], more=more)))

    assert settings(SIZES, "r1") == settings(SIZES | {"RGN": 1}, "r2")
    assert settings(SIZES, "r1")[f"family {FAMILY} product 1 tile {TILE}"]["description"] == "Tile"


@pytest.mark.parametrize(("name", "code_page"), [("western", 1252), ("unicode", 65001)])
def test_mkgmap_lists_what_it_was_given(name, code_page):
    tdb = view("TDB", (REAL / f"garmin_tdb/mkgmap-{name}.tdb").read_bytes())
    mdx = view("MDX", (REAL / "garmin_tdb/mkgmap.mdx").read_bytes())
    ids = (real.FAMILY_ID, real.PRODUCT_ID)
    assert (tdb.family_id, tdb.product_id, tdb.code_page) == (*ids, code_page)
    assert (dump.info(tdb)["series_name"], dump.info(tdb)["producer"][:6]) == (
        real.SERIES,
        "mkgmap",
    )
    assert [entry[1:] for entry in mdx.entries] == [(n, *ids, n) for n in real.TILES]
    for tile, (number, box) in zip(tdb.tiles, real.TILES.items(), strict=True):
        assert tile.number == number
        assert tuple(tile.area.bounds) == pytest.approx(box, abs=1e-4)
        assert set(tile.sizes_by_kind) == {"TRE", "RGN", "LBL", "NET", "NOD"}


def test_mps_and_mdx_entries():
    first = build.mps_tile(map_id=77, product_id=2, name="Töölö")
    mps = view("MPS", first + build.mps_product(product_id=2))
    assert mps.tiles == [(0, FAMILY, 2, TILE, 77, "Series", "Töölö", "Area")]
    assert mps.products == [(len(first), FAMILY, 2, "Synthetic map")]
    mdx = view("MDX", build.mdx([TILE, (77, 5)], product_id=2, len_entry=16))
    assert mdx.entries == [(14, TILE, FAMILY, 2, TILE), (30, 77, FAMILY, 2, 5)]


@pytest.mark.parametrize("encoding", ["UTF-8", "UTF-16", "ISO-8859-1"])
def test_info_xml_gives_names_with_their_byte_offsets(encoding):
    data = build.info_xml(7, 2, index="a.mdx", typ="a.typ", encoding=encoding)
    manifest = view("INFO", data)
    (product,) = manifest.products
    assert (manifest.family_id, manifest.index.name, manifest.mdr) == (7, "a.mdx", None)
    assert (product.id, product.directory.name, product.tdb.name) == (2, "Product1", "set.tdb")
    assert dump.info(manifest)["family_name"] == "Töölö"
    assert data[manifest.typ.offset :].replace(b"\0", b"").startswith(b"<TYP>")


@pytest.mark.parametrize(
    ("kind", "data", "content"),
    [
        ("TDB", build.tdb()[:-30], "tiles"),
        ("TDB", build.tdb()[:10], "family_id"),
        ("MPS", build.mps()[:-1], "tiles"),
        ("MDX", build.mdx()[:-1], "entries"),
        ("INFO", build.info_xml()[:-5], "products"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_part_of_a_list_is_never_given_for_the_whole(kind, data, content):
    with pytest.raises(BadMapError):
        getattr(view(kind, data), content)


WHOLE = {"TDB": build.tdb(), "MPS": build.mps(), "MDX": build.mdx(), "INFO": build.info_xml()[:-1]}


@pytest.mark.parametrize("kind", WHOLE)
def test_truncation_is_one_finding(kind):
    data = WHOLE[kind]
    # Nothing in an MPS says how many records it has.
    unnoticed = {r.end for r in view(kind, data).records} if kind == "MPS" else set()
    for size in set(range(len(data))) - unnoticed:
        assert checked(kind, data[:size]).log.counts.total() == 1, size


@pytest.mark.parametrize("kind", WHOLE)
def test_any_damaged_byte_is_reported_or_leaves_the_file_readable(kind):
    for position in range(len(WHOLE[kind])):
        for value in (0, 0xFF, WHOLE[kind][position] ^ 4):
            data = bytearray(WHOLE[kind])
            data[position] = value
            log, subfile = checked(kind, data).log, view(kind, data)
            if kind == "TDB" and data != WHOLE[kind] and position < len(data) - 23:
                assert log.has_error, position
            try:
                json.dumps(
                    [
                        dump.info(subfile),
                        model.settings(subfile),
                        [x.load() for x in dump.parts(subfile)],
                    ]
                )
            except BadMapError:
                assert log.has_error, position


def test_lists_above_the_limits_are_not_read(tmp_path, monkeypatch):
    monkeypatch.setattr(read, "MOST_RECORDS", 2)
    large = build.info_xml() + b" " * (1 << 20)
    for name, data in {"a.tdb": build.tdb(), "a.mdx": build.mdx([1, 2, 3]), "a.xml": large}.items():
        (tmp_path / name).write_bytes(data)
        assert codes(mapvet.check(tmp_path / name)) == {"LIMIT_EXCEEDED"}


@needs_samples
@pytest.mark.parametrize("path", samples(".tdb", ".mdx"))
def test_published_lists_have_no_finding(path):
    report = mapvet.check(path)
    assert (report.counts, report.files[0].coverage.unreferenced) == ({}, 0)


@pytest.mark.parametrize(
    ("encoding", "name"), [("Shift_JIS", "東京"), ("GBK", "北京"), ("windows-1251", "Москва")]
)
def test_manifest_is_read_in_the_code_page_that_it_declares(tmp_path, encoding, name):
    text = build.info_xml().decode().replace("UTF-8", encoding).replace("Töölö", name)
    (tmp_path / "Info.xml").write_bytes(text.encode(encoding))
    with mapvet.open(tmp_path / "Info.xml") as manifest:
        assert manifest.info()["family_name"] == name


@pytest.mark.parametrize("declared", ["UTF-8", "UTF-16", "ISO-8859-1"])
@pytest.mark.parametrize("saved", ["utf-8", "utf-16-le", "utf-16-be"])
def test_manifest_s_byte_order_mark_outranks_its_declaration(tmp_path, declared, saved):
    text = build.info_xml().decode().replace("UTF-8", declared).replace("\n", "\r\n")
    (tmp_path / "Info.xml").write_bytes(f"\ufeff{text}".encode(saved))
    with mapvet.open(tmp_path / "Info.xml") as manifest:
        assert manifest.info()["family_name"] == "Töölö"
