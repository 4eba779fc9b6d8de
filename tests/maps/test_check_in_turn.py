"""A check that recalls the tiles of an earlier one reports what a check by itself does."""

import random
import shutil

import pytest

import mapvet
from mapvet.core.run import Run
from mapvet.garmin.tile.check import Audit
from mapvet.maps.checking import check_in_turn
from mapvet.mapsforge.check_tile import Scanner
from tests.builders.garmin import container, named, patched
from tests.builders.garmin_routing import crossroads
from tests.builders.mapsforge import Poi
from tests.cases.mapsforge import holding
from tests.damage import flipped
from tests.support import ROOT


@pytest.fixture
def recalled(tmp_path):
    def second_report(old, new):
        paths = tmp_path / "old", tmp_path / "new"
        for path, data in zip(paths, (old, new), strict=True):
            path.write_bytes(bytes(data))
        report = check_in_turn(paths, Run())[1]
        assert report.to_json() == mapvet.check(paths[1]).to_json()
        return report

    return second_report


def calls_of(monkeypatch, owner, name):
    calls, method = [], getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *given: calls.append(1) or method(*given))
    return calls


def tile(files):
    return container(named("63240001", files))


@pytest.mark.parametrize("pattern", ["garmin*/*.img", "mapsforge/*.map", "inputs/ok*.zip"])
def test_copy_of_each_corpus_file(pattern, tmp_path):
    paths = sorted((ROOT / "corpus").glob(f"*/{pattern}"))
    assert paths
    for path in paths:
        copy = shutil.copy(path, tmp_path)
        assert check_in_turn([path, copy], Run())[1].to_json() == mapvet.check(copy).to_json()


def test_damage_to_a_garmin_copy_is_not_overlooked(recalled):
    files, rng, invalid = crossroads().files, random.Random(1), 0
    for kind, data in files.items():
        in_header = [patched(data, at, bytes([data[at] ^ 0xFF])) for at in range(10, 24)]
        for changed in [*in_header, *(flipped(data, rng) for _ in range(10))]:
            invalid += not recalled(tile(files), tile(files | {kind: changed})).valid
    assert invalid > 20


def test_damage_to_a_mapsforge_copy_is_not_overlooked(recalled):
    data = bytes(holding(Poi(name="Inn")))
    copies = (patched(data, at, bytes([data[at] ^ 0x81])) for at in range(20, len(data)))
    assert sum(not recalled(data, copy).valid for copy in copies) > 20


def test_garmin_tile_rebuilt_on_another_day_is_scanned_once(recalled, monkeypatch):
    scans = calls_of(monkeypatch, Audit, "carry_out")
    files = crossroads().files
    later = {kind: patched(data, 17, bytes([data[17] ^ 1])) for kind, data in files.items()}
    assert recalled(tile(files), tile(later)).valid
    # The other is that of the check by itself.
    assert len(scans) == 2


def test_mapsforge_tiles_that_moved_are_scanned_once_and_found_where_they_are(
    recalled, monkeypatch
):
    scans = calls_of(monkeypatch, Scanner, "scan")
    report = recalled(holding(Poi(name="")), holding(Poi(name=""), comment="Longer header"))
    assert report.findings
    assert len(scans) == 2
