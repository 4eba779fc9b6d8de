"""What differs on a terminal, and without kernels."""

import io
import shutil

import pytest

import mapvet
from mapvet.cli.main import main
from tests.support import REAL, SYNTHETIC

CITY = REAL / "mapsforge" / "helsinki.map"
SMALL = SYNTHETIC / "garmin_container" / "ok--plain.img"


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def on_terminal(monkeypatch):
    def run(*arguments):
        out, err = Terminal(), Terminal()
        with monkeypatch.context() as patch:
            patch.setattr("sys.stdout", out)
            patch.setattr("sys.stderr", err)
            main([str(argument) for argument in arguments])
        return out.getvalue(), err.getvalue()

    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.delenv("NO_COLOR", raising=False)
    return run


@pytest.mark.parametrize("path", [CITY, SMALL], ids=lambda path: path.name)
def test_long_work_gets_a_bar_on_standard_error(on_terminal, monkeypatch, path):
    monkeypatch.setattr("mapvet.cli.progress._PATIENCE_SECONDS", -1)
    out, err = on_terminal("check", path)
    assert ("Checking" in err, "%" in err, "Checking" in out) == (True, True, False)


def test_colour_is_ours_and_never_the_file_s(on_terminal, monkeypatch, tmp_path):
    shutil.copy(SMALL, tmp_path / "[bold]x\u202e.img")
    out, _ = on_terminal("check", tmp_path)
    assert out.startswith("\x1b[1;32mVALID")
    assert "[bold]x\\u202e.img" in out
    monkeypatch.setenv("NO_COLOR", "1")
    assert "\x1b" not in on_terminal("check", tmp_path)[0]


def test_install_without_kernels_says_so_once_on_large_input(cli, monkeypatch):
    expected = cli("check", SMALL, SMALL.with_name("ok--masked.img")).out
    monkeypatch.setattr("mapvet.core.run.load_kernel", lambda module: None)
    assert cli("check", SMALL).err == ""
    monkeypatch.setattr("mapvet.core.limits.SLOW_WITHOUT_KERNELS", 100)
    _, out, err = cli("check", SMALL, SMALL.with_name("ok--masked.img"))
    assert (out, err.count("without a C compiler")) == (expected, 1)


@pytest.mark.parametrize(
    ("kernel", "words"), [(object(), "compiled kernels)"), (None, "generated parsers only")]
)
def test_version_names_the_engine(cli, monkeypatch, kernel, words):
    monkeypatch.setattr("mapvet.core.run.load_kernel", lambda module: kernel)
    assert cli("--version").out.startswith(f"mapvet {mapvet.__version__} (engine: {words}")
