"""Check that family and product ids agree across TYP, TDB, MPS, MDX and Info.xml."""

from typing import TYPE_CHECKING

from mapvet.core.findings import Log
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.sets import rules
from mapvet.garmin.sets.facts import LogOf, SetFacts, folded, gmap_root, home, lie_together
from mapvet.garmin.sets.products import Product, in_words, products_around, styled_products
from mapvet_formats.layouts import garmin_typ

if TYPE_CHECKING:
    from mapvet.garmin.lists.read import Mdx
    from mapvet.garmin.lists.read_manifest import InfoXml


_LONGEST_STEM = 8


def _mismatch(ids: tuple[int, int], product: Product) -> str:
    return f"It is for {in_words(ids)}, but {product.lister.title} has {in_words(product.ids)}."


def _check_typs(facts: SetFacts, products: list[Product], log_of: LogOf) -> None:
    served = {product for typ in facts.typs for product in styled_products(typ, products)}
    firsts: dict[tuple[str, tuple[int, int]], Subfile] = {}
    for typ in facts.typs:
        log, ids = log_of(typ), (typ.family_id, typ.product_id)
        if typ.name and (first := firsts.setdefault((typ.source.path, ids), typ)) is not typ:
            message = f"Like {first.name}, it is for {in_words(ids)}."
            log.add(rules.SET_TYP_DUPLICATE, message, offset=garmin_typ.FAMILY_ID_OFFSET)
        around, styled = products_around(typ, products), styled_products(typ, products)
        # A folder may keep spare TYPs beside maps that have their own.
        wanting = [p for p in around if p not in served] or (around if typ.name else [])
        if wanting and not styled:
            log.add(
                rules.SET_TYP_FAMILY_MISMATCH,
                _mismatch(ids, wanting[0]),
                offset=garmin_typ.FAMILY_ID_OFFSET,
                expected=in_words(wanting[0].ids),
                actual=in_words(ids),
            )
        if styled and not typ.name and styled[0].lister.kind == "TDB":
            if len(typ.stem) > _LONGEST_STEM:
                log.add(rules.SET_TYP_NAME_RISKY, f"{typ.stem!r} has {len(typ.stem)} characters.")
            elif gmap_root(typ.source) and typ.stem != typ.stem.lower():
                log.add(rules.SET_TYP_NAME_RISKY, f"{typ.stem!r} has capitals.")


def _check_mdx(mdx: "Mdx", products: list[Product], log: Log) -> None:
    around = products_around(mdx, products)
    around = [product for product in around if product.lister.kind == "TDB"] or around
    for entry in mdx.entries:
        ids = (entry.family_id, entry.product_id)
        listing = [p for p in around if entry.number in p.found or entry.number in p.absent]
        if listing and all(product.ids != ids for product in listing):
            log.add(rules.SET_FAMILY_MISMATCH, _mismatch(ids, listing[0]), offset=entry.offset)
            return


def _check_containers(products: list[Product], log_of: LogOf) -> None:
    """A gmapsupp.img beside the set that it was made from."""
    packed = [p for p in products if p.lister.kind == "MPS"]
    # The TDB that mkgmap leaves beside a container of several families names only the last.
    in_container = {(product.lister, product.ids) for product in packed}
    for product in packed:
        origins = [
            other
            for other in products
            if other.lister.kind == "TDB"
            and lie_together(product.lister.source, other.lister.source)
            and other.found.keys() & product.found.keys()
        ]
        if origins and all((product.lister, x.ids) not in in_container for x in origins):
            log_of(product.lister).add(
                rules.SET_FAMILY_MISMATCH, _mismatch(product.ids, origins[0])
            )


def _check_manifest(
    manifest: "InfoXml", facts: SetFacts, products: list[Product], log: Log
) -> None:
    root = manifest.source.folder
    named = [(name, "") for name in (manifest.index, manifest.mdr, manifest.typ)]
    for listed in manifest.products:
        directory = listed.directory.name if listed.directory else ""
        named += [(listed.tdb, directory), (listed.base_map, directory)]
        path = folded(root, directory, listed.tdb.name) if listed.tdb else None
        for product in (p for p in products if folded(p.lister.source.path) == path):
            ids = (
                product.family_id if manifest.family_id is None else manifest.family_id,
                product.product_id if listed.id is None else listed.id,
            )
            if ids != product.ids:
                offset = manifest.ofs_family_id if ids[0] != product.family_id else listed.offset
                log.add(rules.SET_FAMILY_MISMATCH, _mismatch(ids, product), offset=offset)

    sources = [holding.source for holding in facts.inventory.holdings]
    if manifest.source.named or [home(s) for s in sources].count(home(manifest.source)) < 2:
        return
    present = {folded(place) for source in sources for place in (source.path, source.folder)}
    for name, directory in named:
        if name and folded(root, directory, name.name) not in present:
            shown = "/".join(filter(None, (directory, name.name)))
            log.add(rules.SET_FILE_MISSING, f"There is no readable {shown}.", offset=name.offset)


def check_family_ids(facts: SetFacts, products: list[Product], log_of: LogOf) -> None:
    _check_typs(facts, products, log_of)
    _check_containers(products, log_of)
    for mdx in facts.mdxs:
        _check_mdx(mdx, products, log_of(mdx))
    for manifest in facts.manifests:
        _check_manifest(manifest, facts, products, log_of(manifest))
