meta:
  id: garmin_tile
  title: What the subfiles of a Garmin tile make up together
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - garmin_lbl
    - garmin_lbl_filler
    - garmin_lbl_labels
    - garmin_net
    - garmin_net_road
    - garmin_nod
    - garmin_rgn
    - garmin_tre
  endian: le
  bit-endian: le
doc: |
  The parts of a tile that one subfile alone cannot locate: the objects of each
  subdivision, and the roads with their names and routing records. It reads
  from the streams of the subfiles that it is given, and nothing from its own.

  `garmin_img` and `garmin_gmp` lead here. For separate files, parse each and
  pass them in. Labels, routing nodes and objects of extended types need no
  second subfile: see `lbl.labels`, `nod.node_groups` and `rgn.extended_lines`.
doc-ref:
  - >-
    https://www.memotech.franken.de/FileFormats/Garmin_IMG_Subfiles_Format.pdf
    Herbert Oppmann, Garmin Image (IMG) Subfiles File Format: TRE file format,
    Section 2, and RGN file format, Section 1
params:
  - id: tre
    type: garmin_tre
  - id: rgn
    type: garmin_rgn
  - id: lbl
    type: garmin_lbl
  - id: net
    type: garmin_net
    doc: Not used without `has_net`.
  - id: nod
    type: garmin_nod
    doc: Not used without `has_nod`.
  - id: has_net
    type: bool
  - id: has_nod
    type: bool
instances:
  map_levels:
    type: map_level(_index.as<s4>)
    repeat: expr
    repeat-expr: tre.num_levels
    if: not tre.common.is_locked
    doc: Coarsest first.
  postcode_width:
    value: '(lbl.num_postcodes > 0xffff ? 3 : lbl.num_postcodes > 0xff ? 2 : 1).as<s4>'
  city_width:
    value: '(lbl.num_cities > 0xffff ? 3 : lbl.num_cities > 0xff ? 2 : 1).as<s4>'
  road_table:
    io: net._io
    pos: net.ofs_roads
    size: net.len_roads
    type: road_entries
    if: 'has_net ? not tre.common.is_locked and net.len_roads > 0 : false'
types:
  map_level:
    doc: Goes with the element of the same index in the TRE's `levels`.
    params:
      - id: level_index
        type: s4
    seq:
      - id: cells
        type: cell(level_index, _index.as<s4>)
        repeat: expr
        repeat-expr: num_cells
    instances:
      num_cells:
        value: _root.tre.subdivisions.levels[level_index].entries.size.as<s4>
      ofs_first:
        value: >-
          num_cells > 0 ?
          _root.tre.subdivisions.levels[level_index].entries[0].ofs_objects.as<s8> :
          ofs_after.as<s8>
      ofs_after:
        value: >-
          level_index + 1 < _root.tre.num_levels ?
          _root.map_levels[level_index + 1].ofs_first.as<s8> :
          _root.rgn.len_objects.as<s8>
  cell:
    doc: The objects of the subdivision that has these indexes in `tre.subdivisions`.
    params:
      - id: level_index
        type: s4
      - id: index
        type: s4
    instances:
      # The TRE's record is named in full each time: C++ can neither keep it
      # in an instance nor take it as an argument.
      ofs_here:
        value: _root.tre.subdivisions.levels[level_index].entries[index].ofs_objects.as<s8>
      ofs_next:
        value: >-
          index + 1 < _root.map_levels[level_index].num_cells ?
          _root.tre.subdivisions.levels[level_index].entries[index + 1].ofs_objects.as<s8> :
          _root.map_levels[level_index].ofs_after.as<s8>
      len_objects_here:
        value: (ofs_next - ofs_here).as<s8>
      content:
        io: _root.rgn._io
        pos: _root.rgn.ofs_objects.as<s8> + ofs_here
        size: len_objects_here.as<s8>
        type: >-
          garmin_rgn::subdivision_data(
          _root.tre.subdivisions.levels[level_index].entries[index].has_points,
          _root.tre.subdivisions.levels[level_index].entries[index].has_indexed_points,
          _root.tre.subdivisions.levels[level_index].entries[index].has_lines,
          _root.tre.subdivisions.levels[level_index].entries[index].has_polygons,
          _root.tre.subdivisions.levels[level_index].entries[index].has_road_references)
        if: len_objects_here > 0
  road_entries:
    seq:
      - id: roads
        type: road_entry(_io.pos.as<s4> >> _root.net.road_shift.as<s4>)
        repeat: eos
  road_entry:
    params:
      - id: road_pointer
        type: s4
        doc: As the road's lines in the RGN have it.
    seq:
      - id: road
        type: garmin_net_road(_root.postcode_width, _root.city_width)
      - id: filler
        type: garmin_lbl_filler(_root.net.road_shift.as<s4>)
    instances:
      road_names:
        type: label_at(road.outline.names.labels[_index].pointer.as<s4>)
        repeat: expr
        repeat-expr: road.outline.names.labels.size
      routing_record:
        io: _root.nod._io
        pos: _root.nod.ofs_roads.as<s8> + road.routing.ofs_routing.value
        type: garmin_nod::road
        if: _root.has_nod and road.outline.has_routing
  label_at:
    doc: Reads nothing itself. Make one for any label pointer.
    params:
      - id: label_pointer
        type: s4
    instances:
      label:
        io: _root.lbl.labels._io
        pos: label_pointer << _root.lbl.label_shift.as<s4>
        type: garmin_lbl_labels::entry(_root.lbl.stored_coding == 6, 0)
        if: label_pointer != 0 and _root.lbl.has_readable_labels
