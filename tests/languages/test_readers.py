"""The parsers of four other languages read what Python's do."""

import json
from functools import cache
from itertools import islice

import pytest

from mapvet.garmin.identify import KIND_TITLES
from tests.generators import run
from tests.languages import expected, probe, toolchains
from tests.languages.values import abridged, canonical_parts, differences
from tests.support import CORPUS, SAMPLES

_LARGEST_SAMPLE = 40_000
# Following every instance from a container's root takes minutes for one above this.
_LARGEST_CONTAINER = 100_000


def first(lines):
    return list(islice(lines, 10))


@pytest.mark.parametrize("group", expected.DEPTHS)
def test_stored_values_are_what_python_reads(group):
    changes = first(differences(expected.load(group), expected.compute(group)))
    assert changes == [], "run: python -m tests.languages.expected"


def test_stored_values_cover_every_kind_and_every_real_file():
    real, synthetic = expected.load("real"), expected.load("synthetic")
    parts = {name for parts in (real | synthetic).values() for name in parts or ()}
    kinds = {name.rpartition(".")[2] for name in parts}
    assert kinds >= {"MAP", "IMG", *KIND_TITLES} - {"INFO"}
    assert all(real.values())
    assert sum(path.stat().st_size for path in expected.FOLDER.iterdir()) < 500_000


def test_a_mismatch_under_a_digest_is_located():
    name = "real/mapsforge/station-v4-languages.map"
    values = expected.read_in_python(CORPUS / name)
    way = values["MAP"]["sub_files"][2]["slots"][0]["tile"]["ways"][3]
    way["body"]["blocks"][0]["rings"][0]["nodes"][1]["lat"]["value"] = 1
    (found,) = corpus_mismatches("real", {name: values})
    assert f"{name}/MAP/sub_files/2/slots/0/tile/ways/3/body/blocks/0/rings/0/nodes/1/lat" in found


def is_too_large(name):
    return name.endswith(".img") and (CORPUS / name).stat().st_size > _LARGEST_CONTAINER


def corpus_mismatches(group, values_by_name):
    stored = expected.load(group)
    for name, values in values_by_name.items():
        if (short := abridged(values, expected.DEPTHS[group])) != stored[name]:
            precise = list(differences(expected.read_in_python(CORPUS / name), values, name))
            yield from precise or differences(stored[name], short, name)


@cache
def samples_in_python():
    paths = filter(expected.has_spec, sorted(SAMPLES.rglob("*")) if SAMPLES else [])
    small = [path for path in paths if path.stat().st_size <= _LARGEST_SAMPLE]
    return {path: values for path in small if (values := expected.read_in_python(path))}


# One test for each language, so that each is built once however the tests are shared out.
@pytest.mark.parametrize("language", ["javascript", "java", "go", "rust"])
def test_reader_gives_the_values_of_python(language, tmp_path):
    command = getattr(toolchains, language)(tmp_path / language)

    def read(paths):
        return map(json.loads, run(*command, *paths).split("\n")[:-1])

    mismatches = []
    for group in expected.DEPTHS:
        stored = expected.load(group)
        names = [name for name, values in stored.items() if values and not is_too_large(name)]
        found = map(canonical_parts, read(CORPUS / name for name in names))
        mismatches += first(corpus_mismatches(group, dict(zip(names, found, strict=True))))

    probed = probe.write(tmp_path / "random.probe")
    (printed,) = read([tmp_path / "random.probe"])
    mismatches += first(differences(probed, probe.values_in(printed), "probe"))

    samples = samples_in_python()
    for (path, values), printed in zip(samples.items(), read(samples), strict=True):
        mismatches += first(differences(values, canonical_parts(printed), str(path)))
    assert mismatches == []
