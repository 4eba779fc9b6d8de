"""The comparison of entries, on groups with no file format behind them."""

import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

import pytest

from mapvet.compare import entries
from mapvet.compare.entries import EntryComparison
from mapvet.compare.result import Diff, Tolerance
from mapvet.compare.wording import Statement
from mapvet.core.entries import Entry, EntryGroup
from mapvet.core.features import Bounds


def entry(name, x=0, kind="thing", **facts):
    return Entry(kind, name, (x, 0), 1000, facts)


def group(items, key="a", bounds=(0, 0, 1, 1), reads=None):
    def read(numbers):
        picked = items if numbers is None else [items[number] for number in numbers]
        if reads is not None:
            reads.extend(picked)
        return iter(picked)

    def digests():
        return [item.digest() for item in items]

    area = bounds and Bounds(*bounds)
    return EntryGroup("rasters", key, area, lambda: repr(items).encode(), read, digests)


def compare(old, new, **tolerance):
    diff = Diff("old", "new", Tolerance(**tolerance))
    EntryComparison(diff, "rasters", 10).compare(lambda: old, lambda: new)
    return diff


def counts(diff):
    return list(diff.entry_counts["rasters"].values())


@pytest.fixture(autouse=True)
def wording(monkeypatch):
    module = ModuleType("mapvet.compare.wording_rasters")
    module.__spec__ = ModuleSpec(module.__name__, None)
    module.statements = lambda differences, features: ()
    monkeypatch.setitem(sys.modules, module.__name__, module)
    return module


def test_only_what_differs_is_read_and_told():
    reads, kept = [], [entry("kept", x) for x in range(50)]
    old = group([*kept, entry("A"), entry("B", 500, speed=3)], reads=reads)
    new = group([entry("B", 500, speed=4), entry("C"), *reversed(kept)], reads=reads)
    diff = compare([old], [new])
    assert counts(diff) == [1, 1, 1]
    assert len(reads) == 4
    assert [(x.text, x.lon) for x in diff.entries] == [
        ('thing "A" removed', 0),
        ('thing "B" changed (speed: 3 -> 4)', 0.5),
        ('thing "C" added', 0),
    ]


def test_one_of_two_equal_entries_is_missed():
    assert counts(compare([group([entry("A")] * 2)], [group([entry("A")])])) == [1, 0, 0]


def test_entries_are_found_in_tiles_that_were_renumbered_or_cut_anew():
    a, b = entry("A"), entry("B", 900)
    halves = [group([a], "b", (0, 0, 0.5, 1)), group([b], "c", (0.5, 0, 1, 1))]
    assert compare([group([a, b])], [group([b, a], "z")]).same
    assert compare([group([a, b])], halves).same
    assert counts(compare([group([a, b, entry("C")])], halves)) == [1, 0, 0]


def test_one_index_does_not_make_up_for_another():
    full, empty = [entry("A")], []
    old = [group(full, "device", None), group(empty, "pc", None)]
    new = [group(empty, "device", None), group(full, "pc", None)]
    assert counts(compare(old, new)) == [1, 1, 0]


def test_a_wording_joins_and_drops_but_never_hides(wording):
    wording.statements = lambda found, _: [Statement("two", found[:2]), Statement(None, found[2:3])]
    diff = compare([group([entry(name) for name in "ABCD"])], [group([])])
    assert [x.text for x in diff.entries] == ["two", 'thing "D" removed']
    wording.statements = lambda found, _: [Statement(None, found)]
    assert not compare([group([entry("A")])], [group([])]).same


def test_much_difference_is_counted_by_digests(monkeypatch):
    monkeypatch.setattr(entries, "_MOST_READ", 30)
    reads = []
    old, new = (group([entry("A", x, n=n) for x in range(40)], reads=reads) for n in (1, 2))
    diff = compare([old], [new])
    assert counts(diff) == [40, 40, 0]
    assert diff.unpaired == ["rasters"]
    assert len(reads) == len(diff.entries) == 10


def test_a_loss_is_a_share_of_its_kind_in_the_whole_map():
    other = group([entry("A", x) for x in range(100)], "b", None)
    some = [entry("A", x) for x in range(100)]
    old = [group([*some, entry("T", kind="turn")]), other]
    assert compare(old, [group([*some[4:], entry("T", kind="turn")]), other], max_loss=0.05).passed
    [loss] = compare(old, [group(some), other], max_loss=0.05).losses
    assert (loss.key, loss.old, loss.new) == ("rasters: turn", 1, 0)
    assert not compare(old, [], max_loss=0.99).passed
