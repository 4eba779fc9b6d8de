meta:
  id: garmin_mps
  title: Garmin map list (MPS)
  file-extension: mps
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_record_header
  endian: le
  bit-endian: le
doc: |
  The subfile of a gmapsupp.img that tells a device which products and tiles
  it holds. Records come in any order. Text is in the code page of the tiles,
  which the file does not name. The waypoint files of later MapSource versions
  share the extension and are another format.

  Tried on L, F and V records from mkgmap and imgforge. No real sample of the
  other kinds was available.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: MPS file format
seq:
  - id: records
    type: record_entry
    repeat: eos
types:
  record_entry:
    seq:
      - id: header
        type: garmin_record_header
      - id: tile
        size: header.len_body
        type: tile_body
        if: header.letter == 0x4c
      - id: product
        size: header.len_body
        type: product_body
        if: header.letter == 0x46
      - id: product_properties
        size: header.len_body
        type: product_properties_body
        if: header.letter == 0x50
      - id: unlock
        size: header.len_body
        type: unlock_body
        if: header.letter == 0x55
      - id: map_set
        size: header.len_body
        type: map_set_body
        if: header.letter == 0x56
      - id: unknown_body
        size: header.len_body
        if: >-
          header.letter != 0x4c and header.letter != 0x46 and
          header.letter != 0x50 and header.letter != 0x55 and
          header.letter != 0x56
        doc: Of D (8 bytes), M (10 bytes), R, T and W no field is known.
    instances:
      kind:
        value: header.letter
        enum: record_kind
  tile_body:
    -orig-id: L
    seq:
      - id: product_id
        type: u2
      - id: family_id
        type: u2
      - id: number
        -orig-id: Segment ID
        type: u4
        doc: The tile's name, read as a decimal number.
      - id: series_name
        terminator: 0
      - id: description
        terminator: 0
      - id: area_name
        terminator: 0
      - id: map_id
        type: u4
        doc: As in the tile's TRE header. Usually equal to `number`.
      - size-eos: true
        doc: Four bytes of 0.
  product_body:
    -orig-id: F
    seq:
      - id: product_id
        type: u2
      - id: family_id
        type: u2
      - id: name
        terminator: 0
      - size-eos: true
  product_properties_body:
    -orig-id: P
    seq:
      - id: product_id
        type: u2
      - id: family_id
        type: u2
      - id: tre_value
        type: u2
        if: _io.size >= 10
        doc: Of unknown meaning. It seems to repeat byte 0xca of the tiles' TRE headers.
      - id: flag
        type: u4
        if: _io.size >= 10
        doc: 0 or 1, of unknown meaning.
      - size-eos: true
  unlock_body:
    -orig-id: U
    seq:
      - id: code
        terminator: 0
        eos-error: false
        doc: 25 capitals and digits.
      - size-eos: true
  map_set_body:
    -orig-id: V
    seq:
      - id: name
        terminator: 0
      - id: auto_named
        type: u1
        if: not _io.eof
      - size-eos: true
enums:
  record_kind:
    0x44: marine_d
    0x46: product
    0x4c: tile
    0x4d: marine_m
    0x50: product_properties
    0x52: route
    0x54: track
    0x55: unlock
    0x56: map_set
    0x57: waypoint
