"""corpus/expected/*.json. `python -m tests.languages.expected` writes them anew."""

import json

from kaitaistruct import KaitaiStructError

from mapvet.corpus.cases import find_cases
from tests.languages import python_reader
from tests.languages.values import abridged, canonical_parts
from tests.specs.sources import SPECS
from tests.support import CORPUS

FOLDER = CORPUS / "expected"
# How many levels of a file's values are spelled out above the digests.
DEPTHS = {"real": 3, "synthetic": 1}


def has_spec(path):
    return path.is_file() and python_reader.spec_of(path.name) in SPECS


def _valid_files(group):
    for case in find_cases(CORPUS / group):
        paths = list(filter(has_spec, [case.input, *case.input.rglob("*")]))
        if paths and json.loads(case.golden.read_text(encoding="utf-8"))["valid"]:
            yield from paths


def read_in_python(path):
    """None for a file that the specs alone do not read to the end."""
    try:
        return canonical_parts(python_reader.read(path))
    except (EOFError, KaitaiStructError):
        return None


def compute(group):
    return {
        path.relative_to(CORPUS).as_posix(): abridged(read_in_python(path), DEPTHS[group])
        for path in _valid_files(group)
    }


def load(group):
    return json.loads((FOLDER / f"{group}.json").read_text(encoding="utf-8"))


if __name__ == "__main__":
    for group in DEPTHS:
        text = json.dumps(compute(group), ensure_ascii=False, indent="\t", sort_keys=True)
        (FOLDER / f"{group}.json").write_bytes(f"{text}\n".encode())
