"""What the control codes of a label mean, beyond the text that is shown."""

from collections.abc import Sequence

from mapvet.core.jsonstream import JsonObject
from mapvet.garmin.lbl.read_text import shown

_SHIELDS = {
    "\x01": "interstate",
    "\x02": "highway",
    "\x03": "round",
    "\x04": "banded box",
    "\x05": "box",
    "\x06": "oval",
}
# As the Polish format writes them, which is how the authors of maps know them.
_SPELLED = {code: f"~[{code:#04x}]" for code in range(ord(" "))}


def label_facts(stored: str, prefix: str = "") -> JsonObject:
    """Give the `shield` that a label starts with, and the `label` if it has other codes."""
    if stored.isprintable():
        return {}
    shield = _SHIELDS.get(stored[0])
    facts: JsonObject = {f"{prefix}shield": shield} if shield else {}
    if (rest := stored[1:] if shield else stored) != shown(stored):
        facts[f"{prefix}label"] = rest.translate(_SPELLED)
    return facts


def text_facts(field: str, stored: str) -> JsonObject:
    """Give a label's text as `field`, and its codes as `<field>_shield` and `<field>_label`."""
    text = shown(stored)
    return ({field: text} if text else {}) | label_facts(stored, f"{field}_")


def road_name(labels: Sequence[str]) -> str | None:
    return next(filter(None, map(shown, labels)), None)


def road_label_facts(labels: Sequence[str]) -> JsonObject:
    """Give all that the labels of a road say besides `road_name`."""
    if len(labels) < 2:
        return label_facts("".join(labels))
    first, *others = sorted(labels, key=lambda stored: not shown(stored))
    codes = [(shown(stored), label_facts(stored)) for stored in others]
    lists = {
        "other_names": [text for text, _ in codes if text],
        "other_shields": [f"{x['shield']} {text}".strip() for text, x in codes if "shield" in x],
        "other_labels": [str(x["label"]) for _, x in codes if "label" in x],
    }
    return label_facts(first) | {key: "; ".join(texts) for key, texts in lists.items() if texts}
