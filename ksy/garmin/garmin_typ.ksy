meta:
  id: garmin_typ
  title: Garmin styles (TYP)
  file-extension: typ
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_common_header
    - garmin_typ_icon_set
    - garmin_typ_line
    - garmin_typ_point
    - garmin_typ_polygon
    - ../common/uint_le
  endian: le
  bit-endian: le
doc: |
  How the points, lines and polygons of one product are drawn. Headers have
  91, 110, 156, 164 or 174 bytes. Each table entry gives a type and leads to
  its style; several entries may lead to one.

  A `type_code` is type * 32 + subtype. With 0x2000 set, it stands for the
  extended type 0x1ttss. The offset beside it takes the rest of the record,
  which is often more than it needs. Some writers sign their work between
  the sections.

  Tried on files from cGPSmapper, MapTk, mkgmap, TYPViewer and unknown editors.
  Sections 8 to 12 were tried on mkgmap's alone, and no real sample of
  sections 13 and 14 was available.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TYP file format
seq:
  - id: common
    type: garmin_common_header
  - id: code_page
    type: u2
    doc: Of all text. mkgmap writes 0 where its source names none.
  - id: ofs_points
    -orig-id: TYP1
    type: u4
  - id: len_points
    type: u4
  - id: ofs_lines
    -orig-id: TYP2
    type: u4
  - id: len_lines
    type: u4
  - id: ofs_polygons
    -orig-id: TYP3
    type: u4
  - id: len_polygons
    type: u4
  - id: family_id
    type: u2
  - id: product_id
    type: u2
  - id: ofs_point_table
    -orig-id: TYP4
    -min-record: 3
    type: u4
  - id: len_point_table_record
    type: u2
  - id: len_point_table
    type: u4
  - id: ofs_line_table
    -orig-id: TYP5
    -min-record: 3
    type: u4
  - id: len_line_table_record
    type: u2
  - id: len_line_table
    type: u4
  - id: ofs_polygon_table
    -orig-id: TYP6
    -min-record: 3
    type: u4
  - id: len_polygon_table_record
    type: u2
  - id: len_polygon_table
    type: u4
  - id: ofs_draw_order
    -orig-id: TYP7
    -min-record: 5
    type: u4
  - id: len_draw_order_record
    type: u2
  - id: len_draw_order
    type: u4
  - id: ofs_icon_table
    -orig-id: TYP8
    -min-record: 2
    type: u4
    if: common.len_header >= 110
  - id: len_icon_table_record
    type: u2
    if: common.len_header >= 110
  - id: len_icon_table
    type: u4
    if: common.len_header >= 110
  - -layout-id: icon_flags
    size: 1
    if: common.len_header >= 110
    doc: Probably flags. mkgmap writes 0x13.
  - id: ofs_icons
    -orig-id: TYP9
    type: u4
    if: common.len_header >= 110
  - id: len_icons
    type: u4
    if: common.len_header >= 110
  - size: 4
    if: common.len_header >= 156
    doc: 0.
  - id: ofs_strings
    -orig-id: TYP10
    type: u4
    if: common.len_header >= 156
    doc: Names of icon sets, each ending in a NUL. The first is empty.
  - id: len_strings
    type: u4
    if: common.len_header >= 156
  - id: len_strings_by_offset_record
    type: u4
    if: common.len_header >= 156
  - -layout-id: strings_by_offset_flags
    size: 4
    if: common.len_header >= 156
    doc: Probably flags. mkgmap writes 0x1b.
  - id: ofs_strings_by_offset
    -orig-id: TYP11
    -min-record: 3
    type: u4
    if: common.len_header >= 156
  - id: len_strings_by_offset
    type: u4
    if: common.len_header >= 156
  - id: len_strings_by_type_record
    type: u4
    if: common.len_header >= 156
  - -layout-id: strings_by_type_flags
    size: 4
    if: common.len_header >= 156
    doc: Probably flags. mkgmap writes 0x1b.
  - id: ofs_strings_by_type
    -orig-id: TYP12
    -min-record: 3
    type: u4
    if: common.len_header >= 156
  - id: len_strings_by_type
    type: u4
    if: common.len_header >= 156
  - -layout-id: strings_trailer
    size: 2
    if: common.len_header >= 156
  - id: ofs_selected_strings
    -orig-id: TYP13
    -min-record: 3
    -may-share: true
    type: u4
    if: common.len_header >= 164
    doc: Laid out as `strings_by_type`, and at times the very same bytes.
  - id: len_selected_strings
    type: u4
    if: common.len_header >= 164
  - id: ofs_routing_table
    -orig-id: TYP14
    -min-record: 5
    type: u4
    if: common.len_header >= 174
  - id: len_routing_table_record
    type: u2
    if: common.len_header >= 174
  - id: len_routing_table
    type: u4
    if: common.len_header >= 174
instances:
  num_subtypes:
    value: 32
    doc: A `type_code` is type * `num_subtypes` + subtype.
  extended_flag:
    value: 0x2000
    doc: Set in the `type_code` of an extended type.
  point_table:
    pos: ofs_point_table
    type: point_entry(len_point_table_record.as<s4>, ofs_points.as<s8>)
    repeat: expr
    repeat-expr: len_point_table.as<s8> / len_point_table_record.as<s8>
    if: len_point_table_record >= 3
  line_table:
    pos: ofs_line_table
    type: line_entry(len_line_table_record.as<s4>, ofs_lines.as<s8>)
    repeat: expr
    repeat-expr: len_line_table.as<s8> / len_line_table_record.as<s8>
    if: len_line_table_record >= 3
  polygon_table:
    pos: ofs_polygon_table
    type: polygon_entry(len_polygon_table_record.as<s4>, ofs_polygons.as<s8>)
    repeat: expr
    repeat-expr: len_polygon_table.as<s8> / len_polygon_table_record.as<s8>
    if: len_polygon_table_record >= 3
  draw_order:
    pos: ofs_draw_order
    type: draw_order_entry(len_draw_order_record.as<s4>)
    repeat: expr
    repeat-expr: len_draw_order.as<s8> / len_draw_order_record.as<s8>
    if: len_draw_order_record >= 5
  len_icons_offset:
    value: >-
      len_icons <= 0xff ? 1 : len_icons <= 0xffff ? 2 :
      len_icons <= 0xffffff ? 3 : 4
    if: common.len_header >= 110
    doc: The fewest bytes that reach all of `icons`.
  icon_table:
    # C# needs a cast on any field that may be absent, here and below.
    pos: ofs_icon_table.as<s8>
    type: icon_entry(len_icon_table_record.as<s4>, len_icons_offset.as<s4>, ofs_icons.as<s8>)
    repeat: expr
    repeat-expr: len_icon_table.as<s8> / len_icon_table_record.as<s8>
    if: common.len_header >= 110 and len_icon_table_record >= 2
  len_strings_offset:
    value: >-
      len_strings <= 0xff ? 1 : len_strings <= 0xffff ? 2 :
      len_strings <= 0xffffff ? 3 : 4
    if: common.len_header >= 156
    doc: The fewest bytes that reach all of `strings`.
  strings_by_offset:
    pos: ofs_strings_by_offset.as<s8>
    type: string_by_offset(len_strings_by_offset_record.as<s4>, len_strings_offset.as<s4>, ofs_strings.as<s8>)
    repeat: expr
    repeat-expr: len_strings_by_offset.as<s8> / len_strings_by_offset_record.as<s8>
    if: common.len_header >= 156 and len_strings_by_offset_record >= 3
  strings_by_type:
    pos: ofs_strings_by_type.as<s8>
    type: string_by_type(len_strings_by_type_record.as<s4>, len_strings_offset.as<s4>, ofs_strings.as<s8>)
    repeat: expr
    repeat-expr: len_strings_by_type.as<s8> / len_strings_by_type_record.as<s8>
    if: common.len_header >= 156 and len_strings_by_type_record >= 3
  len_selected_strings_record:
    value: len_strings_by_type_record
    if: common.len_header >= 164
  selected_strings:
    pos: ofs_selected_strings.as<s8>
    type: string_by_type(len_strings_by_type_record.as<s4>, len_strings_offset.as<s4>, ofs_strings.as<s8>)
    repeat: expr
    repeat-expr: len_selected_strings.as<s8> / len_strings_by_type_record.as<s8>
    if: common.len_header >= 164 and len_strings_by_type_record >= 3
  routing_table:
    pos: ofs_routing_table.as<s8>
    type: routing_entry(len_routing_table_record.as<s4>, ofs_lines.as<s8>)
    repeat: expr
    repeat-expr: len_routing_table.as<s8> / len_routing_table_record.as<s8>
    if: common.len_header >= 174 and len_routing_table_record >= 5
types:
  point_entry:
    -webide-representation: '{type_code}'
    params:
      - id: len_record
        type: s4
      - id: ofs_section
        type: s8
    seq:
      - id: type_code
        type: u2
      - id: offset
        type: uint_le((len_record - 2).as<s4>)
      - size: len_record - 6
        if: len_record > 6
    instances:
      style:
        pos: ofs_section + offset.value
        type: garmin_typ_point(false)
  line_entry:
    -webide-representation: '{type_code}'
    params:
      - id: len_record
        type: s4
      - id: ofs_section
        type: s8
    seq:
      - id: type_code
        type: u2
      - id: offset
        type: uint_le((len_record - 2).as<s4>)
      - size: len_record - 6
        if: len_record > 6
    instances:
      style:
        pos: ofs_section + offset.value
        type: garmin_typ_line(false)
  polygon_entry:
    -webide-representation: '{type_code}'
    params:
      - id: len_record
        type: s4
      - id: ofs_section
        type: s8
    seq:
      - id: type_code
        type: u2
      - id: offset
        type: uint_le((len_record - 2).as<s4>)
      - size: len_record - 6
        if: len_record > 6
    instances:
      style:
        pos: ofs_section + offset.value
        type: garmin_typ_polygon(false)
  draw_order_entry:
    doc: |
      Polygons are drawn level by level, from 1. An entry of zeros starts the
      next level. A polygon whose type is not listed is not drawn.
    params:
      - id: len_record
        type: s4
    seq:
      - id: polygon_type
        type: u1
      - id: subtypes
        type: u4
        doc: |
          0 for the plain type. Otherwise bit n stands for the extended type
          0x10000 + `polygon_type` * 0x100 + n.
      - size: len_record - 5
        if: len_record > 5
  icon_entry:
    params:
      - id: len_record
        type: s4
      - id: len_least_offset
        type: s4
      - id: ofs_section
        type: s8
    seq:
      - id: type_code
        type: uint_le(len_type_code.as<s4>)
      - id: offset
        type: uint_le((len_record - len_type_code).as<s4>)
      - size: len_record - 7
        if: len_record > 7
    instances:
      style:
        pos: ofs_section + offset.value
        type: garmin_typ_icon_set(false)
      len_type_code:
        # Go and Rust need both arms of `?:` in one type.
        value: >-
          len_record - len_least_offset > 3 ? 3.as<s4> :
          len_record - len_least_offset < 1 ? 1.as<s4> :
          (len_record - len_least_offset).as<s4>
  string_by_offset:
    params:
      - id: len_record
        type: s4
      - id: len_least_offset
        type: s4
      - id: ofs_section
        type: s8
    seq:
      - id: offset
        type: uint_le((len_record - len_type_code).as<s4>)
      - id: type_code
        type: uint_le(len_type_code.as<s4>)
      - size: len_record - 7
        if: len_record > 7
    instances:
      text:
        pos: ofs_section + offset.value
        terminator: 0
      len_type_code:
        # Go and Rust need both arms of `?:` in one type.
        value: >-
          len_record - len_least_offset > 3 ? 3.as<s4> :
          len_record - len_least_offset < 1 ? 1.as<s4> :
          (len_record - len_least_offset).as<s4>
  string_by_type:
    params:
      - id: len_record
        type: s4
      - id: len_least_offset
        type: s4
      - id: ofs_section
        type: s8
    seq:
      - id: type_code
        type: uint_le(len_type_code.as<s4>)
      - id: offset
        type: uint_le((len_record - len_type_code).as<s4>)
      - size: len_record - 7
        if: len_record > 7
    instances:
      text:
        pos: ofs_section + offset.value
        terminator: 0
      len_type_code:
        # Go and Rust need both arms of `?:` in one type.
        value: >-
          len_record - len_least_offset > 3 ? 3.as<s4> :
          len_record - len_least_offset < 1 ? 1.as<s4> :
          (len_record - len_least_offset).as<s4>
  routing_entry:
    doc: The style of a line while a route is followed on foot or by bicycle.
    params:
      - id: len_record
        type: s4
      - id: ofs_section
        type: s8
    seq:
      - id: selector
        type: u4
        doc: A multiple of 32 that rises from entry to entry. Its parts are not known.
      - id: offset
        type: uint_le((len_record - 4).as<s4>)
      - size: len_record - 8
        if: len_record > 8
    instances:
      style:
        pos: ofs_section + offset.value
        type: garmin_typ_line(false)
