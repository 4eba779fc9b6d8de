meta:
  id: mapsforge_tile
  title: Mapsforge tile
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - mapsforge_string
    - mapsforge_tag_table
    - mapsforge_vbe_s
    - mapsforge_vbe_u
  endian: be
  bit-endian: be
doc: |
  The POIs and ways of one tile. The stream must end where the tile does.

  Positions are offsets in microdegrees from the tile's north-west corner. For
  tile x, y at base zoom z, with n = 2^z, that corner is at

      lon = 360 * (x / n - 0.5)
      lat = 90 - 360 * atan(exp(2 * pi * (y / n - 0.5))) / pi

  each multiplied by 1,000,000 and truncated toward zero.

  A name may hold several languages: the default name, then for each other one
  0x0d, a language code, 0x08 and the text. Without a default name, the string
  starts with the first code.
doc-ref:
  - >-
    https://github.com/mapsforge/mapsforge/blob/master/docs/Specification-Binary-Map-File.md
    Mapsforge Binary Map File Format: Tile header, POI data, Way properties and
    Way data
params:
  - id: has_signatures
    type: bool
  - id: num_zoom_levels
    type: s4
  - id: poi_tags
    type: mapsforge_tag_table
  - id: way_tags
    type: mapsforge_tag_table
seq:
  - id: header
    type: tile_header(has_signatures, num_zoom_levels)
  - id: poi_section
    size: header.len_poi_section.value
    type: poi_list(has_signatures, poi_tags)
  - id: ways
    type: way(has_signatures, way_tags)
    repeat: eos
    doc: As many as the zoom table adds up to, in the order of its rows.
types:
  tile_header:
    params:
      - id: has_signature
        type: bool
      - id: num_zoom_rows
        type: s4
    seq:
      - id: signature
        size: 32
        if: has_signature
        doc: '`###TileStartX,Y###`, padded with spaces.'
      - id: zoom_rows
        type: zoom_row
        repeat: expr
        repeat-expr: num_zoom_rows
        doc: From the interval's lowest zoom level to its highest.
      - id: len_poi_section
        -orig-id: first way offset
        type: mapsforge_vbe_u
  zoom_row:
    doc: The objects that first appear at one zoom level; not a running total.
    seq:
      - id: num_pois
        type: mapsforge_vbe_u
      - id: num_ways
        type: mapsforge_vbe_u
  poi_list:
    params:
      - id: has_signatures
        type: bool
      - id: table
        type: mapsforge_tag_table
    seq:
      - id: pois
        type: poi(has_signatures, table)
        repeat: eos
        doc: As many as the zoom table adds up to, in the order of its rows.
  poi:
    params:
      - id: has_signature
        type: bool
      - id: table
        type: mapsforge_tag_table
    seq:
      - id: signature
        size: 32
        if: has_signature
        doc: '`***POIStartID***` with the OpenStreetMap id, padded with spaces.'
      - id: position
        type: delta
      - id: tagging
        type: tag_list(table)
      - id: has_name
        type: b1
      - id: has_house_number
        type: b1
      - id: has_elevation
        type: b1
      - id: reserved
        type: b5
      - id: name
        type: mapsforge_string
        if: has_name
      - id: house_number
        type: mapsforge_string
        if: has_house_number
      - id: elevation
        type: mapsforge_vbe_s
        if: has_elevation
        doc: Metres.
  way:
    params:
      - id: has_signature
        type: bool
      - id: table
        type: mapsforge_tag_table
    seq:
      - id: signature
        size: 32
        if: has_signature
        doc: '`---WayStartID---` with the OpenStreetMap id, padded with spaces.'
      - id: len_body
        -orig-id: way data size
        type: mapsforge_vbe_u
      - id: body
        size: len_body.value
        type: way_body(table)
  way_body:
    params:
      - id: table
        type: mapsforge_tag_table
    seq:
      - id: sub_tiles
        -orig-id: sub tile bitmap
        type: u2
        doc: |
          Which of the 4 by 4 tiles two zoom levels down the way touches. Row r
          and column c, from the north-west, is bit 15 - (4 * r + c). Real maps
          have 0 here at times, and treat coastlines like any other way.
      - id: tagging
        type: tag_list(table)
      - id: has_name
        type: b1
      - id: has_house_number
        type: b1
      - id: has_reference
        type: b1
      - id: has_label_position
        type: b1
      - id: has_block_count
        type: b1
      - id: is_double_delta
        type: b1
      - id: reserved
        type: b2
      - id: name
        type: mapsforge_string
        if: has_name
      - id: house_number
        type: mapsforge_string
        if: has_house_number
      - id: reference
        type: mapsforge_string
        if: has_reference
      - id: label_position
        type: delta
        if: has_label_position
        doc: From the first node of the first block.
      - id: block_count
        type: mapsforge_vbe_u
        if: has_block_count
      - id: blocks
        type: way_block
        repeat: expr
        repeat-expr: num_blocks
    instances:
      num_blocks:
        value: 'has_block_count ? block_count.value : 1'
  way_block:
    -orig-id: way data block
    doc: One line, or an outline and its holes. A ring repeats its first node.
    seq:
      - id: num_rings
        type: mapsforge_vbe_u
      - id: rings
        type: ring
        repeat: expr
        repeat-expr: num_rings.value
  ring:
    -orig-id: way coordinate block
    doc: |
      The first node is an offset from the tile's corner, in every ring. With
      single delta, each later one is the step from the node before. With double
      delta it is the change in that step, which starts at 0 in every ring.
    seq:
      - id: num_nodes
        type: mapsforge_vbe_u
      - id: nodes
        type: delta
        repeat: expr
        repeat-expr: num_nodes.value
  delta:
    seq:
      - id: lat
        type: mapsforge_vbe_s
      - id: lon
        type: mapsforge_vbe_s
  tag_list:
    params:
      - id: table
        type: mapsforge_tag_table
    seq:
      - id: stored_layer
        type: b4
      - id: num_tags
        type: b4
      - id: tag_ids
        type: mapsforge_vbe_u
        repeat: expr
        # The casts stop the compiler asking for a count named after each.
        repeat-expr: num_tags.as<s4>
      - id: tag_values
        type: >-
          tag_value(tag_ids[_index].value < table.num_tags.as<s4> ?
          table.tags[tag_ids[_index].value].text.wildcard_code.as<s4> :
          (table.num_tags.as<s4> - 1 - tag_ids[_index].value).as<s4>)
        repeat: expr
        repeat-expr: num_tags.as<s4>
        doc: One for each id. That of a tag without a wildcard has no bytes.
    instances:
      layer:
        value: stored_layer.as<s4> - 5
  tag_value:
    params:
      - id: wildcard_code
        type: s4
        doc: For an id beyond the table, -1 for the first such id, and so on down.
    seq:
      # Rust cannot build a `valid` on `tag_ids`, whose type is not a number.
      - id: missing_tag
        type: b0
        valid:
          min: (0 - wildcard_code).as<u8>
        if: wildcard_code < 0
        doc: Has no bits, and always fails.
      - id: int8_value
        type: s1
        if: wildcard_code == 0x62
        doc: '`%b`. On POIs, mapsforge-map-writer wrongly stores two bytes.'
      - id: int16_value
        type: s2
        if: wildcard_code == 0x68
        doc: '`%h`.'
      - id: int32_value
        type: s4
        if: wildcard_code == 0x69
        doc: '`%i`. Under a key that contains `colour`, 0xAARRGGBB.'
      - id: float32_value
        type: f4
        if: wildcard_code == 0x66
        doc: '`%f`.'
      - id: text_value
        type: mapsforge_string
        if: wildcard_code == 0x73
        doc: '`%s`.'
