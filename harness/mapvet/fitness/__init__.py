"""Will a well-formed map work, and on what."""
