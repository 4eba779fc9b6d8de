"""The exceptions that mapvet raises on purpose. Each message is fit to show to a user."""


class MapvetError(Exception):
    """Base of the errors below."""


class UsageError(MapvetError, ValueError):
    """The call asks for something that cannot be done."""


class PathError(MapvetError):
    """A path cannot be read or written."""

    @classmethod
    def caused_by(cls, path: str, error: OSError) -> "PathError":
        return cls(f"{path}: {error.strerror or error}")


class BadMapError(MapvetError):
    """Content was asked of a file that is no map, or is too damaged to give it."""


class TooLargeError(BadMapError):
    """A structure is above one of the limits in docs/limits.md."""
