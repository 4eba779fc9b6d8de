meta:
  id: garmin_dem
  title: Garmin digital elevation model (DEM)
  file-extension: dem
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_common_header
    - garmin_dem_tile
  endian: le
  bit-endian: le
doc: |
  Grids of heights at several spacings, each cut into tiles that are compressed
  one by one. Tiles, and the samples in a tile, run from west to east in rows
  from north to south.

  The header has 37 or 41 bytes. Offsets, those in the level records too, count
  from the start of the stream, so inside a GMP seek to the header and parse
  from there.

  Tried on files from mkgmap and SubTiles2DEM. No DEM made by Garmin was
  available, nor any with a tolerance or a second layer.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: DEM file format
seq:
  - id: common
    type: garmin_common_header
  - id: flags
    type: u1
  - size: 3
    doc: More flags.
  - id: num_levels
    type: u2
    doc: Need not be the number of levels in the TRE.
  - size: 4
  - id: len_levels_record
    type: u2
  - id: ofs_levels
    -orig-id: DEM1
    -min-record: 60
    type: u4
  - size: 4
    if: common.len_header >= 41
    doc: 0 or 1.
instances:
  is_in_feet:
    value: (flags & 1) != 0
    doc: Otherwise heights are in metres.
  len_levels:
    value: (num_levels.as<s8> * len_levels_record.as<s8>).as<s8>
  levels:
    pos: ofs_levels
    # The cast stops the compiler taking this for the whole table's size.
    size: len_levels_record.as<s8>
    type: level
    repeat: expr
    repeat-expr: num_levels
    if: len_levels_record >= 60
types:
  level:
    doc: Angles are in units of 360 / 2^32 degrees.
    doc-ref:
      - >-
        https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
        DEM file format, Section 1
    seq:
      - id: layer
        type: u1
        doc: 0 for heights. What other layers hold is unknown.
      - id: number
        type: u1
        doc: 0 is the most detailed.
      - id: tile_rows
        type: u4
        doc: With `tile_columns`, the samples in a full tile. 64 in all known files.
      - id: tile_columns
        type: u4
      - id: bottom_rows_minus_1
        type: u4
        doc: Tiles at the bottom and right edges may be smaller or larger than others.
      - id: right_columns_minus_1
        type: u4
      - id: tolerance
        type: u2
        doc: NEAR of JPEG-LS. 0 where heights are stored exactly.
      - id: tiles_across_minus_1
        type: u4
      - id: tiles_down_minus_1
        type: u4
      - id: record_format
        type: u2
        doc: |
          Of a tile's record. Bits 0 and 1: the bytes of its offset, less 1.
          Bits 2 and 3: its lowest height, and its span, have two bytes.
          Bit 4: it has void flags.
      - id: len_tile_record
        type: u2
      - id: ofs_tiles
        type: u4
      - id: ofs_streams
        type: u4
      - id: west
        type: s4
        doc: With `north`, the position of the first sample.
      - id: north
        type: s4
      - id: lat_step
        type: u4
      - id: lon_step
        type: u4
      - id: lowest
        type: s2
      - id: highest
        type: s2
    instances:
      num_tiles:
        value: >-
          ((tiles_across_minus_1.as<s8> + 1) * (tiles_down_minus_1.as<s8> + 1)).as<s8>
      tiles:
        io: _root._io
        pos: ofs_tiles
        # The cast stops the compiler taking this for the whole table's size.
        size: len_tile_record.as<s8>
        type: garmin_dem_tile(record_format.as<s4>)
        repeat: expr
        repeat-expr: num_tiles
        if: len_tile_record >= 3
