"""The IMG container."""
