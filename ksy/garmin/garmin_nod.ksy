meta:
  id: garmin_nod
  title: Garmin routing graph (NOD)
  file-extension: nod
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_common_header
    - garmin_nod_node
    - garmin_nod_tables
    - ../common/sint24_le
    - ../common/uint24_le
  endian: le
  bit-endian: le
doc: |
  The junctions of a tile's roads and the arcs between them, in groups that each
  end with their tables. `node_groups` walks through all of them. `node_at`
  reads the one that a road, a boundary node or an arc points to.

  Known header lengths are 63 and 127. Section offsets count from the start of
  the stream, so inside a GMP this spec is parsed on the GMP's own stream.

  Tried on files from mkgmap, cGPSmapper and MapTk. No NOD made by Garmin was
  available, and the sections of "NT" maps are only located.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: NOD file format
seq:
  - id: common
    type: garmin_common_header
  - id: ofs_nodes
    -orig-id: NOD1
    type: u4
  - id: len_nodes
    type: u4
  - id: flag_0
    type: b1
    doc: Unknown, and set in every file seen.
  - id: has_turn_restrictions
    type: b1
  - id: flags_2_to_4
    type: b3
    doc: Unknown.
  - id: distance_shift
    type: b3
    doc: A distance unit is 2.4 metres times 2 to this power.
  - id: drives_on_left
    type: b1
  - id: flags_9_to_15
    type: b7
    doc: Unknown. mkgmap and cGPSmapper set only the first.
  - id: flags_16_to_31
    type: u2
    doc: Unknown. 0 in every file seen, but not in Garmin's own.
  - id: table_shift
    type: u1
    doc: Tables start at multiples of 2 to this power, counted from `ofs_nodes`.
  - id: node_shift
    type: u1
    doc: Scales node pointers. Only 0 has been seen, and this spec assumes it.
  - id: len_table_road
    type: u2
    doc: The size of a record in each group's table of roads, 4 or 5.
  - id: ofs_roads
    -orig-id: NOD2
    type: u4
  - id: len_roads
    type: u4
  - size: 4
  - id: ofs_boundary_nodes
    -orig-id: NOD3
    -min-record: 9
    type: u4
  - id: len_boundary_nodes
    type: u4
  - id: len_boundary_nodes_record
    type: u2
  - size: 4
    if: common.len_header >= 63
  - id: ofs_major_boundary_nodes
    -orig-id: NOD4
    type: u4
    if: common.len_header >= 71
    doc: mkgmap puts this section at a multiple of 512, after zeros.
  - id: len_major_boundary_nodes
    type: u4
    if: common.len_header >= 71
  - id: class_lengths
    type: u4
    repeat: expr
    repeat-expr: 5
    if: common.len_header >= 91
    doc: |
      The groups are ordered by road class. These are the lengths of the five
      consecutive stretches that hold classes 0 to 4.
  - size: 12
    if: common.len_header >= 103
  - id: ofs_nt_blocks
    -orig-id: NOD5
    type: u4
    if: common.len_header >= 111
  - id: len_nt_blocks
    type: u4
    if: common.len_header >= 111
  - id: len_nt_blocks_record
    type: u2
    if: common.len_header >= 113
  - id: ofs_nt_block_index
    -orig-id: NOD6
    type: u4
    if: common.len_header >= 121
  - id: len_nt_block_index
    type: u4
    if: common.len_header >= 121
  - id: len_nt_block_index_record
    type: u2
    if: common.len_header >= 123
  - id: nt_block_index_flags
    type: u4
    if: common.len_header >= 127
instances:
  roads:
    pos: ofs_roads
    size: len_roads
    doc: Records of `road`, to which `garmin_tile` leads from the NET.
  first_road:
    pos: ofs_roads
    type: road
    if: len_roads > 0
  boundary_nodes:
    pos: ofs_boundary_nodes
    # The cast stops the compiler taking this for the whole table's size.
    size: len_boundary_nodes_record.as<s8>
    type: boundary_node
    repeat: expr
    repeat-expr: len_boundary_nodes.as<s8> / len_boundary_nodes_record.as<s8>
    if: len_boundary_nodes_record >= 9
    doc: |
      Routes pass between tiles where both have a record with the same position.
      mkgmap also lists nodes on the borders of countries.
  major_boundary_nodes:
    # C# needs a cast on any field that may be absent, here and below.
    pos: ofs_major_boundary_nodes.as<s8>
    # The cast stops the compiler taking this for the whole table's size.
    size: len_boundary_nodes_record.as<s8>
    type: boundary_node
    repeat: expr
    repeat-expr: len_major_boundary_nodes.as<s8> / len_boundary_nodes_record.as<s8>
    if: common.len_header >= 71 and len_boundary_nodes_record >= 9
    doc: The boundary nodes of road class 1 and above.
  first_node:
    pos: ofs_nodes
    type: node_at(ofs_nodes.as<s8>, 0, table_shift.as<s4>, len_table_road.as<s4>)
    if: len_nodes > 0
  node_groups:
    pos: ofs_nodes
    # The cast stops the compiler asking for another name for `len_nodes`.
    size: len_nodes.as<s8>
    type: group_list
    if: len_nodes > 0
types:
  group_list:
    seq:
      - id: groups
        type: node_group(_io.pos.as<s4>)
        repeat: until
        repeat-until: _io.size.as<s8> - _io.pos.as<s8> < 14
        doc: |
          The smallest group has 14 bytes. cGPSmapper writes a zero after each
          group, which only trial tells from the start of a node. If its file has
          several groups, this list is wrong after the first: use `node_at`.
  node_group:
    params:
      - id: ofs_group
        type: s4
    seq:
      - id: opening
        type: node_at(0, ofs_group, _root.table_shift.as<s4>, _root.len_table_road.as<s4>)
        doc: Looks ahead to the tables, without which no node can be read.
      - id: members
        type: group_member(_io.pos.as<s4>)
        repeat: until
        repeat-until: _io.pos.as<s4> + 5 > opening.ofs_tables or _.following.is_blank
      - id: filler
        size: opening.ofs_tables - _io.pos.as<s4>
      - id: group_tables
        type: garmin_nod_tables(_root.len_table_road.as<s4>)
    instances:
      ofs_restrictions:
        value: >-
          (opening.ofs_tables + 9 +
          group_tables.num_roads.as<s4> * _root.len_table_road.as<s4> +
          group_tables.num_outside_nodes.as<s4> * 3 +
          group_tables.len_len_restrictions.as<s4>).as<s4>
  group_member:
    -webide-representation: 'node at {ofs_member}'
    params:
      - id: ofs_member
        type: s4
        doc: The offset by which roads and arcs point to this node.
    seq:
      - id: record
        type: garmin_nod_node(_parent.opening.tables.has_wide_restriction_offsets)
      - id: following
        type: node_or_filler(_io.pos.as<s4>)
    instances:
      turn_restrictions:
        type: restriction_at(record.restrictions[_index].ofs_restriction)
        repeat: expr
        repeat-expr: record.restrictions.size
        if: record.has_restrictions
  node_or_filler:
    doc: Reads nothing itself. The shortest node has five bytes, not all of them 0.
    params:
      - id: ofs_first_four
        type: s4
    instances:
      first_four:
        pos: ofs_first_four
        type: u4
      fifth:
        pos: ofs_first_four + 4
        type: u1
      is_blank:
        value: first_four == 0 and fifth == 0
  restriction_at:
    params:
      - id: ofs_in_table
        type: s4
    instances:
      restriction:
        io: _parent._parent.group_tables._io
        pos: _parent._parent.ofs_restrictions + ofs_in_table
        type: garmin_nod_tables::restriction
  node_at:
    doc: Reads nothing itself. Make one for any node offset to reach the node and its tables.
    params:
      - id: ofs_nodes
        type: s8
      - id: ofs_node
        type: s4
      - id: table_shift
        type: s4
      - id: len_table_road
        type: s4
    instances:
      table_locator:
        pos: ofs_nodes + ofs_node.as<s8>
        type: u1
      ofs_tables:
        value: (((ofs_node >> table_shift) + table_locator.as<s4> + 1) << table_shift).as<s4>
      tables:
        pos: ofs_nodes + ofs_tables.as<s8>
        type: garmin_nod_tables(len_table_road)
      node:
        pos: ofs_nodes + ofs_node.as<s8>
        type: garmin_nod_node(tables.has_wide_restriction_offsets)
  road:
    doc: |
      The NET's record of the road holds the offset of this one. Records follow
      one another, but only those offsets can be relied on to find them.
    seq:
      - id: head
        type: road_head
      - id: routing_points
        size: (head.num_points.as<s4> + 7) / 8
        doc: |
          One bit for each point, low bit first: 1 for a routing node, 0 for a
          loose end or a mere break in the house numbers. MapTk stores one byte
          for nine points, so that the second is the start of the next record.
  road_head:
    seq:
      - id: flag_0
        type: b1
        doc: Unknown, and set in every file seen.
      - id: speed_class
        type: b3
      - id: road_class
        type: b3
      - id: has_more
        type: b1
        doc: Data of unknown layout follows the record.
      - id: ofs_first_node
        type: b24
        doc: Of the road's first routing node.
      - id: num_points
        type: u2
        doc: The road's two ends and the flagged vertices between them.
  boundary_node:
    seq:
      - id: longitude
        type: sint24_le
      - id: latitude
        type: sint24_le
        doc: |
          From 2009 to 2014 mkgmap added 0x800000. No true latitude is beyond
          0x400000 either way, so a value that is can be shifted back.
      - id: ofs_node
        type: uint24_le
