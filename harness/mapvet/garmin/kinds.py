"""The register of Garmin file kinds. A kind's module is loaded when one is met."""

from importlib import import_module

from mapvet.garmin.subfile import Subfile

TILE_KINDS = ("TRE", "LBL", "RGN", "NET", "NOD", "DEM")
"""In the order in which they are checked: each needs only those before it."""

_CLASSES = {
    "GMP": "gmp.subfile:Gmp",
    "TRE": "tre.subfile:Tre",
    "RGN": "rgn.subfile:Rgn",
    "LBL": "lbl.subfile:Lbl",
    "NET": "net.subfile:Net",
    "NOD": "nod.subfile:Nod",
    "DEM": "dem.subfile:Dem",
    "TYP": "typ.subfile:Typ",
    "MDR": "mdr.subfile:Mdr",
    "SRT": "srt.subfile:Srt",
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
    if kind not in _CLASSES:
        return Subfile
    module, _, name = _CLASSES[kind].partition(":")
    found: type[Subfile] = getattr(import_module(f"mapvet.garmin.{module}"), name)
    return found
