"""Goldens that releases wrote pass on the same maps, and fail on changed ones."""

import json
import shutil
import zipfile
from pathlib import Path

import pytest

import mapvet
from mapvet.core.run import Run
from mapvet.corpus.cases import GOLDEN_SUFFIX, Case
from mapvet.corpus.golden import SCHEMA_VERSION, load_golden, validate
from mapvet.corpus.mismatch import Leeway, departure
from mapvet.corpus.running import run_case
from mapvet.corpus.vocabulary import VOCABULARY
from tests.corpus.release import LISTS, RELEASED, unlisted_names
from tests.support import REAL


def members(pattern):
    """(release, way of writing, name of the input) for each golden that has such an input."""
    found = []
    for archive in sorted(RELEASED.glob("*.zip")):
        with zipfile.ZipFile(archive) as packed:
            names = packed.namelist()
        for way, _, name in (x.partition("/") for x in names if x.endswith(GOLDEN_SUFFIX)):
            name = name.removesuffix(GOLDEN_SUFFIX)
            if not pattern or pattern.format(name) in names:
                found.append((archive.stem, way, name))
    return found


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    for archive in RELEASED.glob("*.zip"):
        shutil.unpack_archive(archive, folder / archive.stem)
    for path in folder.rglob(f"*{GOLDEN_SUFFIX}"):
        # With it, the same bytes would pass unread.
        golden = json.loads(path.read_bytes())
        golden.pop("input", None)
        path.write_text(json.dumps(golden))
    return folder


def faults(folder: Path, way, name, inputs="inputs"):
    path, golden = folder / inputs / name, folder / way / (name + GOLDEN_SUFFIX)
    if not path.exists():
        (path,) = REAL.glob(f"*/{name}")
    if way != "fixture":
        return run_case(Case(name, path, golden))
    diff, lines = departure(load_golden(golden), path, mapvet.check(path), Run(), Leeway())
    return [] if diff.passed else lines


@pytest.mark.parametrize(("release", "way", "name"), members(None))
def test_an_unchanged_map_passes(unpacked, release, way, name):
    assert faults(unpacked / release, way, name) == []


@pytest.mark.parametrize(("release", "way", "name"), members("changed/{}"))
def test_a_changed_map_fails_and_the_change_is_named(unpacked, release, way, name):
    words = {"town.map": "Cafe 899", "comment.map": "comment:", "peak.map": "elevation:"}
    lines = faults(unpacked / release, way, name, "changed")
    assert words.get(name, "Copper Nettle") in "\n".join(lines)


def test_an_update_gives_the_present_form(unpacked, cli, tmp_path):
    goldens = shutil.copytree(unpacked / "1/compact", tmp_path / "goldens")
    inputs = unpacked / "1/inputs"
    count = len(list(inputs.iterdir()))
    out = cli("corpus", "update", inputs, "--goldens", goldens, "--jobs=1").out
    assert f"\n{count} written" in out
    assert "\n  " not in out
    for path in (goldens / (x.name + GOLDEN_SUFFIX) for x in inputs.iterdir()):
        golden = load_golden(path)
        assert (golden["schema_version"], golden["vocabulary"]) == (SCHEMA_VERSION, VOCABULARY)
        validate(golden, path)


def test_a_closed_vocabulary_gains_no_name():
    lists = json.loads(LISTS.read_bytes())
    assert {x.stem for x in RELEASED.glob("*.zip")} == set(lists)
    assert {str(number) for number in range(1, VOCABULARY)} <= set(lists)
    if str(VOCABULARY) not in lists:
        pytest.skip(f"vocabulary {VOCABULARY} is open")
    assert not unlisted_names(lists), "raise VOCABULARY in harness/mapvet/corpus/vocabulary.py"
