meta:
  id: garmin_rgn
  title: Garmin map objects (RGN)
  file-extension: rgn
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_common_header
    - garmin_huffman_table
    - garmin_varint
  endian: le
  bit-endian: le
doc: |
  The points, lines and polygons of a tile. Only the TRE says where each
  subdivision's objects are, so it is `garmin_tile` that cuts `objects` into
  `subdivision_data`. The sections of extended types can be walked without it.

  A position is the subdivision's centre plus a stored delta times the step of
  the level, 2^(24 - bits) map units. Section offsets count from the start of
  the stream, so inside a GMP, seek to the RGN header and parse from there.

  Global fields and road references are known from GPXSee alone; no file with
  them was available.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: RGN file format
seq:
  - id: common
    type: garmin_common_header
  - id: ofs_objects
    -orig-id: RGN1
    type: u4
  - id: len_objects
    type: u4
  - id: ofs_extended_polygons
    -orig-id: RGN2
    type: u4
    if: common.len_header >= 37
  - id: len_extended_polygons
    type: u4
    if: common.len_header >= 37
  - id: polygon_fields
    type: field_layout
    if: common.len_header >= 57
  - id: ofs_extended_lines
    -orig-id: RGN3
    type: u4
    if: common.len_header >= 65
  - id: len_extended_lines
    type: u4
    if: common.len_header >= 65
  - id: line_fields
    type: field_layout
    if: common.len_header >= 85
  - id: ofs_extended_points
    -orig-id: RGN4
    type: u4
    if: common.len_header >= 93
  - id: len_extended_points
    type: u4
    if: common.len_header >= 93
  - id: point_fields
    type: field_layout
    if: common.len_header >= 113
  - id: ofs_huffman_tables
    -orig-id: RGN5
    type: u4
    if: common.len_header >= 121
  - id: len_huffman_tables
    type: u4
    if: common.len_header >= 121
  - id: huffman_flags
    type: u4
    if: common.len_header >= 125
    doc: Bits 1 to 4 are 1 + the number of the table for geometry, or 0.
instances:
  objects:
    pos: ofs_objects
    size: len_objects
  extended_polygons:
    # C# needs a cast on any field that may be absent, here and below.
    pos: ofs_extended_polygons.as<s8>
    size: len_extended_polygons.as<s8>
    type: extended_list(true, polygon_fields)
    if: common.len_header >= 57
  extended_lines:
    pos: ofs_extended_lines.as<s8>
    size: len_extended_lines.as<s8>
    type: extended_list(true, line_fields)
    if: common.len_header >= 85
  extended_points:
    pos: ofs_extended_points.as<s8>
    size: len_extended_points.as<s8>
    type: extended_list(false, point_fields)
    if: common.len_header >= 113
  has_huffman_geometry:
    value: common.len_header >= 125 and len_huffman_tables != 0 and huffman_flags & 0x1e != 0
    doc: |
      The `geometry` of extended lines and polygons is then as in "Huffman-coded
      shapes" in docs/decoding.md.
  geometry_table_number:
    value: ((huffman_flags.as<u4> >> 1) & 0xf).as<s4> - 1
    if: has_huffman_geometry
  label_table_number:
    value: 0
    doc: The table for labels, where the LBL says that they are Huffman-coded.
  huffman_tables:
    pos: ofs_huffman_tables.as<s8>
    size: len_huffman_tables.as<s8>
    type: huffman_table_list
    if: common.len_header >= 121
types:
  huffman_table_list:
    seq:
      - id: tables
        type: garmin_huffman_table
        repeat: eos
  subdivision_data:
    doc: |
      Up to five segments, as flagged in the TRE. Each but the first has a
      pointer, counted from the start of this structure, and ends where the next
      begins. An absent segment is given the offset of the one after it.

      Other subfiles number a subdivision's objects from 1: lines by themselves,
      and points with the indexed ones first.
    doc-ref:
      - >-
        https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
        RGN file format, Section 1
    params:
      - id: has_points
        type: bool
      - id: has_indexed_points
        type: bool
      - id: has_lines
        type: bool
      - id: has_polygons
        type: bool
      - id: has_road_references
        type: bool
    seq:
      - id: indexed_points_pointer
        type: u2
        if: has_indexed_points and has_points
      - id: lines_pointer
        type: u2
        if: has_lines and lines_follow
      - id: polygons_pointer
        type: u2
        if: has_polygons and polygons_follow
      - id: road_references_pointer
        type: u2
        if: has_road_references and road_references_follow
    instances:
      lines_follow:
        value: has_points or has_indexed_points
      polygons_follow:
        value: lines_follow or has_lines
      road_references_follow:
        value: polygons_follow or has_polygons
      len_pointers:
        value: >-
          ((has_indexed_points and has_points ? 2 : 0) +
          (has_lines and lines_follow ? 2 : 0) +
          (has_polygons and polygons_follow ? 2 : 0) +
          (has_road_references and road_references_follow ? 2 : 0)).as<s4>
      ofs_points:
        value: 'has_points ? len_pointers : ofs_indexed_points'
      points:
        pos: ofs_points
        size: ofs_indexed_points - ofs_points
        type: point_list
        if: has_points
      ofs_indexed_points:
        value: >-
          not has_indexed_points ? ofs_lines :
          has_points ? indexed_points_pointer.as<s4> : len_pointers
      indexed_points:
        pos: ofs_indexed_points
        size: ofs_lines - ofs_indexed_points
        type: point_list
        if: has_indexed_points
      ofs_lines:
        value: >-
          not has_lines ? ofs_polygons :
          lines_follow ? lines_pointer.as<s4> : len_pointers
      lines:
        pos: ofs_lines
        size: ofs_polygons - ofs_lines
        type: shape_list(false)
        if: has_lines
      ofs_polygons:
        value: >-
          not has_polygons ? ofs_road_references :
          polygons_follow ? polygons_pointer.as<s4> : len_pointers
      polygons:
        pos: ofs_polygons
        size: ofs_road_references - ofs_polygons
        type: shape_list(true)
        if: has_polygons
      ofs_road_references:
        value: >-
          not has_road_references ? _io.size.as<s4> :
          road_references_follow ? road_references_pointer.as<s4> : len_pointers
      road_references:
        pos: ofs_road_references
        size: _io.size.as<s4> - ofs_road_references
        type: road_reference_list
        if: has_road_references
  point_list:
    seq:
      - id: records
        type: point
        repeat: eos
  shape_list:
    params:
      - id: is_polygon
        type: bool
    seq:
      - id: records
        type: shape(is_polygon)
        repeat: eos
  road_reference_list:
    seq:
      - id: records
        type: sized_bytes
        repeat: eos
  extended_list:
    params:
      - id: has_shape
        type: bool
      - id: layout
        type: field_layout
    seq:
      - id: records
        type: extended_record(has_shape, layout)
        repeat: eos
  point:
    -webide-representation: 'type {main_type}'
    seq:
      - id: main_type
        type: u1
      - id: pointer
        type: b22
        doc: Into LBL1, where 0 means no label, or into LBL6.
      - id: points_to_poi
        type: b1
      - id: has_subtype
        type: b1
      - id: longitude_delta
        type: s2
      - id: latitude_delta
        type: s2
      - id: subtype
        type: u1
        if: has_subtype
  shape:
    -webide-representation: 'type {main_type}'
    doc: A line, or the one ring of a polygon, which closes by itself.
    params:
      - id: is_polygon
        type: bool
    seq:
      - id: low_type
        type: b6
      - id: bit_6
        type: b1
      - id: has_long_stream
        type: b1
      - id: pointer
        type: b22
        doc: Into LBL1, where 0 means no label, or into NET1.
      - id: has_node_flags
        type: b1
      - id: points_to_road
        type: b1
      - id: longitude_delta
        type: s2
        doc: Of the first vertex.
      - id: latitude_delta
        type: s2
      - id: len_short_stream
        type: u1
        if: not has_long_stream
      - id: len_long_stream
        type: u2
        if: has_long_stream
      - id: deltas
        type: 'delta_stream(has_long_stream ? len_long_stream.as<s4> : len_short_stream.as<s4>)'
    instances:
      main_type:
        value: 'low_type.as<s4> + (is_polygon and bit_6 ? 64 : 0).as<s4>'
      is_directed:
        value: bit_6 and not is_polygon
  delta_stream:
    doc: |
      The steps from each vertex to the next. Field widths are known only at
      run time, so `packed` is left to the caller. Its bits are taken from bit 0
      of each byte up, and a field's lowest bit comes first.

      1. For longitude, then latitude: one bit, set if all its deltas share a
         sign, and if so another, set if they are negative.
      2. In extended types, one bit of unknown meaning.
      3. With node flags, the flag of the first vertex.
      4. While both fields fit: a longitude delta, a latitude delta and, with
         node flags, that vertex's flag (0 if the stream ends before it).

      With a shared sign a field is a magnitude of the axis's width. Otherwise
      it is two's complement and one bit wider, and the lowest value, -T, is an
      escape: another field follows, whose magnitude is increased by T - 1.

      Zeros fill the last byte and can look like a final delta of (0, 0). See
      "The RGN bit stream" in docs/decoding.md.
    params:
      - id: len_packed
        type: s4
    seq:
      - id: longitude_base
        type: b4
      - id: latitude_base
        type: b4
      - id: packed
        size: len_packed
    instances:
      longitude_width:
        # Go and Rust need both arms of `?:` in one type.
        value: >-
          longitude_base <= 9 ? (longitude_base.as<s4> + 2).as<s4> :
          (longitude_base.as<s4> * 2 - 7).as<s4>
      latitude_width:
        value: >-
          latitude_base <= 9 ? (latitude_base.as<s4> + 2).as<s4> :
          (latitude_base.as<s4> * 2 - 7).as<s4>
  field_layout:
    doc: The fields that may end the records of one section. mkgmap has none.
    seq:
      - size: 4
      - id: global_sizes
        type: u4
        doc: Sixteen 2-bit byte counts.
      - id: local_mask
        type: b29
        doc: Each set bit declares a field; they are numbered from the low end.
      - id: has_presence_mask
        type: b1
      - id: high_bits
        type: b2
      - id: low_size_codes
        type: u4
        doc: Two bits for each of the first sixteen declared fields.
      - id: high_size_codes
        type: u4
    instances:
      # Kaitai has no loops, so bits are summed in parallel: by pairs, nibbles
      # and bytes. A number modulo 255 is the sum of its bytes.
      global_nibbles:
        value: ((global_sizes & 0x33333333) + ((global_sizes >> 2) & 0x33333333)).as<s4>
      len_global_fields:
        value: (((global_nibbles + (global_nibbles >> 4)) & 0x0f0f0f0f) % 255).as<s4>
      local_pairs:
        value: ((local_mask & 0x15555555) + ((local_mask >> 1) & 0x15555555)).as<s4>
      local_nibbles:
        value: ((local_pairs & 0x33333333) + ((local_pairs >> 2) & 0x33333333)).as<s4>
      num_local_fields:
        value: (((local_nibbles + (local_nibbles >> 4)) & 0x0f0f0f0f) % 255).as<s4>
  extended_record:
    -webide-representation: 'type {main_type}, subtype {subtype}'
    doc: Its full type is 0x10000 + `main_type` * 0x100 + `subtype`.
    params:
      - id: has_shape
        type: bool
      - id: layout
        type: field_layout
    seq:
      - id: main_type
        type: u1
      - id: subtype
        type: b5
      - id: has_label
        type: b1
      - id: has_local_fields
        type: b1
      - id: has_extra_bytes
        type: b1
      - id: longitude_delta
        type: s2
      - id: latitude_delta
        type: s2
      - id: geometry
        type: sized_bytes
        if: has_shape
        doc: A `delta_stream` without node flags, unless it is Huffman-coded.
      - id: label
        type: extended_label
        if: has_label
      - id: extra
        type: extra_bytes
        if: has_extra_bytes
      - id: local
        type: local_fields(layout)
        if: has_local_fields
      - id: global_fields
        size: layout.len_global_fields
  extended_label:
    seq:
      - id: pointer
        type: b22
      - id: high_bits
        type: b2
    instances:
      points_to_poi:
        value: high_bits != 0
        doc: |
          In a point, the pointer is into LBL6 instead of LBL1. mkgmap says so
          with bit 22, and MapTk with bit 23.
  extra_bytes:
    doc: |
      Marine attributes such as depth and colour. The object's type says which
      of the types below lays them out: see "Class and local fields" in
      docs/decoding.md.
    seq:
      - id: low_bits
        type: b5
      - id: form
        type: b3
      - id: short_payload
        size: form.as<s4> - 3
        if: form >= 4 and form <= 6
      - id: long_payload
        type: sized_bytes
        if: form == 7
  local_fields:
    params:
      - id: layout
        type: field_layout
    seq:
      - id: presence
        type: garmin_varint
        if: layout.has_presence_mask
        doc: A bit for each declared field. Without it, all are present.
      - id: fields
        # Go evaluates `presence.value` on both sides of an `or`, but not of
        # `?:`.
        type: >-
          local_field(layout.has_presence_mask ?
          (presence.value >> _index) & 1 != 0 : true,
          ((_index < 16 ? layout.low_size_codes :
          layout.high_size_codes) >> (_index % 16 * 2) & 3).as<s4>)
        repeat: expr
        repeat-expr: layout.num_local_fields
  local_field:
    params:
      - id: is_present
        type: bool
      - id: size_code
        type: s4
    seq:
      - id: short_payload
        size: size_code + 1
        if: is_present and size_code < 3
      - id: long_payload
        type: sized_bytes
        if: is_present and size_code == 3
  sized_bytes:
    seq:
      - id: len_content
        type: garmin_varint
      - id: content
        size: len_content.value
  # The types below read the payload of `extra_bytes` or of a `local_field`.
  # "Class and local fields" in docs/decoding.md says which an object has.
  light_fields:
    doc: Of points 0x101xx. The parameters are bits 1 to 3 of `extra_bytes`.
    params:
      - id: has_note
        type: bool
      - id: has_local_designator
        type: bool
      - id: has_international_designator
        type: bool
    seq:
      - id: character
        type: b5
      - id: flag_5
        type: b1
      - id: has_long_period
        type: b1
        doc: With `has_short_period`, the period is 256 more than that.
      - id: has_short_period
        type: b1
      - id: flag_8
        type: b1
      - id: has_leading_angle
        type: b1
      - id: has_unknown_byte
        type: b1
      - id: has_sectors
        type: b1
      - id: flags_12_to_16
        type: b5
      - id: is_elevation_metric
        type: b1
      - id: len_elevation
        type: b2
      - id: flag_20
        type: b1
      - id: is_height_metric
        type: b1
      - id: len_height
        type: b2
      - id: height
        size: len_height.as<s4>
        doc: Above the foundation, little-endian.
      - id: elevation
        size: len_elevation.as<s4>
        doc: Above the chart's datum.
      - id: short_period
        type: u1
        if: has_short_period
        doc: In tenths of a second.
      - id: long_period
        type: u2
        if: has_long_period and not has_short_period
      - id: texts
        type: mark_texts(has_note, has_local_designator, has_international_designator)
      - id: leading_angle
        type: u2
        if: has_leading_angle
        doc: In tenths of a degree.
      - id: unknown_byte
        type: u1
        if: has_unknown_byte
      - id: sectors
        type: light_sector
        repeat: until
        repeat-until: _.is_last
        if: has_sectors
      - id: beam
        type: light_beam
        if: not has_sectors
      - id: rest
        size-eos: true
        doc: mkgmap writes 1, a Morse letter, or the times of the flashes.
  light_sector:
    seq:
      - id: angle
        type: b12
        doc: Where it starts, in tenths of a degree.
      - id: colour
        type: b3
      - id: is_last
        type: b1
      - id: nautical_miles
        type: u1
        if: colour != 0
  light_beam:
    seq:
      - id: nautical_miles
        type: b5
      - id: colour
        type: b3
      - id: more_nautical_miles
        type: u1
        if: nautical_miles == 31
  mark_texts:
    params:
      - id: has_note
        type: bool
      - id: has_local_designator
        type: bool
      - id: has_international_designator
        type: bool
    seq:
      - id: note
        type: extended_label
        if: has_note
      - id: local_designator
        type: extended_label
        if: has_local_designator
      - id: international_designator
        type: extended_label
        if: has_international_designator
  buoy_fields:
    doc: Of points 0x102xx.
    seq:
      - id: colours
        type: b6
      - id: light_colour
        type: b3
      - id: flag_9
        type: b1
      - id: other_light_colour
        type: b4
        doc: Takes precedence unless it is 0. mkgmap does not write it.
      - id: flags_14_to_15
        type: b2
      - id: rest
        size-eos: true
        doc: As mkgmap writes it, a `buoy_details`.
  buoy_details:
    params:
      - id: has_note
        type: bool
      - id: has_local_designator
        type: bool
      - id: has_international_designator
        type: bool
    seq:
      - id: texts
        type: mark_texts(has_note, has_local_designator, has_international_designator)
      - id: character
        type: b5
      - id: flags_5_to_6
        type: b2
      - id: has_period
        type: b1
      - id: period
        type: u1
        if: has_period
        doc: In tenths of a second.
      - id: rest
        size-eos: true
  line_style:
    doc: The one byte of lines 0x10400 to 0x106ff.
    seq:
      - id: dashes
        type: b2
      - id: flag_2
        type: b1
      - id: direction
        type: b2
      - id: flags_5_to_7
        type: b3
  navaid_fields:
    doc: Local field 2 of a point. Known from GPXSee alone.
    seq:
      - id: has_colours
        type: b1
      - id: has_byte_1
        type: b1
      - id: has_byte_2
        type: b1
      - id: has_triple_3
        type: b1
      - id: has_triple_4
        type: b1
      - id: has_triple_5
        type: b1
      - id: num_lights
        type: b3
      - id: has_run
        type: b1
      - id: high_flags
        type: b22
      - id: colours
        type: u1
        if: has_colours
      - id: unknown_bytes
        size: >-
          (has_byte_1 ? 1 : 0) + (has_byte_2 ? 1 : 0) + (has_triple_3 ? 3 : 0) +
          (has_triple_4 ? 3 : 0) + (has_triple_5 ? 3 : 0)
      - id: unknown_run
        type: u1
        repeat: until
        repeat-until: _ < 0x80
        if: has_run
      - id: lights
        type: navaid_light
        repeat: expr
        repeat-expr: num_lights.as<s4>
  navaid_light:
    seq:
      - id: unknown_size
        type: garmin_varint
      - id: num_sectors
        type: b5
      - id: flags_5_to_11
        type: b7
      - id: has_word
        type: b1
      - id: has_byte
        type: b1
      - id: flags_14_to_16
        type: b3
      - id: len_unknown
        type: b2
      - id: has_sector_flags
        type: b1
      - id: has_number
        type: b1
      - id: high_flags
        type: b11
      - id: unknown
        size: len_unknown.as<s4>
      - id: unknown_byte
        type: u1
        if: has_byte
      - id: unknown_word
        type: u2
        if: has_word and not has_byte
      - id: number_low
        type: u1
        if: has_number
      - id: number_high
        type: u1
        if: 'has_number ? number_low.as<s4> >= 0x80 : false'
      - id: sectors
        type: navaid_sector(num_sectors > 1, has_sector_flags)
        repeat: expr
        repeat-expr: num_sectors.as<s4>
  navaid_sector:
    params:
      - id: has_angle
        type: bool
      - id: has_flags
        type: bool
    seq:
      - id: colour
        type: b3
      - id: flags_3_to_5
        type: b3
      - id: len_nautical_miles
        type: b2
      - id: nautical_miles
        size: len_nautical_miles.as<s4>
      - id: angle
        type: u2
        if: has_angle
      - id: flags
        type: u1
        if: has_angle and has_flags
      - id: unknown_byte
        type: u1
        if: 'has_angle and has_flags ? flags.as<s4> >= 0x80 : false'
      - id: unknown_word
        type: u2
        if: 'has_angle and has_flags ? flags.as<s4> / 0x40 == 1 : false'
  raster_fields:
    doc: |
      Of polygons 0x10613: the image that the polygon shows a part of. The sides
      of the image are in units of 360 / 2^32 degrees.
    params:
      - id: len_image_number
        type: s4
        doc: The fewest bytes that hold the number of the last record of LBL28.
    seq:
      - id: image_number
        size: len_image_number
        doc: A record of LBL28, from 0. Little-endian.
      - id: north
        type: s4
      - id: east
        type: s4
      - id: south
        type: s4
      - id: west
        type: s4
      - id: len_image
        type: u4
      - id: rest
        size-eos: true
