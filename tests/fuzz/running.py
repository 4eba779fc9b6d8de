"""The process under the sanitizers, which `python -m tests.fuzz` sets up.

It forks for each target, since libFuzzer runs only once in a process.
"""

import gc
import hashlib
import os
import sys
import time
import traceback
from importlib import import_module
from pathlib import Path
from types import FunctionType

import atheris

import mapvet
from tests.fuzz import all_targets, totals
from tests.fuzz.totals import WORK

PACKAGE = Path(mapvet.__file__).parent
LEN_MUTATIONS = (1, 1, 2, 2, 4, 8, 32)


def instrument(patterns):
    """Only the target's own modules: instrumenting is slow, and so is what it gives."""
    paths = {path for pattern in patterns for path in PACKAGE.glob(f"{pattern}.py")}
    for path in paths:
        import_module(".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts))
    names = set(map(str, paths))
    for function in gc.get_objects():
        if type(function) is FunctionType and function.__module__:
            module = sys.modules.get(function.__module__)
            is_own = getattr(module, "__file__", None) in names
            if is_own and not function.__code__.co_filename.startswith("<"):
                atheris.instrument_func(function)


class Campaign:
    def __init__(self, name, seconds):
        self.name, self.seconds, self.folder = name, seconds, WORK / name
        self.before = totals.load(name)
        self.inputs, self.started, self.saved = 0, None, 0

    def run(self):
        target, kept = all_targets()[self.name], self.folder / "inputs"
        self._try_input, seeds = target.prepare()
        kept.mkdir(parents=True, exist_ok=True)
        for seed in seeds:
            (kept / hashlib.sha1(seed).hexdigest()).write_bytes(seed)
        instrument(target.modules)
        gc.freeze()
        options = [
            *(f"-max_len={max(map(len, seeds)) + 64}", "-len_control=0", "-verbosity=0"),
            *("-print_funcs=0", "-detect_leaks=0"),
            *("-timeout=60", "-malloc_limit_mb=300", f"-artifact_prefix={self.folder}/"),
        ]
        atheris.Setup([self.name, *options, str(kept)], self.try_input, custom_mutator=self.mutate)
        atheris.Fuzz()

    def mutate(self, data, max_size, seed):
        """Mostly in place, since a byte more or less moves every offset. The variant stays."""
        self._count()
        if len(data) < 2 or not seed % 9:
            return data[:1] + atheris.Mutate(data[1:], max_size - 1)
        rest, choice = divmod(seed // 9, len(LEN_MUTATIONS))
        at = 1 + rest % (len(data) - 1)
        old = data[at : at + LEN_MUTATIONS[choice]]
        new = atheris.Mutate(old, len(old))
        return data[:at] + new + data[at + len(new) :]

    def _count(self):
        """Seeds and kept inputs, which run first, count neither as inputs nor as time."""
        now = time.process_time()
        if self.started is None:
            self.started = now
        spent = now - self.started
        if spent > min(self.seconds, self.saved + 1):
            self.saved = spent
            before = self.before
            totals.save(self.name, before["inputs"] + self.inputs, before["seconds"] + spent)
            if spent > self.seconds:
                print(f"{self.name}: {self.inputs:,} inputs, after {self.started:.1f} s to start")
                sys.stdout.flush()
                os._exit(0)
        self.inputs += 1

    def try_input(self, data):
        try:
            self._try_input(data)
        except Exception as error:
            self._keep(data, error)

    def _keep(self, data, error):
        """One input for each place that raises, so that a run goes on and finds them all."""
        places = [(x.filename, x.lineno) for x in traceback.extract_tb(error.__traceback__)[-2:]]
        kind = hashlib.sha1(repr((type(error), places)).encode()).hexdigest()[:8]
        saved = self.folder / f"exception-{kind}"
        if not saved.with_suffix(".txt").exists():
            saved.write_bytes(data)
            text = "".join(traceback.format_exception(error))
            saved.with_suffix(".txt").write_text(text, errors="backslashreplace")
            print(f"failed: {saved}: {type(error).__name__}", flush=True)


def fuzz(seconds, names):
    shares = {name: all_targets()[name].share for name in names or all_targets()}
    failed = []
    for name, share in shares.items():
        for old in (WORK / name).glob("exception-*.txt"):
            old.unlink()
        if not (child := os.fork()):
            Campaign(name, seconds * share / sum(shares.values())).run()
        if os.waitpid(child, 0)[1] or any((WORK / name).glob("exception-*.txt")):
            failed.append(name)
    print(totals.table())
    return f"failed: {', '.join(failed)}" if failed else None


def replay(paths):
    """An input lies in the folder of its target."""
    for path in map(Path, paths):
        try_input, _ = all_targets()[path.parent.name].prepare()
        try_input(path.read_bytes())


assert PACKAGE.is_relative_to(WORK), "not the sanitized build"
# The program that names the functions in a report cannot load these libraries.
del os.environ["LD_PRELOAD"]
work, *arguments = sys.argv[1:]
sys.exit(replay(arguments) if work == "replay" else fuzz(float(work), arguments))
