"""A map's content in formats that other programs open."""
