"""What a map offers its user, as data and in words."""

from collections.abc import Iterable, Mapping

Provided = bool | int | str | list[str]
Provides = dict[str, Provided]

_MOST_ROWS = 8
_ABILITIES = ("routing", "address_search", "styles", "heights", "images", "elevation_profiles")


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


def offer_rows(maps: Iterable[tuple[str, Provides]]) -> list[tuple[str, str]]:
    """Give each map's name and what it provides. Of many maps, those that are alike share a row."""
    rows = [(name, provides_in_words(provides)) for name, provides in maps if provides]
    if len(rows) <= _MOST_ROWS:
        return rows
    alike: dict[str, list[str]] = {}
    for name, words in rows:
        alike.setdefault(words, []).append(name)
    groups = sorted(alike.items(), key=lambda group: -len(group[1]))
    rows = [
        (f"{names[0]} and {len(names) - 1:,} more" if names[1:] else names[0], words)
        for words, names in groups[:_MOST_ROWS]
    ]
    if others := sum(len(names) for _, names in groups[_MOST_ROWS:]):
        rows.append((f"{others:,} more", "--format json says what each provides"))
    return rows
