"""`python -m tests.benchmarks` prints the table of docs/performance.md."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

from tests.benchmarks import variants
from tests.benchmarks.large_maps import build_large_maps
from tests.benchmarks.timing import Command, in_turn
from tests.references import reference_command
from tests.support import REAL, ROOT

MEMORY_LIMIT_MIB = 200


def mapvet(*words, status=0):
    return Command([shutil.which("mapvet", path=Path(sys.executable).parent), *words], status)


def megabytes(path):
    return f"{path.stat().st_size / 1e6:.{0 if path.stat().st_size > 1e7 else 1}f} MB"


def jobs(maps, small, work):
    """(job, command, what it is held against, that command, highest ratio of times allowed)."""
    large, device = maps / "large.map", maps / "gmapsupp.img"
    java = reference_command("ReadMapsforge", work)
    tiles = [*reference_command("ReadGarmin", work), *sorted(maps.glob("7777*.img"))]
    for path, reader, reference, target in (
        (large, "Java reader", [*java, large], 0.33),
        (device, "mkgmap's reader", tiles, 0.5),
        (small, "Java reader", [*java, small], 1.5),
    ):
        job = f"`check` {path.name} ({megabytes(path)})"
        yield job, mapvet("check", path), reader, Command(reference), target
    export = mapvet("export", large, "-o", work / "large.geojsonl")
    yield "`export` large.map", export, "Java reader", Command([*java, large]), 10

    for path in (large, device):
        check, copy = mapvet("check", path), work / f"copy{path.suffix}"
        yield (
            f"`check --quick` {path.name}",
            mapvet("check", "--quick", path),
            "`check`",
            check,
            None,
        )
        yield f"`info` {path.name}", mapvet("info", path), "`check`", check, None
        variants.one_name_changed(path, copy)
        diff = mapvet("diff", path, copy, status=1)
        yield f"`diff` {path.name}, one name changed", diff, "`check`", check, 3
        variants.ruined(path, copy)
        yield f"`check` {path.name}, ruined", mapvet("check", copy, status=1), "`check`", check, 5
        variants.tenfold(path, copy)
        job = f"`check` {path.name} tenfold ({megabytes(copy)})"
        yield job, mapvet("check", copy), "`check`", check, 12


def verdict(job, ours, theirs, target):
    missed = [
        what
        for what, is_missed in (
            ("time", target and ours.seconds > target * theirs.seconds),
            ("memory", ours.mib > (2 * theirs.mib if "tenfold" in job else MEMORY_LIMIT_MIB)),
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
        "--side", type=int, default=6, help="tiles along each side of what is built"
    )
    parser.add_argument("--small", type=Path, default=REAL / "mapsforge" / "helsinki.map")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--only", default="", help="only the jobs whose names have this text")
    options = parser.parse_args()
    if not (options.maps / "large.map").exists():
        print(f"building maps in {options.maps}; this takes some minutes", file=sys.stderr)
        build_large_maps(options.maps.resolve(), options.side)

    print("| Job | Time | Memory | Against | Its time | Its memory | Ratio | Target |")
    print("|---|--:|--:|---|--:|--:|--:|---|")
    with tempfile.TemporaryDirectory() as work:
        for job, command, against, other, target in jobs(options.maps, options.small, Path(work)):
            if options.only in job:
                ours, theirs = in_turn([command, other], options.runs)
                costs = [f"{cost.seconds:.2f} s | {cost.mib:.0f} MiB" for cost in (ours, theirs)]
                ratio, aim = ours.seconds / theirs.seconds, verdict(job, ours, theirs, target)
                print(f"| {job} | {costs[0]} | {against} | {costs[1]} | {ratio:.2f}× | {aim} |")
                sys.stdout.flush()


main()
