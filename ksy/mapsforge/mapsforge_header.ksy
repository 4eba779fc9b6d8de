meta:
  id: mapsforge_header
  title: Mapsforge file header
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - mapsforge_string
    - mapsforge_tag_table
  endian: be
  bit-endian: be
doc: |
  What follows the magic and the header's length in a `mapsforge_map`. Versions
  3, 4 and 5 share this layout. Angles are in microdegrees.
doc-ref:
  - >-
    https://github.com/mapsforge/mapsforge/blob/master/docs/Specification-Binary-Map-File.md
    Mapsforge Binary Map File Format: File header
seq:
  - id: version
    type: s4
    doc: 4 adds names in several languages, and 5 adds variable tag values.
  - id: len_file
    type: s8
  - id: created
    type: s8
    doc: Milliseconds since 1970-01-01T00:00Z.
  - id: south_west
    type: position
  - id: north_east
    type: position
  - id: tile_pixels
    type: s2
    doc: Has no effect on decoding.
  - id: projection
    type: mapsforge_string
    doc: '`Mercator`.'
  - id: has_signatures
    type: b1
    doc: Indexes, tiles, POIs and ways start with debug signatures.
  - id: has_start_position
    type: b1
  - id: has_start_zoom
    type: b1
  - id: has_languages
    type: b1
  - id: has_comment
    type: b1
  - id: has_created_by
    type: b1
  - id: reserved
    type: b2
  - id: start_position
    type: position
    if: has_start_position
  - id: start_zoom
    type: s1
    if: has_start_zoom
  - id: languages
    type: mapsforge_string
    if: has_languages
    doc: Language codes with commas between, such as `en,zh-hant`.
  - id: comment
    type: mapsforge_string
    if: has_comment
  - id: created_by
    type: mapsforge_string
    if: has_created_by
  - id: poi_tags
    type: mapsforge_tag_table
  - id: way_tags
    type: mapsforge_tag_table
  - id: num_intervals
    type: s1
    valid:
      min: 1
  - id: intervals
    type: interval
    repeat: expr
    repeat-expr: num_intervals
types:
  position:
    seq:
      - id: lat
        type: s4
      - id: lon
        type: s4
  interval:
    doc: A run of zoom levels, all drawn from tiles stored at one base zoom.
    seq:
      - id: base_zoom
        type: s1
      - id: min_zoom
        type: s1
      - id: max_zoom
        type: s1
      - id: ofs_sub_file
        type: s8
      - id: len_sub_file
        type: s8
