"""A bound on the rules between files, which hold each file against each of the others."""

from mapvet.core.budget import Budget
from mapvet.garmin.sets.facts import SetFacts

# Real tiles have far more bytes than a set has pairs of files.
_FREE_STEPS = 1_000_000
_STEPS_PER_BYTE = 1


def allowance_for(facts: SetFacts) -> Budget:
    size = sum(holding.source.window.size for holding in facts.inventory.holdings)
    return Budget(
        _FREE_STEPS + _STEPS_PER_BYTE * size,
        "there are too many products, lists and tiles for their size to be held against each other",
    )


def pairings(facts: SetFacts) -> int:
    """At most about so many pairs are tried in sorting out what belongs with what."""
    products = len(facts.tdbs) + sum(
        len({(x.family_id, x.product_id) for x in mps.tiles}) + len(mps.products)
        for mps in facts.mpss
    )
    files = sum(len(h.container.listings) if h.container else 1 for h in facts.inventory.holdings)
    askers = products + len([*facts.typs, *facts.mdrs, *facts.srts, *facts.mdxs])
    askers += sum(1 + len(manifest.products) for manifest in facts.manifests)
    numbers = (
        *(x.number for tdb in facts.tdbs for x in (*tdb.tiles, *tdb.overviews)),
        *(number for mps in facts.mpss for x in mps.tiles for number in (x.number, x.map_id)),
    )
    overviews = sum(len(tdb.overviews) for tdb in facts.tdbs)
    return (
        askers * (products + files)
        + sum(len(mdx.entries) for mdx in facts.mdxs) * (products + overviews)
        + sum(len(facts.by_number.get(number, ())) for number in numbers)
        + len(facts.mdrs) * len(numbers)
    )
