meta:
  id: garmin_net
  title: Garmin road records (NET)
  file-extension: net
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_common_header
    - garmin_net_road
  endian: le
  bit-endian: le
doc: |
  One record for each road of a tile, and an index of roads by name. Polylines
  in the RGN point here in place of a label, and each road points back to them.

  Known header lengths are 55, 67 and 100. Section offsets count from the start
  of the stream, so inside a GMP this spec is parsed on the GMP's own stream.

  Tried on files from mkgmap, cGPSmapper and MapTk. No NET made by Garmin was
  available, and the sections of "NT" maps are only located.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: NET file format
seq:
  - id: common
    type: garmin_common_header
  - id: ofs_roads
    -orig-id: NET1
    type: u4
  - id: len_roads
    type: u4
  - id: road_shift
    type: u1
    doc: A road starts at its pointer times 2 to this power.
  - id: ofs_segmented_roads
    -orig-id: NET2
    type: u4
    doc: Empty in every file seen; the layout is unknown.
  - id: len_segmented_roads
    type: u4
  - id: segmented_road_shift
    type: u1
  - id: ofs_sorted_roads
    -orig-id: NET3
    -min-record: 3
    type: u4
  - id: len_sorted_roads
    type: u4
  - id: len_sorted_roads_record
    type: u2
  - size: 6
    if: common.len_header >= 55
  - id: nt_flags
    type: u4
    if: common.len_header >= 59
    doc: Bits 2 to 5 choose the Huffman table of `ofs_nt_roads`.
  - size: 8
    if: common.len_header >= 67
  - id: ofs_nt_roads
    -orig-id: NET4
    type: u4
    if: common.len_header >= 75
    doc: The roads of an NT map, Huffman-coded.
  - id: len_nt_roads
    type: u4
    if: common.len_header >= 75
  - id: nt_road_shift
    type: u1
    if: common.len_header >= 76
  - id: ofs_section_5
    -orig-id: NET5
    -may-share: true
    type: u4
    if: common.len_header >= 84
  - id: len_section_5
    type: u4
    if: common.len_header >= 84
  - id: len_section_5_record
    type: u2
    if: common.len_header >= 86
  - id: ofs_section_6
    -orig-id: NET6
    -may-share: true
    type: u4
    if: common.len_header >= 94
  - id: len_section_6
    type: u4
    if: common.len_header >= 94
  - id: len_section_6_record
    type: u2
    if: common.len_header >= 96
  - size: 4
    if: common.len_header >= 100
instances:
  roads:
    pos: ofs_roads
    size: len_roads
    doc: |
      Records of `garmin_net_road`, which needs two table sizes from the LBL.
      They follow one another, each filled up to a multiple of 2^`road_shift`.
      `garmin_tile` lists them.
  sorted_roads:
    pos: ofs_sorted_roads
    # The cast stops the compiler taking this for the whole table's size.
    size: len_sorted_roads_record.as<s8>
    type: sorted_road
    repeat: expr
    repeat-expr: len_sorted_roads.as<s8> / len_sorted_roads_record.as<s8>
    if: len_sorted_roads_record >= 3
    doc: |
      In order of name. Unnamed roads are left out and the joined pieces of a
      street are listed once, so this is no complete list of the roads.
types:
  road_list:
    doc: |
      The whole of `roads`, where `road_shift` is 0, for a reader that has no
      `garmin_tile`. See "From a line to its road and name" in docs/decoding.md.
    params:
      - id: len_postcode_number
        type: s4
      - id: len_city_number
        type: s4
    seq:
      - id: roads
        type: garmin_net_road(len_postcode_number, len_city_number)
        repeat: eos
  sorted_road:
    seq:
      - id: road_pointer
        type: b22
      - id: label_index
        type: b2
        doc: Which of the road's labels it is listed under, from 0.
