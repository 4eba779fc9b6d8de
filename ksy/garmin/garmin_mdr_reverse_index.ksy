meta:
  id: garmin_mdr_reverse_index
  title: One tile's share of a Garmin search index
  license: CC0-1.0
  ks-version: '0.11'
  endian: le
  bit-endian: le
doc: |
  In a PC index each MDR1 record points to one of these. It lists the records
  of other sections that belong to the tile, so that an index for some of the
  tiles can be cut from the whole. No section descriptor covers these bytes.

  An entry is a `reference` of `garmin_mdr`, as wide as a record number of the
  section that it names. Offsets count from the start of this header.
doc-ref:
  - >-
    https://wiki.openstreetmap.org/wiki/OSM_Map_On_Garmin/MDR_Subfile_Format
    OpenStreetMap wiki, MDR Subfile Format: MDR1
seq:
  - id: len_header
    type: u2
    doc: 70 from mkgmap, 62 from MapTk.
  - id: pois
    type: slot
    doc: Records of MDR11.
  - id: ofs_pois_by_group
    type: u4
    doc: Records of MDR10, as many as there are `pois`.
  - id: streets
    type: slot
    doc: Records of MDR7.
  - id: cities
    type: slot
    doc: Records of MDR5.
  - id: postcodes
    type: slot
    doc: Records of MDR6.
  - id: streets_by_city
    type: slot
    doc: Records of MDR20.
  - id: streets_by_region
    type: slot
    doc: Records of MDR21.
  - id: streets_by_country
    type: slot
    doc: Records of MDR22.
  - id: further
    type: slot
    if: len_header >= 70
    doc: Of an unknown section. Only seen empty.
types:
  slot:
    seq:
      - id: ofs_entries
        type: u4
      - id: num_entries
        type: u4
