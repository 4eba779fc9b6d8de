import sys
import venv

from tests.generators import run
from tests.support import ROOT


def test_wheel_gives_the_same_outcomes(tmp_path, wheel, assert_same_outcomes):
    venv.create(tmp_path)
    python = tmp_path / "bin" / "python"
    run(
        sys.executable,
        "-m",
        "pip",
        "--python",
        python,
        "install",
        "--no-compile",
        wheel("manylinux*x86_64"),
    )
    assert "compiled kernels" in run(tmp_path / "bin" / "mapvet", "--version")
    assert_same_outcomes(lambda script: run(python, "-I", script, cwd=ROOT))


def test_kernels_keep_to_the_stable_abi(wheel):
    run(sys.executable, "-m", "abi3audit", "--strict", wheel("manylinux*x86_64"))
