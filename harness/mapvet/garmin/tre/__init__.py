"""TRE: the area, levels and subdivisions of a tile."""
