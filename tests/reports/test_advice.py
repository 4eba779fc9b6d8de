"""Findings blame the right party, and say where their object or their loss is."""

import pytest

import mapvet
from mapvet.core.advice import settle_blame
from mapvet.core.findings import Log
from mapvet.core.rules import REBUILD, REDOWNLOAD, Cause
from mapvet.maps.catalogue import all_rules
from mapvet.reports.schema import schema_fault
from tests.builders import garmin_tile
from tests.builders.garmin import container, named
from tests.builders.garmin_lbl import LblBuilder
from tests.export.test_keep_going import MAPSFORGE, ROUTABLE, blanked


def settled(*found):
    log = Log("map")
    for code, offset in found:
        log.add(all_rules()[code], "A fault.", offset=offset)
    settle_blame(log)
    return log


def test_only_damage_in_transit_calls_for_a_download_alone():
    signs = ("TRUNCATED", "ZEROED", "BLANK", "SIGNATURE", "CRC_MISMATCH", "BLOCK_SHORT")
    codes = [code for code, rule in all_rules().items() if rule.fix == REDOWNLOAD]
    assert codes and [code for code in codes if not any(sign in code for sign in signs)] == []


def test_a_lone_fault_names_both_causes():
    (finding,) = settled(("RGN_GEOMETRY_INVALID", 9)).findings
    assert "fresh copy" in finding.fix and "generator" in finding.fix


def test_one_fault_all_over_a_file_is_one_bug_of_the_generator():
    log = settled(*(("RGN_GEOMETRY_INVALID", 20_000 * n) for n in range(9)))
    (finding,) = log.findings
    assert REBUILD in finding.fix and "8 more" in finding.message and log.counts.total() == 1


def test_faults_in_one_stretch_are_not():
    log = settled(*(("RGN_GEOMETRY_INVALID", 50 * n) for n in range(9)))
    assert [finding.rule.cause for finding in log.findings] == [Cause.EITHER] * 9


@pytest.mark.parametrize(
    ("evidence", "cause"),
    [("TRE_SUBDIVISION_SHARED", Cause.GENERATOR), ("LBL_LABELS_ZEROED", Cause.TRANSIT)],
)
def test_other_findings_decide(evidence, cause):
    assert settled(("TRE_COPYRIGHT_INVALID", 1), (evidence, 2)).findings[0].rule.cause is cause


@pytest.mark.parametrize(("source", "start"), [(ROUTABLE, 7680), (MAPSFORGE, 74752)])
def test_a_zeroed_sector_has_the_area_of_what_it_costs(source, start):
    data = blanked(source.read_bytes(), start)
    report = mapvet.check(data)
    (finding,) = (x for x in report.findings if x.severity == "error")
    assert finding.rule.cause is Cause.TRANSIT and "latitude" in finding.message
    assert not schema_fault("report", report.to_json())
    assert report.to_json() == mapvet.check(data, engine="generated").to_json()
    with mapvet.open(source) as healthy:
        area = healthy.bounds
    assert finding.bounds.intersects(area)
    assert area.west < finding.bounds.west or finding.bounds.east < area.east


def test_a_cut_container_has_the_area_of_its_tiles():
    (finding,) = (x for x in mapvet.check(ROUTABLE.read_bytes()[:-3000]).findings if x.is_loss)
    with mapvet.open(ROUTABLE) as healthy:
        assert finding.bounds == pytest.approx(healthy.bounds, abs=1e-6)


def test_a_stray_object_is_named():
    lbl = LblBuilder(9, 1252)
    stray = garmin_tile.Point((30_000, 0), label=lbl.label("Far Inn"))
    data = container(named("63240001", garmin_tile.tile([stray]) | {"LBL": lbl.build()}))
    (finding,) = (x for x in mapvet.check(data).findings if x.code.startswith("RGN_OBJECT_"))
    assert 'The point "Far Inn"' in finding.message and finding.lon is not None
