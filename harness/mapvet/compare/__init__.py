"""What changed in meaning between two builds of a map, whatever its format."""
