"""The package on a Python that, like Pyodide, has no threads and few compiled libraries."""

import subprocess
import sys

import pytest

from tests.support import REAL, SYNTHETIC

BARE = """
import sys, sysconfig, threading
from mapvet.cli.main import main

def refuse(thread):
    raise RuntimeError("can't start new thread")

sysconfig.get_config_vars()
threading.Thread.start, sys.platform = refuse, "emscripten"
sys.modules.update(dict.fromkeys(["PIL", "inflate64", "jsonschema", "lzma", "rich"]))
sys.exit(main())
"""
TILES = REAL / "garmin_tiles"


def run_bare(*words):
    command = [sys.executable, "-c", BARE, *map(str, words)]
    return subprocess.run(command, capture_output=True, text=True, timeout=120)


@pytest.mark.parametrize(
    "words",
    [
        ("check", TILES / "six-bit.img", TILES / "unicode.img", "--jobs", 2, "--format", "json"),
        ("check", REAL / "garmin_typ" / "mkgmap-western.typ", "--format", "html"),
        ("diff", TILES / "six-bit.img", TILES / "unicode.img", "--format", "json"),
        ("rules", "LZMA_DAMAGED"),
    ],
    ids=["threads", "pictures", "diff", "catalogue"],
)
def test_output_is_the_usual_one(cli, words):
    done, usual = run_bare(*words), cli(*words)
    assert (done.returncode, done.stderr, done.stdout) == (usual.status, "", usual.out)


def test_missing_lzma_is_no_verdict_on_the_map():
    done = run_bare("check", next(SYNTHETIC.rglob("90.map.lzma")))
    assert done.returncode == 2
    assert "built without lzma" in done.stderr
