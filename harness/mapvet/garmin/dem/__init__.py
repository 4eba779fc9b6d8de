"""DEM: the heights of a tile."""
