"""What `info` and `dump` show of the rare subfiles."""

from collections.abc import Iterator

from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Part
from mapvet.core.parsing import optional, plain
from mapvet.garmin.base.dump import header_info
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.base.units import iso_time
from mapvet.garmin.rare.read import Mar, Md2, Met, OwnHeader, Trf


def info(subfile: Subfile) -> JsonObject:
    if isinstance(subfile, OwnHeader):
        header = subfile.parsed[0]
        created = optional(lambda: iso_time(header.created), None)
        return {"created": created, "header_length": header.len_header} | subfile.names
    if isinstance(subfile, Met | Trf):
        return header_info(subfile) | subfile.names
    if isinstance(subfile, Mar) and (common := subfile.common):
        return {"created": iso_time(common.created), "header_length": common.len_header}
    return {}


def parts(subfile: Subfile) -> Iterator[Part]:
    if isinstance(subfile, OwnHeader):
        yield Part("header", lambda: plain(subfile.parsed[0]) | subfile.names)
    elif isinstance(subfile, Met | Trf):
        yield Part("header", lambda: plain(subfile.header) | subfile.names)
        yield Part(subfile.text_section, subfile.texts)
    elif isinstance(subfile, Mar) and (common := subfile.common):
        yield Part("header", lambda: {"common": plain(common)})
    if isinstance(subfile, Md2 | Met):
        yield from (Part(name, load) for name, load in subfile.tables().items())
