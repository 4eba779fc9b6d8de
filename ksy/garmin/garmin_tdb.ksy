meta:
  id: garmin_tdb
  title: Garmin tile list (TDB)
  file-extension: tdb
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_record_header
  endian: le
  bit-endian: le
doc: |
  Tells desktop programs which tiles make up a map product. The usual order of
  records is P, D, R, S, then each B with its L records, and T.

  Records grew at the end from version to version, and writers leave out
  fields that their version should have, so the length of a record decides
  which of its last fields exist. Text is in the code page of the P record, or
  in that of the tiles where it names none.

  Tried on versions 3.00, 4.07 and 4.11 from cGPSmapper, MapTk and mkgmap. No
  real sample of another version, or of an S record, was available.
doc-ref:
  - >-
    http://www.memotech.franken.de/FileFormats/
    Herbert Oppmann, Garmin Topographics Database (TDB) File Format
  - >-
    https://wiki.openstreetmap.org/wiki/OSM_Map_On_Garmin/TDB_File_Format
    OpenStreetMap wiki, TDB File Format
seq:
  - id: records
    type: record_entry
    repeat: eos
types:
  record_entry:
    seq:
      - id: header
        type: garmin_record_header
      - id: product
        size: header.len_body
        type: product_body
        if: header.letter == 0x50
      - id: copyrights
        size: header.len_body
        type: copyrights_body
        if: header.letter == 0x44
      - id: trademarks
        size: header.len_body
        type: trademarks_body
        if: header.letter == 0x52
      - id: regions
        size: header.len_body
        type: regions_body
        if: header.letter == 0x53
      - id: overview
        size: header.len_body
        type: overview_body
        if: header.letter == 0x42
      - id: tile
        size: header.len_body
        type: tile_body
        if: header.letter == 0x4c
      - id: checksum
        size: header.len_body
        type: checksum_body
        if: header.letter == 0x54
      - id: unknown_body
        size: header.len_body
        if: >-
          header.letter != 0x50 and header.letter != 0x44 and
          header.letter != 0x52 and header.letter != 0x53 and
          header.letter != 0x42 and header.letter != 0x4c and
          header.letter != 0x54
    instances:
      kind:
        value: header.letter
        enum: record_kind
  product_body:
    -orig-id: P
    seq:
      - id: product_id
        type: u2
      - id: family_id
        type: u2
      - id: version
        type: u2
        doc: Of the format, times 100. 407 is 4.07.
      - id: series_name
        terminator: 0
      - id: family
        type: family_fields
        if: version >= 300 and not _io.eof
      - id: display
        type: display_fields
        if: version >= 400 and not _io.eof
      - id: highest_routable_bits
        type: u1
        if: version >= 402 and not _io.eof
        doc: The meaning is a guess. mkgmap always writes 24.
      - id: background
        type: background_fields
        if: version >= 403 and not _io.eof
      - id: content
        type: content_fields
        if: version >= 406 and not _io.eof
      - id: elevation
        type: elevation_fields
        if: version >= 407 and not _io.eof
      - id: printing
        type: printing_fields
        if: version >= 411 and not _io.eof
      - size-eos: true
        doc: From version 4.11, between 2 and 10 bytes.
  family_fields:
    seq:
      - id: product_version
        type: u2
        doc: Times 100.
      - id: family_name
        terminator: 0
  display_fields:
    seq:
      - id: locked
        type: u1
      - id: lowest_level_bits
        type: u1
        doc: mkgmap always writes 18.
      - size: 3
        doc: Each is 1.
      - id: transparent
        type: u1
      - size: 4
        doc: 0.
  background_fields:
    seq:
      - id: fill_type
        type: u1
      - id: background_color
        type: u1
        doc: 8 in marine charts.
      - id: routing_protected
        type: u1
      - id: bounds
        type: bounding_box
        doc: All 0 from every writer tried. The B record has the true bounds.
  content_fields:
    seq:
      - id: code_page
        type: u4
        doc: mkgmap writes 0 for ASCII.
      - size: 4
        doc: 10000, or 1000 from MapTk.
      - id: routable
        type: u1
        doc: mkgmap always writes 1.
  elevation_fields:
    seq:
      - id: has_profile
        type: u1
      - id: has_dem
        type: u1
        doc: mkgmap writes 0 even where the tiles have a DEM.
  printing_fields:
    seq:
      - size: 8
      - id: unprintable
        type: u1
      - size: 9
  copyrights_body:
    -orig-id: D
    seq:
      - id: entries
        type: copyright
        repeat: eos
  copyright:
    seq:
      - id: kind_code
        type: u1
      - id: shown_code
        type: u1
      - id: bitmap_scale
        type: u2
        doc: 0 unless `text` names a bitmap.
      - id: text
        terminator: 0
        doc: For a logo or bitmap, the name of a BMP file.
    instances:
      kind:
        value: kind_code
        enum: copyright_kind
      shown:
        value: shown_code
        enum: copyright_place
  trademarks_body:
    -orig-id: R
    seq:
      - id: entries
        type: trademark
        repeat: eos
  trademark:
    seq:
      - id: subfamily
        type: u1
      - id: name
        terminator: 0
  regions_body:
    -orig-id: S
    seq:
      - id: entries
        type: region
        repeat: eos
  region:
    seq:
      - size: 1
        doc: 1.
      - id: number
        type: u1
      - id: name
        terminator: 0
  overview_body:
    -orig-id: B
    seq:
      - id: summary
        type: map_summary
      - size-eos: true
  tile_body:
    -orig-id: L
    seq:
      - id: summary
        type: map_summary
      - id: subfiles
        type: subfile_list
        if: not _io.eof
      - size-eos: true
  map_summary:
    seq:
      - id: number
        type: u4
        doc: A tile's file name, read as a decimal number.
      - id: parent_number
        type: u4
        doc: Of the overview map that a tile belongs to. 0 in an overview map.
      - id: bounds
        type: bounding_box
      - id: description
        terminator: 0
  subfile_list:
    seq:
      - id: subfiles_plus_one
        type: u2
        doc: Not to be relied on. MapTk has been seen to write 6 for 3 subfiles.
      - id: num_sizes
        type: u2
      - id: sizes
        type: u4
        repeat: expr
        repeat-expr: num_sizes
        doc: |
          In the order of `names`. Without names the order is the writer's own:
          TRE, RGN, LBL from cGPSmapper, and RGN, TRE, LBL from others.
      - id: end_mark
        type: u1
        if: not _io.eof
        doc: 1.
      - id: files
        type: file_list(num_sizes)
        if: not _io.eof
        doc: From version 4.03.
      - id: levels
        type: level_list
        if: not _io.eof
        doc: From version 4.06, but never from mkgmap.
  file_list:
    params:
      - id: num_names
        type: u2
    seq:
      - id: region_id
        type: u2
        doc: Equals a `subfamily` of the R record, where there is one.
      - id: index_size
        -orig-id: MDR len
        type: u4
        doc: Possibly the tile's share of the MDR. Most writers store 255 or 256.
      - id: names
        terminator: 0
        repeat: expr
        repeat-expr: num_names
  level_list:
    seq:
      - id: num_entries
        type: u2
        doc: 0 before version 4.12.
      - id: entries
        type: level_entry
        repeat: expr
        repeat-expr: num_entries
  level_entry:
    seq:
      - size: 1
        doc: 1.
      - id: level
        type: u1
        doc: Rises from entry to entry. That it is a zoom level is a guess.
  checksum_body:
    -orig-id: T
    doc: |
      The CRC-32 (as in zlib) of every byte before this record's letter,
      scattered among filler that is random or 0.
    seq:
      - id: reserved1
        size: 2
      - id: crc_byte3
        type: u1
      - id: reserved2
        size: 6
      - id: crc_byte2
        type: u1
      - id: reserved3
        size: 2
      - id: crc_byte1
        type: u1
      - id: reserved4
        size: 4
      - id: crc_byte0
        type: u1
      - id: reserved5
        size: 2
      - size-eos: true
    instances:
      crc:
        # Multiplied, not shifted: JavaScript's shifts are signed 32-bit.
        # Rust computes in 32 bits unless both operands are cast to 64.
        value: >-
          ((crc_byte3.as<s8> * 0x1000000.as<s8>).as<s8> +
          (crc_byte2.as<s8> * 0x10000 + crc_byte1.as<s8> * 0x100 +
          crc_byte0.as<s8>).as<s8>).as<s8>
  bounding_box:
    doc: In units of 360 / 2^32 degrees, which is 256 times the value in a TRE.
    seq:
      - id: north
        type: s4
      - id: east
        type: s4
      - id: south
        type: s4
      - id: west
        type: s4
enums:
  record_kind:
    0x42: overview
    0x44: copyrights
    0x4c: tile
    0x50: product
    0x52: trademarks
    0x53: regions
    0x54: checksum
  copyright_kind:
    0: source
    3: logo
    6: copyright
    7: bitmap
  copyright_place:
    1: product_information
    2: printed_map
    3: both
