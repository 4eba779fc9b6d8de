"""What `info` and `dump` show of the common header."""

from mapvet.core.jsonstream import JsonObject
from mapvet.core.map import Part
from mapvet.core.parsing import plain
from mapvet.garmin.base.read import Sectioned
from mapvet.garmin.base.units import iso_time


def header_info(subfile: Sectioned) -> JsonObject:
    return {"created": iso_time(subfile.header.common.created), "header_length": subfile.len_header}


def header_part(subfile: Sectioned) -> Part:
    return Part("header", lambda: plain(subfile.header))
