"""The page's worker gives what the installed package gives."""

import json
import shutil
from contextlib import chdir

import mapvet
from building import kernels
from mapvet.corpus.cases import find_cases
from tests.support import CORPUS, REAL
from tests.web.driving import run_jobs


def as_json(result):
    return json.loads(json.dumps(result.to_json()))


def native_report(path):
    with chdir(path.parent):
        return as_json(mapvet.check(path.name))


def test_every_kernel_is_loaded(page):
    started = page.evaluate("async () => (await import('./checker.mjs')).start()")
    assert sorted(started["kernels"]) == sorted(kernels.sources())


def test_corpus_reports_equal_the_native_ones(page):
    paths = [case.input for case in find_cases(CORPUS)]
    assert len(paths) > 600
    answers = run_jobs(page, CORPUS, [[path] for path in paths])
    different = {
        path: pair
        for path, answer in zip(paths, answers, strict=True)
        if (pair := (json.loads(answer["json"]), native_report(path)))[0] != pair[1]
    }
    for path, (there, here) in different.items():
        assert there == here, f"{path}, among {[x.name for x in different]}"


def test_diffs_equal_the_native_ones(page, tmp_path):
    """These use the kernels that a check does not."""
    pairs = [
        ("garmin_tiles/code-page-routable.img", "garmin_tiles/extended-types.img"),
        ("garmin_dem/terrain.img", "garmin_tiles/six-bit.img"),
        ("mapsforge/station-v4-languages.map", "mapsforge/station-v5-debug-double-delta.map"),
    ]
    answers = run_jobs(page, REAL, [[REAL / old, REAL / new] for old, new in pairs])
    for side in ("old", "new"):
        (tmp_path / side).mkdir()
    for (old, new), answer in zip(pairs, answers, strict=True):
        with chdir(tmp_path):
            native = mapvet.diff(shutil.copy(REAL / old, "old"), shutil.copy(REAL / new, "new"))
        assert not native.same
        assert json.loads(answer["json"]) == as_json(native)


def test_map_above_4_gib_is_read_in_place(page, tmp_path):
    """The last zoom interval of a real map is moved far back, behind a hole in the file."""
    data = bytearray((REAL / "mapsforge" / "helsinki.map").read_bytes())
    end_of_header = 24 + int.from_bytes(data[20:24], "big")
    start, file_size = slice(end_of_header - 16, end_of_header - 8), slice(28, 36)
    cut, far = int.from_bytes(data[start], "big"), 5 << 30
    data[start] = far.to_bytes(8, "big")
    data[file_size] = (far + len(data) - cut).to_bytes(8, "big")
    path = tmp_path / "sparse.map"
    with path.open("wb") as file:
        file.write(data[:cut])
        file.seek(far)
        file.write(data[cut:])
    [answer] = run_jobs(page, tmp_path, [[path]])
    report = json.loads(answer["json"])
    assert report == native_report(path)
    assert report["files"][0]["coverage"]["decoded"] > cut
    assert answer["memory"] < 200 << 20
