"""The part of a golden that holds a map's decoded structure, offsets and all."""

import hashlib
import json
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from threading import Thread

from mapvet.core.dates import undated
from mapvet.core.errors import BadMapError
from mapvet.core.jsonstream import Json, JsonObject, json_pieces
from mapvet.core.map import Map, Part, View
from mapvet.core.parsing import readable
from mapvet.core.run import has_threads
from mapvet.corpus.layout import Table

# Characters of JSON kept in full, for one part and for one golden; the rest become digests.
_FULL_PART = 8_000
_FULL_TOTAL = 16_000
# A map of more bytes is not dumped, but for its headers: a digest of each file stands for the rest.
_LARGEST_DUMPED = 500_000

# A container's description is also given as text, where a date in it can be seen.
_OF_THE_DAY = re.compile(
    r"created|updated|description_(start|end)|(.*_)?(checksum|crc\d*)(_byte\d)?"
)
_FIELD = re.compile(r"[a-z_][a-z0-9_]*")
_NUMBERS = frozenset({int, float, bool, type(None)})


@cache
def _is_of_the_day(key: str) -> bool:
    return bool(_OF_THE_DAY.fullmatch(key))


class Cleaner:
    """Takes out of JSON data what changes from day to day, and fields that a golden lacks."""

    def __init__(self) -> None:
        self.len_dates = 0
        """How much longer the dates in text were than what stands for them."""
        self.dated: set[str] = set()
        """The texts that had a date."""
        self.met: defaultdict[str, set[str]] = defaultdict(set)
        self.known: dict[str, set[str]] | None = None
        """The names of fields, by the path of the object that has them."""

    def clean(self, value: Json, path: str) -> Json:
        if isinstance(value, str):
            text = undated(value)
            if text != value:
                self.len_dates += len(value) - len(text)
                self.dated.add(value)
            return text
        if isinstance(value, dict):
            return self._clean_object(value, path)
        if isinstance(value, list | tuple):
            plain = _NUMBERS.issuperset(map(type, value))
            return value if plain else [self.clean(item, path) for item in value]
        if isinstance(value, Iterator):
            return (self.clean(item, path) for item in value)
        return value

    def _clean_object(self, value: JsonObject, path: str) -> JsonObject:
        known = None if self.known is None else self.known.get(path, set())
        met, cleaned = self.met[path], {}
        for key, item in value.items():
            # Other keys are data, such as the offset of a label.
            is_field = key in met or _FIELD.fullmatch(str(key))
            if is_field:
                if _is_of_the_day(key) or (known is not None and key not in known):
                    continue
                met.add(key)
            if type(item) not in _NUMBERS:
                item = self.clean(item, f"{path}.{key if is_field else '*'}")
            cleaned[key] = item
        return cleaned


def _root(part: Part) -> str:
    """The same for all parts of one sort: `tile`, `TRE/header`."""
    steps = (step.rpartition(".")[2] for step in part.name.split("/"))
    return "/".join([step for step in steps if not step.lstrip("-").isdigit()][-2:])


def _read(part: Part, cleaner: Cleaner, room: float) -> tuple[str, str | None]:
    """The digest of a part, and its JSON if that fits in `room`."""
    digest, pieces = hashlib.sha256(), []
    cleaner.met.clear()
    with readable(part.name):
        for piece in json_pieces(cleaner.clean(part.load(), _root(part))):
            digest.update(piece.encode())
            if (room := room - len(piece)) >= 0:
                pieces.append(piece)
    return digest.hexdigest()[:16], "".join(pieces) if room >= 0 else None


def _cleaner_for(map: Map, has_dates: bool) -> Cleaner:
    """Make one that has measured the dates in the settings, which a damaged map may still give."""
    cleaner = Cleaner()
    with suppress(BadMapError), readable("A header"):
        cleaner.clean(map.settings() if has_dates else {}, "")
    return cleaner


class StoredBytes:
    """The digests of a map's files. Those of a large map are made meanwhile, on a thread."""

    def __init__(self, map: Map) -> None:
        # A view has its own caches.
        self._map = map.view(View())
        self._digests: dict[str, str] | None = None
        self._thread = Thread(target=self._digest, daemon=True)
        if map.size > _LARGEST_DUMPED and has_threads():
            self._thread.start()

    def _digest(self) -> None:
        # The thread that asks for them then meets the same error.
        with suppress(Exception):
            self._digests = self._map.stored_digests()

    def by_file(self) -> dict[str, str]:
        if self._thread.is_alive():
            self._thread.join()
        self._digests = self._digests or self._map.stored_digests()
        return self._digests

    def digest(self) -> str:
        """Digest all of the bytes but the dates."""
        return hashlib.sha256(" ".join(self.by_file().values()).encode()).hexdigest()[:16]


def _stored(stored: StoredBytes, cleaner: Cleaner) -> JsonObject:
    dated = "\n".join(sorted(cleaner.dated)).encode(errors="backslashreplace")
    dates = {"dates": hashlib.sha256(dated).hexdigest()[:8]} if dated else {}
    return {"stored": Table(stored.by_file())} | dates


def record_structure(map: Map, stored: StoredBytes, is_valid: bool, has_dates: bool) -> JsonObject:
    """Record how long the dates in a map's text are and, if it is valid, how it is stored."""
    cleaner, is_large = _cleaner_for(map, has_dates), map.size > _LARGEST_DUMPED
    content, digests, room = {}, Table(), _FULL_TOTAL
    fields: defaultdict[str, set[str]] = defaultdict(set)
    for part in map.parts() if is_valid else ():
        if is_large and not part.name.endswith("header"):
            continue
        digest, text = _read(part, cleaner, min(room, _FULL_PART))
        if text is not None:
            content[part.name] = json.loads(text)
            room -= len(text)
        elif is_large:
            break
        else:
            digests[part.name] = digest
            for path, names in cleaner.met.items():
                fields[path] |= names
    known = {path: " ".join(sorted(names)) for path, names in sorted(fields.items()) if names}
    optional = {"fields": known, "len_dates": cleaner.len_dates}
    structure = {"content": content, "digests": digests} | {k: x for k, x in optional.items() if x}
    return structure | (_stored(stored, cleaner) if is_valid and is_large else {})


def structure_like(golden: JsonObject, map: Map, stored: StoredBytes | None) -> JsonObject:
    """Give the parts that `golden` has, each in the form that it has there."""
    cleaner, content, digests = _cleaner_for(map, "len_dates" in golden), {}, {}
    known = {path: set(names.split()) for path, names in golden.get("fields", {}).items()}
    with suppress(BadMapError):
        for part in map.parts() if golden["content"] or golden["digests"] else ():
            if part.name in golden["digests"]:
                cleaner.known = known if "fields" in golden else None
                digests[part.name] = _read(part, cleaner, 0)[0]
            elif part.name in golden["content"]:
                cleaner.known = None
                text = _read(part, cleaner, 100 * _FULL_PART)[1]
                content[part.name] = "far more" if text is None else json.loads(text)
                if "stored" in golden and len(content) == len(golden["content"]):
                    break
    structure = {"content": content, "digests": digests, "len_dates": cleaner.len_dates}
    return structure | (_stored(stored, cleaner) if stored else {})
