"""What `info` and `dump` show of the list files."""

from collections.abc import Callable, Iterator
from functools import partial

from kaitaistruct import KaitaiStruct

from mapvet.core.features import union
from mapvet.core.jsonstream import Json, JsonObject
from mapvet.core.map import Part
from mapvet.core.parsing import plain
from mapvet.garmin.base.read import GENERATOR
from mapvet.garmin.lists.read import Mdx, Mps, Tdb, version_text
from mapvet.garmin.lists.read_manifest import InfoXml


def _producer(tdb: Tdb) -> str | None:
    notices = "\n".join(tdb.copyrights)
    if named := GENERATOR.findall(notices):
        return str(max(named, key=len))
    if "gps_mapper" in notices:
        return "cGPSmapper"
    return "mkgmap" if "Test preview map" in tdb.trademarks else None


def _tdb_info(tdb: Tdb) -> JsonObject:
    facts: JsonObject = {"family_id": tdb.family_id, "product_id": tdb.product_id} | tdb.names
    facts |= {"producer": _producer(tdb), "listed_tiles": len(tdb.tiles)}
    if tdb.tiles:
        facts["bounds"] = union(tile.area.bounds for tile in tdb.tiles).to_json()
    return facts | {"copyrights": tdb.copyrights}


def info(subfile: Tdb | Mps | Mdx | InfoXml) -> JsonObject:
    if isinstance(subfile, Tdb):
        return _tdb_info(subfile)
    if isinstance(subfile, Mps):
        return {
            "set_name": subfile.set_name,
            "listed_tiles": len(subfile.tiles),
            "products": [
                {"family_id": family_id, "product_id": product_id, "name": name}
                for _, family_id, product_id, name in subfile.products
            ],
        }
    if isinstance(subfile, Mdx):
        products = dict.fromkeys((entry.family_id, entry.product_id) for entry in subfile.entries)
        return {
            "version": version_text(subfile.header.version),
            "listed_tiles": len(subfile.entries),
            "products": [{"family_id": f, "product_id": p} for f, p in products],
        }
    return {"family_id": subfile.family_id, **subfile.names, "products": subfile.product_names}


def _shown(value: object, text: Callable[[bytes], str]) -> Json:
    """Convert to JSON data. In these specs, every named run of bytes but filler is text."""
    if isinstance(value, KaitaiStruct):
        return {
            name: _shown(field, text)
            for name, field in vars(value).items()
            if not name.startswith(("_", "reserved"))
        }
    if isinstance(value, list):
        return [_shown(item, text) for item in value]
    return text(value) if isinstance(value, bytes) else value


def _records(subfile: Tdb | Mps, letter: str) -> list[JsonObject]:
    bodies = {record.offset: record.body for record in subfile.records if record.letter == letter}
    if None in bodies.values():
        subfile.refuse(subfile.damages)
    return [
        {"offset": offset}
        | ({"bytes": x.hex()} if isinstance(x, bytes) else _shown(x, subfile.text))
        for offset, x in bodies.items()
    ]


def parts(subfile: Tdb | Mps | Mdx | InfoXml) -> Iterator[Part]:
    if isinstance(subfile, Mdx):
        yield Part("header", lambda: plain(subfile.header))
        yield Part("entries", lambda: [entry._asdict() for entry in subfile.entries])
    elif isinstance(subfile, InfoXml):
        yield Part("manifest", partial(info, subfile))
    else:
        for letter in dict.fromkeys(record.letter for record in subfile.records):
            yield Part(f"records/{letter}", partial(_records, subfile, letter))
        subfile.refuse(subfile.damages)
