"""Say how the shape of a feature changed."""

from copy import copy
from typing import Literal, NamedTuple

from mapvet.compare.geometry import Vertex, distance, reversed_ring, shape, vertices
from mapvet.core.features import Feature
from mapvet.core.text import counted


class ShapeChange(NamedTuple):
    sort: Literal["moved", "reversed", "reshaped"]
    words: str | None
    """What happened besides a move."""
    metres: float
    """How far a part of it travelled at most, direction aside."""
    old: Vertex | None = None
    new: Vertex | None = None
    """With `old`, where to look: a vertex that went and one that came, if there are such."""


def _apart(a: Vertex, b: Vertex) -> int:
    return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2


def _turned(line: Feature) -> Feature:
    turned = copy(line)
    turned.rings = tuple(map(reversed_ring, line.rings))
    return turned


def _runs_back(old: Feature, new: Feature) -> bool:
    if old.kind != "line" or not (old.rings and new.rings and old.rings[0] and new.rings[0]):
        return False
    a, b = vertices(old.rings[0]), vertices(new.rings[0])
    along = _apart(a[0], b[0]) + _apart(a[-1], b[-1])
    back = _apart(a[0], b[-1]) + _apart(a[-1], b[0])
    if along == back:
        # A loop, such as a roundabout.
        return distance(old, _turned(new)) < distance(old, new) / 2
    return back < along / 4


def _more_or_fewer(number: int, noun: str, plural: str | None = None) -> str:
    things = noun if abs(number) == 1 else counted(abs(number), noun, plural)
    return f"{things} {'added' if number > 0 else 'removed'}"


def shape_change(old: Feature, new: Feature) -> ShapeChange | None:
    """Give None for a two-way line drawn from its other end, or for no change."""
    is_reversed = False
    if old.kind == "polygon" and old.rings != new.rings:
        # A closed way whose direction counts says which way it runs.
        windings = [feature.meaning.get("winding") for feature in (old, new)]
        is_reversed = all(windings) and windings[0] != windings[1]
    elif old.rings == new.rings:
        return None
    elif _runs_back(old, new):
        is_reversed, new = not (old.is_two_way or new.is_two_way), _turned(new)
    rings = shape(old), shape(new)
    words = ["direction reversed"] if is_reversed else []
    if rings[0] == rings[1]:
        return ShapeChange("reversed", words[0], 0.0) if words else None
    before, after = ([vertex for ring in side for vertex in ring] for side in rings)
    had, has = set(before), set(after)
    gone, come = [x for x in before if x not in has], [x for x in after if x not in had]
    if more_rings := len(new.rings) - len(old.rings):
        words.append(_more_or_fewer(more_rings, "inner ring" if old.kind == "polygon" else "part"))
    elif more_vertices := len(after) - len(before):
        words.append(_more_or_fewer(more_vertices, "vertex", "vertices"))
    elif not (gone and come):
        words.append("vertices joined in another order")
    if gone and len(gone) == len(come):
        start, end = max(zip(gone, come, strict=True), key=lambda pair: _apart(*pair))
        places: tuple[Vertex | None, Vertex | None] = start, end
    else:
        places = gone[len(gone) // 2] if gone else None, come[len(come) // 2] if come else None
    return ShapeChange(
        "reversed" if is_reversed else "reshaped" if words else "moved",
        ", ".join(words) or None,
        distance(old, new),
        *places,
    )
