"""`check`, `open` and `diff` on bytes and streams, and how long an unpacked ZIP lives."""

import gc
import gzip
import io
import json
import mmap
import os
import tempfile
import warnings
import weakref
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from time import sleep

import pytest

import mapvet
from tests.support import REAL, ROOT, SYNTHETIC

GARMIN = REAL / "garmin_tiles" / "code-page-routable.img"
MAPSFORGE = REAL / "mapsforge" / "helsinki.map"
BROKEN = SYNTHETIC / "garmin_container" / "img_truncated.img"


class Trickle(io.BytesIO):
    """Gives a little at a time, and lets other threads in between a seek and a read."""

    def read(self, size=-1):
        sleep(0)
        return super().read(min(size, 4000))


def strided(data):
    doubled = bytearray(2 * len(data))
    doubled[::2] = data
    return memoryview(doubled)[::2]


def zipped(*paths):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in paths:
            archive.write(path, path.name)
    return out.getvalue()


def named(data, name):
    stream = io.BytesIO(data)
    stream.name = name
    return stream


def content(map):
    return [(feature.rings, feature.properties) for feature in map.features()]


@pytest.mark.parametrize("form", [bytes, bytearray, memoryview, strided, io.BytesIO, Trickle])
@pytest.mark.parametrize("path", [GARMIN, MAPSFORGE, BROKEN], ids=lambda path: path.name)
def test_report_is_that_of_the_file(path, form):
    given = form(path.read_bytes())
    name = "<stream>" if isinstance(given, io.BytesIO) else "<bytes>"
    expected = json.dumps(mapvet.check(path).to_json()).replace(json.dumps(str(path)), f'"{name}"')
    assert mapvet.check(given).to_json() == json.loads(expected)


@pytest.mark.parametrize("form", [bytes, io.BytesIO])
@pytest.mark.parametrize("path", [GARMIN, MAPSFORGE], ids=lambda path: path.name)
def test_content_is_that_of_the_file_zipped_or_not(path, form):
    expected = content(mapvet.open(path))
    assert expected
    assert content(mapvet.open(form(path.read_bytes()))) == expected
    assert content(mapvet.open(form(zipped(path)))) == expected


def test_names_in_reports():
    data = BROKEN.read_bytes()
    with BROKEN.open("rb") as file:
        given = data, bytearray(data), file, named(data, 7), named(data, "a.img")
        report = mapvet.check(*given, named(data, "a.img"), zipped(BROKEN), data)
    assert [file.path for file in report.files] == [
        *("<bytes>", "<bytes>~2", str(BROKEN), "<stream>", "a.img", "a~2.img"),
        f"<bytes>~3/{BROKEN.name}",
    ]


def test_named_streams_make_up_a_tile():
    (tre,) = (REAL / "garmin_sets/helsinki.gmap").glob("Product1/*1/*.TRE")
    report = mapvet.check(*(named(x.read_bytes(), x.name) for x in tre.parent.iterdir()))
    assert report.complete
    assert report.counts == mapvet.check(*tre.parent.iterdir()).counts


def test_diff_of_data():
    old, new = (GARMIN.with_name(name) for name in ("six-bit.img", "unicode.img"))
    diff = mapvet.diff(Trickle(old.read_bytes()), new.read_bytes())
    assert not diff.same
    paths = {"old_path": "<stream>", "new_path": "<bytes>"}
    assert diff.to_json() == mapvet.diff(old, new).to_json() | paths
    stream = io.BytesIO(old.read_bytes())
    assert mapvet.diff(stream, stream).same
    assert mapvet.diff(old, stream).same
    assert mapvet.diff(zipped(old), stream).same
    assert mapvet.diff(b"no map", b"no map").unreadable


def test_data_of_one_size_is_still_compared():
    data = MAPSFORGE.read_bytes()
    changed = data.replace(b"Helsinki", b"Helsinka")
    assert mapvet.diff(data, changed).feature_counts["renamed"]


@pytest.mark.parametrize(
    "use",
    [mapvet.check, lambda x: mapvet.diff(x, BROKEN), lambda x: read_and_close(mapvet.open(x))],
)
def test_stream_is_read_from_its_start_and_left_open_where_it_was(use):
    stream = io.BytesIO(GARMIN.read_bytes())
    stream.seek(1234)
    use(stream)
    assert stream.tell() == 1234
    assert mapvet.check(stream).valid


def read_and_close(map):
    with map:
        assert content(map)


def test_stream_is_not_read_whole():
    class Counting(io.BytesIO):
        given = 0

        def read(self, size=-1):
            data = super().read(size)
            self.given += len(data)
            return data

    data = MAPSFORGE.read_bytes() + bytes(20_000_000)
    stream = Counting(data)
    assert next(mapvet.open(stream).features())
    assert stream.given < 1_000_000


def test_threads_share_a_stream():
    stream, expected = Trickle(GARMIN.read_bytes()), mapvet.check(GARMIN).counts
    with ThreadPoolExecutor(4) as pool:
        assert [r.counts for r in pool.map(mapvet.check, [stream] * 8)] == [expected] * 8


def test_other_kinds_of_stream(tmp_path):
    data, expected = BROKEN.read_bytes(), mapvet.check(BROKEN).counts
    with ExitStack() as stack:
        raw = stack.enter_context(BROKEN.open("rb", buffering=0))
        spooled = stack.enter_context(tempfile.SpooledTemporaryFile())
        spooled.write(data)
        for stream in (
            raw,
            spooled,
            stack.enter_context(mmap.mmap(raw.fileno(), 0, access=mmap.ACCESS_READ)),
            gzip.GzipFile(fileobj=io.BytesIO(gzip.compress(data))),
            stack.enter_context(zipfile.ZipFile(io.BytesIO(zipped(BROKEN))).open(BROKEN.name)),
        ):
            assert mapvet.check(stream).counts == expected


def test_bytearray_can_be_resized_afterwards():
    data = bytearray(MAPSFORGE.read_bytes())
    map = mapvet.open(data)
    del data[5000:]
    with pytest.raises(mapvet.PathError, match="became shorter"):
        content(map)


@pytest.mark.parametrize("use", [mapvet.check, mapvet.open, lambda x: mapvet.diff(GARMIN, x)])
def test_what_cannot_be_read_at_random_is_refused(use, tmp_path):
    closed, (reading, writing) = io.BytesIO(), os.pipe()
    closed.close()
    os.close(writing)
    with open(reading, "rb") as pipe, GARMIN.open() as text, (tmp_path / "x").open("wb") as out:
        for given, cause in (
            (text, "binary mode"),
            (io.StringIO("x"), "binary mode"),
            (pipe, "cannot seek"),
            (closed, "is closed"),
            (out, "cannot read"),
            ([GARMIN], "not list"),
        ):
            with pytest.raises(mapvet.UsageError, match=cause):
                use(given)


def test_stream_that_fails_is_no_fault_of_the_map():
    class Failing(io.BytesIO):
        def read(self, size=-1):
            if self.tell():
                raise EOFError("the line went dead")
            return super().read(size)

    with pytest.raises(mapvet.PathError, match="<stream>: the line went dead"):
        mapvet.check(Failing(GARMIN.read_bytes()))


def test_data_that_is_no_map():
    assert mapvet.check(b"").counts == {"FILE_EMPTY": 1}
    with pytest.raises(mapvet.BadMapError, match="<bytes>: This is a text file"):
        mapvet.open(b"maps/monaco.map")


@pytest.fixture
def open_files(monkeypatch):
    """Counts the temporary files that are open. Cycles are not collected unasked."""
    files, make = weakref.WeakSet(), tempfile.TemporaryFile

    def recorded(**options):
        files.add(file := make(**options))
        return file

    monkeypatch.setattr(tempfile, "TemporaryFile", recorded)
    gc.disable()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ResourceWarning)
        yield lambda: sum(not file.closed for file in files)
    gc.enable()
    assert caught == []


@pytest.mark.parametrize("path", [GARMIN, MAPSFORGE], ids=lambda path: path.name)
def test_unpacked_zip_goes_when_its_map_is_closed_or_dropped(path, open_files):
    with mapvet.open(zipped(path)) as map:
        assert content(map)
        assert open_files() == 1
    assert open_files() == 0
    map.close()
    with pytest.raises(mapvet.UsageError, match="was closed"):
        content(map)
    map = mapvet.open(zipped(path))
    assert content(map)
    del map
    gc.collect()
    assert open_files() == 0


def test_unpacked_zip_lasts_while_features_need_it(open_files):
    with mapvet.open(zipped(GARMIN)) as map:
        features = list(map.features())
    assert [(each.rings, each.properties) for each in features] == content(mapvet.open(GARMIN))
    del features
    gc.collect()
    assert open_files() == 0


def test_check_and_a_failed_open_leave_nothing_unpacked(open_files):
    assert len(mapvet.check(zipped(GARMIN), zipped(MAPSFORGE)).files) == 2
    # The traceback that is held keeps every reader alive.
    with pytest.raises(mapvet.BadMapError, match="holds no map") as held:
        mapvet.open(zipped(ROOT / "LICENSE"))
    assert held.tb and open_files() == 0
