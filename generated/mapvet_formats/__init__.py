"""Parsers generated from the mapvet specs. Licence: CC0-1.0."""
