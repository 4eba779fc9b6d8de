# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_varint
from enum import IntEnum


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminTypLabels(KaitaiStruct):
    """Text is in the code page of the TYP header.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TYP file format, Label - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """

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
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminTypLabels, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.len_body = garmin_varint.GarminVarint(self._io)
        self._raw_body = self._io.read_bytes(self.len_body.value)
        _io__raw_body = KaitaiStream(BytesIO(self._raw_body))
        self.body = GarminTypLabels.LabelList(_io__raw_body, self, self._root)


    def _fetch_instances(self):
        pass
        self.len_body._fetch_instances()
        self.body._fetch_instances()

    class Label(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTypLabels.Label, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.language_code = self._io.read_u1()
            self.text = self._io.read_bytes_term(0, False, True, True)


        def _fetch_instances(self):
            pass

        @property
        def language(self):
            if hasattr(self, '_m_language'):
                return self._m_language

            self._m_language = KaitaiStream.resolve_enum(GarminTypLabels.LanguageName, self.language_code)
            return getattr(self, '_m_language', None)


    class LabelList(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminTypLabels.LabelList, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.labels = []
            i = 0
            while not self._io.is_eof():
                self.labels.append(GarminTypLabels.Label(self._io, self, self._root))
                i += 1



        def _fetch_instances(self):
            pass
            for i in range(len(self.labels)):
                pass
                self.labels[i]._fetch_instances()




