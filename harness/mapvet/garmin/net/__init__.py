"""NET: the road records of a tile."""
