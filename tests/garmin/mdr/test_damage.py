"""Both engines say the same of a damaged index, and its content is given or refused."""

import random
from contextlib import suppress

import pytest

import mapvet
from mapvet.core.jsonstream import json_pieces
from mapvet.garmin.mdr import dump
from tests.builders.garmin_mdr import IndexedMap
from tests.damage import DAMAGES
from tests.garmin.mdr.indexes import Bench, bench_of
from tests.support import REAL

VARIANTS = [(False, 1252, 9), (False, 1252, 6), (True, 1252, 9), (True, 65001, 10)]


def shake(bench, rounds, seed=0):
    """Returns the codes that were met."""
    rng, met = random.Random(seed), set()
    for _ in range(rounds):
        data = rng.choice(DAMAGES)(bench.stored, rng)
        met.update(finding.code for finding in bench.findings(data))
        mdr = bench.index(data)
        if not mdr.header_damage:
            assert dump.info(mdr)["header_length"]
            for part in dump.parts(mdr):
                with suppress(mapvet.BadMapError):
                    list(json_pieces(part.load()))
    return met


@pytest.mark.parametrize(("is_pc", "code_page", "coding"), VARIANTS)
def test_small_indexes(tmp_path, is_pc, code_page, coding):
    met = shake(bench_of(IndexedMap(is_pc, code_page, coding), tmp_path), 120)
    assert {"MDR_RECORD_POINTER_INVALID", "MDR_LAYOUT_UNKNOWN"} <= met


@pytest.mark.parametrize("name", ["helsinki.gmap", "helsinki-unicode.img"])
def test_real_indexes(name):
    assert "MDR_TILE_NUMBER_INVALID" in shake(Bench(REAL / "garmin_sets" / name), 15)
