"""The account of what each byte of a file is."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Coverage:
    decoded: int = 0
    """Read into fields of known meaning. No rule judges many of them, so a change may pass."""
    opaque: int = 0
    """Located, but of unknown meaning or not read."""
    padding: int = 0
    """Filler that the format calls for."""
    unreferenced: int = 0
    """Nothing points to it."""

    @property
    def size(self) -> int:
        return self.decoded + self.opaque + self.padding + self.unreferenced

    def __add__(self, other: "Coverage") -> "Coverage":
        return Coverage(
            self.decoded + other.decoded,
            self.opaque + other.opaque,
            self.padding + other.padding,
            self.unreferenced + other.unreferenced,
        )


class ByteMap:
    """Claims on ranges of a file. Whatever they say, the total is the file's size."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._claims: dict[tuple[int, int], tuple[int, int, int, int]] = {}
        """By (offset, length), the fields of a Coverage, which itself is slow to make."""

    def claim(
        self, offset: int, length: int, *, decoded: int = 0, padding: int = 0, unreferenced: int = 0
    ) -> None:
        """Say what a range holds; the rest of it is opaque. Claiming it again replaces that."""
        opaque = length - decoded - padding - unreferenced
        if length > 0 and offset >= 0:
            self._claims[offset, length] = decoded, opaque, padding, unreferenced

    def decoded(self, offset: int, length: int) -> None:
        self.claim(offset, length, decoded=length)

    def padding(self, offset: int, length: int) -> None:
        self.claim(offset, length, padding=length)

    def spread(self, extents: list[tuple[int, int]], coverage: Coverage) -> None:
        """Claim several ranges, as (offset, length), that hold `coverage` between them."""
        rest = {kind: size for kind, size in vars(coverage).items() if kind != "opaque"}
        for offset, length in extents:
            share: dict[str, int] = {}
            for kind in rest:
                share[kind] = min(rest[kind], length - sum(share.values()))
                rest[kind] -= share[kind]
            self.claim(offset, length, **share)

    def absorb(self, other: "ByteMap") -> None:
        self._claims.update(other._claims)

    def gaps(self) -> list[tuple[int, int]]:
        """The ranges, as (offset, length), that nothing has claimed."""
        gaps, position = [], 0
        for offset, length in [*sorted(self._claims), (self.size, 0)]:
            if min(offset, self.size) > position:
                gaps.append((position, min(offset, self.size) - position))
            position = max(position, offset + length)
        return gaps

    def total(self) -> Coverage:
        claims, position = [(0, 0, 0, 0)], 0
        for (offset, length), claim in sorted(self._claims.items()):
            start, end = max(offset, position), min(offset + length, self.size)
            if start < end:
                # A claim that is cut short or counts bytes twice says nothing reliable.
                whole = end - start == length and min(claim) >= 0
                claims.append(claim if whole else (0, end - start, 0, 0))
                position = end
        decoded, opaque, padding, _ = map(sum, zip(*claims, strict=True))
        return Coverage(decoded, opaque, padding, self.size - decoded - opaque - padding)
