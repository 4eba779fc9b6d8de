# Generated from garmin_typ_labels.ksy by compile.mjs. Do not edit.
from enum import IntEnum
from kaitaistruct import KaitaiStream, KaitaiStruct
from mapvet_formats import garmin_varint as _garmin_varint

class GarminTypLabels(KaitaiStruct):
    class LanguageName(IntEnum):
        unspecified = 0
        french = 1
        german = 2
        dutch = 3
        english = 4
        italian = 5
        finnish = 6
        swedish = 7
        spanish = 8
        basque = 9
        catalan = 10
        galician = 11
        welsh = 12
        gaelic = 13
        danish = 14
        norwegian = 15
        portuguese = 16
        slovak = 17
        czech = 18
        croatian = 19
        hungarian = 20
        polish = 21
        turkish = 22
        greek = 23
        slovenian = 24
        russian = 25
        estonian = 26
        latvian = 27
        romanian = 28
        albanian = 29
        bosnian = 30
        lithuanian = 31
        serbian = 32
        macedonian = 33
        bulgarian = 34
        brazilian_portuguese = 35
        korean = 36
        japanese = 37
        simplified_chinese = 38
        traditional_chinese = 39
        thai = 40
        arabic = 41
        belarusian = 42
        ukrainian = 43
        moldavian = 44
        montenegrin = 45
        irish_gaelic = 46
        hebrew = 47
        icelandic = 48
        maltese = 49
        uzbek = 50
        hindi = 52
        indonesian = 53

    class LabelList(KaitaiStruct):
        _root: GarminTypLabels | None
        labels: list[GarminTypLabels.Label]
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTypLabels | None = None) -> None: ...

    class Label(KaitaiStruct):
        _root: GarminTypLabels | None
        language_code: int
        text: bytes
        def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTypLabels | None = None) -> None: ...
        @property
        def language(self) -> GarminTypLabels.LanguageName | int: ...

    _root: GarminTypLabels
    len_body: _garmin_varint.GarminVarint
    body: GarminTypLabels.LabelList
    def __init__(self, _io: KaitaiStream, _parent: KaitaiStruct | None = None, _root: GarminTypLabels | None = None) -> None: ...
