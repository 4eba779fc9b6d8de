"""The styles of a map product: icons, lines, areas and their names."""
