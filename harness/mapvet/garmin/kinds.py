"""The register of Garmin file kinds. A kind's modules are loaded when one is met.

Each package has the same modules for the same jobs. The subfiles of a tile need each other, so
`tile` calls their checks, parts and models itself.
"""

from collections.abc import Iterator
from importlib import import_module
from types import ModuleType

from mapvet.core.jsonstream import JsonObject
from mapvet.core.ledger import Ledger
from mapvet.core.map import Part
from mapvet.garmin.base.read import Subfile

_READERS = {
    "GMP": "gmp.read:Gmp",
    "TRE": "tre.read:Tre",
    "RGN": "rgn.read:Rgn",
    "LBL": "lbl.read:Lbl",
    "NET": "net.read:Net",
    "NOD": "nod.read:Nod",
    "DEM": "dem.read:Dem",
    "TYP": "typ.read:Typ",
    "MDR": "mdr.read:Mdr",
    "SRT": "srt.read:Srt",
    "TDB": "lists.tdb:Tdb",
    "MPS": "lists.mps:Mps",
    "MDX": "lists.mdx:Mdx",
    "INFO": "lists.info_xml:InfoXml",
    "MD2": "rare:Md2",
    "MET": "rare:Met",
    "TRF": "rare:Trf",
    "IDX": "rare:Idx",
    "QSI": "rare:Qsi",
    "MAR": "rare:Mar",
    "S16": "rare:S16",
    "SNR": "rare:Snr",
}


def class_of(kind: str) -> type[Subfile]:
    if kind not in _READERS:
        return Subfile
    module, _, name = _READERS[kind].partition(":")
    found: type[Subfile] = getattr(import_module(f"mapvet.garmin.{module}"), name)
    return found


def _module(subfile: Subfile, job: str) -> ModuleType:
    return import_module(f"mapvet.garmin.{_READERS[subfile.kind].partition('.')[0]}.{job}")


def check(subfile: Subfile, ledger: Ledger) -> None:
    """Apply the rules that need no other file. Never raises for bad bytes."""
    if hasattr(subfile, "survey") or hasattr(subfile, "new_ledger"):
        subfile.check(ledger)
    elif subfile.kind:
        _module(subfile, "check").check(subfile, ledger)
    else:
        ledger.bytes.claim(0, subfile.window.size)


def info(subfile: Subfile) -> JsonObject:
    if hasattr(subfile, "new_ledger"):
        return subfile.info()
    return _module(subfile, "dump").info(subfile) if subfile.kind else {}


def parts(subfile: Subfile) -> Iterator[Part]:
    if hasattr(subfile, "new_ledger"):
        yield from subfile.parts()
    elif subfile.kind:
        yield from _module(subfile, "dump").parts(subfile)


def settings(subfile: Subfile) -> JsonObject:
    if hasattr(subfile, "new_ledger"):
        return subfile.settings()
    return _module(subfile, "model").settings(subfile) if subfile.kind not in ("", "GMP") else {}
