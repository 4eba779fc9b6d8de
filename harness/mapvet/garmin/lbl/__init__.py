"""LBL: the text of a tile, its places, and the properties of its points of interest."""
