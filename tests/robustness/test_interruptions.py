"""Ctrl-C and a full disk end a command cleanly, and leave nothing half written."""

import signal
import subprocess
import sys

import pytest

from tests.builders import mapsforge
from tests.support import write_files

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and resource limits")

# Says when the first tile is being decoded, so that the signal never comes before the work.
ANNOUNCING = """
import os, signal, sys
from mapvet.cli.main import main
from mapvet.mapsforge.read_tile import TileReader

def announce(reader):
    TileReader.read_header = read_header
    os.write(1, b"working\\n")
    return read_header(reader)

signal.signal(signal.SIGINT, signal.default_int_handler)
read_header, TileReader.read_header = TileReader.read_header, announce
sys.exit(main())
"""
# Only a guard: without the signal, each command needs several times as much.
CPU_SECONDS = 15


def limiting(kind, cap):
    import resource

    return lambda: resource.setrlimit(getattr(resource, kind), (cap, cap))


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def long_jobs(tmp_path_factory):
    """Two maps of three million POIs, which the generated engine takes a minute over."""
    box, files = (9_000_000, 47_000_000, 9_900_000, 47_600_000), {}
    for name in ("old", "new"):
        poi = mapsforge.Poi((1, -1), name=name).encode((0, 0), mapsforge.POI_TAGS, False)
        count, interval = 2000, mapsforge.Interval({}, 14, 14, 14)
        tile = b"".join(map(mapsforge.vbe_u, (count, 0, count * len(poi)))) + poi * count
        interval.tiles = dict.fromkeys(range(1500), tile)
        files[name] = bytes(mapsforge.Map([interval], box))
    return write_files(tmp_path_factory.mktemp("long"), files)


@pytest.mark.parametrize(
    "arguments",
    [("check", "old"), ("diff", "old", "new"), ("export", "old"), ("dump", "old")],
    ids=lambda arguments: arguments[0],
)
def test_ctrl_c_ends_the_work_and_leaves_the_old_output(arguments, long_jobs, tmp_path):
    before = contents(write_files(tmp_path, {"out.json": b"from an earlier run"}))
    options = ("--engine", "generated", "-o", tmp_path / "out.json")
    with subprocess.Popen(
        [sys.executable, "-c", ANNOUNCING, *arguments, *options],
        cwd=long_jobs,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=limiting("RLIMIT_CPU", CPU_SECONDS),
    ) as process:
        assert process.stdout.readline() == "working\n"
        process.send_signal(signal.SIGINT)
        _, err = process.communicate()
    assert (process.returncode, err) == (130, "mapvet: interrupted\n")
    assert contents(tmp_path) == before


@pytest.mark.parametrize(
    "arguments",
    [
        ("corpus", "update", "."),
        ("export", "a.map", "-o", "out.json"),
        ("dump", "a.map", "-o", "out.json"),
        ("check", "a.map", "--format", "html", "-o", "out.json"),
    ],
    ids=lambda arguments: arguments[0],
)
def test_full_disk_leaves_goldens_and_outputs_as_they_were(arguments, cli, tmp_path):
    write_files(tmp_path, {"a.map": bytes(mapsforge.town(per_tile=1))})
    assert cli("corpus", "update", tmp_path).status == 0
    write_files(tmp_path, {"a.map": bytes(mapsforge.town(per_tile=2)), "out.json": b"earlier"})
    before = contents(tmp_path)
    # A write fails part of the way through, as it does on a full disk.
    process = subprocess.run(
        [sys.executable, "-B", "-m", "mapvet", *arguments],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        preexec_fn=limiting("RLIMIT_FSIZE", 1000),
    )
    assert (process.returncode, "cannot write" in process.stderr) == (2, True), process.stderr
    assert contents(tmp_path) == before
