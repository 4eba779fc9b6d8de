"""Offsets, sizes, masks and constants generated from the mapvet specs."""
