"""The rows of the benchmark, in groups whose commands are run in turn."""

import shutil
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from tests.benchmarks import variants
from tests.benchmarks.timing import Command, run_once
from tests.references import reference_command
from tests.robustness.costly import lines_that_point_into_overlapping_roads
from tests.support import REAL

SMALL_TILE = REAL / "garmin_tiles" / "code-page-routable.img"
RELEASE = "0.1.0"


class Job(NamedTuple):
    name: str
    against: str
    commands: Callable[[], tuple[Command, Command]]
    """Makes the inputs, and gives the job's command and the one that it is measured against."""
    target: float | None = None
    """The highest ratio of their times."""
    memory_target: float | None = None
    """The highest ratio of their memory."""


def mapvet(*words, status=0, writes=None):
    program = shutil.which("mapvet", path=Path(sys.executable).parent)
    return Command((program, *words), status, writes)


def size_of(path):
    size = path.stat().st_size
    return f"{size / 1e6:.0f} MB" if size >= 1e6 else f"{size / 1e3:.0f} kB"


class Bench:
    """Inputs are made when a job first needs them, and stay in `kept`. `work` lasts one run."""

    def __init__(self, kept, work):
        self.kept, self.work = kept, work
        self._readers = {}

    def input(self, name, write):
        path = self.kept / name
        if not path.exists():
            self.kept.mkdir(parents=True, exist_ok=True)
            unfinished = path.with_name(f"unfinished{path.suffix}")
            write(unfinished)
            unfinished.replace(path)
        return path

    def variant(self, make, path):
        stamp = f"{path.stat().st_mtime_ns:x}"[-8:]
        return self.input(f"{path.stem}-{stamp}-{make.__name__}{path.suffix}", partial(make, path))

    def tiny_tiles(self, count):
        return self.input(f"{count}-tiles.img", partial(variants.tiny_tiles, count))

    def reader(self, name, *paths):
        if name not in self._readers:
            self._readers[name] = reference_command(name, self.work)
        return Command((*self._readers[name], *paths))

    def _corpus(self, path):
        folder = self.work / path.name
        if not folder.exists():
            folder.mkdir()
            (folder / path.name).symlink_to(path.resolve())
        return folder, folder / f"{path.name}.golden.json"

    def corpus_update(self, path):
        folder, golden = self._corpus(path)
        return mapvet("corpus", "update", folder, writes=golden)

    def corpus_run(self, path):
        folder, _ = self._corpus(path)
        return mapvet("corpus", "run", folder)._replace(needs=self.corpus_update(path))

    def fixture(self, path):
        folder = self.work / f"{path.name}-test"
        folder.mkdir()
        (folder / "pytest.ini").touch()
        test = f"def test_map(mapvet_golden):\n    mapvet_golden({str(path.resolve())!r})\n"
        (folder / "test_map.py").write_text(test)
        words = (sys.executable, "-m", "pytest", folder)
        run_once(Command((*words, "--mapvet-update")))
        return Command(words)


def _against_reader(bench, path, against, reader, read, targets):
    """`targets` are those of `check` and, for a large map, of `export`."""

    def paired(*words):
        return lambda: (mapvet(*words), bench.reader(reader, *read))

    yield Job(f"`check` {path.name} ({size_of(path)})", against, paired("check", path), targets[0])
    for target in targets[1:]:
        export = paired("export", path, "-o", bench.work / "features.geojsonl")
        yield Job(f"`export` {path.name}", against, export, target)


def _against_release(release, name, path, target):
    def commands():
        return mapvet("check", path()), Command((release, "check", path()))

    if release:
        yield Job(f"`check` {name}", f"mapvet {RELEASE}", commands, target)


def _large_jobs(bench, path, scaled=lambda path: path):
    """Give each job's name, the maker of its command, its target, and whether it is scaled."""

    def diff(make):
        return mapvet("diff", scaled(path), scaled(bench.variant(make, path)), status=1)

    def check_ruined():
        return mapvet("check", bench.variant(variants.ruined, path), status=1)

    yield "`check` {}", lambda: mapvet("check", scaled(path)), None, True
    yield "`check --quick` {}", lambda: mapvet("check", "--quick", path), None, False
    yield "`info` {}", lambda: mapvet("info", path), None, False
    yield "`check` {}, ruined", check_ruined, 5, False
    yield "`diff` {}, one name changed", partial(diff, variants.one_name_changed), 3, False
    yield "`diff` {}, 1% renamed", partial(diff, variants.hundredth_renamed), 8, True
    yield "`diff` {}, unrelated", partial(diff, variants.unrelated), 30, True
    yield "`corpus update` {}", lambda: bench.corpus_update(scaled(path)), 8, True
    yield "`corpus run` {}", lambda: bench.corpus_run(scaled(path)), 8, True
    yield "The fixture on {}", lambda: bench.fixture(scaled(path)), 8, False


def _both(first, second):
    return lambda: (first(), second())


def _against_check(bench, path):
    (_, check, *_), *others = _large_jobs(bench, path)
    for name, command, target, _ in others:
        yield Job(name.format(path.name), "`check`", _both(command, check), target)


def _tenfold_job(name, command, plain):
    return Job(f"{name}, tenfold", "a tenth of it", _both(command, plain), 12, memory_target=2)


def _tenfold(bench, path):
    scaled = _large_jobs(bench, path, partial(bench.variant, variants.tenfold))
    for (name, command, _, is_scaled), plain in zip(scaled, _large_jobs(bench, path), strict=True):
        if is_scaled:
            yield _tenfold_job(name.format(path.name), command, plain[1])


def _tiny_tiles(bench, count, release):
    def check(count):
        return lambda: mapvet("check", bench.tiny_tiles(count))

    name = f"{count:,} tiny tiles"
    yield from _against_release(release, name, partial(bench.tiny_tiles, count), 0.2)
    yield _tenfold_job(f"`check` {name}", check(count), check(count // variants.TIMES))


def _overlapping_roads(bench, sound):
    def commands():
        crafted = bench.input(
            "overlapping-roads.img",
            lambda out: out.write_bytes(lines_that_point_into_overlapping_roads()),
        )
        words = ("check", "--engine", "generated")
        return mapvet(*words, crafted, status=1), mapvet(*words, sound)

    name = "`check --engine generated` overlapping roads (715 kB)"
    yield Job(name, f"a sound tile ({size_of(sound)})", commands, 1)


def groups(bench, maps, small, release, num_tiles):
    """`release` is the command of mapvet 0.1.0; without it, the rows against it are left out."""
    large, device, tiles = maps / "large.map", maps / "gmapsupp.img", sorted(maps.glob("7777*.img"))
    for path, against, reader, read, targets, of_release in (
        (large, "Java reader", "ReadMapsforge", [large], (0.1, 10), 0.75),
        (device, "mkgmap's reader", "ReadGarmin", tiles, (0.12, None), 0.8),
        (small, f"Java reader, {small.name}", "ReadMapsforge", [small], (1.5,), 0.6),
        (SMALL_TILE, f"Java reader, {small.name}", "ReadMapsforge", [small], (1.5,), 0.6),
    ):
        yield [
            *_against_reader(bench, path, against, reader, read, targets),
            *_against_release(release, path.name, partial(Path, path), of_release),
        ]
    yield _tiny_tiles(bench, num_tiles, release)
    yield _overlapping_roads(bench, tiles[0])
    for path in (large, device):
        yield _against_check(bench, path)
    for path in (large, device):
        yield _tenfold(bench, path)
