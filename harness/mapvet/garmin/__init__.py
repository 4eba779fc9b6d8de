"""Garmin maps: containers, tiles, and the files that bind tiles into sets."""
