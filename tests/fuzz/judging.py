"""What must hold for any map. The maps come in pairs: with the kernels, and without."""

import json
from collections import Counter
from contextlib import suppress

from mapvet.compare.content import ContentComparison
from mapvet.compare.result import Diff, Tolerance
from mapvet.core.entries import LAYERS
from mapvet.core.errors import BadMapError
from mapvet.core.jsonstream import json_pieces
from mapvet.core.map import View
from mapvet.core.parsing import readable
from mapvet.core.run import Progress
from mapvet.reports.diff_text import diff_lines
from tests.fuzz import REFUSED, agree, or_refusal


def outcome(ledgers):
    """Give what a report would be made of."""
    return [(x.log.findings, x.log.counts, x.bytes.total(), +x.stats) for x in ledgers]


def _later_half(items):
    return range(len(items) // 2, len(items), 2)


def summary_agrees(fast, slow, level):
    """The kernel's summary of a FeatureTile, against the features from the generated parsers."""
    summary = or_refusal(fast.summary, level)
    features = or_refusal(lambda: [(x, x.digest()) for x in slow.features(level)])
    if REFUSED in (summary, features):
        return agree(summary, features)
    agree(list(summary.digests), [digest for _, digest in features])
    agree(+Counter(summary.categories), Counter(name for x, _ in features for name in x.categories))
    picks = _later_half(features)
    return agree([(x, x.digest()) for x in summary.pick(picks)], [features[n] for n in picks])


def group_agrees(fast, slow):
    """The kernel's digests of an EntryGroup, against the entries from the generated parsers."""
    digests, entries = or_refusal(fast.digests), or_refusal(lambda: list(slow.entries()))
    if digests is REFUSED or entries is REFUSED:
        return agree(digests, entries)
    agree(list(digests), [entry.digest() for entry in entries])
    agree(+Counter(fast.kinds()), Counter(entry.kind for entry in entries))
    picks = _later_half(entries)
    return agree(list(fast.read(picks)), [entries[n] for n in picks])


def _in_pairs(maps, listing):
    fast, slow = (or_refusal(lambda map=map: list(listing(map))) for map in maps)
    if fast is REFUSED or slow is REFUSED:
        agree(fast, slow)
        return []
    agree([x.key for x in fast], [x.key for x in slow])
    return zip(fast, slow, strict=True)


def features_agree(maps):
    for fast, slow in _in_pairs(maps, lambda map: map.tiles()):
        for level in fast.levels:
            summary_agrees(fast, slow, level)


def layer_agrees(layer, maps):
    for pair in _in_pairs(maps, lambda map: map.entry_groups(layer)):
        group_agrees(*pair)


def settings_agree(maps):
    agree(*(or_refusal(map.settings) for map in maps))


def heights_agree(maps):
    def first_strips(map):
        return [(grid.fingerprint(), next(grid.strips(), None)) for grid in map.height_grids()]

    agree(*(or_refusal(first_strips, map) for map in maps))


def meaning_agrees(maps):
    features_agree(maps)
    settings_agree(maps)
    for layer in LAYERS:
        layer_agrees(layer, maps)


def dump(map):
    or_refusal(map.info)
    with suppress(BadMapError):
        for part in map.parts():
            with suppress(BadMapError), readable(part.name):
                list(json_pieces(part.load()))


def _digests(map):
    """All that a map means, blind to order. Equal entries may be listed once or often."""
    tiles = [(tile, level) for tile in map.tiles() for level in tile.levels]
    found = {(x.key, level): sorted(x.summary(level).digests) for x, level in tiles}
    for layer in LAYERS:
        found[layer] = {digest for group in map.entry_groups(layer) for digest in group.digests()}
    return {key: digests for key, digests in found.items() if digests}


def compared(old, new, content_only=False):
    """Damage is part of the result and never raised, and "same" needs equal digests."""
    diff = Diff("old", "new", Tolerance(0.1, 1, 0.0))
    diff.ignored = diff.ignored.of(content_only, (), ())
    ContentComparison(diff, old, new, 5, Progress()).compare()
    json.dumps(diff.to_json(), allow_nan=False)
    list(diff_lines(diff))
    if diff.same and not content_only:
        before, after = (or_refusal(_digests, map) for map in (old, new))
        assert before == after, f"they are called the same\n{before}\n{after}"
    return diff


def compare_somehow(sound, damaged, choice):
    """In either direction, with or without `content_only`, or the damaged map with itself."""
    choice %= 7
    if choice == 6:
        assert compared(damaged, damaged).same
    else:
        compared(*(sound, damaged)[:: 1 if choice % 2 else -1], content_only=choice > 3)


def salvage(map):
    """Reading past damage, as `export` does, tells of a loss or gives what plain reading gives."""

    def read(view):
        features = [x.digest() for t in view.tiles() for n in t.levels for x in t.features(n)]
        return features, [[entry.digest() for entry in view.entries(layer)] for layer in LAYERS]

    losses = []
    with suppress(BadMapError), readable("the map"):
        found = read(map.view(View(losses.append, salvages=True)))
        assert losses or found == or_refusal(read, map), "something is lost without a word"
