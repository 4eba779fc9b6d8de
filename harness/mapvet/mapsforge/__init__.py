"""Mapsforge binary map files."""
