"""NET and NOD: the roads of a tile, and its routing graph."""
