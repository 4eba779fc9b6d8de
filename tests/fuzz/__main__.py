"""Fuzz one family, with the kernels built under AddressSanitizer and UBSan.

Needs Linux, clang with its sanitizer runtime, and `pip install atheris`.
"""

import argparse
import hashlib
import os
import subprocess
import sys
import tempfile
from importlib.util import find_spec
from pathlib import Path

from mapvet.core.errors import MapvetError
from mapvet.core.run import Run
from mapvet.corpus.cases import find_cases
from mapvet.garmin.inventory import Inventory
from mapvet.maps.opening import sources_at
from tests.fuzz import SEPARATOR
from tests.support import CORPUS, ROOT

LONGEST_INPUT = 16_000
SANITIZERS = "-fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=undefined"


def build_sanitized(folder):
    """Python's own flags make signed overflow wrap, which would hide it from UBSan."""
    flags = {
        "CC": "clang",
        "LDSHARED": "clang -shared",
        "CFLAGS": f"-O1 -g -fno-wrapv {SANITIZERS}",
    }
    build = ["build", "--build-base", folder, "--build-lib", folder / "lib", "--force"]
    subprocess.run(
        [sys.executable, "setup.py", "-q", *build], cwd=ROOT, env=os.environ | flags, check=True
    )
    built, wanted = list((folder / "lib").rglob("*.so")), list((ROOT / "harness").rglob("*.pyx"))
    if len(built) != len(wanted):
        sys.exit(f"only {len(built)} of {len(wanted)} kernels were built")
    return folder / "lib"


def seeds(family):
    """Each small case as it is stored; a container also as its subfiles."""
    for case in find_cases(CORPUS):
        try:
            with sources_at(str(case.input)) as sources:
                if sources[0].format.startswith(family):
                    yield SEPARATOR.join(source.window.read() for source in sources)
                    if sources[0].format == "garmin_img":
                        subfiles = Inventory(sources, Run()).subfiles
                        yield SEPARATOR.join(s.window.read() for s in subfiles if not s.ofs_header)
        except MapvetError:
            continue


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.fuzz", description=__doc__)
    parser.add_argument("family", choices=["mapsforge", "garmin"])
    parser.add_argument("--minutes", type=float, default=20)
    parser.add_argument("--replay", type=Path, nargs="+", help="run these saved inputs instead")
    options = parser.parse_args()

    found = ROOT / "build" / "fuzz" / options.family
    (found / "inputs").mkdir(parents=True, exist_ok=True)
    for seed in seeds(options.family):
        if len(seed) <= LONGEST_INPUT:
            (found / "inputs" / hashlib.sha1(seed).hexdigest()).write_bytes(seed)
    runtime = Path(find_spec("atheris").origin).parent.parent / "asan_with_fuzzer.so"
    with tempfile.TemporaryDirectory() as work:
        environment = os.environ | {
            "PYTHONPATH": str(build_sanitized(Path(work))),
            "LD_PRELOAD": str(runtime),
            # Python's own allocator would hide a read past the end of a bytes object.
            "PYTHONMALLOC": "malloc",
            "ASAN_OPTIONS": "detect_leaks=0:quarantine_size_mb=32:malloc_context_size=0",
        }
        limits = [f"-max_len={LONGEST_INPUT}", "-timeout=60", "-malloc_limit_mb=300"]
        inputs = [path.resolve() for path in options.replay or [found / "inputs"]]
        limits += [f"-max_total_time={options.minutes * 60:.0f}", f"-artifact_prefix={found}/"]
        command = [sys.executable, "-m", "tests.fuzz.target", *limits, *inputs]
        return subprocess.run(command, cwd=ROOT, env=environment).returncode


sys.exit(main())
