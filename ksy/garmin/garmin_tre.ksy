meta:
  id: garmin_tre
  title: Garmin tile structure (TRE)
  file-extension: tre
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - ../common/sint24_le
    - ../common/uint24_le
    - garmin_common_header
  endian: le
  bit-endian: le
doc: |
  The area of a tile, its levels of detail, and the tree of subdivisions that
  says where in the RGN the objects of each part of each level are.

  Headers of 116 to 317 bytes are known; a longer one parses as far as that.
  Section offsets count from the start of the stream, so inside a GMP, seek to
  the TRE header and parse from there. The content of sections 9 to 16 is not
  known. The names of object types are in `garmin_tre_types`.

  In a locked map the levels are scrambled, and without them the subdivisions
  cannot be told apart.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TRE file format
seq:
  - id: common
    type: garmin_common_header
  - id: north
    type: sint24_le
    doc: Like all positions, in map units of 360 / 2^24 degrees.
  - id: east
    type: sint24_le
    doc: -0x800000 stands for +180 degrees.
  - id: south
    type: sint24_le
  - id: west
    type: sint24_le
  - id: ofs_levels
    -orig-id: TRE1
    type: u4
  - id: len_levels
    type: u4
  - id: ofs_subdivisions
    -orig-id: TRE2
    type: u4
  - id: len_subdivisions
    type: u4
  - id: ofs_copyrights
    -orig-id: TRE3
    -min-record: 3
    type: u4
  - id: len_copyrights
    type: u4
  - id: len_copyrights_record
    type: u2
  - size: 4
  - id: display
    type: display_flags
  - id: display_priority
    type: uint24_le
    doc: Use `priority`. The third byte is no part of it, and is not understood.
  - id: parameters
    type: parameter_block
  - id: ofs_line_overview
    -orig-id: TRE4
    -min-record: 2
    type: u4
  - id: len_line_overview
    type: u4
  - id: len_line_overview_record
    type: u2
  - size: 4
  - id: ofs_polygon_overview
    -orig-id: TRE5
    -min-record: 2
    type: u4
  - id: len_polygon_overview
    type: u4
  - id: len_polygon_overview_record
    type: u2
  - size: 4
  - id: ofs_point_overview
    -orig-id: TRE6
    -min-record: 2
    type: u4
  - id: len_point_overview
    type: u4
  - id: len_point_overview_record
    type: u2
  - size: 4
  - id: map_id
    type: u4
    if: common.len_header >= 120
  - size: 4
    if: common.len_header >= 124
  - id: ofs_extended_offsets
    -orig-id: TRE7
    -min-record: 1
    type: u4
    if: common.len_header >= 132
  - id: len_extended_offsets
    type: u4
    if: common.len_header >= 132
  - id: len_extended_offsets_record
    type: u2
    if: common.len_header >= 134
  - id: extended_offset_flags
    type: u4
    if: common.len_header >= 138
    doc: |
      Bits 0, 1 and 2 say which offsets a record holds, and bits 11 to 13 are
      `fraction_bits`. The rest are not known.
  - id: ofs_extended_overview
    -orig-id: TRE8
    -min-record: 3
    type: u4
    if: common.len_header >= 146
  - id: len_extended_overview
    type: u4
    if: common.len_header >= 146
  - id: len_extended_overview_record
    type: u2
    if: common.len_header >= 148
  - id: num_extended_line_types
    type: u2
    if: common.len_header >= 154
  - id: num_extended_polygon_types
    type: u2
    if: common.len_header >= 154
  - id: num_extended_point_types
    type: u2
    if: common.len_header >= 154
  - id: map_values
    type: u4
    repeat: expr
    repeat-expr: 4
    if: common.len_header >= 170
    doc: Computed from the map id and the header length.
  - id: lock_key
    type: u4
    if: common.len_header >= 174
    doc: 0 unless the map is locked.
  - id: ofs_section_9
    -orig-id: TRE9
    -may-share: true
    type: u4
    if: common.len_header >= 182
  - id: len_section_9
    type: u4
    if: common.len_header >= 182
  - id: len_section_9_record
    type: u2
    if: common.len_header >= 184
  - size: 4
    if: common.len_header >= 188
  - id: ofs_section_10
    -orig-id: TRE10
    -may-share: true
    type: u4
    if: common.len_header >= 196
  - id: len_section_10
    type: u4
    if: common.len_header >= 196
  - id: len_section_10_record
    type: u2
    if: common.len_header >= 198
  - size: 4
    if: common.len_header >= 202
  - size: 4
    if: common.len_header >= 206
  - size: 1
    if: common.len_header >= 207
  - id: second_map_id
    type: u4
    if: common.len_header >= 211
    doc: 0, or the same as `map_id`.
  - size: 2
    if: common.len_header >= 213
  - id: ofs_section_11
    -orig-id: TRE11
    -may-share: true
    type: u4
    if: common.len_header >= 221
  - id: len_section_11
    type: u4
    if: common.len_header >= 221
  - id: len_section_11_record
    type: u2
    if: common.len_header >= 223
  - size: 4
    if: common.len_header >= 227
  - id: ofs_section_12
    -orig-id: TRE12
    -may-share: true
    type: u4
    if: common.len_header >= 235
  - id: len_section_12
    type: u4
    if: common.len_header >= 235
  - id: len_section_12_record
    type: u2
    if: common.len_header >= 237
  - size: 4
    if: common.len_header >= 241
  - id: ofs_section_13
    -orig-id: TRE13
    -may-share: true
    type: u4
    if: common.len_header >= 249
  - id: len_section_13
    type: u4
    if: common.len_header >= 249
  - size: 2
    if: common.len_header >= 251
  - id: ofs_section_14
    -orig-id: TRE14
    -may-share: true
    type: u4
    if: common.len_header >= 259
  - id: len_section_14
    type: u4
    if: common.len_header >= 259
  - id: len_section_14_record
    type: u2
    if: common.len_header >= 261
  - size: 12
    if: common.len_header >= 273
  - size: 16
    if: common.len_header >= 289
  - size: 6
    if: common.len_header >= 295
  - id: ofs_section_15
    -orig-id: TRE15
    -may-share: true
    type: u4
    if: common.len_header >= 303
  - id: len_section_15
    type: u4
    if: common.len_header >= 303
  - size: 6
    if: common.len_header >= 309
  - id: ofs_section_16
    -orig-id: TRE16
    -may-share: true
    type: u4
    if: common.len_header >= 317
  - id: len_section_16
    type: u4
    if: common.len_header >= 317
instances:
  priority:
    value: display_priority.low
    doc: Where maps overlap, the higher is drawn on top.
  num_levels:
    value: (len_levels / 4).as<s4>
  levels:
    pos: ofs_levels
    type: level
    repeat: expr
    repeat-expr: num_levels
    if: not common.is_locked
    doc: Coarsest first, as a rule. `subdivisions` relies on that.
  subdivisions:
    pos: ofs_subdivisions
    type: subdivision_table
    if: not common.is_locked
  copyrights:
    pos: ofs_copyrights
    # The cast stops the compiler taking this for the whole table's size.
    size: len_copyrights_record.as<s8>
    type: copyright
    repeat: expr
    repeat-expr: len_copyrights.as<s8> / len_copyrights_record.as<s8>
    if: len_copyrights_record >= 3
    doc: Notices that a device shows.
  line_overview:
    pos: ofs_line_overview
    # The cast stops the compiler taking this for the whole table's size.
    size: len_line_overview_record.as<s8>
    type: overview_entry(false)
    repeat: expr
    repeat-expr: len_line_overview.as<s8> / len_line_overview_record.as<s8>
    if: len_line_overview_record >= 2
    doc: The line types in use.
  polygon_overview:
    pos: ofs_polygon_overview
    # The cast stops the compiler taking this for the whole table's size.
    size: len_polygon_overview_record.as<s8>
    type: overview_entry(false)
    repeat: expr
    repeat-expr: len_polygon_overview.as<s8> / len_polygon_overview_record.as<s8>
    if: len_polygon_overview_record >= 2
    doc: The polygon types in use.
  point_overview:
    pos: ofs_point_overview
    # The cast stops the compiler taking this for the whole table's size.
    size: len_point_overview_record.as<s8>
    type: overview_entry(len_point_overview_record >= 3)
    repeat: expr
    repeat-expr: len_point_overview.as<s8> / len_point_overview_record.as<s8>
    if: len_point_overview_record >= 2
    doc: The point types in use.
  extended_offsets:
    # C# needs a cast on any field that may be absent, here and below.
    pos: ofs_extended_offsets.as<s8>
    # The cast stops the compiler taking this for the whole table's size.
    size: len_extended_offsets_record.as<s8>
    type: extended_starts(extended_offset_flags.as<u4>)
    repeat: expr
    repeat-expr: len_extended_offsets.as<s8> / len_extended_offsets_record.as<s8>
    if: common.len_header >= 138 and len_extended_offsets_record > 0
    doc: |
      One for each subdivision and one that closes the last. Where there are
      fewer, it is the first subdivisions that have none.
  fraction_bits:
    value: ((extended_offset_flags.as<u4> >> 11) & 7).as<s4>
    if: common.len_header >= 138
    doc: |
      By how many bits Huffman-coded shapes are finer than their level, on the
      levels with as many bits as the last. Known from GPXSee alone.
  extended_overview:
    pos: ofs_extended_overview.as<s8>
    # The cast stops the compiler taking this for the whole table's size.
    size: len_extended_overview_record.as<s8>
    type: overview_entry(true)
    repeat: expr
    repeat-expr: len_extended_overview.as<s8> / len_extended_overview_record.as<s8>
    if: common.len_header >= 148 and len_extended_overview_record >= 3
    doc: The extended types in use; lines, then polygons, then points.
types:
  display_flags:
    seq:
      - id: is_detailed
        type: b1
      - id: is_transparent
        type: b1
      - id: street_before_number
        type: b1
      - id: postcode_before_city
        type: b1
      - id: bit_4
        type: b1
      - id: drives_on_left
        type: b1
      - id: high_bits
        type: b2
  parameter_block:
    seq:
      - id: route_start_distance
        type: u1
        doc: Distance for the start of route calculation. 0 or 1, in no known unit.
      - id: draw_priority
        type: u1
        doc: 0 to 6. How it relates to `priority` is not known.
      - size: 5
  level:
    -webide-representation: 'level {number:dec}, {bits:dec} bits'
    doc-ref:
      - >-
        https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
        TRE file format, Section 1, Map levels
    seq:
      - id: number
        type: b4
        doc: Lower is more detailed. There may be gaps.
      - id: reserved
        type: b3
      - id: is_inherited
        type: b1
        doc: The level only leads to those below it; a base map is drawn instead.
      - id: bits
        type: u1
        doc: Precision of positions. A stored step is 2^(24 - bits) map units.
      - id: num_subdivisions
        type: u2
  subdivision_table:
    doc: |
      Subdivisions are numbered from 1 through all levels. Every known producer
      adds a `u4` after the last, where that one's objects end in RGN1.
    seq:
      - id: levels
        # Rust would take `_root.levels` here for this field, so the list looks
        # its level up.
        type: subdivision_list(_index.as<s4>)
        repeat: expr
        repeat-expr: _root.num_levels
      - id: closing
        type: objects_end
        if: _io.pos.as<s8> + 4 <= _root.ofs_subdivisions.as<s8> + _root.len_subdivisions.as<s8>
  subdivision_list:
    params:
      - id: level_index
        type: s4
    seq:
      - id: entries
        type: subdivision(has_level_below)
        repeat: expr
        repeat-expr: num_entries
    instances:
      num_entries:
        value: _root.levels[level_index].num_subdivisions
      has_level_below:
        value: level_index + 1 < _root.num_levels
  subdivision:
    -webide-representation: 'at {longitude}, {latitude}'
    doc-ref:
      - >-
        https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
        TRE file format, Section 2, Subdivisions
    params:
      - id: has_level_below
        type: bool
    seq:
      - id: ofs_objects
        type: b28
        doc: |
          Within RGN1. The objects end where the next subdivision's start, so
          an empty subdivision needs a correct offset too.
      - id: has_points
        type: b1
      - id: has_indexed_points
        type: b1
      - id: has_lines
        type: b1
      - id: has_polygons
        type: b1
      - id: longitude
        type: sint24_le
        doc: Of the centre, in whole map units.
      - id: latitude
        type: sint24_le
      - id: half_width
        type: b15
        doc: In the steps of its level.
      - id: is_last_child
        type: b1
      - id: half_height
        type: b15
      - id: has_road_references
        type: b1
        doc: The fifth RGN segment, known from GPXSee alone.
      - id: first_child
        type: u2
        if: has_level_below
        doc: |
          The children run from this number to the next subdivision with
          `is_last_child`. 0 where there are none.
  objects_end:
    seq:
      - id: ofs_end
        type: u4
  copyright:
    doc-ref:
      - >-
        https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
        TRE file format, Section 3, Copyright
    seq:
      - id: label
        type: uint24_le
        doc: Pointer into LBL1, to be scaled like every label pointer.
  overview_entry:
    doc-ref:
      - >-
        https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
        TRE file format, Sections 4 to 6
    params:
      - id: has_subtype
        type: bool
    seq:
      - id: main_type
        type: u1
      - id: highest_level
        type: u1
        doc: The number of the coarsest level on which the type occurs.
      - id: subtype
        type: u1
        if: has_subtype
  extended_starts:
    doc: |
      Where a subdivision's objects start in RGN2, RGN3 and RGN4. In a 13-byte
      record, mkgmap's last byte counts how many of the three are not empty.
    params:
      - id: flags
        type: u4
    seq:
      - id: ofs_polygons
        type: u4
        if: flags & 1 != 0
      - id: ofs_lines
        type: u4
        if: flags & 2 != 0
      - id: ofs_points
        type: u4
        if: flags & 4 != 0
