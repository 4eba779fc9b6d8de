"""Tables and POI records: what they hold, what is said of their faults, and the two engines."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import mapvet
from mapvet.garmin.lbl.dump import parts
from mapvet.garmin.lbl.model import PoiFacts, settings
from mapvet.garmin.lbl.model_places import Places
from mapvet_formats.garmin_lbl import GarminLbl
from tests.builders.garmin_lbl import MULTI_BYTE, POI_FIELDS, SIX_BIT, LblBuilder
from tests.builders.garmin_tile import Point, tile
from tests.cases.garmin_lbl import in_tile, with_every_table
from tests.garmin.lbl.loose import codes_on_which_engines_agree, opened
from tests.support import samples, write_files

engines = pytest.mark.parametrize("engine", ["auto", "generated"])


def content(builder):
    return {x.name: list(x.load()) for x in parts(opened("LBL", builder.build()))}


def test_every_table_is_read():
    found = content(with_every_table())
    point = {"subdivision": 2, "number": 2}
    assert found["countries"] == [{"number": 1, "name": "FINLAND\x1dFIN"}]
    assert found["regions"] == [{"number": 1, "name": "UUSIMAA", "country": 1}]
    assert found["cities"] == [
        {"number": 1, "name": "ESPOO", "region": 1},
        {"number": 2, "point": {"subdivision": 2, "number": 1}, "country": 1},
    ]
    assert found["postcodes"] == [{"number": 1, "name": "02100"}]
    assert found["poi_index"] == [{"number": 1, "point": point, "subtype": 1}]
    assert found["poi_types"] == [{"number": 1, "type": 0x2F, "first": 1}]
    assert found["highways"] == [{"number": 1, "name": "\x04E18", "data": 1}]
    assert found["highway_data"] == [{"number": 1, "region": 1}, {"number": 2, "exit": point}]
    assert found["exit_facilities"] == [
        {"number": 1, "name": "FUEL", "is_last": True, "kind": 2, "direction": 3, "amenities": 5}
    ]
    assert found["poi_properties"][1] == {
        "pointer": 18,
        "name": "EXIT 7",
        "house_number": "7B",
        "phone": "555",
        "exit_description": "NORTH",
        "overnight_parking": False,
        "highway": 1,
        "facility": 1,
    }


@engines
def test_details_and_settings_are_text(engine):
    lbl = opened("LBL", with_every_table().build(), engine)
    assert PoiFacts(Places(lbl)).details(0) == {
        "house_number": "12-14",
        "street": "MAIN ST",
        "city": "ESPOO",
        "postcode": "02100",
        "phone": "+358 9",
        "highway": "E18",
        "region": "UUSIMAA",
        "country": "FINLAND (FIN)",
    }
    assert settings(Places(lbl))["countries"] == ["FINLAND (FIN)"]


def test_settings_follow_names_and_not_their_storage():
    def settings_of(builder, engine="auto"):
        return settings(Places(opened("LBL", builder.build(), engine)))

    first, renamed = settings_of(with_every_table()), with_every_table()
    assert settings_of(with_every_table(coding=SIX_BIT, label_shift=2), "generated") == first
    renamed.labels = renamed.labels.replace(b"ESPOO", b"VAASA").replace(b"02100", b"65100")
    changed = {key for key, value in settings_of(renamed).items() if value != first[key]}
    assert changed == {"city_names", "postcode_names"}


def test_spec_alone_reaches_the_records():
    lbl = GarminLbl.from_bytes(with_every_table(poi_shift=2).build())
    assert [city.is_point for city in lbl.cities] == [False, True]
    assert lbl.exit_facilities[0].amenities == 5
    assert [entry.poi.name.flag_23 for entry in lbl.poi_properties.entries] == [False, True, True]


VALUES = {
    "house_number": st.sampled_from(["1", "12", "123", "1-3", "12345", "7b"]),
    "street": st.just("Street"),
    "city": st.integers(1, 2),
    "postcode": st.integers(1, 2),
    "phone": st.sampled_from(["0", "555-0100", "+1 555"]),
}


@given(st.data(), st.sets(st.sampled_from(POI_FIELDS)), st.integers(0, 2))
def test_pois_round_trip_under_any_mask(data, possible, shift):
    builder = LblBuilder(poi_fields=possible, poi_shift=shift)
    for name in "12":
        builder.city(name)
        builder.postcode(name)
    fields = st.fixed_dictionaries({}, optional={f: VALUES[f] for f in VALUES if f in possible})
    written = [
        {"pointer": builder.poi("Name", **poi), "name": "Name"} | poi
        for poi in data.draw(st.lists(fields, min_size=1, max_size=4))
    ]
    assert content(builder)["poi_properties"] == written


@engines
@pytest.mark.parametrize("count", [255, 256, 65535, 65536])
def test_record_numbers_widen_with_their_table(tmp_path, engine, count):
    builder = LblBuilder()
    builder.tables["postcodes"] = [bytes(3)] * (count - 1)
    builder.postcode("LAST")
    builder.poi("A", postcode=count, phone="12")
    second = builder.poi("B", postcode=count)
    pois = PoiFacts(Places(opened("LBL", builder.build(), engine)))
    assert pois.details(second)["postcode"] == "LAST"
    assert mapvet.check(write_files(tmp_path, in_tile(builder)), engine=engine).counts == {}


@engines
def test_a_ruined_table_gives_one_finding_at_its_first_fault(tmp_path, engine):
    builder = LblBuilder()
    builder.postcode("1")
    for _ in range(1000):
        builder.postcode(5000)
    stored = builder.build()
    (finding,) = mapvet.check(write_files(tmp_path, in_tile(stored)), engine=engine).findings
    assert finding.offset == stored.index(builder.tables["postcodes"][1])
    assert (finding.expected, finding.actual) == (2, 5000)
    assert "Postcode 2 in LBL8" in finding.message
    assert "999 more faulty records" in finding.message


def test_what_is_not_decoded_is_incomplete_and_valid(tmp_path):
    for fields in ({0x1E: b"\x0b"}, {0x61: b"\x08"}):
        report = mapvet.check(write_files(tmp_path, in_tile(with_every_table(), fields=fields)))
        assert (report.valid, report.complete) == (True, False)


def test_broken_utf_8_is_located(tmp_path):
    builder = LblBuilder(MULTI_BYTE, 65001)
    builder.label(b"Stra\xdfe")
    stored = builder.build()
    report = mapvet.check(write_files(tmp_path, in_tile(stored)))
    offsets = {finding.code: finding.offset for finding in report.findings}
    assert offsets["LBL_TEXT_UNDECODABLE"] == stored.index(b"\xdfe")


@pytest.mark.parametrize("options", [{}, {"coding": SIX_BIT, "label_shift": 1, "poi_shift": 1}])
def test_engines_agree_on_damaged_copies(tmp_path, options):
    builder = with_every_table(**options)
    for index in range(12):
        builder.poi(f"No. {index}", house_number=str(index), city=1, phone="555-0100")
    points = [
        Point((0, 0), 0x0B00, indexed=True, label=builder.label("ESPOO")),
        Point((5, 5), poi=0),
    ]
    codes = codes_on_which_engines_agree(tmp_path, tile(points) | {"LBL": builder.build()}, "LBL")
    assert {"LBL_LABEL_MISALIGNED", "LBL_LABEL_OUT_OF_RANGE"} <= codes


@pytest.mark.parametrize("path", samples(".lbl"))
def test_samples_are_decoded_but_for_unknown_header_fields(path):
    report = mapvet.check(path)
    assert report.valid
    assert report.files[0].coverage.opaque < 50
