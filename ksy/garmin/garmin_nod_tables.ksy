meta:
  id: garmin_nod_tables
  title: The tables that end a group of nodes in a Garmin NOD
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - ../common/sint24_le
    - ../common/uint24_le
    - ../common/uint_le
  endian: le
  bit-endian: le
doc: |
  What the nodes of one group share: a base position, their roads, the nodes of
  other groups that their arcs lead to, and turn restrictions. Zeros fill the
  gap after the group's last node. The next group follows directly.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: NOD file format
params:
  - id: len_road
    type: s4
    doc: The NOD header's `len_table_road`, at least 4.
seq:
  - id: len_len_restrictions
    type: b2
  - id: has_roundabouts
    type: b1
  - id: has_unpaved_roads
    type: b1
  - id: has_ferries
    type: b1
  - id: flags_5_to_7
    type: b3
    doc: Unknown, and 0 in every file seen.
  - id: base_longitude
    type: sint24_le
  - id: base_latitude
    type: sint24_le
  - id: num_roads
    type: u1
  - id: num_outside_nodes
    type: u1
  - id: roads
    -orig-id: table A
    type: road(len_road)
    repeat: expr
    repeat-expr: num_roads
    doc: Roundabouts first, then unpaved roads, then ferries, then the rest.
  - id: outside_nodes
    -orig-id: table B
    type: uint24_le
    repeat: expr
    repeat-expr: num_outside_nodes
    doc: Node offsets.
  - id: len_restrictions
    type: uint_le(len_len_restrictions.as<s4>)
  - id: restrictions
    -orig-id: table C
    size: len_restrictions.value
    doc: Records of `restriction`, to which nodes hold offsets.
  - id: num_roundabouts
    type: u1
    if: has_roundabouts
  - id: num_unpaved_roads
    type: u1
    if: has_unpaved_roads
  - id: num_ferries
    type: u1
    if: has_ferries
instances:
  has_wide_restriction_offsets:
    value: len_restrictions.value >= 0x80
types:
  road:
    params:
      - id: len_road
        type: s4
    seq:
      - id: road_pointer
        type: b22
        doc: Into the NET's roads.
      - id: no_delivery
        type: b1
      - id: no_emergency
        type: b1
      - id: speed_class
        type: b3
      - id: is_one_way
        type: b1
      - id: road_class
        type: b3
      - id: is_toll
        type: b1
      - id: access
        type: access_bans
        if: len_road >= 5
      - size: len_road - 5
        if: len_road > 5
  access_bans:
    seq:
      - id: no_car
        type: b1
      - id: no_bus
        type: b1
      - id: no_taxi
        type: b1
      - id: flag_3
        type: b1
        doc: mkgmap sets it for car pool lanes.
      - id: no_foot
        type: b1
      - id: no_bicycle
        type: b1
      - id: no_truck
        type: b1
      - id: no_through_traffic
        type: b1
  restriction:
    doc: A path of arcs that may not be taken. Only the layout of kind 5 is known.
    seq:
      - id: kind
        type: u1
        doc: See `restriction_kind`.
      - id: path
        type: forbidden_path
        if: kind == 5
  forbidden_path:
    seq:
      - id: flag_0
        type: b1
        doc: Unknown, and clear in every file seen.
      - id: exempts_foot
        type: b1
      - id: exempts_emergency
        type: b1
      - id: has_exemptions
        type: b1
      - id: flag_4
        type: b1
        doc: Unknown, and clear in every file seen.
      - id: num_road_indexes
        type: b3
      - id: more_flags
        type: u1
        doc: Unknown, and 0 in every file seen.
      - id: exemptions
        type: u1
        if: has_exemptions
        doc: A sum of the bits in `exemption`.
      - id: nodes
        type: path_node
        repeat: expr
        repeat-expr: num_road_indexes.as<s4> + 1
      - id: road_indexes
        type: u1
        repeat: expr
        # C# cannot count up to a bit field.
        repeat-expr: num_road_indexes.as<s4>
        doc: Into the group's roads, one for each arc.
  path_node:
    seq:
      - id: number
        type: b15
        doc: If internal, bytes back from the start of the tables; else an outside index.
      - id: is_internal
        type: b1
enums:
  restriction_kind:
    5: forbidden_path
  exemption:
    0x01: car
    0x02: bus
    0x04: taxi
    0x10: delivery
    0x20: bicycle
    0x40: truck
