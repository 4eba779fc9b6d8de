meta:
  id: garmin_nod_node
  title: One routing node of a Garmin NOD
  license: CC0-1.0
  ks-version: '0.11'
  endian: le
  bit-endian: le
doc: |
  A junction or road end, with the arcs that leave it. Its position and its
  indexes refer to the `garmin_nod_tables` of its group, which `node_at` in
  `garmin_nod` locates.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: NOD file format
params:
  - id: has_wide_restriction_offsets
    type: bool
    doc: From the group's tables.
seq:
  - id: table_locator
    type: u1
    doc: |
      With the header's `table_shift` s, the tables of a node at offset p are at
      ((p >> s) + table_locator + 1) << s.
  - id: road_class
    type: b3
    doc: The highest among the roads that meet here. Some writers store 4 throughout.
  - id: is_boundary
    type: b1
  - id: has_restrictions
    type: b1
  - id: has_wide_position
    type: b1
  - id: has_arcs
    type: b1
  - id: flag_7
    type: b1
    doc: Unknown, and clear in every file seen.
  - id: narrow_longitude
    type: b12
    if: not has_wide_position
  - id: narrow_latitude
    type: b12
    if: not has_wide_position
  - id: wide_longitude
    type: s2
    if: has_wide_position
  - id: wide_latitude
    type: s2
    if: has_wide_position
  - id: arcs
    # Not `_index`, which Go counts from 1 under `repeat: until`.
    type: >-
      arc(arcs.size.as<s4>,
      arcs.size != 0 ? arcs.last.is_forward : false,
      arcs.size != 0 ? arcs.last.has_compact_headings : false,
      arcs.size != 0 ? arcs.last.leaves_heading_nibble : false)
    repeat: until
    repeat-until: _.is_last
    if: has_arcs
  - id: restrictions
    # Not `_index`, which Go counts from 1 under `repeat: until`.
    type: >-
      restriction_reference(restrictions.size.as<s4>,
      has_wide_restriction_offsets)
    repeat: until
    repeat-until: _.is_last
    if: has_restrictions
instances:
  longitude_delta:
    value: >-
      (has_wide_position ? wide_longitude.as<s4> :
      (narrow_longitude.as<s4> ^ 0x800) - 0x800).as<s4>
    doc: Map units from the base in the group's tables.
  latitude_delta:
    value: >-
      (has_wide_position ? wide_latitude.as<s4> :
      (narrow_latitude.as<s4> ^ 0x800) - 0x800).as<s4>
types:
  arc:
    doc: |
      Leads along one road to the next node. Arcs that store no heading are
      short cuts to nodes further along the same road.
    params:
      - id: index
        type: s4
      - id: previous_is_forward
        type: bool
      - id: previous_has_compact_headings
        type: bool
      - id: previous_leaves_heading_nibble
        type: bool
    seq:
      - id: destination_class
        type: b3
      - id: length_code
        type: b3
      - id: is_forward
        type: b1
        doc: The arc runs in the direction of its road.
      - id: flag_7
        type: b1
        doc: In a node's first arc, headings are compact. In the others, a road index follows.
      - id: target_high
        type: b6
      - id: is_external
        type: b1
        doc: The target is in another group.
      - id: is_last
        type: b1
        valid:
          # Far above any real node; keeps a run of zeros from reading as one.
          expr: _ or index < 1023
      - id: target_low
        type: u1
        if: not is_external or target_high == 0x3f
      - id: road_index
        type: u1
        if: has_road_index
        doc: Into the group's roads, from 0. Where absent, that of the arc before.
      - id: length_0
        type: u1
      - id: length_1
        type: u1
        if: length_code == 7
      - id: length_2
        type: u1
        if: length_code == 7 and length_0 >= 0xc0
      - id: heading
        type: u1
        if: has_heading and not previous_leaves_heading_nibble
        doc: |
          In 256ths of a turn, clockwise from north. A compact byte holds the top
          four bits of this arc's heading in its low half, and those of the next
          arc that has a heading in its high half.
      - id: curve_0
        type: u1
        if: has_curve
        doc: |
          With r = 32 * straight distance / length: either r itself, or in bits 5
          to 7 r / 2 - 8 and below them the top five bits of the straight bearing.
      - id: curve_1
        type: u1
        if: has_curve and curve_0 < 0x20
        doc: The straight bearing.
    instances:
      has_road_index:
        value: index == 0 or flag_7
      has_heading:
        value: has_road_index or is_forward != previous_is_forward
      has_compact_headings:
        value: 'index == 0 ? flag_7 : previous_has_compact_headings'
      leaves_heading_nibble:
        value: has_compact_headings and has_heading != previous_leaves_heading_nibble
      has_curve:
        value: 'length_code == 7 ? (length_0 < 0x80 or length_0 >= 0xc0) : length_code >= 4'
      length:
        # Go and Rust need both arms of `?:` in one type.
        value: >-
          length_code != 7 ?
          (length_0.as<s4> + (length_code.as<s4> & 3) * 256).as<s4> :
          length_0 < 0x80 ? (length_0.as<s4> + length_1.as<s4> * 128).as<s4> :
          length_0 < 0xc0 ?
          (length_0.as<s4> - 0x80 + length_1.as<s4> * 64).as<s4> :
          (length_0.as<s4> - 0xc0 + length_1.as<s4> * 64 +
          length_2.as<s4> * 16384).as<s4>
        doc: In the header's distance units.
      target_distance:
        value: (((target_high.as<s4> * 256 + target_low.as<s4>) ^ 0x2000) - 0x2000).as<s4>
        if: not is_external
        doc: Bytes from the start of this node to that of the target.
      outside_index:
        value: '(target_high == 0x3f ? target_low.as<s4> : target_high.as<s4>).as<s4>'
        if: is_external
        doc: Into the group's outside nodes, from 0.
  restriction_reference:
    params:
      - id: index
        type: s4
      - id: is_wide
        type: bool
    seq:
      - id: wide_offset
        type: b15
        if: is_wide
      - id: narrow_offset
        type: b7
        if: not is_wide
      - id: is_last
        type: b1
        valid:
          expr: _ or index < 1023
    instances:
      ofs_restriction:
        value: '(is_wide ? wide_offset.as<s4> : narrow_offset.as<s4>).as<s4>'
        doc: Within the restrictions of the group's tables.
