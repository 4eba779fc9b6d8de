"""RGN: the points, lines and polygons of a tile."""
