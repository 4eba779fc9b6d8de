# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_common_header
from mapvet_formats import garmin_lbl_filler
from mapvet_formats import garmin_lbl_poi
from mapvet_formats import garmin_lbl_pointer
from mapvet_formats import uint24_le
from enum import IntEnum


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminLbl(KaitaiStruct):
    """All the text of a tile, the tables that addresses are made of, and what is
    known of each point of interest besides its position.
    
    The header has 170 to 681 bytes. Offsets count from the start of the stream,
    so inside a GMP seek to the header and parse from there. Records are numbered
    from 1, and 0 means none. A table's records may be longer than the fields
    given here.
    
    Tried on files from mkgmap, cGPSmapper, MapTk, imgforge and Garmin's time zone
    maps. No sample has Huffman-coded labels or the longer records.
    
    .. seealso::
       Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: LBL file format - https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    """

    class LabelCoding(IntEnum):
        six_bit = 6
        single_byte = 9
        multi_byte = 10
        huffman = 11
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminLbl, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.common = garmin_common_header.GarminCommonHeader(self._io)
        self.ofs_labels = self._io.read_u4le()
        self.len_labels = self._io.read_u4le()
        self.label_shift = self._io.read_u1()
        self.stored_coding = self._io.read_u1()
        self.ofs_countries = self._io.read_u4le()
        self.len_countries = self._io.read_u4le()
        self.len_countries_record = self._io.read_u2le()
        self._unnamed8 = self._io.read_bytes(4)
        self.ofs_regions = self._io.read_u4le()
        self.len_regions = self._io.read_u4le()
        self.len_regions_record = self._io.read_u2le()
        self._unnamed12 = self._io.read_bytes(4)
        self.ofs_cities = self._io.read_u4le()
        self.len_cities = self._io.read_u4le()
        self.len_cities_record = self._io.read_u2le()
        self._unnamed16 = self._io.read_bytes(4)
        self.ofs_poi_index = self._io.read_u4le()
        self.len_poi_index = self._io.read_u4le()
        self.len_poi_index_record = self._io.read_u2le()
        self._unnamed20 = self._io.read_bytes(4)
        self.ofs_poi_properties = self._io.read_u4le()
        self.len_poi_properties = self._io.read_u4le()
        self.poi_shift = self._io.read_u1()
        self.poi_mask = self._io.read_u1()
        self.further_poi_mask = uint24_le.Uint24Le(self._io)
        self.ofs_poi_types = self._io.read_u4le()
        self.len_poi_types = self._io.read_u4le()
        self.len_poi_types_record = self._io.read_u2le()
        self._unnamed29 = self._io.read_bytes(4)
        self.ofs_postcodes = self._io.read_u4le()
        self.len_postcodes = self._io.read_u4le()
        self.len_postcodes_record = self._io.read_u2le()
        self._unnamed33 = self._io.read_bytes(4)
        self.ofs_highways = self._io.read_u4le()
        self.len_highways = self._io.read_u4le()
        self.len_highways_record = self._io.read_u2le()
        self._unnamed37 = self._io.read_bytes(4)
        self.ofs_exit_facilities = self._io.read_u4le()
        self.len_exit_facilities = self._io.read_u4le()
        self.len_exit_facilities_record = self._io.read_u2le()
        self._unnamed41 = self._io.read_bytes(4)
        self.ofs_highway_data = self._io.read_u4le()
        self.len_highway_data = self._io.read_u4le()
        self.len_highway_data_record = self._io.read_u2le()
        self._unnamed45 = self._io.read_bytes(4)
        if self.common.len_header >= 172:
            pass
            self.code_page = self._io.read_u2le()

        if self.common.len_header >= 174:
            pass
            self.sort_id_1 = self._io.read_u2le()

        if self.common.len_header >= 176:
            pass
            self.stored_sort_id_2 = self._io.read_u2le()

        if self.common.len_header >= 184:
            pass
            self.ofs_sort_name = self._io.read_u4le()

        if self.common.len_header >= 184:
            pass
            self.len_sort_name = self._io.read_u4le()

        if self.common.len_header >= 192:
            pass
            self.ofs_section_13 = self._io.read_u4le()

        if self.common.len_header >= 192:
            pass
            self.len_section_13 = self._io.read_u4le()

        if self.common.len_header >= 194:
            pass
            self.len_section_13_record = self._io.read_u2le()

        if self.common.len_header >= 196:
            pass
            self._unnamed54 = self._io.read_bytes(2)

        if self.common.len_header >= 204:
            pass
            self.ofs_section_14 = self._io.read_u4le()

        if self.common.len_header >= 204:
            pass
            self.len_section_14 = self._io.read_u4le()

        if self.common.len_header >= 206:
            pass
            self.len_section_14_record = self._io.read_u2le()

        if self.common.len_header >= 208:
            pass
            self._unnamed58 = self._io.read_bytes(2)

        if self.common.len_header >= 216:
            pass
            self.ofs_section_15 = self._io.read_u4le()

        if self.common.len_header >= 216:
            pass
            self.len_section_15 = self._io.read_u4le()

        if self.common.len_header >= 218:
            pass
            self.len_section_15_record = self._io.read_u2le()

        if self.common.len_header >= 222:
            pass
            self._unnamed62 = self._io.read_bytes(4)

        if self.common.len_header >= 230:
            pass
            self.ofs_section_16 = self._io.read_u4le()

        if self.common.len_header >= 230:
            pass
            self.len_section_16 = self._io.read_u4le()

        if self.common.len_header >= 232:
            pass
            self.len_section_16_record = self._io.read_u2le()

        if self.common.len_header >= 236:
            pass
            self._unnamed66 = self._io.read_bytes(4)

        if self.common.len_header >= 244:
            pass
            self.ofs_section_17 = self._io.read_u4le()

        if self.common.len_header >= 244:
            pass
            self.len_section_17 = self._io.read_u4le()

        if self.common.len_header >= 246:
            pass
            self.len_section_17_record = self._io.read_u2le()

        if self.common.len_header >= 250:
            pass
            self._unnamed70 = self._io.read_bytes(4)

        if self.common.len_header >= 258:
            pass
            self.ofs_section_18 = self._io.read_u4le()

        if self.common.len_header >= 258:
            pass
            self.len_section_18 = self._io.read_u4le()

        if self.common.len_header >= 260:
            pass
            self.len_section_18_record = self._io.read_u2le()

        if self.common.len_header >= 264:
            pass
            self._unnamed74 = self._io.read_bytes(4)

        if self.common.len_header >= 272:
            pass
            self.ofs_section_19 = self._io.read_u4le()

        if self.common.len_header >= 272:
            pass
            self.len_section_19 = self._io.read_u4le()

        if self.common.len_header >= 274:
            pass
            self.len_section_19_record = self._io.read_u2le()

        if self.common.len_header >= 278:
            pass
            self._unnamed78 = self._io.read_bytes(4)

        if self.common.len_header >= 286:
            pass
            self.ofs_section_20 = self._io.read_u4le()

        if self.common.len_header >= 286:
            pass
            self.len_section_20 = self._io.read_u4le()

        if self.common.len_header >= 288:
            pass
            self.len_section_20_record = self._io.read_u2le()

        if self.common.len_header >= 292:
            pass
            self._unnamed82 = self._io.read_bytes(4)

        if self.common.len_header >= 300:
            pass
            self.ofs_word_table = self._io.read_u4le()

        if self.common.len_header >= 300:
            pass
            self.len_word_table = self._io.read_u4le()

        if self.common.len_header >= 302:
            pass
            self.len_word_table_record = self._io.read_u2le()

        if self.common.len_header >= 306:
            pass
            self._unnamed86 = self._io.read_bytes(4)

        if self.common.len_header >= 314:
            pass
            self.ofs_section_22 = self._io.read_u4le()

        if self.common.len_header >= 314:
            pass
            self.len_section_22 = self._io.read_u4le()

        if self.common.len_header >= 316:
            pass
            self.len_section_22_record = self._io.read_u2le()

        if self.common.len_header >= 320:
            pass
            self._unnamed90 = self._io.read_bytes(4)

        if self.common.len_header >= 328:
            pass
            self.ofs_section_23 = self._io.read_u4le()

        if self.common.len_header >= 328:
            pass
            self.len_section_23 = self._io.read_u4le()

        if self.common.len_header >= 330:
            pass
            self.len_section_23_record = self._io.read_u2le()

        if self.common.len_header >= 334:
            pass
            self._unnamed94 = self._io.read_bytes(4)

        if self.common.len_header >= 342:
            pass
            self.ofs_section_24 = self._io.read_u4le()

        if self.common.len_header >= 342:
            pass
            self.len_section_24 = self._io.read_u4le()

        if self.common.len_header >= 346:
            pass
            self._unnamed97 = self._io.read_bytes(4)

        if self.common.len_header >= 354:
            pass
            self.ofs_section_25 = self._io.read_u4le()

        if self.common.len_header >= 354:
            pass
            self.len_section_25 = self._io.read_u4le()

        if self.common.len_header >= 356:
            pass
            self.len_section_25_record = self._io.read_u2le()

        if self.common.len_header >= 360:
            pass
            self._unnamed101 = self._io.read_bytes(4)

        if self.common.len_header >= 368:
            pass
            self.ofs_section_26 = self._io.read_u4le()

        if self.common.len_header >= 368:
            pass
            self.len_section_26 = self._io.read_u4le()

        if self.common.len_header >= 370:
            pass
            self.len_section_26_record = self._io.read_u2le()

        if self.common.len_header >= 374:
            pass
            self._unnamed105 = self._io.read_bytes(4)

        if self.common.len_header >= 382:
            pass
            self.ofs_section_27 = self._io.read_u4le()

        if self.common.len_header >= 382:
            pass
            self.len_section_27 = self._io.read_u4le()

        if self.common.len_header >= 384:
            pass
            self.len_section_27_record = self._io.read_u2le()

        if self.common.len_header >= 388:
            pass
            self._unnamed109 = self._io.read_bytes(4)

        if self.common.len_header >= 396:
            pass
            self.ofs_raster_index = self._io.read_u4le()

        if self.common.len_header >= 396:
            pass
            self.len_raster_index = self._io.read_u4le()

        if self.common.len_header >= 398:
            pass
            self.len_raster_index_record = self._io.read_u2le()

        if self.common.len_header >= 402:
            pass
            self._unnamed113 = self._io.read_bytes(4)

        if self.common.len_header >= 410:
            pass
            self.ofs_raster_images = self._io.read_u4le()

        if self.common.len_header >= 410:
            pass
            self.len_raster_images = self._io.read_u4le()

        if self.common.len_header >= 418:
            pass
            self.ofs_section_30 = self._io.read_u4le()

        if self.common.len_header >= 418:
            pass
            self.len_section_30 = self._io.read_u4le()

        if self.common.len_header >= 422:
            pass
            self._unnamed118 = self._io.read_bytes(4)

        if self.common.len_header >= 430:
            pass
            self.ofs_section_31 = self._io.read_u4le()

        if self.common.len_header >= 430:
            pass
            self.len_section_31 = self._io.read_u4le()

        if self.common.len_header >= 434:
            pass
            self._unnamed121 = self._io.read_bytes(4)

        if self.common.len_header >= 442:
            pass
            self.ofs_section_32 = self._io.read_u4le()

        if self.common.len_header >= 442:
            pass
            self.len_section_32 = self._io.read_u4le()

        if self.common.len_header >= 446:
            pass
            self._unnamed124 = self._io.read_bytes(4)

        if self.common.len_header >= 454:
            pass
            self.ofs_section_33 = self._io.read_u4le()

        if self.common.len_header >= 454:
            pass
            self.len_section_33 = self._io.read_u4le()

        if self.common.len_header >= 458:
            pass
            self._unnamed127 = self._io.read_bytes(4)

        if self.common.len_header >= 466:
            pass
            self.ofs_section_34 = self._io.read_u4le()

        if self.common.len_header >= 466:
            pass
            self.len_section_34 = self._io.read_u4le()

        if self.common.len_header >= 468:
            pass
            self.len_section_34_record = self._io.read_u2le()

        if self.common.len_header >= 472:
            pass
            self._unnamed131 = self._io.read_bytes(4)

        if self.common.len_header >= 480:
            pass
            self.ofs_section_35 = self._io.read_u4le()

        if self.common.len_header >= 480:
            pass
            self.len_section_35 = self._io.read_u4le()

        if self.common.len_header >= 482:
            pass
            self.len_section_35_record = self._io.read_u2le()

        if self.common.len_header >= 486:
            pass
            self._unnamed135 = self._io.read_bytes(4)

        if self.common.len_header >= 494:
            pass
            self.ofs_section_36 = self._io.read_u4le()

        if self.common.len_header >= 494:
            pass
            self.len_section_36 = self._io.read_u4le()

        if self.common.len_header >= 498:
            pass
            self._unnamed138 = self._io.read_bytes(4)

        if self.common.len_header >= 506:
            pass
            self.ofs_section_37 = self._io.read_u4le()

        if self.common.len_header >= 506:
            pass
            self.len_section_37 = self._io.read_u4le()

        if self.common.len_header >= 508:
            pass
            self.len_section_37_record = self._io.read_u2le()

        if self.common.len_header >= 512:
            pass
            self._unnamed142 = self._io.read_bytes(4)

        if self.common.len_header >= 520:
            pass
            self.ofs_section_38 = self._io.read_u4le()

        if self.common.len_header >= 520:
            pass
            self.len_section_38 = self._io.read_u4le()

        if self.common.len_header >= 528:
            pass
            self._unnamed145 = self._io.read_bytes(8)

        if self.common.len_header >= 536:
            pass
            self.ofs_section_39 = self._io.read_u4le()

        if self.common.len_header >= 536:
            pass
            self.len_section_39 = self._io.read_u4le()

        if self.common.len_header >= 542:
            pass
            self._unnamed148 = self._io.read_bytes(6)

        if self.common.len_header >= 550:
            pass
            self.ofs_section_40 = self._io.read_u4le()

        if self.common.len_header >= 550:
            pass
            self.len_section_40 = self._io.read_u4le()

        if self.common.len_header >= 556:
            pass
            self._unnamed151 = self._io.read_bytes(6)

        if self.common.len_header >= 564:
            pass
            self.ofs_section_41 = self._io.read_u4le()

        if self.common.len_header >= 564:
            pass
            self.len_section_41 = self._io.read_u4le()

        if self.common.len_header >= 570:
            pass
            self._unnamed154 = self._io.read_bytes(6)

        if self.common.len_header >= 578:
            pass
            self.ofs_section_42 = self._io.read_u4le()

        if self.common.len_header >= 578:
            pass
            self.len_section_42 = self._io.read_u4le()

        if self.common.len_header >= 582:
            pass
            self._unnamed157 = self._io.read_bytes(4)

        if self.common.len_header >= 590:
            pass
            self.ofs_section_43 = self._io.read_u4le()

        if self.common.len_header >= 590:
            pass
            self.len_section_43 = self._io.read_u4le()

        if self.common.len_header >= 596:
            pass
            self._unnamed160 = self._io.read_bytes(6)

        if self.common.len_header >= 604:
            pass
            self.ofs_section_44 = self._io.read_u4le()

        if self.common.len_header >= 604:
            pass
            self.len_section_44 = self._io.read_u4le()

        if self.common.len_header >= 610:
            pass
            self._unnamed163 = self._io.read_bytes(6)

        if self.common.len_header >= 618:
            pass
            self.ofs_section_45 = self._io.read_u4le()

        if self.common.len_header >= 618:
            pass
            self.len_section_45 = self._io.read_u4le()

        if self.common.len_header >= 626:
            pass
            self.ofs_section_46 = self._io.read_u4le()

        if self.common.len_header >= 626:
            pass
            self.len_section_46 = self._io.read_u4le()

        if self.common.len_header >= 632:
            pass
            self._unnamed168 = self._io.read_bytes(6)

        if self.common.len_header >= 640:
            pass
            self.ofs_section_47 = self._io.read_u4le()

        if self.common.len_header >= 640:
            pass
            self.len_section_47 = self._io.read_u4le()

        if self.common.len_header >= 648:
            pass
            self._unnamed171 = self._io.read_bytes(8)

        if self.common.len_header >= 656:
            pass
            self.ofs_section_48 = self._io.read_u4le()

        if self.common.len_header >= 656:
            pass
            self.len_section_48 = self._io.read_u4le()

        if self.common.len_header >= 661:
            pass
            self._unnamed174 = self._io.read_bytes(5)

        if self.common.len_header >= 669:
            pass
            self.ofs_section_49 = self._io.read_u4le()

        if self.common.len_header >= 669:
            pass
            self.len_section_49 = self._io.read_u4le()

        if self.common.len_header >= 677:
            pass
            self.ofs_section_50 = self._io.read_u4le()

        if self.common.len_header >= 677:
            pass
            self.len_section_50 = self._io.read_u4le()

        if self.common.len_header >= 681:
            pass
            self._unnamed179 = self._io.read_bytes(4)



    def _fetch_instances(self):
        pass
        self.common._fetch_instances()
        self.further_poi_mask._fetch_instances()
        if self.common.len_header >= 172:
            pass

        if self.common.len_header >= 174:
            pass

        if self.common.len_header >= 176:
            pass

        if self.common.len_header >= 184:
            pass

        if self.common.len_header >= 184:
            pass

        if self.common.len_header >= 192:
            pass

        if self.common.len_header >= 192:
            pass

        if self.common.len_header >= 194:
            pass

        if self.common.len_header >= 196:
            pass

        if self.common.len_header >= 204:
            pass

        if self.common.len_header >= 204:
            pass

        if self.common.len_header >= 206:
            pass

        if self.common.len_header >= 208:
            pass

        if self.common.len_header >= 216:
            pass

        if self.common.len_header >= 216:
            pass

        if self.common.len_header >= 218:
            pass

        if self.common.len_header >= 222:
            pass

        if self.common.len_header >= 230:
            pass

        if self.common.len_header >= 230:
            pass

        if self.common.len_header >= 232:
            pass

        if self.common.len_header >= 236:
            pass

        if self.common.len_header >= 244:
            pass

        if self.common.len_header >= 244:
            pass

        if self.common.len_header >= 246:
            pass

        if self.common.len_header >= 250:
            pass

        if self.common.len_header >= 258:
            pass

        if self.common.len_header >= 258:
            pass

        if self.common.len_header >= 260:
            pass

        if self.common.len_header >= 264:
            pass

        if self.common.len_header >= 272:
            pass

        if self.common.len_header >= 272:
            pass

        if self.common.len_header >= 274:
            pass

        if self.common.len_header >= 278:
            pass

        if self.common.len_header >= 286:
            pass

        if self.common.len_header >= 286:
            pass

        if self.common.len_header >= 288:
            pass

        if self.common.len_header >= 292:
            pass

        if self.common.len_header >= 300:
            pass

        if self.common.len_header >= 300:
            pass

        if self.common.len_header >= 302:
            pass

        if self.common.len_header >= 306:
            pass

        if self.common.len_header >= 314:
            pass

        if self.common.len_header >= 314:
            pass

        if self.common.len_header >= 316:
            pass

        if self.common.len_header >= 320:
            pass

        if self.common.len_header >= 328:
            pass

        if self.common.len_header >= 328:
            pass

        if self.common.len_header >= 330:
            pass

        if self.common.len_header >= 334:
            pass

        if self.common.len_header >= 342:
            pass

        if self.common.len_header >= 342:
            pass

        if self.common.len_header >= 346:
            pass

        if self.common.len_header >= 354:
            pass

        if self.common.len_header >= 354:
            pass

        if self.common.len_header >= 356:
            pass

        if self.common.len_header >= 360:
            pass

        if self.common.len_header >= 368:
            pass

        if self.common.len_header >= 368:
            pass

        if self.common.len_header >= 370:
            pass

        if self.common.len_header >= 374:
            pass

        if self.common.len_header >= 382:
            pass

        if self.common.len_header >= 382:
            pass

        if self.common.len_header >= 384:
            pass

        if self.common.len_header >= 388:
            pass

        if self.common.len_header >= 396:
            pass

        if self.common.len_header >= 396:
            pass

        if self.common.len_header >= 398:
            pass

        if self.common.len_header >= 402:
            pass

        if self.common.len_header >= 410:
            pass

        if self.common.len_header >= 410:
            pass

        if self.common.len_header >= 418:
            pass

        if self.common.len_header >= 418:
            pass

        if self.common.len_header >= 422:
            pass

        if self.common.len_header >= 430:
            pass

        if self.common.len_header >= 430:
            pass

        if self.common.len_header >= 434:
            pass

        if self.common.len_header >= 442:
            pass

        if self.common.len_header >= 442:
            pass

        if self.common.len_header >= 446:
            pass

        if self.common.len_header >= 454:
            pass

        if self.common.len_header >= 454:
            pass

        if self.common.len_header >= 458:
            pass

        if self.common.len_header >= 466:
            pass

        if self.common.len_header >= 466:
            pass

        if self.common.len_header >= 468:
            pass

        if self.common.len_header >= 472:
            pass

        if self.common.len_header >= 480:
            pass

        if self.common.len_header >= 480:
            pass

        if self.common.len_header >= 482:
            pass

        if self.common.len_header >= 486:
            pass

        if self.common.len_header >= 494:
            pass

        if self.common.len_header >= 494:
            pass

        if self.common.len_header >= 498:
            pass

        if self.common.len_header >= 506:
            pass

        if self.common.len_header >= 506:
            pass

        if self.common.len_header >= 508:
            pass

        if self.common.len_header >= 512:
            pass

        if self.common.len_header >= 520:
            pass

        if self.common.len_header >= 520:
            pass

        if self.common.len_header >= 528:
            pass

        if self.common.len_header >= 536:
            pass

        if self.common.len_header >= 536:
            pass

        if self.common.len_header >= 542:
            pass

        if self.common.len_header >= 550:
            pass

        if self.common.len_header >= 550:
            pass

        if self.common.len_header >= 556:
            pass

        if self.common.len_header >= 564:
            pass

        if self.common.len_header >= 564:
            pass

        if self.common.len_header >= 570:
            pass

        if self.common.len_header >= 578:
            pass

        if self.common.len_header >= 578:
            pass

        if self.common.len_header >= 582:
            pass

        if self.common.len_header >= 590:
            pass

        if self.common.len_header >= 590:
            pass

        if self.common.len_header >= 596:
            pass

        if self.common.len_header >= 604:
            pass

        if self.common.len_header >= 604:
            pass

        if self.common.len_header >= 610:
            pass

        if self.common.len_header >= 618:
            pass

        if self.common.len_header >= 618:
            pass

        if self.common.len_header >= 626:
            pass

        if self.common.len_header >= 626:
            pass

        if self.common.len_header >= 632:
            pass

        if self.common.len_header >= 640:
            pass

        if self.common.len_header >= 640:
            pass

        if self.common.len_header >= 648:
            pass

        if self.common.len_header >= 656:
            pass

        if self.common.len_header >= 656:
            pass

        if self.common.len_header >= 661:
            pass

        if self.common.len_header >= 669:
            pass

        if self.common.len_header >= 669:
            pass

        if self.common.len_header >= 677:
            pass

        if self.common.len_header >= 677:
            pass

        if self.common.len_header >= 681:
            pass

        _ = self.cities
        if hasattr(self, '_m_cities'):
            pass
            for i in range(len(self._m_cities)):
                pass
                self._m_cities[i]._fetch_instances()


        _ = self.countries
        if hasattr(self, '_m_countries'):
            pass
            for i in range(len(self._m_countries)):
                pass
                self._m_countries[i]._fetch_instances()


        _ = self.exit_facilities
        if hasattr(self, '_m_exit_facilities'):
            pass
            for i in range(len(self._m_exit_facilities)):
                pass
                self._m_exit_facilities[i]._fetch_instances()


        _ = self.highway_data
        if hasattr(self, '_m_highway_data'):
            pass
            for i in range(len(self._m_highway_data)):
                pass
                self._m_highway_data[i]._fetch_instances()


        _ = self.highways
        if hasattr(self, '_m_highways'):
            pass
            for i in range(len(self._m_highways)):
                pass
                self._m_highways[i]._fetch_instances()


        _ = self.labels
        if hasattr(self, '_m_labels'):
            pass
            self._m_labels._fetch_instances()

        _ = self.poi_index
        if hasattr(self, '_m_poi_index'):
            pass
            for i in range(len(self._m_poi_index)):
                pass
                self._m_poi_index[i]._fetch_instances()


        _ = self.poi_properties
        if hasattr(self, '_m_poi_properties'):
            pass
            self._m_poi_properties._fetch_instances()

        _ = self.poi_types
        if hasattr(self, '_m_poi_types'):
            pass
            for i in range(len(self._m_poi_types)):
                pass
                self._m_poi_types[i]._fetch_instances()


        _ = self.postcodes
        if hasattr(self, '_m_postcodes'):
            pass
            for i in range(len(self._m_postcodes)):
                pass
                self._m_postcodes[i]._fetch_instances()


        _ = self.regions
        if hasattr(self, '_m_regions'):
            pass
            for i in range(len(self._m_regions)):
                pass
                self._m_regions[i]._fetch_instances()


        _ = self.sort_name
        if hasattr(self, '_m_sort_name'):
            pass

        _ = self.words
        if hasattr(self, '_m_words'):
            pass
            for i in range(len(self._m_words)):
                pass
                self._m_words[i]._fetch_instances()



    class City(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminLbl.City, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.name_or_point = uint24_le.Uint24Le(self._io)
            self.owner_number = self._io.read_bits_int_le(14)
            self.owner_is_country = self._io.read_bits_int_le(1) != 0
            self.is_point = self._io.read_bits_int_le(1) != 0


        def _fetch_instances(self):
            pass
            self.name_or_point._fetch_instances()

        @property
        def name_pointer(self):
            if hasattr(self, '_m_name_pointer'):
                return self._m_name_pointer

            if (not (self.is_point)):
                pass
                self._m_name_pointer = self.name_or_point.value % 4194304

            return getattr(self, '_m_name_pointer', None)

        @property
        def point_number(self):
            if hasattr(self, '_m_point_number'):
                return self._m_point_number

            if self.is_point:
                pass
                self._m_point_number = self.name_or_point.value % 256

            return getattr(self, '_m_point_number', None)

        @property
        def subdivision(self):
            if hasattr(self, '_m_subdivision'):
                return self._m_subdivision

            if self.is_point:
                pass
                self._m_subdivision = self.name_or_point.value // 256

            return getattr(self, '_m_subdivision', None)


    class Country(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminLbl.Country, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.name = garmin_lbl_pointer.GarminLblPointer(self._io)


        def _fetch_instances(self):
            pass
            self.name._fetch_instances()


    class ExitFacility(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminLbl.ExitFacility, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.name = garmin_lbl_pointer.GarminLblPointer(self._io)
            self.facility_kind = self._io.read_bits_int_le(4)
            self.flag_28 = self._io.read_bits_int_le(1) != 0
            self.direction = self._io.read_bits_int_le(3)
            if (not (self._io.is_eof())):
                pass
                self.amenities = self._io.read_u1()



        def _fetch_instances(self):
            pass
            self.name._fetch_instances()
            if (not (self._io.is_eof())):
                pass



    class Highway(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminLbl.Highway, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.name = garmin_lbl_pointer.GarminLblPointer(self._io)
            self.first_datum = self._io.read_u2le()
            self._unnamed2 = self._io.read_bytes(1)


        def _fetch_instances(self):
            pass
            self.name._fetch_instances()


    class HighwayDatum(KaitaiStruct):
        """Each highway has one record for its region, then one for each exit."""
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminLbl.HighwayDatum, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.point_number = self._io.read_u1()
            self.region_or_subdivision = self._io.read_u2le()


        def _fetch_instances(self):
            pass


    class IndexedPoi(KaitaiStruct):
        """Grouped by type, and sorted by name within a type."""
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminLbl.IndexedPoi, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.point_number = self._io.read_u1()
            self.subdivision = self._io.read_u2le()
            self.subtype = self._io.read_u1()


        def _fetch_instances(self):
            pass


    class PoiEntry(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminLbl.PoiEntry, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.poi = garmin_lbl_poi.GarminLblPoi(self._root.poi_mask, self._root.num_cities, self._root.num_postcodes, self._root.num_highways, self._root.num_exit_facilities, self._io)
            self.filler = garmin_lbl_filler.GarminLblFiller(self._root.poi_shift, self._io)


        def _fetch_instances(self):
            pass
            self.poi._fetch_instances()
            self.filler._fetch_instances()


    class PoiList(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminLbl.PoiList, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.entries = []
            i = 0
            while not self._io.is_eof():
                self.entries.append(GarminLbl.PoiEntry(self._io, self, self._root))
                i += 1



        def _fetch_instances(self):
            pass
            for i in range(len(self.entries)):
                pass
                self.entries[i]._fetch_instances()



    class PoiType(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminLbl.PoiType, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.type_code = self._io.read_u1()
            self.first_indexed_poi = uint24_le.Uint24Le(self._io)


        def _fetch_instances(self):
            pass
            self.first_indexed_poi._fetch_instances()


    class Postcode(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminLbl.Postcode, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.name = garmin_lbl_pointer.GarminLblPointer(self._io)


        def _fetch_instances(self):
            pass
            self.name._fetch_instances()


    class Region(KaitaiStruct):
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminLbl.Region, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.country_number = self._io.read_u2le()
            self.name = garmin_lbl_pointer.GarminLblPointer(self._io)


        def _fetch_instances(self):
            pass
            self.name._fetch_instances()


    class Word(KaitaiStruct):
        """Known from GPXSee alone."""
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminLbl.Word, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.pointer = self._io.read_bits_int_le(23)
            self.flag_23 = self._io.read_bits_int_le(1) != 0


        def _fetch_instances(self):
            pass


    @property
    def cities(self):
        if hasattr(self, '_m_cities'):
            return self._m_cities

        if self.num_cities > 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_cities)
            self._raw__m_cities = []
            self._m_cities = []
            for i in range(self.num_cities):
                self._raw__m_cities.append(self._io.read_bytes(self.len_cities_record))
                _io__raw__m_cities = KaitaiStream(BytesIO(self._raw__m_cities[i]))
                self._m_cities.append(GarminLbl.City(_io__raw__m_cities, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_cities', None)

    @property
    def coding(self):
        if hasattr(self, '_m_coding'):
            return self._m_coding

        self._m_coding = KaitaiStream.resolve_enum(GarminLbl.LabelCoding, self.stored_coding)
        return getattr(self, '_m_coding', None)

    @property
    def countries(self):
        if hasattr(self, '_m_countries'):
            return self._m_countries

        if self.num_countries > 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_countries)
            self._raw__m_countries = []
            self._m_countries = []
            for i in range(self.num_countries):
                self._raw__m_countries.append(self._io.read_bytes(self.len_countries_record))
                _io__raw__m_countries = KaitaiStream(BytesIO(self._raw__m_countries[i]))
                self._m_countries.append(GarminLbl.Country(_io__raw__m_countries, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_countries', None)

    @property
    def exit_facilities(self):
        if hasattr(self, '_m_exit_facilities'):
            return self._m_exit_facilities

        if self.num_exit_facilities > 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_exit_facilities)
            self._raw__m_exit_facilities = []
            self._m_exit_facilities = []
            for i in range(self.num_exit_facilities):
                self._raw__m_exit_facilities.append(self._io.read_bytes(self.len_exit_facilities_record))
                _io__raw__m_exit_facilities = KaitaiStream(BytesIO(self._raw__m_exit_facilities[i]))
                self._m_exit_facilities.append(GarminLbl.ExitFacility(_io__raw__m_exit_facilities, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_exit_facilities', None)

    @property
    def has_readable_labels(self):
        if hasattr(self, '_m_has_readable_labels'):
            return self._m_has_readable_labels

        self._m_has_readable_labels =  ((self.len_labels > 0) and (self.label_shift <= 10) and ( ((self.stored_coding == 6) or (self.stored_coding == 9) or (self.stored_coding == 10)) )) 
        return getattr(self, '_m_has_readable_labels', None)

    @property
    def has_unknown_poi_fields(self):
        """If so, the length of a POI record cannot be known; only its name can."""
        if hasattr(self, '_m_has_unknown_poi_fields'):
            return self._m_has_unknown_poi_fields

        self._m_has_unknown_poi_fields =  ((self.poi_mask >= 64) or (self.further_poi_mask.value != 0)) 
        return getattr(self, '_m_has_unknown_poi_fields', None)

    @property
    def highway_data(self):
        if hasattr(self, '_m_highway_data'):
            return self._m_highway_data

        if self.num_highway_data > 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_highway_data)
            self._raw__m_highway_data = []
            self._m_highway_data = []
            for i in range(self.num_highway_data):
                self._raw__m_highway_data.append(self._io.read_bytes(self.len_highway_data_record))
                _io__raw__m_highway_data = KaitaiStream(BytesIO(self._raw__m_highway_data[i]))
                self._m_highway_data.append(GarminLbl.HighwayDatum(_io__raw__m_highway_data, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_highway_data', None)

    @property
    def highways(self):
        if hasattr(self, '_m_highways'):
            return self._m_highways

        if self.num_highways > 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_highways)
            self._raw__m_highways = []
            self._m_highways = []
            for i in range(self.num_highways):
                self._raw__m_highways.append(self._io.read_bytes(self.len_highways_record))
                _io__raw__m_highways = KaitaiStream(BytesIO(self._raw__m_highways[i]))
                self._m_highways.append(GarminLbl.Highway(_io__raw__m_highways, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_highways', None)

    @property
    def labels(self):
        if hasattr(self, '_m_labels'):
            return self._m_labels

        from mapvet_formats import garmin_lbl_labels
        if self.has_readable_labels:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_labels)
            self._raw__m_labels = self._io.read_bytes(self.len_labels)
            _io__raw__m_labels = KaitaiStream(BytesIO(self._raw__m_labels))
            self._m_labels = garmin_lbl_labels.GarminLblLabels(self.stored_coding == 6, self.label_shift, _io__raw__m_labels)
            self._io.seek(_pos)

        return getattr(self, '_m_labels', None)

    @property
    def num_cities(self):
        if hasattr(self, '_m_num_cities'):
            return self._m_num_cities

        self._m_num_cities = ((self.len_cities // self.len_cities_record) if self.len_cities_record >= 5 else 0)
        return getattr(self, '_m_num_cities', None)

    @property
    def num_countries(self):
        if hasattr(self, '_m_num_countries'):
            return self._m_num_countries

        self._m_num_countries = ((self.len_countries // self.len_countries_record) if self.len_countries_record >= 3 else 0)
        return getattr(self, '_m_num_countries', None)

    @property
    def num_exit_facilities(self):
        if hasattr(self, '_m_num_exit_facilities'):
            return self._m_num_exit_facilities

        self._m_num_exit_facilities = ((self.len_exit_facilities // self.len_exit_facilities_record) if self.len_exit_facilities_record >= 4 else 0)
        return getattr(self, '_m_num_exit_facilities', None)

    @property
    def num_highway_data(self):
        if hasattr(self, '_m_num_highway_data'):
            return self._m_num_highway_data

        self._m_num_highway_data = ((self.len_highway_data // self.len_highway_data_record) if self.len_highway_data_record >= 3 else 0)
        return getattr(self, '_m_num_highway_data', None)

    @property
    def num_highways(self):
        if hasattr(self, '_m_num_highways'):
            return self._m_num_highways

        self._m_num_highways = ((self.len_highways // self.len_highways_record) if self.len_highways_record >= 6 else 0)
        return getattr(self, '_m_num_highways', None)

    @property
    def num_poi_index(self):
        if hasattr(self, '_m_num_poi_index'):
            return self._m_num_poi_index

        self._m_num_poi_index = ((self.len_poi_index // self.len_poi_index_record) if self.len_poi_index_record >= 4 else 0)
        return getattr(self, '_m_num_poi_index', None)

    @property
    def num_poi_types(self):
        if hasattr(self, '_m_num_poi_types'):
            return self._m_num_poi_types

        self._m_num_poi_types = ((self.len_poi_types // self.len_poi_types_record) if self.len_poi_types_record == 4 else 0)
        return getattr(self, '_m_num_poi_types', None)

    @property
    def num_postcodes(self):
        if hasattr(self, '_m_num_postcodes'):
            return self._m_num_postcodes

        self._m_num_postcodes = ((self.len_postcodes // self.len_postcodes_record) if self.len_postcodes_record >= 3 else 0)
        return getattr(self, '_m_num_postcodes', None)

    @property
    def num_regions(self):
        if hasattr(self, '_m_num_regions'):
            return self._m_num_regions

        self._m_num_regions = ((self.len_regions // self.len_regions_record) if self.len_regions_record >= 5 else 0)
        return getattr(self, '_m_num_regions', None)

    @property
    def num_words(self):
        if hasattr(self, '_m_num_words'):
            return self._m_num_words

        self._m_num_words = (((self.len_word_table // self.len_word_table_record) if self.len_word_table_record >= 3 else 0) if self.common.len_header >= 302 else 0)
        return getattr(self, '_m_num_words', None)

    @property
    def poi_index(self):
        if hasattr(self, '_m_poi_index'):
            return self._m_poi_index

        if self.num_poi_index > 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_poi_index)
            self._raw__m_poi_index = []
            self._m_poi_index = []
            for i in range(self.num_poi_index):
                self._raw__m_poi_index.append(self._io.read_bytes(self.len_poi_index_record))
                _io__raw__m_poi_index = KaitaiStream(BytesIO(self._raw__m_poi_index[i]))
                self._m_poi_index.append(GarminLbl.IndexedPoi(_io__raw__m_poi_index, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_poi_index', None)

    @property
    def poi_properties(self):
        if hasattr(self, '_m_poi_properties'):
            return self._m_poi_properties

        if  ((self.len_poi_properties > 0) and (self.poi_shift <= 10) and ((not (self.has_unknown_poi_fields)))) :
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_poi_properties)
            self._raw__m_poi_properties = self._io.read_bytes(self.len_poi_properties)
            _io__raw__m_poi_properties = KaitaiStream(BytesIO(self._raw__m_poi_properties))
            self._m_poi_properties = GarminLbl.PoiList(_io__raw__m_poi_properties, self, self._root)
            self._io.seek(_pos)

        return getattr(self, '_m_poi_properties', None)

    @property
    def poi_types(self):
        if hasattr(self, '_m_poi_types'):
            return self._m_poi_types

        if self.num_poi_types > 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_poi_types)
            self._raw__m_poi_types = []
            self._m_poi_types = []
            for i in range(self.num_poi_types):
                self._raw__m_poi_types.append(self._io.read_bytes(self.len_poi_types_record))
                _io__raw__m_poi_types = KaitaiStream(BytesIO(self._raw__m_poi_types[i]))
                self._m_poi_types.append(GarminLbl.PoiType(_io__raw__m_poi_types, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_poi_types', None)

    @property
    def postcodes(self):
        if hasattr(self, '_m_postcodes'):
            return self._m_postcodes

        if self.num_postcodes > 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_postcodes)
            self._raw__m_postcodes = []
            self._m_postcodes = []
            for i in range(self.num_postcodes):
                self._raw__m_postcodes.append(self._io.read_bytes(self.len_postcodes_record))
                _io__raw__m_postcodes = KaitaiStream(BytesIO(self._raw__m_postcodes[i]))
                self._m_postcodes.append(GarminLbl.Postcode(_io__raw__m_postcodes, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_postcodes', None)

    @property
    def regions(self):
        if hasattr(self, '_m_regions'):
            return self._m_regions

        if self.num_regions > 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_regions)
            self._raw__m_regions = []
            self._m_regions = []
            for i in range(self.num_regions):
                self._raw__m_regions.append(self._io.read_bytes(self.len_regions_record))
                _io__raw__m_regions = KaitaiStream(BytesIO(self._raw__m_regions[i]))
                self._m_regions.append(GarminLbl.Region(_io__raw__m_regions, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_regions', None)

    @property
    def sort_id_2(self):
        if hasattr(self, '_m_sort_id_2'):
            return self._m_sort_id_2

        if self.common.len_header >= 176:
            pass
            self._m_sort_id_2 = self.stored_sort_id_2 % 32768

        return getattr(self, '_m_sort_id_2', None)

    @property
    def sort_name(self):
        if hasattr(self, '_m_sort_name'):
            return self._m_sort_name

        if self.common.len_header >= 184:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_sort_name)
            self._m_sort_name = self._io.read_bytes(self.len_sort_name)
            self._io.seek(_pos)

        return getattr(self, '_m_sort_name', None)

    @property
    def words(self):
        """By the decoded byte, from 0. See "Huffman-coded labels" in docs/decoding.md."""
        if hasattr(self, '_m_words'):
            return self._m_words

        if self.num_words > 0:
            pass
            _pos = self._io.pos()
            self._io.seek(self.ofs_word_table)
            self._raw__m_words = []
            self._m_words = []
            for i in range(self.num_words):
                self._raw__m_words.append(self._io.read_bytes(self.len_word_table_record))
                _io__raw__m_words = KaitaiStream(BytesIO(self._raw__m_words[i]))
                self._m_words.append(GarminLbl.Word(_io__raw__m_words, self, self._root))

            self._io.seek(_pos)

        return getattr(self, '_m_words', None)


