"""The exceptions that mapvet raises on purpose. Each message is fit to show to a user."""

Value = int | float | str
Position = tuple[float, float]
"""Longitude and latitude in degrees."""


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


class DamageError(BadMapError):
    """What stops a reader. Readers know no rules: a check tells the rule from the subclass."""

    def __init__(
        self,
        message: str,
        offset: int | None = None,
        expected: Value | None = None,
        actual: Value | None = None,
        position: Position | None = None,
    ) -> None:
        super().__init__(message)
        self.message = message
        self.offset = offset
        self.expected = expected
        self.actual = actual
        self.position = position


class TooLargeError(BadMapError):
    """A structure is above one of the limits in docs/limits.md."""
