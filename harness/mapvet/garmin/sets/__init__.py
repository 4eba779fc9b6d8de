"""Rules between the files of a map set."""
