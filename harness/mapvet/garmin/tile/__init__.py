"""A tile: the subfiles that describe one area, and what they share."""
