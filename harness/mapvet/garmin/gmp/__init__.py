"""GMP: a whole tile in one subfile, and moving sections into and out of it."""
