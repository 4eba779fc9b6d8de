"""`python -m tests.benchmarks` prints the table of docs/performance.md."""

import argparse
import compileall
import shutil
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

import mapvet as package
import mapvet_formats
from tests.benchmarks.large_maps import build_large_maps
from tests.benchmarks.timing import Command, in_turn
from tests.benchmarks.variants import one_name_changed, ruined, tenfold
from tests.references import reference_command
from tests.support import REAL, ROOT

MEMORY_LIMIT_MIB = 200
SMALL_TILE = REAL / "garmin_tiles" / "code-page-routable.img"


class Job(NamedTuple):
    name: str
    command: Command
    against: str
    other: Command
    target: float | None = None
    """The highest ratio of their times."""
    make_input: Callable[[], None] = lambda: None


def mapvet(*words, status=0):
    return Command([shutil.which("mapvet", path=Path(sys.executable).parent), *words], status)


def size_of(path):
    size = path.stat().st_size
    return f"{size / 1e6:.0f} MB" if size >= 1e6 else f"{size / 1e3:.0f} kB"


def jobs_against_readers(maps, small, work):
    large, device = maps / "large.map", maps / "gmapsupp.img"
    java = reference_command("ReadMapsforge", work)
    tiles = Command([*reference_command("ReadGarmin", work), *sorted(maps.glob("7777*.img"))])
    for path, reader, reference, check_target, export_target in (
        (large, "Java reader", Command([*java, large]), 0.33, 10),
        (device, "mkgmap's reader", tiles, 0.5, None),
    ):
        name = f"`check` {path.name} ({size_of(path)})"
        yield Job(name, mapvet("check", path), reader, reference, check_target)
        export = mapvet("export", path, "-o", work / "features.geojsonl")
        yield Job(f"`export` {path.name}", export, reader, reference, export_target)
    for path in (small, SMALL_TILE):
        name, against = f"`check` {path.name} ({size_of(path)})", f"Java reader, {small.name}"
        yield Job(name, mapvet("check", path), against, Command([*java, small]), 1.5)


def jobs_against_check(path, work):
    check, copy = mapvet("check", path), work / f"copy{path.suffix}"
    for words in (("check", "--quick"), ("info",)):
        yield Job(f"`{' '.join(words)}` {path.name}", mapvet(*words, path), "`check`", check)
    for name, command, target, variant in (
        ("`diff` {}, one name changed", mapvet("diff", path, copy, status=1), 3, one_name_changed),
        ("`check` {}, ruined", mapvet("check", copy, status=1), 5, ruined),
        ("`check` {}, tenfold", mapvet("check", copy), 12, tenfold),
    ):
        make_copy = partial(variant, path, copy)
        yield Job(name.format(path.name), command, "`check`", check, target, make_copy)


def jobs(maps, small, work):
    yield from jobs_against_readers(maps, small, work)
    for name in ("large.map", "gmapsupp.img"):
        yield from jobs_against_check(maps / name, work)


def cache_bytecode():
    """As pip does on installing. A checkout may otherwise be compiled anew in every run."""
    for module in (package, mapvet_formats):
        compileall.compile_dir(module.__path__[0], quiet=1)


def verdict(job, ours, theirs):
    target = job.target
    most_mib = min(MEMORY_LIMIT_MIB, 2 * theirs.mib) if "tenfold" in job.name else MEMORY_LIMIT_MIB
    missed = [
        what
        for what, is_missed in (
            ("time", target and ours.seconds > target * theirs.seconds),
            ("memory", ours.mib > most_mib),
        )
        if is_missed
    ]
    aim = f"{target}×" if target else "none"
    return f"{aim}: **missed** ({' and '.join(missed)})" if missed else aim


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    parser.add_argument(
        "--maps",
        type=Path,
        default=ROOT / "build" / "benchmark",
        help="a folder with large.map, gmapsupp.img and its tiles 7777*.img; built if it has none",
    )
    parser.add_argument(
        "--side", type=int, default=7, help="Garmin tiles along each side of what is built"
    )
    parser.add_argument("--small", type=Path, default=REAL / "mapsforge" / "helsinki.map")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--only", default="", help="only the jobs whose names have this text")
    options = parser.parse_args()
    if not (options.maps / "large.map").exists():
        print(f"building maps in {options.maps}; this takes some minutes", file=sys.stderr)
        build_large_maps(options.maps.resolve(), options.side)

    cache_bytecode()
    print("| Job | Time | Memory | Against | Its time | Its memory | Ratio | Target |")
    print("|---|--:|--:|---|--:|--:|--:|---|")
    with tempfile.TemporaryDirectory() as work:
        for job in jobs(options.maps, options.small, Path(work)):
            if options.only in job.name:
                job.make_input()
                ours, theirs = in_turn([job.command, job.other], options.runs)
                costs = [f"{cost.seconds:.2f} s | {cost.mib:.0f} MiB" for cost in (ours, theirs)]
                ratio, aim = f"{ours.seconds / theirs.seconds:.2f}×", verdict(job, ours, theirs)
                cells = (job.name, costs[0], job.against, costs[1], ratio, aim)
                print(f"| {' | '.join(cells)} |", flush=True)


main()
