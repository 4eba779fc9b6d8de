"""Recipes for corpus/real. Each module's `build(out, work)` fills the folder of its name."""
