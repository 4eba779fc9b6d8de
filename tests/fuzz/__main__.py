"""Fuzz each target in turn, with the kernels built under AddressSanitizer and UBSan.

Needs Linux, clang with its sanitizer runtime, and `pip install atheris`.
"""

import argparse
import os
import sys
from importlib.util import find_spec
from pathlib import Path

from tests.fuzz import all_targets
from tests.fuzz.building import build_sanitized
from tests.fuzz.totals import WORK, table
from tests.support import ROOT


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.fuzz", description=__doc__)
    parser.add_argument("targets", nargs="*", help=f"by default all: {', '.join(all_targets())}")
    parser.add_argument("--minutes", type=float, default=20, help="of CPU time, for all together")
    parser.add_argument("--replay", type=Path, nargs="+", help="run these saved inputs instead")
    parser.add_argument("--totals", action="store_true", help="only print the sums of all runs")
    options = parser.parse_args()
    if unknown := set(options.targets) - set(all_targets()):
        parser.error(f"there is no target {', '.join(sorted(unknown))}")
    if options.totals:
        print(table())
        return

    replayed = [str(path.resolve()) for path in options.replay or ()]
    os.chdir(ROOT)
    atheris = Path(find_spec("atheris").origin).parent
    # libFuzzer looks for a custom mutator as it is loaded, so that must be there by then.
    preloaded = [atheris.parent / "asan_with_fuzzer.so", *atheris.glob("custom_mutator.*.so")]
    environment = os.environ | {
        "PYTHONPATH": str(build_sanitized(WORK)),
        "LD_PRELOAD": ":".join(map(str, preloaded)),
        # Python's own allocator would hide a read past the end of a bytes object.
        "PYTHONMALLOC": "malloc",
        "ASAN_OPTIONS": "detect_leaks=0:quarantine_size_mb=4:malloc_context_size=0",
    }
    work = ["replay", *replayed] if replayed else [str(60 * options.minutes), *options.targets]
    os.execve(sys.executable, [sys.executable, "-m", "tests.fuzz.running", *work], environment)


main()
