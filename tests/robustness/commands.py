"""Every command that reads a map. As a program, it runs them under caps and prints the outcomes."""

import io
import json
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

from mapvet.cli.main import main

# Guards against hangs and blow-ups, many times what any of the tests needs.
CPU_SECONDS = 60
MEMORY_BYTES = 512 << 20
OUTPUT_BYTES = 128 << 20


def run_commands(path, other, out, names=()):
    """{name: (exit status, standard error)}. Each writes to `out / name`; diff is with `other`."""
    commands = {
        "check": ["check", path, "--format", "json"],
        "check.html": ["check", path, "--format", "html"],
        "info": ["info", path],
        "dump": ["dump", path],
        "features": ["export", path, "--format", "geojson"],
        "styles": ["export", path, "--format", "png"],
        "heights": ["export", path, "--format", "geotiff"],
        "diff": ["diff", other, path],
        "diff.html": ["diff", path, other, "--format", "html"],
        "extract": ["extract", path],
        "split": ["gmp", "split", path],
        "pack": ["gmp", "pack", path],
    }
    out.mkdir()
    outcomes = {}
    for name in names or commands:
        with redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()) as err:
            status = main([str(argument) for argument in (*commands[name], "-o", out / name)])
        outcomes[name] = status, err.getvalue()
    return outcomes


if __name__ == "__main__":
    import resource

    for kind, cap in (
        (resource.RLIMIT_CPU, CPU_SECONDS),
        (resource.RLIMIT_DATA, MEMORY_BYTES),
        (resource.RLIMIT_FSIZE, OUTPUT_BYTES),
    ):
        resource.setrlimit(kind, (cap, cap))
    print(json.dumps(run_commands(*map(Path, sys.argv[1:4]), sys.argv[4:])))
