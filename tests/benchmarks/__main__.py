"""`python -m tests.benchmarks` prints the table of docs/performance.md."""

import argparse
import compileall
import re
import sys
import tempfile
from itertools import chain
from pathlib import Path

import mapvet
import mapvet_formats
from tests.benchmarks import browser
from tests.benchmarks.jobs import RELEASE, Bench, groups
from tests.benchmarks.large_maps import build_large_maps
from tests.benchmarks.timing import in_turn
from tests.support import REAL, ROOT

MEMORY_LIMIT_MIB = 200
FOLDER = ROOT / "build" / "benchmark"


def cache_bytecode():
    """As pip does on installing. A checkout may otherwise be compiled anew in every run."""
    for module in (mapvet, mapvet_formats):
        compileall.compile_dir(module.__path__[0], quiet=1)


def verdict(job, ours, theirs):
    has_grown = job.memory_target and ours.mib > job.memory_target * theirs.mib
    missed = [
        what
        for what, is_missed in (
            ("time", job.target and ours.seconds > job.target * theirs.seconds),
            ("memory", has_grown or ours.mib > MEMORY_LIMIT_MIB),
        )
        if is_missed
    ]
    aim = f"{job.target}×" if job.target else "none"
    return f"{aim}: **missed** ({' and '.join(missed)})" if missed else aim


def rows(jobs, rounds):
    pairs = [job.commands() for job in jobs]
    costs = in_turn([command for pair in pairs for command in pair], rounds)
    for job, pair in zip(jobs, pairs, strict=True):
        ours, theirs = (costs[command] for command in pair)
        shown = [f"{cost.seconds:.2f} s | {cost.mib:.0f} MiB" for cost in (ours, theirs)]
        ratio, aim = f"{ours.seconds / theirs.seconds:.2f}×", verdict(job, ours, theirs)
        yield f"| {' | '.join((job.name, shown[0], job.against, shown[1], ratio, aim))} |"


def parse_options():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    parser.add_argument(
        "--maps",
        type=Path,
        default=FOLDER,
        help="a folder with large.map, gmapsupp.img and its tiles 7777*.img; built if it has none",
    )
    parser.add_argument(
        "--side", type=int, default=7, help="Garmin tiles along each side of what is built"
    )
    parser.add_argument(
        "--variants", type=Path, default=FOLDER / "variants", help="where made inputs are kept"
    )
    parser.add_argument("--small", type=Path, default=REAL / "mapsforge" / "helsinki.map")
    parser.add_argument("--tiles", type=int, default=4000, help="the number of tiny tiles")
    parser.add_argument("--release", metavar="COMMAND", help=f"the `mapvet` of release {RELEASE}")
    parser.add_argument("--runs", type=int, default=5, help="the number of rounds")
    parser.add_argument("--only", default="", metavar="REGEX", help="only the rows that match")
    parser.add_argument("--skip", metavar="REGEX", help="leave out the rows that match")
    return parser.parse_args()


def main():
    options = parse_options()
    if not (options.maps / "large.map").exists():
        print(f"building maps in {options.maps}; this takes some minutes", file=sys.stderr)
        build_large_maps(options.maps.resolve(), options.side)
    if not options.release:
        print(f"no --release, so no rows against mapvet {RELEASE}", file=sys.stderr)

    def is_chosen(job):
        text = f"{job.name} {job.against}"
        return re.search(options.only, text) and not (
            options.skip and re.search(options.skip, text)
        )

    cache_bytecode()
    print("| Job | Time | Memory | Against | Its time | Its memory | Ratio | Target |")
    print("|---|--:|--:|---|--:|--:|--:|---|")
    with tempfile.TemporaryDirectory() as work:
        bench = Bench(options.variants, Path(work))
        native = groups(bench, options.maps, options.small, options.release, options.tiles)
        for group in chain(native, browser.groups(options.maps / "large.map")):
            for row in rows(list(filter(is_chosen, group)), options.runs):
                print(row, flush=True)


main()
