import re
import shutil

import pytest

from tests.wheels.wine import running_wine

TESTS = [
    "tests/cli",
    "tests/core/test_output.py",
    "tests/core/test_windows.py",
    "tests/corpus/test_commands.py::test_an_update_prints_what_it_accepts",
    "tests/corpus/test_commands.py::test_processes_give_the_same_result_and_leave_the_inputs_alone",
    "tests/maps/test_discovery.py",
    "tests/maps/test_opening.py",
    "tests/maps/test_packed_maps.py",
    "tests/reports/test_junit.py",
]


@pytest.fixture(scope="module")
def wine(tmp_path_factory, wheel):
    prefix = tmp_path_factory.mktemp("wine")
    with running_wine(prefix) as wine:
        # pip reads markers for the system that it runs on, and so would leave out colorama.
        wine.install(wheel("win_amd64"), "pytest", "hypothesis", "colorama")
        yield wine
    shutil.rmtree(prefix)


def test_wheel_gives_the_same_outcomes(wine, assert_same_outcomes):
    assert "compiled kernels" in wine.python("-m", "mapvet", "--version")
    assert_same_outcomes(wine.python)


def test_command_line_paths_and_outputs(wine):
    printed = wine.python("-m", "pytest", "-q", "-p", "no:cacheprovider", *TESTS)
    assert re.search(r"\d{3} passed", printed), printed
