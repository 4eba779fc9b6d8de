"""`corpus run --reader` on the Mapsforge library, as docs/conformance.md shows it."""

import json
import shlex
import shutil

from tests.references import reference_command
from tests.support import REAL, SYNTHETIC

OUTCOMES = {
    "ok--wildcards.map": "passed",
    "ok--whole_world.map": "rejected_valid",
    "mapsforge_truncated.map": "passed",
    "mapsforge_tag_id_out_of_range.map": "passed",
    "mapsforge_text_not_utf8.map": "accepted_broken",
}


def test_mapsforge_library(cli, tmp_path):
    folder = shutil.copytree(REAL / "mapsforge", tmp_path / "corpus")
    real = [path.name for path in folder.glob("*.map")]
    for name in OUTCOMES:
        for path in (SYNTHETIC / "mapsforge").glob(f"{name}*"):
            shutil.copy(path, folder)
    command = shlex.join([*reference_command("ReadMapsforge", tmp_path), "{}"])
    status, out, _ = cli("corpus", "run", folder, "--reader", command, "--format", "json")
    cases = {case["name"]: case for case in json.loads(out)["cases"]}
    assert status == 1
    found = {name: case["outcome"] for name, case in cases.items()}
    assert found == OUTCOMES | dict.fromkeys(real, "passed")
    assert {cases[name]["values_compared"] for name in real} == {3}
