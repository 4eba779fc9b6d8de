"""Fuzz one family, with the kernels built under AddressSanitizer and UBSan.

Needs Linux, clang with its sanitizer runtime, and `pip install atheris`.
"""

import argparse
import hashlib
import os
import subprocess
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from importlib.util import find_spec
from pathlib import Path

from mapvet.core.errors import MapvetError
from mapvet.core.run import Run
from mapvet.corpus.cases import find_cases
from mapvet.garmin.inventory import Inventory
from mapvet.maps.opening import sources_at
from tests.builders.mapsforge import town
from tests.fuzz import SEPARATOR
from tests.support import CORPUS, ROOT

WORK = ROOT / "build" / "fuzz"
LONGEST_INPUT = 16_000
SANITIZERS = "-fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=undefined"


def build_sanitized():
    """A copy of the package, which later edits leave alone. Only changed kernels are rebuilt."""
    flags = {
        "CC": "clang",
        "LDSHARED": "clang -shared",
        # Python's own flags make signed overflow wrap, which would hide it from UBSan.
        "CFLAGS": f"-O0 -gline-tables-only -fno-wrapv {SANITIZERS}",
    }
    library = WORK / "package" / "lib"
    # A build only adds, so modules that have since been removed would stay.
    for copy in (*library.rglob("*.py"), *library.rglob("*.so")):
        source = ROOT / "harness" / copy.relative_to(library).with_name(copy.name.split(".")[0])
        if not source.with_suffix(".pyx").exists():
            copy.unlink()
    build = ["build", "--build-base", library.parent, "--build-lib", library, "--parallel", "2"]
    subprocess.run(
        [sys.executable, "setup.py", "-q", *build], cwd=ROOT, env=os.environ | flags, check=True
    )
    # Kernels are optional, so setup.py passes over one that does not compile.
    for source in (ROOT / "harness").rglob("*.pyx"):
        name = source.relative_to(ROOT / "harness").with_suffix(EXTENSION_SUFFIXES[0])
        if not (library / name).exists() or b"__asan_" not in (library / name).read_bytes():
            sys.exit(f"{source} was not built with the sanitizers")
    return library


def seeds(family):
    """Each small case as it is stored; a container also as its subfiles."""
    if family == "mapsforge":
        # The cases have one thing each, and the real maps are too long.
        box = (9_000_000, 47_000_000, 9_020_000, 47_001_000)
        yield from (bytes(town(box, per_tile=1, debug=debug)) for debug in (False, True))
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

    found = WORK / options.family
    (found / "inputs").mkdir(parents=True, exist_ok=True)
    for seed in () if options.replay else seeds(options.family):
        if len(seed) <= LONGEST_INPUT:
            (found / "inputs" / hashlib.sha1(seed).hexdigest()).write_bytes(seed)
    environment = os.environ | {
        "PYTHONPATH": str(build_sanitized()),
        "LD_PRELOAD": str(Path(find_spec("atheris").origin).parent.parent / "asan_with_fuzzer.so"),
        # Python's own allocator would hide a read past the end of a bytes object.
        "PYTHONMALLOC": "malloc",
        "ASAN_OPTIONS": "detect_leaks=0:quarantine_size_mb=32:malloc_context_size=0",
    }
    command = [
        *(sys.executable, "-m", "tests.fuzz.target", found),
        *(f"-max_len={LONGEST_INPUT}", "-timeout=60", "-malloc_limit_mb=300"),
        *(f"-max_total_time={options.minutes * 60:.0f}", "-print_final_stats=1"),
        f"-artifact_prefix={found}/",
        *(path.resolve() for path in options.replay or [found / "inputs"]),
    ]
    for old in found.glob("exception-*.txt"):
        old.unlink()
    status = subprocess.run(command, cwd=ROOT, env=environment).returncode
    exceptions = sorted(found.glob("exception-*.txt"))
    for traceback in exceptions:
        print(f"failed: {traceback.with_suffix('')}")
    return status or bool(exceptions)


sys.exit(main())
