"""A check that recalls the tiles of an earlier one reports what a check by itself does."""

import random
import shutil

import pytest

import mapvet
from mapvet.core.run import Run
from mapvet.garmin.tile.audit import Audit
from mapvet.maps.checking import check_paths
from tests.builders.garmin import container, named, patched
from tests.builders.garmin_routing import crossroads
from tests.damage import flipped
from tests.support import ROOT


def assert_recalled_alike(first, second):
    run = Run(memory={})
    check_paths([first], run, set())
    assert check_paths([second], run, set()).to_json() == mapvet.check(second).to_json()


@pytest.mark.parametrize("area", ["real", "synthetic"])
def test_copy_of_each_container_in_the_corpus(area, tmp_path):
    paths = sorted((ROOT / "corpus" / area).glob("garmin*/*.img"))
    assert paths
    for path in paths:
        assert_recalled_alike(path, shutil.copy(path, tmp_path))


def test_damage_to_a_copy_is_not_overlooked(tmp_path):
    old, new = tmp_path / "old.img", tmp_path / "new.img"
    files, rng = crossroads().files, random.Random(1)
    old.write_bytes(container(named("63240001", files)))
    for kind, data in files.items():
        in_header = [patched(data, at, bytes([data[at] ^ 0xFF])) for at in range(24)]
        for changed in [*in_header, *(flipped(data, rng) for _ in range(10))]:
            new.write_bytes(container(named("63240001", files | {kind: changed})))
            assert_recalled_alike(old, new)


def test_tile_rebuilt_on_another_day_is_scanned_once(tmp_path, monkeypatch):
    scans, carry_out, run = [], Audit.carry_out, Run(memory={})
    monkeypatch.setattr(Audit, "carry_out", lambda audit: scans.append(carry_out(audit)))
    for day in (b"\1", b"\2"):
        files = {kind: patched(data, 17, day) for kind, data in crossroads().files.items()}
        (tmp_path / "tile.img").write_bytes(container(named("63240001", files)))
        assert check_paths([tmp_path / "tile.img"], run, set()).valid
    assert len(scans) == 1
