"""Timing whole processes. Needs a Unix, for the peak memory of a child."""

import json
import statistics
import subprocess
import sys
from typing import NamedTuple

# A child's peak memory starts from its parent's, so a small process in between does the timing.
_STOPWATCH = """
import os, sys, time
quiet = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ, file_actions=quiet), 0)
print([time.perf_counter() - start, usage.ru_maxrss, os.waitstatus_to_exitcode(status)])
"""  # noqa: E501
_RSS_UNITS_PER_MIB = 1 << 20 if sys.platform == "darwin" else 1 << 10


class Command(NamedTuple):
    words: list
    status: int = 0
    """A run that ends otherwise did not do the job, and is not timed."""


class Cost(NamedTuple):
    seconds: float
    mib: float


def _once(command):
    words = [str(word) for word in command.words]
    output = subprocess.check_output([sys.executable, "-S", "-c", _STOPWATCH, *words])
    seconds, peak, status = json.loads(output)
    if status != command.status:
        sys.exit(f"{' '.join(words)} ended with status {status}, not {command.status}")
    return Cost(seconds, peak / _RSS_UNITS_PER_MIB)


def in_turn(commands, runs):
    """The median time and the highest peak of each, after one round that warms the caches."""
    rounds = [[_once(command) for command in commands] for _ in range(runs + 1)][1:]
    return [
        Cost(statistics.median(cost.seconds for cost in costs), max(cost.mib for cost in costs))
        for costs in zip(*rounds, strict=True)
    ]
