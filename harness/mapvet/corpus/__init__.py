"""Folders of inputs with goldens, and the pytest plug-in."""
