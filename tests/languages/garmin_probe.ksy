meta:
  id: garmin_probe
  imports:
    - garmin_dem_tile
    - garmin_lbl_poi
    - garmin_mdr_reverse_index
    - garmin_net_road
    - garmin_nod_node
    - garmin_nod_tables
    - garmin_timestamp
    - garmin_typ_line
    - garmin_typ_polygon
    - garmin_varint
    - mapsforge_index_entry
    - mapsforge_vbe_s
    - mapsforge_vbe_u
    - sint24_le
    - uint_le
doc: |
  Random records, for the forms and the large numbers that no small map
  has. The readers take it for one more kind of Garmin file.
seq:
  - {id: dem_tiles, size: 9, type: 'garmin_dem_tile(31)', repeat: expr, repeat-expr: 200}
  - {id: narrow_dem_tiles, size: 3, type: 'garmin_dem_tile(0)', repeat: expr, repeat-expr: 200}
  - {id: pois, size: 40, type: 'garmin_lbl_poi(63, 70000, 300, 3, 300)', repeat: expr, repeat-expr: 200}
  - {id: reverse_indexes, size: 70, type: 'garmin_mdr_reverse_index', repeat: expr, repeat-expr: 200}
  - {id: roads, size: 600, type: 'garmin_net_road(1, 2)', repeat: expr, repeat-expr: 200}
  - {id: nodes, size: 120, type: 'garmin_nod_node(false)', repeat: expr, repeat-expr: 200}
  - {id: wide_nodes, size: 120, type: 'garmin_nod_node(true)', repeat: expr, repeat-expr: 200}
  - {id: node_tables, size: 400, type: 'garmin_nod_tables(5)', repeat: expr, repeat-expr: 200}
  - {id: timestamps, size: 7, type: 'garmin_timestamp', repeat: expr, repeat-expr: 200}
  - {id: line_styles, size: 200, type: 'garmin_typ_line(true)', repeat: expr, repeat-expr: 200}
  - {id: polygon_styles, size: 200, type: 'garmin_typ_polygon(true)', repeat: expr, repeat-expr: 200}
  - {id: varints, size: 4, type: 'garmin_varint', repeat: expr, repeat-expr: 200}
  - {id: index_entries, size: 5, type: 'mapsforge_index_entry', repeat: expr, repeat-expr: 200}
  - {id: signed_numbers, size: 5, type: 'mapsforge_vbe_s', repeat: expr, repeat-expr: 200}
  - {id: unsigned_numbers, size: 5, type: 'mapsforge_vbe_u', repeat: expr, repeat-expr: 200}
  - {id: coordinates, size: 3, type: 'sint24_le', repeat: expr, repeat-expr: 200}
  - {id: words, size: 4, type: 'uint_le(4)', repeat: expr, repeat-expr: 200}
