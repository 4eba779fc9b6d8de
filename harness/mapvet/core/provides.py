"""What a map offers its user, as data and in words."""

from collections.abc import Mapping

Provided = bool | int | str | list[str]
Provides = dict[str, Provided]

_ABILITIES = ("routing", "address_search", "styles", "heights", "elevation_profiles")


def provides_in_words(provides: Mapping[str, Provided]) -> str:
    """Word it as one line: `routing: yes, address search: no, labels: Latin`."""
    words = [
        f"{key.replace('_', ' ')}: {'yes' if provides[key] else 'no'}"
        for key in _ABILITIES
        if key in provides
    ]
    if "version" in provides:
        words.append(f"format version: {provides['version']}")
    if "label_script" in provides:
        words.append(f"labels: {provides['label_script']}")
    if isinstance(languages := provides.get("languages"), list):
        words.append(f"languages: {' '.join(languages) or 'none stated'}")
    return ", ".join(words)
