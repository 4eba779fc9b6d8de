"""Read the images of a raster tile: the index in LBL28, and the JPEG files in LBL29."""

from mapvet.core.caching import cached
from mapvet.core.errors import BadMapError
from mapvet.core.windows import ReadAheadWindow
from mapvet.garmin.lbl.read import Lbl

SECTIONS = ("raster_index", "raster_images")
_RECORD_SIZES = range(1, 5)


class Images:
    def __init__(self, lbl: Lbl) -> None:
        self._lbl = lbl
        self.index, self.section = (lbl.sections[name] for name in SECTIONS)
        self.is_readable = lbl.is_sound(*SECTIONS) and (
            not self.index.length or self.index.len_record in _RECORD_SIZES
        )
        """Whether the sections are in place, and the records of a known size."""
        self.count = self.index.num_records if self.is_readable and self.index.length else 0
        self._window = ReadAheadWindow(lbl.window.slice(self.section.offset, self.section.length))

    @cached
    def starts(self) -> list[int]:
        """Where each image is said to start in LBL29, and then the end of that."""
        data, size = self._lbl.read("raster_index") if self.count else b"", self.index.len_record
        stored = (data[n * size : (n + 1) * size] for n in range(self.count))
        return [*(int.from_bytes(x, "little") for x in stored), self.section.length]

    @cached
    def ranges(self) -> list[range | None]:
        """The bytes of each image, or None where the index is wrong. No two overlap."""
        found: list[range | None] = []
        used = 0
        for start, end in zip(self.starts, self.starts[1:], strict=False):
            is_right = used <= start <= end <= self.section.length
            found.append(range(start, end) if is_right else None)
            used = end if is_right else used
        return found

    @property
    def is_whole(self) -> bool:
        """Whether each image has its bytes, and all bytes of both sections are used."""
        is_filled = self.index.length == self.count * self.index.len_record
        return self.is_readable and is_filled and not self.starts[0] and None not in self.ranges

    def has(self, number: int) -> bool:
        return number < self.count and self.ranges[number] is not None

    def read(self, number: int) -> bytes:
        """Read an image, counted from 0."""
        place = self.ranges[number] if number < self.count else None
        if place is None:
            title = self._lbl.title
            raise BadMapError(f"{title}: image {number:,} is missing; `mapvet check` says how")
        return self._window.read(place.start, len(place))
