"""MDR, the search index of a map."""
