"""The meaning of the rare subfiles, as far as it is known."""

from mapvet.core.jsonstream import JsonObject
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.rare.read import Met, OwnHeader, Trf


def settings(subfile: Subfile) -> JsonObject:
    facts: JsonObject = {}
    if isinstance(subfile, OwnHeader):
        facts |= subfile.names
    elif isinstance(subfile, Met):
        facts |= subfile.names | {"copyrights": subfile.texts()}
    elif isinstance(subfile, Trf):
        facts["code_page"] = subfile.code_page
    return {f"{subfile.stem} {name}": value for name, value in facts.items()}
