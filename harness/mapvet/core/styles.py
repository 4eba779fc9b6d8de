"""Drawing styles, as a TYP defines them."""

from dataclasses import dataclass

from mapvet.core.jsonstream import JsonObject
from mapvet.core.shapes import Kind


@dataclass(frozen=True)
class Picture:
    width: int
    height: int
    rgba: bytes
    """Four bytes a pixel, rows from the top; alpha 255 is opaque."""


@dataclass(frozen=True)
class Style:
    key: str
    """Unique in its sheet and the same in two builds: `point-0x2a01`, `line-0x10e02`."""
    kind: Kind
    type: int
    labels: dict[str, str]
    """By language."""
    day: Picture
    """The icon or pattern; for a style of plain colours, a swatch."""
    night: Picture | None
    """None where the day picture serves at night too."""
    attributes: JsonObject
    """Colours as `#rrggbb`, widths, font and draw order, as JSON data."""


@dataclass(frozen=True)
class StyleSheet:
    name: str
    family_id: int
    product_id: int
    styles: list[Style]
