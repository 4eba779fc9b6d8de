"""What users of Windows type. Elsewhere, mapvet is told that it runs there."""

import argparse
import errno
import io
import json
import os
import subprocess
import sys

import pytest

import mapvet
from mapvet.cli import windows
from mapvet.cli.main import COMMANDS, _parser, main
from mapvet.core.paths import inner_path, native, portable
from tests.support import REAL, SYNTHETIC, write_files

IMG = (SYNTHETIC / "garmin_container" / "ok--plain.img").read_bytes()
MAP = (REAL / "mapsforge" / "station-v4-languages.map").read_bytes()
only_on_windows = pytest.mark.skipif(os.name != "nt", reason="needs Windows")


@pytest.fixture(autouse=True)
def _as_on_windows(monkeypatch, tmp_path):
    monkeypatch.setattr("mapvet.core.paths.ON_WINDOWS", True)
    monkeypatch.setattr("mapvet.cli.main.ON_WINDOWS", True)
    monkeypatch.chdir(tmp_path)


def checked(cli, *paths):
    report = json.loads(cli("check", "--format=json", *paths).out)
    assert "FILE_UNREADABLE" not in report["counts"]
    return [file["path"] for file in report["files"]]


def test_check_expands_wildcards_but_not_brackets(cli, tmp_path):
    write_files(tmp_path, {"b.img": IMG, "a.img": IMG, "[x]/c1.img": IMG, "x/c2.img": IMG})
    assert checked(cli, "*.img", r"[x]\c?.img") == ["a.img", "b.img", "[x]/c1.img"]


def test_gmp_pack_expands_wildcards(cli, tmp_path):
    write_files(tmp_path, {"a.img": IMG})
    written = cli("extract", "a.img", "-o", "out\\tile\\").out.split()
    assert written == [f"out/tile/{name}" for name in map(os.path.basename, written)] != []
    assert cli("gmp", "pack", r"out\tile\6324*", "-o", r"out\a.GMP")[:2] == (0, "out/a.GMP\n")


def test_wildcard_must_match_what_the_command_takes(cli, tmp_path):
    write_files(tmp_path, {"a.img": IMG, "b.img": IMG})
    assert cli("info", "a*") == cli("info", "a.img")
    assert cli("info", "*.img") == (2, "", "mapvet: *.img matches 2 paths; give one\n")
    assert cli("check", "*.map") == (2, "", "mapvet: nothing matches *.map\n")


def test_every_argument_that_is_a_path_is_mended():
    def arguments(parser):
        for action in parser._actions:
            if isinstance(action, argparse._SubParsersAction):
                yield from (x for inner in action.choices.values() for x in arguments(inner))
            elif action.metavar in ("PATH", "FILE", "DIR", "OUT", "IMG", "GMP", "OLD", "NEW"):
                yield action.dest

    found = {name for command in COMMANDS for name in arguments(_parser([command]))}
    assert found == {"paths", *windows.INPUTS, *windows.OUTPUTS}


def test_trailing_backslash_leaves_equal_folders_the_same(cli, tmp_path):
    files = {"Garmin/a.img": IMG, "a.map": MAP}
    old, new = write_files(tmp_path / "old", files), write_files(tmp_path / "new", files)
    status, out, _ = cli("diff", ".\\old\\", ".\\new\\")
    assert (status, out[:4], "\\" in out) == (0, "SAME", False)
    assert mapvet.diff(f"{old}\\", new).passed
    assert checked(cli, ".\\old\\") == ["./old/Garmin/a.img", "./old/a.map"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (r'm check ".\My maps\"', ["m", "check", ".\\My maps\\"]),
        (r'"a b" diff ".\o  1\" ".\n 2\" -v', ["a b", "diff", ".\\o  1\\", ".\\n 2\\", "-v"]),
        (r'm --output="a b\" x', ["m", "--output=a b\\", "x"]),
        (r'm --reader "read \"a b\" {}"', None),
        (r'm --reader "read ""a b"" {}"', None),
        (r'm --reader "inch\" {}"', None),
    ],
)
def test_backslash_before_a_closing_quote_is_no_escape(line, words):
    assert windows.split_plainly(line) == words


@only_on_windows
def test_command_line_as_powershell_writes_it(tmp_path):
    write_files(tmp_path, {"old maps/a.img": IMG, "new maps/a.img": IMG})
    line = rf'"{sys.executable}" -m mapvet diff ".\old maps\" ".\new maps\" --format json'
    done = subprocess.run(line, capture_output=True, timeout=300)
    assert (done.returncode, done.stdout[:1]) == (0, b"{"), done.stderr


def test_verbatim_path_gets_its_backslashes_back():
    assert portable(r"\\?\C:\card") == "//?/C:/card"
    assert native("//?/C:/card/a.img") == r"\\?\C:\card\a.img"
    assert native(portable(r"\\server\share\a.img")) == "//server/share/a.img"


@only_on_windows
def test_verbatim_path_is_searched_however_long(cli, tmp_path):
    inner = "/".join(["long" * 20] * 4) + "/a.img"
    write_files(type(tmp_path)(rf"\\?\{tmp_path}"), {inner: IMG, "b.img": IMG})
    top = f"//?/{tmp_path.as_posix()}"
    assert checked(cli, rf"\\?\{tmp_path}") == [f"{top}/b.img", f"{top}/{inner}"]
    assert checked(cli, rf"\\?\{tmp_path}\*.img") == [f"{top}/b.img"]
    assert cli("extract", "b.img", "-o", rf"\\?\{tmp_path}\out").status == 0


def test_bare_drive_is_its_current_folder(monkeypatch):
    monkeypatch.setattr("ntpath.abspath", lambda path: rf"D:\now\{path[2:]}")
    typed = ["D:", "D:a.img", "D:\\", "D:/a.img"]
    assert list(map(portable, typed)) == ["D:/now/", "D:/now/a.img", "D:/", "D:/a.img"]


@only_on_windows
def test_bare_drive_is_searched(cli, tmp_path):
    write_files(tmp_path, {"a.img": IMG})
    assert checked(cli, tmp_path.drive) == [(tmp_path / "a.img").as_posix()]


@pytest.mark.parametrize(
    ("path", "top", "inner"),
    [
        ("a/b.img", ".", "a/b.img"),
        ("./a/b.img", "./", "a/b.img"),
        ("../b.img", "..", "b.img"),
        ("D:/b.img", "D:/", "b.img"),
        ("a.zip/./b.img", "a.zip", "b.img"),
        ("a", "a", "."),
    ],
)
def test_inner_path_does_not_depend_on_the_current_folder(path, top, inner):
    assert inner_path(path, top) == inner


def test_redirected_text_is_what_a_file_gets(monkeypatch, tmp_path):
    write_files(tmp_path, {"Řím 地图.img": IMG})
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    monkeypatch.setattr("sys.stdout", io.TextIOWrapper(io.BytesIO(), "cp1252", newline="\r\n"))
    assert main(["check", "."]) == main(["check", ".", "-o", "report.txt"]) == 0
    assert sys.stdout.buffer.getvalue() == (tmp_path / "report.txt").read_bytes()
    assert "Řím 地图.img".encode() in sys.stdout.buffer.getvalue()


@pytest.mark.parametrize(("filename", "status"), [(None, 141), ("a<b", 2)])
def test_invalid_argument_without_a_file_is_a_closed_pipe(monkeypatch, filename, status):
    def fail(options):
        raise OSError(errno.EINVAL, "Invalid argument", filename)

    monkeypatch.setattr("mapvet.cli.rules.run", fail)
    with open(os.devnull, "w") as out:
        monkeypatch.setattr("sys.stdout", out)
        assert main(["rules"]) == status
