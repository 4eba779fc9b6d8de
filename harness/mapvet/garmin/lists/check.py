"""Check each list file by itself. `sets` compares the lists with what they name."""

from kaitaistruct import KaitaiStruct

from mapvet.core.errors import DamageError
from mapvet.core.faults import Fault
from mapvet.core.fields import unknown_bytes
from mapvet.core.ledger import Ledger
from mapvet.core.text import counted
from mapvet.garmin.lists import check_tdb, rules
from mapvet.garmin.lists.check_tdb import repeats
from mapvet.garmin.lists.read import MalformedError, Mdx, Mps, Tdb, TruncatedError, product_of
from mapvet.garmin.lists.read_manifest import InfoXml
from mapvet_formats.layouts import garmin_mdx, garmin_record_header

_RULE_OF = {
    ("TDB", TruncatedError): rules.TDB_TRUNCATED,
    ("TDB", MalformedError): rules.TDB_RECORD_MALFORMED,
    ("MPS", TruncatedError): rules.MPS_TRUNCATED,
    ("MPS", MalformedError): rules.MPS_RECORD_MALFORMED,
    ("MDX", TruncatedError): rules.MDX_TRUNCATED,
    ("MDX", MalformedError): rules.MDX_HEADER_INVALID,
    ("INFO", MalformedError): rules.INFO_XML_MALFORMED,
}


def _report(kind: str, damage: DamageError, ledger: Ledger) -> None:
    Fault.of(_RULE_OF[kind, type(damage)], damage).report(ledger.log)


def _check_records(subfile: Tdb | Mps, ledger: Ledger) -> None:
    records, size = subfile.records, subfile.window.size
    for damage in subfile.damages:
        _report(subfile.kind, damage, ledger)
    for record in records:
        body, known = record.body, garmin_record_header.SIZE
        if isinstance(body, KaitaiStruct):
            known = record.length - unknown_bytes(body)
        ledger.bytes.claim(record.offset, record.length, decoded=known)
    ledger.stats.update(listed_tiles=len(subfile.readable("L")))
    end = records[-1].end if records else 0
    if subfile.damages:
        ledger.bytes.claim(end, size - end)
        return
    if not any(subfile.window.read(end)):
        ledger.bytes.padding(end, size - end)
    if odd := next((record for record in records if record.letter[0] == "0"), None):
        message = f"The record here is marked {odd.letter}, which is no capital letter."
        ledger.log.add(rules.RECORD_KIND_INVALID, message, offset=odd.offset)


def _check_mps(mps: Mps, ledger: Ledger) -> None:
    for tile, first in repeats(mps.tiles, lambda t: (product_of(t), t.number, t.map_id)):
        message = f"Tile {tile.number} is listed here and at byte {first.offset:,}."
        ledger.log.add(rules.MPS_TILE_DUPLICATE, message, offset=tile.offset)
    # Marine charts and old map sets name no products at all.
    seen = {product_of(product) for product in mps.products}
    for tile in mps.tiles if seen else ():
        if product_of(tile) not in seen:
            seen.add(product_of(tile))
            message = (
                f"Tile {tile.number} is of {product_of(tile)}, which has no 'F' record; "
                f"the first that has one is {product_of(mps.products[0])}."
            )
            ledger.log.add(rules.MPS_PRODUCT_UNLISTED, message, offset=tile.offset)


def _check_mdx(mdx: Mdx, ledger: Ledger) -> None:
    count, size = len(mdx.entries), mdx.window.size
    end = garmin_mdx.SIZE + count * mdx.header.len_entry
    ledger.bytes.claim(0, end, decoded=garmin_mdx.SIZE + count * garmin_mdx.ENTRY_SIZE)
    ledger.stats.update(listed_tiles=count)
    if end < size:
        message = (
            f"With {counted(count, 'entry', 'entries')} the file needs {end:,} bytes, "
            f"but it has {size:,}."
        )
        ledger.log.add(rules.MDX_TRAILING_BYTES, message, offset=end, expected=end, actual=size)
    for entry, first in repeats(mdx.entries, lambda entry: entry.map_id):
        message = (
            f"Map id {entry.map_id} leads to tile {entry.number} here and to tile "
            f"{first.number} at byte {first.offset:,}."
        )
        ledger.log.add(rules.MDX_MAP_ID_DUPLICATE, message, offset=entry.offset)


def _check_manifest(manifest: InfoXml, ledger: Ledger) -> None:
    def report(message: str, offset: int) -> None:
        ledger.log.add(rules.INFO_XML_ELEMENT_INVALID, message, offset=offset)

    ledger.bytes.decoded(0, manifest.window.size)
    root = manifest.root
    products = root.all("SubProduct")
    if not products:
        report("There is no <SubProduct>, so the manifest leads to no map.", root.offset)
    for element in (root, *products):
        if (stated := element.named("ID")) and element.id is None:
            report(f"The id {stated.name[:20]!r} is no number from 0 to 65535.", stated.offset)
    for product in products:
        if not product.named("TDB"):
            report("This <SubProduct> names no <TDB>.", product.offset)


def check(subfile: Tdb | Mps | Mdx | InfoXml, ledger: Ledger) -> None:
    if isinstance(subfile, Tdb):
        _check_records(subfile, ledger)
        check_tdb.check_product(subfile, ledger.log)
        check_tdb.check_maps(subfile, ledger.log)
        if not subfile.damages:
            check_tdb.check_ending(subfile, ledger.log)
    elif isinstance(subfile, Mps):
        _check_records(subfile, ledger)
        if not subfile.damages:
            _check_mps(subfile, ledger)
    elif isinstance(subfile.parsed, DamageError):
        _report(subfile.kind, subfile.parsed, ledger)
        ledger.bytes.claim(0, subfile.window.size)
    elif isinstance(subfile, Mdx):
        _check_mdx(subfile, ledger)
    else:
        _check_manifest(subfile, ledger)
