"""`corpus run --reader`, on small readers that are right or wrong in one way each."""

import json
import os
import re
import shlex
import shutil
import socket
import subprocess
import sys

import pytest

from mapvet.cli.main import main
from mapvet.core.errors import UsageError
from mapvet.corpus.reader_process import KEPT_OUTPUT, Program, crash_of, split_command
from mapvet.corpus.reader_values import Comparison
from mapvet.reports.schema import schema_fault
from tests.builders.garmin_lists import tdb
from tests.builders.garmin_tile import loose_tile, minimal_tile
from tests.cases.mapsforge import plain
from tests.support import write_files

AWKWARD = "-a b; $(x) & 'y' {}.map"
PRELUDE = """
import json, os, subprocess, sys, time
path = sys.argv[-1]
broken = os.path.getsize(path) < 200
def show(**values): print(json.dumps(values))
"""
RIGHT = "if broken: sys.exit(3)\n"
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals")


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    good = bytes(plain())
    files = {f"maps/{AWKWARD}": good, "maps/cut.map": good[:190], "empty.map": b"", "a.tdb": tdb()}
    for name, locked in (("tile", False), ("locked", True)):
        subfiles = loose_tile(minimal_tile(locked=locked))
        files |= {f"{name}.mapset/{key}": data for key, data in subfiles.items()}
    folder = write_files(tmp_path_factory.mktemp("corpus"), files)
    assert main(["corpus", "update", str(folder)]) == 0
    return folder


@pytest.fixture
def reader(tmp_path):
    def command(code):
        script = write_files(tmp_path, {"my reader.py": (PRELUDE + code).encode()}) / "my reader.py"
        return shlex.join([sys.executable, "-S", str(script), "{}"])

    return command


@pytest.fixture
def judged(cli, corpus, reader):
    def run(code, *options, only="mapsforge"):
        call = ("corpus", "run", corpus, "--reader", reader(code), "--only", only, *options)
        status, out, _ = cli(*call, "--format", "json")
        result = json.loads(out)
        assert schema_fault("reader", result) is None
        assert status == (0 if result["passed"] else 1)
        assert result["passed"] == (set(outcomes(result)) == {"passed"})
        return result

    return run


def outcomes(result):
    return [case["outcome"] for case in result["cases"]]


@pytest.mark.parametrize(
    ("code", "valid", "broken"),
    [
        (RIGHT, "passed", "passed"),
        (RIGHT + "show(pois=1, way_nodes=3)", "passed", "passed"),
        (RIGHT + "print(json.dumps({'stats': {'pois': 1}}, indent=1))", "passed", "passed"),
        (RIGHT + "print('x' * 5_000_000); show(pois=1)", "passed", "passed"),
        (RIGHT + "show(content={'header': {'bounds': {'east': 9.0100004}}})", "passed", "passed"),
        (RIGHT + "assert sys.stdin.read() == '' and len(sys.argv) == 2", "passed", "passed"),
        (RIGHT + "show(pois=1, way_nodes=4)", "wrong_values", "passed"),
        (RIGHT + "show(stats={'pois': True})", "wrong_values", "passed"),
        (RIGHT + "show(content={'header': {'version': 4}})", "wrong_values", "passed"),
        (RIGHT + "print('{\"pois\": 1')", "bad_output", "passed"),
        (RIGHT + "print('[' * 100_000)", "bad_output", "passed"),
        (RIGHT + "os.write(1, bytes(range(256)))", "bad_output", "passed"),
        ("show(pois=1)", "passed", "accepted_broken"),
        ("sys.exit(1)", "rejected_valid", "passed"),
        ("if broken: sys.exit(139)", "passed", "crashed"),
        pytest.param("os.kill(os.getpid(), 9)", "crashed", "crashed", marks=posix),
    ],
)
def test_outcomes(judged, code, valid, broken):
    assert outcomes(judged(code)) == [broken, valid, broken]


def test_table_by_format_and_rule(cli, corpus, reader):
    code = (
        "if 'cut' in os.path.basename(path): show(); sys.exit()\n" + RIGHT + "show(pois=2, poi=1)"
    )
    status, out, _ = cli("corpus", "run", corpus, "--reader", reader(code), "--only", "mapsforge")
    assert status == 1
    assert [re.sub(" +", " ", line) for line in out.splitlines()] == [
        f"FAILED maps/{AWKWARD}: gave wrong values: pois is 2, not 1",
        "FAILED maps/cut.map: accepted",
        "",
        "mapsforge Must Passed Failures",
        " (no finding) accept 0/1 1 gave wrong values",
        " FILE_EMPTY reject 1/1",
        " MAPSFORGE_TRUNCATED reject 0/1 1 accepted",
        " Total 1/3",
        "",
        "Not compared, as no golden has them: poi",
        "1 passed, 2 failed; 1 value compared",
    ]


def test_what_a_reader_says_cannot_steer_the_terminal(cli, corpus, reader):
    command = reader("sys.exit('\\x1b[2Jno')")
    out = cli("corpus", "run", corpus, "--reader", command, "--only", "garmin_tdb").out
    assert out.startswith("FAILED a.tdb: rejected: exit status 1\n  \\x1b[2Jno\n")


def test_folders_sum_their_stats_and_a_locked_map_may_go_either_way(judged):
    formats = "garmin_tile_folder,garmin_tdb"
    cases = judged("show(points=1, listed_tiles=1)", only=formats)["cases"]
    assert [(x["name"], x["duty"], x["outcome"], x["values_compared"]) for x in cases] == [
        ("a.tdb", "accept", "passed", 1),
        ("locked.mapset", "survive", "passed", 0),
        ("tile.mapset", "accept", "passed", 1),
    ]
    assert outcomes(judged("sys.exit(1)", only="garmin_tile_folder")) == [
        "passed",
        "rejected_valid",
    ]


def test_ignored_rules_must_still_not_crash(judged):
    ignore = ("--ignore", "FILE_EMPTY,MAPSFORGE_TRUNCATED")
    assert judged("", *ignore)["passed"]
    assert outcomes(judged("if broken: sys.exit(134)", *ignore)) == ["crashed", "passed", "crashed"]


def test_reject_status_tells_an_uncaught_exception_from_a_rejection(judged):
    code = "1 / os.path.getsize(path)\n" + RIGHT
    assert judged(code)["passed"]
    assert outcomes(judged(code, "--reject-status", 3)) == ["crashed", "passed", "passed"]


def test_endless_readers_time_out(judged):
    code = "while True: print('x' * 9999) if broken else time.sleep(60)"
    assert outcomes(judged(code, "--timeout", 0.3)) == ["timed_out"] * 3


def test_only_the_end_of_the_output_is_kept(reader, corpus):
    command = reader("for out in (sys.stdout, sys.stderr): out.write('x' * 9_000_000 + 'end')")
    ending = Program(command, 60).run(corpus)
    assert ending == (0, *[b"end".rjust(KEPT_OUTPUT, b"x")] * 2)


@pytest.fixture
def lifeline():
    """Code that starts a sleeping child, and the socket on which that child is seen to end."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.settimeout(60)
        child = f"import socket, time; s = socket.create_connection({server.getsockname()}); "
        child += "print(flush=True); time.sleep(120)"
        code = f"subprocess.Popen([sys.executable, '-c', {child!r}], stdout=-1).stdout.readline()\n"
        yield code, server


def has_ended(connection):
    with connection:
        connection.settimeout(60)
        try:
            return connection.recv(1) == b""
        except ConnectionResetError:
            return True


@posix
def test_children_do_not_outlive_a_reader(judged, lifeline):
    code, server = lifeline
    assert judged(code, only="garmin_tdb")["passed"]
    assert has_ended(server.accept()[0])


def test_children_end_with_a_reader_that_times_out(judged, lifeline):
    code, server = lifeline
    result = judged(code + "time.sleep(120)", "--timeout", 3, only="garmin_tdb")
    assert outcomes(result) == ["timed_out"]
    assert has_ended(server.accept()[0])


@posix
def test_readers_end_when_mapvet_is_ended(corpus, reader, lifeline):
    code, server = lifeline
    call = ["corpus", "run", corpus, "--jobs", "1", "--reader", reader(code + "time.sleep(120)")]
    with subprocess.Popen([sys.executable, "-m", "mapvet", *call]) as process:
        connection = server.accept()[0]
        process.terminate()
        assert process.wait(60) == 130
    assert has_ended(connection)


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        (["--reader", "./no-such-reader {}"], "cannot start the reader ./no-such-reader"),
        (["--reader", "reader"], "needs {}"),
        (["--reader", ""], "needs {}"),
        (["--reader", "'reader {}"], "no closing quotation"),
        (["--reader", "x {}", "--only", "garmin"], "no format 'garmin'"),
        (["--reader", "x {}", "--only", "garmin_typ"], "no case of garmin_typ"),
        (["--reader", "x {}", "--ignore", "NO_SUCH_RULE"], "NO_SUCH_RULE"),
        (["--reader", "x {}", "--timeout", "nan"], "more than 0"),
        (["--reader", "x {}", "--reject-status", 0], "1 or more"),
        (["--timeout", 5], "--timeout needs --reader"),
    ],
)
def test_wrong_calls(cli, corpus, options, reason):
    status, out, err = cli("corpus", "run", corpus, *options)
    assert (status, out) == (2, "")
    assert reason in err


def test_batch_file_is_not_given_a_name_that_cmd_would_run(corpus):
    with pytest.raises(UsageError, match="batch file"):
        Program("./reader.bat {}", 1).run(corpus / "maps" / AWKWARD)


def test_faults_of_the_corpus_are_not_the_readers(cli, corpus, reader, tmp_path):
    folder = shutil.copytree(corpus / "maps", tmp_path / "maps")
    call = ("corpus", "run", folder, "--reader", reader(RIGHT))
    (folder / "new.map").write_bytes(b"")
    status, _, err = cli(*call)
    assert (status, err) == (0, "mapvet: left out new.map, which has no golden\n")
    (folder / "cut.map").unlink()
    status, _, err = cli(*call)
    assert status == 2
    assert "has no input" in err


def test_windows_commands_and_statuses():
    words = split_command(r'C:\bin\read.exe "D:\my files\x" --in={} #1', windows=True)
    assert words == [r"C:\bin\read.exe", r"D:\my files\x", "--in={}", "#1"]
    assert crash_of(0xC0000005) == "ended with the exception 0xc0000005"
    assert [crash_of(status) for status in (1, 255, 0xFFFFFFFF)] == [None] * 3


def test_differences_name_their_place():
    comparison = Comparison()
    printed = {"a": [{"b": 1, "c": 2}, {"b": "2"}], "d": [1], "e": 10**400, "f": float("nan")}
    comparison.add(printed, {"a": [{"b": 1}, {"b": 2}], "d": [1, 2], "e": 0.5, "f": 0.5})
    assert comparison.differences[:2] == [
        'a[1].b is "2", not 2',
        "d is an array of 1, not an array of 2",
    ]
    assert (comparison.num_values, len(comparison.differences)) == (5, 4)
    assert comparison.unknown_keys == {"a.c"}
