"""Subfiles of which little is known and no real sample exists. Only their bounds are checked."""
