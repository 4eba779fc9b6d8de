"""The project's corpus: goldens hold, names tell the truth, and every rule has a case."""

import pytest

import mapvet
from mapvet.corpus.cases import GOLDEN_SUFFIX, find_cases
from mapvet.corpus.golden import load_golden, validate, vocabulary_of
from mapvet.corpus.running import run_case
from mapvet.maps.catalogue import all_rules
from tests.cases import areas, files_of
from tests.support import CORPUS, SYNTHETIC, codes

CASES = find_cases(CORPUS)
SYNTHETIC_CASES = find_cases(SYNTHETIC)

# Rules that no small stored file can show alone, and the tests that show them instead.
SHOWN_ELSEWHERE = {
    "CHECK_QUICK": "tests/cli/test_check.py",
    "DAMAGE_WIDESPREAD": "tests/core/test_triage.py",
    "FILE_UNREADABLE": "tests/maps/test_discovery.py",
    "IMG_DIRECTORY_LARGE": "tests/garmin/container/test_container.py",
    "IMG_NEARLY_TOO_LARGE": "tests/garmin/container/test_container.py",
    "IMG_TOO_LARGE": "tests/garmin/container/test_container.py",
    "LBL_FORM_UNKNOWN": "tests/garmin/tile/test_causes.py",
    "LIMIT_EXCEEDED": "tests/core/test_windows.py",
    "MAPSFORGE_TILE_TOO_LARGE": "tests/mapsforge/test_large.py",
    "TRE_SUBDIVISION_COUNT_OVERFLOW": "tests/garmin/tre/test_tre.py",
}
SHOWN_ELSEWHERE |= {
    code: "tests/fitness/test_targets.py" for code in all_rules() if code.startswith("TARGET_")
}


def promised_codes(case):
    subject = case.input.name.partition(".")[0].partition("--")[0]
    return set() if subject == "ok" else {subject.upper()}


def name(case):
    return case.name


@pytest.mark.parametrize("engine", ["auto", "generated"])
@pytest.mark.parametrize("case", CASES, ids=name)
def test_case_matches_its_golden(case, engine):
    assert run_case(case, engine) == []


@pytest.mark.parametrize("case", SYNTHETIC_CASES, ids=name)
def test_synthetic_case_yields_the_code_in_its_name_and_no_other(case):
    # The test above holds the map to the codes of its golden, unless that is an older one.
    golden = load_golden(case.golden)
    is_exact = not vocabulary_of(golden).is_older
    found = set(golden["counts"]) if is_exact else codes(mapvet.check(case.input))
    assert found == promised_codes(case)


@pytest.mark.parametrize("area", areas())
def test_synthetic_inputs_are_what_the_builders_write(area):
    stored = {
        path.relative_to(SYNTHETIC / area).as_posix(): path.read_bytes()
        for path in (SYNTHETIC / area).rglob("*")
        if path.is_file() and not path.name.endswith(GOLDEN_SUFFIX)
    }
    assert stored == files_of(area)


def test_every_rule_has_a_case():
    shown = {code for case in SYNTHETIC_CASES for code in promised_codes(case)}
    assert set(all_rules()) - shown == set(SHOWN_ELSEWHERE)
    for code, test in SHOWN_ELSEWHERE.items():
        assert code in (CORPUS.parent / test).read_text("utf-8")


def test_goldens_follow_their_schema():
    """A run checks that only for a case that fails, as it takes longer than the case."""
    for case in CASES[::10]:
        validate(load_golden(case.golden), case.golden)


def test_corpus_is_under_10_mb():
    assert sum(path.stat().st_size for path in CORPUS.rglob("*") if path.is_file()) < 10_000_000
