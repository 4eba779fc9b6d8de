# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_timestamp


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminImg(KaitaiStruct):
    """A header that imitates a disk's boot sector, a flat directory, and blocks.
    
    `subfiles` leads to each subfile whose blocks are one ascending run, and from
    a TRE by `siblings` to its tile. Kaitai Struct cannot join scattered blocks:
    see "Unmasking and joining blocks" in docs/decoding.md.
    
    If the first byte of the file is not 0, every byte is XORed with it. Undo that
    before parsing, or open the file with `garmin_img_masked`.
    
    .. seealso::
       OpenStreetMap wiki, IMG File Format - https://wiki.openstreetmap.org/wiki/OSM_Map_On_Garmin/IMG_File_Format
    """
    def __init__(self, _io, _parent=None, _root=None):
        super(GarminImg, self).__init__(_io)
        self._parent = _parent
        self._root = _root or self
        self._read()

    def _read(self):
        self.mask = self._io.read_u1()
        self._unnamed1 = self._io.read_bytes(7)
        self.version_major = self._io.read_u1()
        self.version_minor = self._io.read_u1()
        self.update_month = self._io.read_u1()
        self.stored_update_year = self._io.read_u1()
        self._unnamed6 = self._io.read_bytes(2)
        self.device_only = self._io.read_u1()
        self.checksum = self._io.read_u1()
        self.disk_signature = self._io.read_bytes(7)
        self._unnamed10 = self._io.read_bytes(1)
        self.sectors_per_track = self._io.read_u2le()
        self.heads = self._io.read_u2le()
        self.cylinders = self._io.read_u2le()
        self._unnamed14 = self._io.read_bytes(27)
        self.created = garmin_timestamp.GarminTimestamp(self._io)
        self.directory_sector = self._io.read_u1()
        self.garmin_signature = self._io.read_bytes(7)
        self._unnamed18 = self._io.read_bytes(1)
        self.description_start = self._io.read_bytes(20)
        self.heads_again = self._io.read_u2le()
        self.sectors_per_track_again = self._io.read_u2le()
        self.sector_exponent = self._io.read_u1()
        self.cluster_exponent = self._io.read_u1()
        self.block_limit = self._io.read_u2le()
        self.description_end = self._io.read_bytes(30)
        self.reserved1 = self._io.read_bytes(315)
        self.partition = GarminImg.PartitionEntry(self._io, self, self._root)
        self.reserved2 = self._io.read_bytes(48)
        self.boot_signature = self._io.read_u2le()


    def _fetch_instances(self):
        pass
        self.created._fetch_instances()
        self.partition._fetch_instances()
        _ = self.entries
        if hasattr(self, '_m_entries'):
            pass
            for i in range(len(self._m_entries)):
                pass
                self._m_entries[i]._fetch_instances()


        _ = self.leading_entries
        if hasattr(self, '_m_leading_entries'):
            pass
            for i in range(len(self._m_leading_entries)):
                pass
                self._m_leading_entries[i]._fetch_instances()


        _ = self.subfiles
        if hasattr(self, '_m_subfiles'):
            pass
            for i in range(len(self._m_subfiles)):
                pass
                self._m_subfiles[i]._fetch_instances()



    class BlockRun(KaitaiStruct):
        """Follows a subfile's blocks to the last, or to the first that is out of place."""
        def __init__(self, first_entry, num_needed, _io, _parent=None, _root=None):
            super(GarminImg.BlockRun, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.first_entry = first_entry
            self.num_needed = num_needed
            self._read()

        def _read(self):
            self.blocks_seen = []
            i = 0
            while True:
                _ = GarminImg.RunBlock(self.first_entry, len(self.blocks_seen), self._io, self, self._root)
                self.blocks_seen.append(_)
                if  (((not (_.is_in_place))) or (_.number + 1 >= self.num_needed)) :
                    break
                i += 1


        def _fetch_instances(self):
            pass
            for i in range(len(self.blocks_seen)):
                pass
                self.blocks_seen[i]._fetch_instances()



    class Candidate(KaitaiStruct):
        def __init__(self, tre_index, wanted_kind, index, _io, _parent=None, _root=None):
            super(GarminImg.Candidate, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.tre_index = tre_index
            self.wanted_kind = wanted_kind
            self.index = index
            self._read()

        def _read(self):
            pass


        def _fetch_instances(self):
            pass

        @property
        def is_match(self):
            if hasattr(self, '_m_is_match'):
                return self._m_is_match

            self._m_is_match = (False if self._root.subfiles[self.index].listing.name != self._root.subfiles[self.tre_index].listing.name else (False if (not (self._root.subfiles[self.index].is_one_run)) else self._root.subfiles[self.index].subfile_kind == self.wanted_kind))
            return getattr(self, '_m_is_match', None)


    class Entry(KaitaiStruct):
        """A subfile of more than 240 blocks goes on in the entries that follow."""
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminImg.Entry, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.in_use = self._io.read_u1()
            self.name = self._io.read_bytes(8)
            self.extension = self._io.read_bytes(3)
            self.len_subfile = self._io.read_u4le()
            self.flags = self._io.read_u1()
            self.part = self._io.read_u1()
            self.part_high = self._io.read_u1()
            self.reserved = self._io.read_bytes(13)
            self.blocks = []
            for i in range(240):
                self.blocks.append(self._io.read_u2le())



        def _fetch_instances(self):
            pass
            for i in range(len(self.blocks)):
                pass



    class PartitionEntry(KaitaiStruct):
        """A PC partition entry that spans the file. No reader of maps needs it."""
        def __init__(self, _io, _parent=None, _root=None):
            super(GarminImg.PartitionEntry, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self._read()

        def _read(self):
            self.status = self._io.read_u1()
            self.first_head = self._io.read_u1()
            self.first_sector_and_cylinder = self._io.read_u2le()
            self.system_type = self._io.read_u1()
            self.last_head = self._io.read_u1()
            self.last_sector_and_cylinder = self._io.read_u2le()
            self.first_sector = self._io.read_u4le()
            self.sector_count = self._io.read_u4le()


        def _fetch_instances(self):
            pass


    class RunBlock(KaitaiStruct):
        def __init__(self, first_entry, number, _io, _parent=None, _root=None):
            super(GarminImg.RunBlock, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.first_entry = first_entry
            self.number = number
            self._read()

        def _read(self):
            pass


        def _fetch_instances(self):
            pass

        @property
        def entry_index(self):
            if hasattr(self, '_m_entry_index'):
                return self._m_entry_index

            self._m_entry_index = (self.first_entry + self.number // 240)
            return getattr(self, '_m_entry_index', None)

        @property
        def is_in_place(self):
            if hasattr(self, '_m_is_in_place'):
                return self._m_is_in_place

            self._m_is_in_place = ( ((self._root.subfiles[self.entry_index].listing.in_use != 0) and (self._root.subfiles[self.entry_index].listing.blocks[self.number % 240] == self._root.subfiles[self.first_entry].listing.blocks[0] + self.number))  if self.entry_index < self._root.num_entries else False)
            return getattr(self, '_m_is_in_place', None)


    class Search(KaitaiStruct):
        """Looks through the directory for a sibling that is stored in one run."""
        def __init__(self, tre_index, wanted_kind, _io, _parent=None, _root=None):
            super(GarminImg.Search, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.tre_index = tre_index
            self.wanted_kind = wanted_kind
            self._read()

        def _read(self):
            self.candidates = []
            i = 0
            while True:
                _ = GarminImg.Candidate(self.tre_index, self.wanted_kind, len(self.candidates), self._io, self, self._root)
                self.candidates.append(_)
                if  ((_.is_match) or (_.index + 1 >= self._root.num_entries)) :
                    break
                i += 1


        def _fetch_instances(self):
            pass
            for i in range(len(self.candidates)):
                pass
                self.candidates[i]._fetch_instances()


        @property
        def is_found(self):
            if hasattr(self, '_m_is_found'):
                return self._m_is_found

            self._m_is_found = self.candidates[-1].is_match
            return getattr(self, '_m_is_found', None)

        @property
        def len_found(self):
            if hasattr(self, '_m_len_found'):
                return self._m_len_found

            self._m_len_found = (self._root.subfiles[self.candidates[-1].index].len_run if self.is_found else 0)
            return getattr(self, '_m_len_found', None)

        @property
        def ofs_found(self):
            if hasattr(self, '_m_ofs_found'):
                return self._m_ofs_found

            self._m_ofs_found = (self._root.subfiles[self.candidates[-1].index].ofs_run if self.is_found else 0)
            return getattr(self, '_m_ofs_found', None)


    class Subfile(KaitaiStruct):
        def __init__(self, index, _io, _parent=None, _root=None):
            super(GarminImg.Subfile, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.index = index
            self._read()

        def _read(self):
            self.listing = GarminImg.Entry(self._io, self, self._root)


        def _fetch_instances(self):
            pass
            self.listing._fetch_instances()
            _ = self.body
            if hasattr(self, '_m_body'):
                pass
                _on = self.subfile_kind
                if _on == u"DEM":
                    pass
                    self._m_body._fetch_instances()
                elif _on == u"GMP":
                    pass
                    self._m_body._fetch_instances()
                elif _on == u"IDX":
                    pass
                    self._m_body._fetch_instances()
                elif _on == u"LBL":
                    pass
                    self._m_body._fetch_instances()
                elif _on == u"MAR":
                    pass
                    self._m_body._fetch_instances()
                elif _on == u"MD2":
                    pass
                    self._m_body._fetch_instances()
                elif _on == u"MDR":
                    pass
                    self._m_body._fetch_instances()
                elif _on == u"MET":
                    pass
                    self._m_body._fetch_instances()
                elif _on == u"MPS":
                    pass
                    self._m_body._fetch_instances()
                elif _on == u"NET":
                    pass
                    self._m_body._fetch_instances()
                elif _on == u"NOD":
                    pass
                    self._m_body._fetch_instances()
                elif _on == u"QSI":
                    pass
                    self._m_body._fetch_instances()
                elif _on == u"RGN":
                    pass
                    self._m_body._fetch_instances()
                elif _on == u"S16":
                    pass
                    self._m_body._fetch_instances()
                elif _on == u"SNR":
                    pass
                    self._m_body._fetch_instances()
                elif _on == u"SRT":
                    pass
                    self._m_body._fetch_instances()
                elif _on == u"TRE":
                    pass
                    self._m_body._fetch_instances()
                elif _on == u"TRF":
                    pass
                    self._m_body._fetch_instances()
                elif _on == u"TYP":
                    pass
                    self._m_body._fetch_instances()
                else:
                    pass

            _ = self.run
            if hasattr(self, '_m_run'):
                pass
                self._m_run._fetch_instances()

            _ = self.siblings
            if hasattr(self, '_m_siblings'):
                pass
                self._m_siblings._fetch_instances()


        @property
        def body(self):
            if hasattr(self, '_m_body'):
                return self._m_body

            from mapvet_formats import garmin_dem
            from mapvet_formats import garmin_gmp
            from mapvet_formats import garmin_idx
            from mapvet_formats import garmin_lbl
            from mapvet_formats import garmin_mar
            from mapvet_formats import garmin_md2
            from mapvet_formats import garmin_mdr
            from mapvet_formats import garmin_met
            from mapvet_formats import garmin_mps
            from mapvet_formats import garmin_net
            from mapvet_formats import garmin_nod
            from mapvet_formats import garmin_qsi
            from mapvet_formats import garmin_rgn
            from mapvet_formats import garmin_s16
            from mapvet_formats import garmin_snr
            from mapvet_formats import garmin_srt
            from mapvet_formats import garmin_tre
            from mapvet_formats import garmin_trf
            from mapvet_formats import garmin_typ
            if self.is_one_run:
                pass
                _pos = self._io.pos()
                self._io.seek(self.ofs_run)
                _on = self.subfile_kind
                if _on == u"DEM":
                    pass
                    self._raw__m_body = self._io.read_bytes(self.len_run)
                    _io__raw__m_body = KaitaiStream(BytesIO(self._raw__m_body))
                    self._m_body = garmin_dem.GarminDem(_io__raw__m_body)
                elif _on == u"GMP":
                    pass
                    self._raw__m_body = self._io.read_bytes(self.len_run)
                    _io__raw__m_body = KaitaiStream(BytesIO(self._raw__m_body))
                    self._m_body = garmin_gmp.GarminGmp(_io__raw__m_body)
                elif _on == u"IDX":
                    pass
                    self._raw__m_body = self._io.read_bytes(self.len_run)
                    _io__raw__m_body = KaitaiStream(BytesIO(self._raw__m_body))
                    self._m_body = garmin_idx.GarminIdx(_io__raw__m_body)
                elif _on == u"LBL":
                    pass
                    self._raw__m_body = self._io.read_bytes(self.len_run)
                    _io__raw__m_body = KaitaiStream(BytesIO(self._raw__m_body))
                    self._m_body = garmin_lbl.GarminLbl(_io__raw__m_body)
                elif _on == u"MAR":
                    pass
                    self._raw__m_body = self._io.read_bytes(self.len_run)
                    _io__raw__m_body = KaitaiStream(BytesIO(self._raw__m_body))
                    self._m_body = garmin_mar.GarminMar(_io__raw__m_body)
                elif _on == u"MD2":
                    pass
                    self._raw__m_body = self._io.read_bytes(self.len_run)
                    _io__raw__m_body = KaitaiStream(BytesIO(self._raw__m_body))
                    self._m_body = garmin_md2.GarminMd2(_io__raw__m_body)
                elif _on == u"MDR":
                    pass
                    self._raw__m_body = self._io.read_bytes(self.len_run)
                    _io__raw__m_body = KaitaiStream(BytesIO(self._raw__m_body))
                    self._m_body = garmin_mdr.GarminMdr(_io__raw__m_body)
                elif _on == u"MET":
                    pass
                    self._raw__m_body = self._io.read_bytes(self.len_run)
                    _io__raw__m_body = KaitaiStream(BytesIO(self._raw__m_body))
                    self._m_body = garmin_met.GarminMet(_io__raw__m_body)
                elif _on == u"MPS":
                    pass
                    self._raw__m_body = self._io.read_bytes(self.len_run)
                    _io__raw__m_body = KaitaiStream(BytesIO(self._raw__m_body))
                    self._m_body = garmin_mps.GarminMps(_io__raw__m_body)
                elif _on == u"NET":
                    pass
                    self._raw__m_body = self._io.read_bytes(self.len_run)
                    _io__raw__m_body = KaitaiStream(BytesIO(self._raw__m_body))
                    self._m_body = garmin_net.GarminNet(_io__raw__m_body)
                elif _on == u"NOD":
                    pass
                    self._raw__m_body = self._io.read_bytes(self.len_run)
                    _io__raw__m_body = KaitaiStream(BytesIO(self._raw__m_body))
                    self._m_body = garmin_nod.GarminNod(_io__raw__m_body)
                elif _on == u"QSI":
                    pass
                    self._raw__m_body = self._io.read_bytes(self.len_run)
                    _io__raw__m_body = KaitaiStream(BytesIO(self._raw__m_body))
                    self._m_body = garmin_qsi.GarminQsi(_io__raw__m_body)
                elif _on == u"RGN":
                    pass
                    self._raw__m_body = self._io.read_bytes(self.len_run)
                    _io__raw__m_body = KaitaiStream(BytesIO(self._raw__m_body))
                    self._m_body = garmin_rgn.GarminRgn(_io__raw__m_body)
                elif _on == u"S16":
                    pass
                    self._raw__m_body = self._io.read_bytes(self.len_run)
                    _io__raw__m_body = KaitaiStream(BytesIO(self._raw__m_body))
                    self._m_body = garmin_s16.GarminS16(_io__raw__m_body)
                elif _on == u"SNR":
                    pass
                    self._raw__m_body = self._io.read_bytes(self.len_run)
                    _io__raw__m_body = KaitaiStream(BytesIO(self._raw__m_body))
                    self._m_body = garmin_snr.GarminSnr(_io__raw__m_body)
                elif _on == u"SRT":
                    pass
                    self._raw__m_body = self._io.read_bytes(self.len_run)
                    _io__raw__m_body = KaitaiStream(BytesIO(self._raw__m_body))
                    self._m_body = garmin_srt.GarminSrt(_io__raw__m_body)
                elif _on == u"TRE":
                    pass
                    self._raw__m_body = self._io.read_bytes(self.len_run)
                    _io__raw__m_body = KaitaiStream(BytesIO(self._raw__m_body))
                    self._m_body = garmin_tre.GarminTre(_io__raw__m_body)
                elif _on == u"TRF":
                    pass
                    self._raw__m_body = self._io.read_bytes(self.len_run)
                    _io__raw__m_body = KaitaiStream(BytesIO(self._raw__m_body))
                    self._m_body = garmin_trf.GarminTrf(_io__raw__m_body)
                elif _on == u"TYP":
                    pass
                    self._raw__m_body = self._io.read_bytes(self.len_run)
                    _io__raw__m_body = KaitaiStream(BytesIO(self._raw__m_body))
                    self._m_body = garmin_typ.GarminTyp(_io__raw__m_body)
                else:
                    pass
                    self._m_body = self._io.read_bytes(self.len_run)
                self._io.seek(_pos)

            return getattr(self, '_m_body', None)

        @property
        def has_content(self):
            if hasattr(self, '_m_has_content'):
                return self._m_has_content

            self._m_has_content =  ((self.listing.in_use != 0) and (self.listing.len_subfile > 0) and (self.listing.part == 0) and (KaitaiStream.byte_array_index(self.listing.name, 0) > 32)) 
            return getattr(self, '_m_has_content', None)

        @property
        def is_one_run(self):
            if hasattr(self, '_m_is_one_run'):
                return self._m_is_one_run

            self._m_is_one_run = (self.run.blocks_seen[-1].is_in_place if self.has_content else False)
            return getattr(self, '_m_is_one_run', None)

        @property
        def len_run(self):
            if hasattr(self, '_m_len_run'):
                return self._m_len_run

            if self.is_one_run:
                pass
                self._m_len_run = self.listing.len_subfile

            return getattr(self, '_m_len_run', None)

        @property
        def num_blocks(self):
            if hasattr(self, '_m_num_blocks'):
                return self._m_num_blocks

            if self.has_content:
                pass
                self._m_num_blocks = ((self.listing.len_subfile - 1) // self._root.len_block + 1)

            return getattr(self, '_m_num_blocks', None)

        @property
        def ofs_run(self):
            if hasattr(self, '_m_ofs_run'):
                return self._m_ofs_run

            if self.is_one_run:
                pass
                self._m_ofs_run = (self.listing.blocks[0] * self._root.len_block)

            return getattr(self, '_m_ofs_run', None)

        @property
        def run(self):
            if hasattr(self, '_m_run'):
                return self._m_run

            if self.has_content:
                pass
                self._m_run = GarminImg.BlockRun(self.index, self.num_blocks, self._io, self, self._root)

            return getattr(self, '_m_run', None)

        @property
        def siblings(self):
            if hasattr(self, '_m_siblings'):
                return self._m_siblings

            if (self.subfile_kind == u"TRE" if self.is_one_run else False):
                pass
                self._m_siblings = GarminImg.TileSubfiles(self.index, self._io, self, self._root)

            return getattr(self, '_m_siblings', None)

        @property
        def subfile_kind(self):
            if hasattr(self, '_m_subfile_kind'):
                return self._m_subfile_kind

            if self.is_one_run:
                pass
                self._m_subfile_kind = (self.listing.extension).decode(u"ASCII")

            return getattr(self, '_m_subfile_kind', None)


    class TileSubfiles(KaitaiStruct):
        """The subfiles that have the name of a TRE, wherever the directory lists them."""
        def __init__(self, tre_index, _io, _parent=None, _root=None):
            super(GarminImg.TileSubfiles, self).__init__(_io)
            self._parent = _parent
            self._root = _root
            self.tre_index = tre_index
            self._read()

        def _read(self):
            pass


        def _fetch_instances(self):
            pass
            _ = self.lbl
            if hasattr(self, '_m_lbl'):
                pass
                self._m_lbl._fetch_instances()

            _ = self.lbl_search
            if hasattr(self, '_m_lbl_search'):
                pass
                self._m_lbl_search._fetch_instances()

            _ = self.net
            if hasattr(self, '_m_net'):
                pass
                self._m_net._fetch_instances()

            _ = self.net_search
            if hasattr(self, '_m_net_search'):
                pass
                self._m_net_search._fetch_instances()

            _ = self.nod
            if hasattr(self, '_m_nod'):
                pass
                self._m_nod._fetch_instances()

            _ = self.nod_search
            if hasattr(self, '_m_nod_search'):
                pass
                self._m_nod_search._fetch_instances()

            _ = self.rgn
            if hasattr(self, '_m_rgn'):
                pass
                self._m_rgn._fetch_instances()

            _ = self.rgn_search
            if hasattr(self, '_m_rgn_search'):
                pass
                self._m_rgn_search._fetch_instances()

            _ = self.tile
            if hasattr(self, '_m_tile'):
                pass
                self._m_tile._fetch_instances()

            _ = self.tre
            if hasattr(self, '_m_tre'):
                pass
                self._m_tre._fetch_instances()


        @property
        def lbl(self):
            if hasattr(self, '_m_lbl'):
                return self._m_lbl

            from mapvet_formats import garmin_lbl
            if self.lbl_search.is_found:
                pass
                _pos = self._io.pos()
                self._io.seek(self.lbl_search.ofs_found)
                self._raw__m_lbl = self._io.read_bytes(self.lbl_search.len_found)
                _io__raw__m_lbl = KaitaiStream(BytesIO(self._raw__m_lbl))
                self._m_lbl = garmin_lbl.GarminLbl(_io__raw__m_lbl)
                self._io.seek(_pos)

            return getattr(self, '_m_lbl', None)

        @property
        def lbl_search(self):
            if hasattr(self, '_m_lbl_search'):
                return self._m_lbl_search

            self._m_lbl_search = GarminImg.Search(self.tre_index, u"LBL" + u"", self._io, self, self._root)
            return getattr(self, '_m_lbl_search', None)

        @property
        def net(self):
            if hasattr(self, '_m_net'):
                return self._m_net

            from mapvet_formats import garmin_net
            if self.net_search.is_found:
                pass
                _pos = self._io.pos()
                self._io.seek(self.net_search.ofs_found)
                self._raw__m_net = self._io.read_bytes(self.net_search.len_found)
                _io__raw__m_net = KaitaiStream(BytesIO(self._raw__m_net))
                self._m_net = garmin_net.GarminNet(_io__raw__m_net)
                self._io.seek(_pos)

            return getattr(self, '_m_net', None)

        @property
        def net_search(self):
            if hasattr(self, '_m_net_search'):
                return self._m_net_search

            self._m_net_search = GarminImg.Search(self.tre_index, u"NET" + u"", self._io, self, self._root)
            return getattr(self, '_m_net_search', None)

        @property
        def nod(self):
            if hasattr(self, '_m_nod'):
                return self._m_nod

            from mapvet_formats import garmin_nod
            if self.nod_search.is_found:
                pass
                _pos = self._io.pos()
                self._io.seek(self.nod_search.ofs_found)
                self._raw__m_nod = self._io.read_bytes(self.nod_search.len_found)
                _io__raw__m_nod = KaitaiStream(BytesIO(self._raw__m_nod))
                self._m_nod = garmin_nod.GarminNod(_io__raw__m_nod)
                self._io.seek(_pos)

            return getattr(self, '_m_nod', None)

        @property
        def nod_search(self):
            if hasattr(self, '_m_nod_search'):
                return self._m_nod_search

            self._m_nod_search = GarminImg.Search(self.tre_index, u"NOD" + u"", self._io, self, self._root)
            return getattr(self, '_m_nod_search', None)

        @property
        def rgn(self):
            if hasattr(self, '_m_rgn'):
                return self._m_rgn

            from mapvet_formats import garmin_rgn
            if self.rgn_search.is_found:
                pass
                _pos = self._io.pos()
                self._io.seek(self.rgn_search.ofs_found)
                self._raw__m_rgn = self._io.read_bytes(self.rgn_search.len_found)
                _io__raw__m_rgn = KaitaiStream(BytesIO(self._raw__m_rgn))
                self._m_rgn = garmin_rgn.GarminRgn(_io__raw__m_rgn)
                self._io.seek(_pos)

            return getattr(self, '_m_rgn', None)

        @property
        def rgn_search(self):
            if hasattr(self, '_m_rgn_search'):
                return self._m_rgn_search

            self._m_rgn_search = GarminImg.Search(self.tre_index, u"RGN" + u"", self._io, self, self._root)
            return getattr(self, '_m_rgn_search', None)

        @property
        def tile(self):
            if hasattr(self, '_m_tile'):
                return self._m_tile

            from mapvet_formats import garmin_tile
            if  ((self.rgn_search.is_found) and (self.lbl_search.is_found)) :
                pass
                self._m_tile = garmin_tile.GarminTile(self.tre, self.rgn, self.lbl, self.net, self.nod, self.net_search.is_found, self.nod_search.is_found, self._io)

            return getattr(self, '_m_tile', None)

        @property
        def tre(self):
            if hasattr(self, '_m_tre'):
                return self._m_tre

            from mapvet_formats import garmin_tre
            _pos = self._io.pos()
            self._io.seek(self._root.subfiles[self.tre_index].ofs_run)
            self._raw__m_tre = self._io.read_bytes(self._root.subfiles[self.tre_index].len_run)
            _io__raw__m_tre = KaitaiStream(BytesIO(self._raw__m_tre))
            self._m_tre = garmin_tre.GarminTre(_io__raw__m_tre)
            self._io.seek(_pos)
            return getattr(self, '_m_tre', None)


    @property
    def block_exponent(self):
        if hasattr(self, '_m_block_exponent'):
            return self._m_block_exponent

        self._m_block_exponent = self.sector_exponent + self.cluster_exponent
        return getattr(self, '_m_block_exponent', None)

    @property
    def entries(self):
        if hasattr(self, '_m_entries'):
            return self._m_entries

        _pos = self._io.pos()
        self._io.seek(self.ofs_entries)
        self._m_entries = []
        for i in range(self.num_entries):
            self._m_entries.append(GarminImg.Entry(self._io, self, self._root))

        self._io.seek(_pos)
        return getattr(self, '_m_entries', None)

    @property
    def leading_entries(self):
        """Any free slots, then the entry with a blank name that stands for header
        and directory together. Its size is the offset where the directory ends.
        """
        if hasattr(self, '_m_leading_entries'):
            return self._m_leading_entries

        _pos = self._io.pos()
        self._io.seek(self.ofs_leading_entries)
        self._m_leading_entries = []
        i = 0
        while True:
            _ = GarminImg.Entry(self._io, self, self._root)
            self._m_leading_entries.append(_)
            if _.in_use != 0:
                break
            i += 1
        self._io.seek(_pos)
        return getattr(self, '_m_leading_entries', None)

    @property
    def len_block(self):
        """Block n starts at n times this."""
        if hasattr(self, '_m_len_block'):
            return self._m_len_block

        self._m_len_block = 1 << self.block_exponent
        return getattr(self, '_m_len_block', None)

    @property
    def num_entries(self):
        if hasattr(self, '_m_num_entries'):
            return self._m_num_entries

        self._m_num_entries = (self.leading_entries[-1].len_subfile - self.ofs_entries) // 512
        return getattr(self, '_m_num_entries', None)

    @property
    def ofs_entries(self):
        if hasattr(self, '_m_ofs_entries'):
            return self._m_ofs_entries

        self._m_ofs_entries = (self.ofs_leading_entries + len(self.leading_entries) * 512)
        return getattr(self, '_m_ofs_entries', None)

    @property
    def ofs_leading_entries(self):
        if hasattr(self, '_m_ofs_leading_entries'):
            return self._m_ofs_leading_entries

        self._m_ofs_leading_entries = ((2 if self.directory_sector == 0 else self.directory_sector) * 512)
        return getattr(self, '_m_ofs_leading_entries', None)

    @property
    def subfiles(self):
        """One for each of `entries`. Only the first entry of a subfile leads on."""
        if hasattr(self, '_m_subfiles'):
            return self._m_subfiles

        _pos = self._io.pos()
        self._io.seek(self.ofs_entries)
        self._m_subfiles = []
        for i in range(len(self.entries)):
            self._m_subfiles.append(GarminImg.Subfile(i, self._io, self, self._root))

        self._io.seek(_pos)
        return getattr(self, '_m_subfiles', None)

    @property
    def update_year(self):
        if hasattr(self, '_m_update_year'):
            return self._m_update_year

        self._m_update_year = self.stored_update_year + (2000 if self.stored_update_year < 99 else 1900)
        return getattr(self, '_m_update_year', None)


