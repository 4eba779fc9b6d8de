"""Subfiles of which little is known and no real sample exists. Only their bounds are judged."""

from mapvet.garmin.rare.opaque import S16, Mar, Qsi, Snr
from mapvet.garmin.rare.own_header import Idx, Md2
from mapvet.garmin.rare.sectioned import Met, Trf

__all__ = ["S16", "Idx", "Mar", "Md2", "Met", "Qsi", "Snr", "Trf"]
