"""One subfile of a tile held in memory, and the comparison of the engines on damaged copies."""

import os
import random
from collections.abc import Iterator
from itertools import islice

import mapvet
from mapvet.core.run import Run, load_kernel
from mapvet.core.source import Source
from mapvet.core.windows import BytesWindow
from mapvet.garmin.kinds import class_of
from mapvet.garmin.tile.dump import parts
from mapvet.garmin.tile.read import Tile
from tests.builders.garmin import named
from tests.damage import DAMAGES, assert_engines_agree
from tests.support import require, write_files

ROUNDS = int(os.environ.get("MAPVET_ROUNDS", "150"))


def opened(kind, data, engine="auto"):
    window = BytesWindow(data)
    return class_of(kind)(Source(f"x.{kind}", kind, window), None, window, Run(engine))


def _content(member):
    found = {}
    for part in () if member.header_damage else parts(Tile({member.kind: member}), member.kind):
        try:
            value = part.load()
            found[part.name] = list(islice(value, 2000)) if isinstance(value, Iterator) else value
        except mapvet.BadMapError as fault:
            found[part.name] = str(fault)
    return found


def codes_on_which_engines_agree(folder, subfiles, kind):
    """Damages `subfiles[kind]` in many ways, and returns the codes that this brought about."""
    name = kind.lower()
    require(load_kernel(f"mapvet.garmin.{name}.{name}_kernel"), f"the {kind} kernel")
    codes = set()
    for seed in range(ROUNDS):
        rng = random.Random(seed)
        data = rng.choice(DAMAGES)(subfiles[kind], rng)
        write_files(folder, named("63240001", subfiles | {kind: data}))
        codes |= set(assert_engines_agree(folder).counts)
        assert _content(opened(kind, data)) == _content(opened(kind, data, "generated")), seed
    return codes
