# This is a generated file! Please edit source .ksy file and use kaitai-struct-compiler to rebuild
# type: ignore

import kaitaistruct
from kaitaistruct import KaitaiStruct, KaitaiStream, BytesIO
from mapvet_formats import garmin_timestamp


if getattr(kaitaistruct, 'API_VERSION', (0, 9)) < (0, 11):
    raise Exception("Incompatible Kaitai Struct Python API: 0.11 or later is required, but you have %s" % (kaitaistruct.__version__))

class GarminImg(KaitaiStruct):
    """A header that imitates a disk's boot sector, a flat directory, and blocks.
    
    Two steps are left to the caller. If the first byte of the file is not 0, XOR
    every byte with it before parsing. To read a subfile, join the blocks of all
    its entries in order and cut the result to the `len_subfile` of the first.
    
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
    def update_year(self):
        if hasattr(self, '_m_update_year'):
            return self._m_update_year

        self._m_update_year = self.stored_update_year + (2000 if self.stored_update_year < 99 else 1900)
        return getattr(self, '_m_update_year', None)


