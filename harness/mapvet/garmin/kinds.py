"""The register of Garmin file kinds. A kind's modules are loaded when one is met.

Each package has the same modules for the same jobs. The subfiles of a tile need each other, so
`tile` calls their checks, parts and models itself.
"""

from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

from mapvet.core.jsonstream import JsonObject
from mapvet.core.ledger import Ledger
from mapvet.garmin.base.read import Subfile
from mapvet.garmin.gmp.read import Gmp

if TYPE_CHECKING:
    from mapvet.core.entries import Entry
    from mapvet.core.map import Part

_READERS = {
    "GMP": "gmp.read:Gmp",
    "TRE": "tre.read:Tre",
    "RGN": "rgn.read:Rgn",
    "LBL": "lbl.read:Lbl",
    "NET": "routing.read:Net",
    "NOD": "routing.read:Nod",
    "DEM": "dem.read:Dem",
    "TYP": "typ.read:Typ",
    "MDR": "mdr.read:Mdr",
    "SRT": "srt.read:Srt",
    "TDB": "lists.read:Tdb",
    "MPS": "lists.read:Mps",
    "MDX": "lists.read:Mdx",
    "INFO": "lists.read_manifest:InfoXml",
    "MD2": "rare.read:Md2",
    "MET": "rare.read:Met",
    "TRF": "rare.read:Trf",
    "IDX": "rare.read:Idx",
    "QSI": "rare.read:Qsi",
    "MAR": "rare.read:Mar",
    "S16": "rare.read:S16",
    "SNR": "rare.read:Snr",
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
    if isinstance(subfile, Gmp):
        _module(subfile, "check").check(subfile, ledger, class_of)
    elif subfile.kind:
        _module(subfile, "check").check(subfile, ledger)
    else:
        ledger.bytes.claim(0, subfile.window.size)


def info(subfile: Subfile) -> JsonObject:
    if isinstance(subfile, Gmp):
        from mapvet.garmin.base.dump import header_info

        return header_info(subfile)
    return _module(subfile, "dump").info(subfile) if subfile.kind else {}


def parts(subfile: Subfile) -> "Iterator[Part]":
    if isinstance(subfile, Gmp):
        from mapvet.garmin.base.dump import header_part

        yield header_part(subfile)
    elif subfile.kind:
        yield from _module(subfile, "dump").parts(subfile)


def settings(subfile: Subfile) -> JsonObject:
    readers = [class_of] if isinstance(subfile, Gmp) else []
    return _module(subfile, "model").settings(subfile, *readers) if subfile.kind else {}


def undecoded(subfile: Subfile) -> "Iterable[Entry]":
    """Give what is not understood of a subfile that is no part of a tile."""
    if not subfile.kind:
        from mapvet.garmin.base.model import subfile_entry

        return [subfile_entry(subfile)]
    find: Callable[..., Iterable[Entry]] = _module(subfile, "model").undecoded
    return find(subfile, class_of) if isinstance(subfile, Gmp) else find(subfile)
