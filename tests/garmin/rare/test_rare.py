import json

import pytest

import mapvet
from mapvet.core.errors import BadMapError
from tests.builders import garmin_rare as build
from tests.builders.garmin import container, patched, u
from tests.builders.garmin_gmp import gmp
from tests.builders.garmin_lists import mps, record
from tests.builders.garmin_tile import minimal_tile
from tests.support import codes

FILES = {
    kind: getattr(build, kind.lower())() for kind in ("MD2", "MET", "TRF", "IDX", "QSI", "MAR")
}
COPYRIGHTS = ["© Nobody\x1f2024", "Someone else\x1f2023"]


@pytest.fixture
def stored(tmp_path):
    def store(data):
        (tmp_path / "file").write_bytes(data)
        return tmp_path / "file"

    return store


def parts(path):
    with mapvet.open(path) as opened:
        return {part.name: part.load() for part in opened.parts()}


def test_known_text_is_decoded(stored):
    met = parts(stored(FILES["MET"]))
    assert met["copyrights"] == COPYRIGHTS
    assert (met["header"]["product_name"], met["header"]["part_number"]) == (
        "Synthetic Läke",
        "006-X0000-00",
    )
    trf = parts(stored(FILES["TRF"]))
    assert trf["strings"] == ["Töölö", "", "Kallio"]
    assert (trf["header"]["len_section_4_record"], trf["header"]["len_section_4"]) == (40, 80)
    assert parts(stored(FILES["MD2"]))["header"]["part_number"] == "000-00000-00"
    assert parts(stored(FILES["IDX"]))["header"]["name"] == "ISM.IDX"


def test_known_records_are_dumped(stored):
    met, md2 = parts(stored(FILES["MET"])), parts(stored(FILES["MD2"]))
    assert met["copyright_values"] == [0x22, 0x48]
    assert met["section_4"] == [0x03020100, 0x07060504, 0x0B0A0908, 0x0F0E0D0C]
    assert (md2["section_1"], md2["section_6"]) == ([1, 9], [{"key": "AB1", "number": 5}])


def test_the_p_record_of_an_mps_is_dumped(stored):
    data = mps() + record("P", u(1, 2) + u(7, 2) + u(58, 2) + u(1, 4))
    (found,) = parts(stored(container({"MAKEGMAP.MPS": data})))["MAKEGMAP.MPS/records/P"]
    assert (found["family_id"], found["tre_value"], found["flag"]) == (7, 58, 1)


@pytest.mark.parametrize(
    ("kind", "decoded"), [("QSI", 0), ("MAR", 0), ("IDX", 33), ("MD2", 96), ("TRF", 66 + 17)]
)
def test_what_is_not_understood_is_opaque(kind, decoded, stored):
    report = mapvet.check(stored(FILES[kind]))
    coverage = report.files[0].coverage
    assert (coverage.decoded, coverage.opaque) == (decoded, len(FILES[kind]) - decoded)
    assert report.valid
    assert not report.complete


def test_met_and_mar_inside_a_gmp(stored):
    data = gmp(minimal_tile() | {"MET": FILES["MET"], "MAR": FILES["MAR"][:40]})
    report = mapvet.check(stored(data))
    assert report.counts == {"SUBFILE_CONTENT_UNKNOWN": 2}
    starts = {data.index(b"GARMIN " + kind) - 2 for kind in (b"MET", b"MAR")}
    assert {finding.offset for finding in report.findings} == starts
    assert report.files[0].coverage.unreferenced == 0
    assert parts(stored(data))["MET/copyrights"] == COPYRIGHTS
    outside = patched(data, 0x31, u(len(data), 4))
    assert "SUBFILE_HEADER_TRUNCATED" in codes(mapvet.check(stored(outside)))


@pytest.mark.parametrize("kind", FILES)
def test_damage_gives_at_most_a_fault_of_bounds(kind, stored):
    original = FILES[kind]
    damaged = [original[:size] for size in range(1, len(original), 7)]
    damaged += [patched(original, at, b"\xff") for at in range(12, min(len(original), 190), 3)]
    for data in damaged:
        path = stored(container({f"00000001.{kind}": data}))
        report = mapvet.check(path)
        assert codes(report) <= {
            *("SUBFILE_CONTENT_UNKNOWN", "SUBFILE_HEADER_TRUNCATED"),
            *("SECTION_OUT_OF_BOUNDS", "SECTION_OVERLAP"),
        }
        assert not report.complete
        try:
            json.dumps(parts(path))
        except BadMapError:
            assert not report.valid
