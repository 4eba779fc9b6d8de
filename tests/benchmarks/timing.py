"""Timing whole processes. Needs a Unix, for the peak memory of a child."""

import json
import statistics
import subprocess
import sys
from pathlib import Path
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
_SECONDS_A_ROUND = 1.5


class Command(NamedTuple):
    words: tuple
    status: int = 0
    """A run that ends otherwise did not do the job, and is not timed."""
    writes: Path | None = None
    """A file that is removed before each run, so that each has to write it."""
    needs: "Command | None" = None
    """Is run first, untimed, if what it writes is not there."""


class Cost(NamedTuple):
    seconds: float
    mib: float


def run_once(command):
    if callable(command):
        # It is no process, and measures itself.
        return command()
    if command.needs and not command.needs.writes.exists():
        run_once(command.needs)
    if command.writes:
        command.writes.unlink(missing_ok=True)
    words = [str(word) for word in command.words]
    output = subprocess.check_output([sys.executable, "-S", "-c", _STOPWATCH, *words])
    seconds, peak, status = json.loads(output)
    if status != command.status:
        sys.exit(f"{' '.join(words)} ended with status {status}, not {command.status}")
    return Cost(seconds, peak / _RSS_UNITS_PER_MIB)


def in_turn(commands, rounds):
    """Give each command's median time and highest peak. Short ones run several times a round."""
    costs = {command: [] for command in commands}
    for done in range(1, rounds + 1):
        while due := [
            command
            for command, runs in costs.items()
            if len(runs) < done or sum(run.seconds for run in runs) < done * _SECONDS_A_ROUND
        ]:
            for command in due:
                costs[command].append(run_once(command))
    return {
        command: Cost(statistics.median(run.seconds for run in runs), max(run.mib for run in runs))
        for command, runs in costs.items()
    }
