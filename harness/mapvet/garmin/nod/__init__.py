"""NOD: the routing graph of a tile."""
