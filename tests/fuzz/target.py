"""The process that atheris drives. `python -m tests.fuzz` sets it up."""

import sys
import tempfile
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["mapvet", "mapvet_formats"]):
    from mapvet.maps.catalogue import all_rules

    all_rules()

from tests.damage import assert_engines_agree, read_everything
from tests.fuzz import SEPARATOR, write_input


def try_input(data):
    with tempfile.TemporaryDirectory() as folder:
        write_input(data.split(SEPARATOR), Path(folder))
        assert_engines_agree(folder)
        read_everything(folder)


atheris.Setup(sys.argv, try_input)
atheris.Fuzz()
