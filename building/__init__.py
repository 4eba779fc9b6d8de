"""Compile the kernels, for an install or for wheels. Nothing here is installed."""
