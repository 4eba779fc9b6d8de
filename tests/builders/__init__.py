"""Writers of synthetic files. They use neither the specs nor mapvet."""
