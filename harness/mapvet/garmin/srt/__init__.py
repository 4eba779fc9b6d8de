"""SRT, the sort table that a search index follows."""
