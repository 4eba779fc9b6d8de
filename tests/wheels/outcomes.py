"""Prints, as JSON, what the mapvet of the running Python makes of the whole corpus."""

import hashlib
import json
import tempfile
from pathlib import Path

import mapvet
from mapvet.cli.main import main
from mapvet.core.run import Run
from mapvet.corpus.cases import find_cases
from mapvet.corpus.layout import golden_text
from mapvet.corpus.recording import make_case_golden

EXPORTED = ["corpus/real/mapsforge/kouvola-v3.map", "corpus/real/garmin_tiles/extended-types.img"]
COMPARED = ["corpus/real/garmin_tiles/six-bit.img", "corpus/real/garmin_tiles/unicode.img"]


def written(*arguments):
    with tempfile.TemporaryDirectory() as folder:
        status = main([*arguments, "-o", f"{folder}/out"])
        return status, hashlib.sha256(Path(folder, "out").read_bytes()).hexdigest()


def outcomes():
    """Goldens, exports and a diff bring in the kernels that a check leaves out."""
    for case in find_cases("corpus"):
        report = mapvet.check(case.input)
        yield case.name, report.to_json()
        if case.name.startswith("real/") or case.input.name.startswith("ok"):
            golden = make_case_golden(case.input, report, Run(), full=False)
            yield f"golden of {case.name}", golden_text(golden)
    for path in EXPORTED:
        yield f"export {path}", written("export", path, "--format=geojson")
    yield "diff", written("diff", *COMPARED, "--format=json")


if __name__ == "__main__":
    print(json.dumps(dict(outcomes())))
