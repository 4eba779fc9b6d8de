meta:
  id: mapsforge_tag_table
  title: Mapsforge table of POI tags or way tags
  license: CC0-1.0
  ks-version: '0.11'
  imports:
    - mapsforge_vbe_u
  endian: be
  bit-endian: be
doc: |
  The tags that POIs, or ways, refer to by their place in the table. From
  version 5 on, a value may be a wildcard: each object then stores a value of
  its own. So a tile cannot be parsed without the tables.
doc-ref:
  - >-
    https://github.com/mapsforge/mapsforge/blob/master/docs/Specification-Binary-Map-File.md
    Mapsforge Binary Map File Format: File header
seq:
  - id: num_tags
    type: s2
    valid:
      min: 0
  - id: tags
    type: tag
    repeat: expr
    repeat-expr: num_tags
types:
  tag:
    seq:
      - id: len_text
        type: mapsforge_vbe_u
      - id: text
        size: len_text.value
        type: key_and_value
  key_and_value:
    doc: UTF-8, split at the first `=`. The value may be empty.
    seq:
      - id: key_data
        terminator: 0x3d
        eos-error: false
      - id: value_data
        size-eos: true
    instances:
      key:
        value: key_data.to_s("UTF-8")
      value:
        value: value_data.to_s("UTF-8")
      wildcard:
        # Go cannot build an enum instance that uses another instance, and Rust
        # one that is a bare `?:`.
        value: >-
          (value_data == [0x25, 0x62] ? 0x62 :
          value_data == [0x25, 0x66] ? 0x66 :
          value_data == [0x25, 0x68] ? 0x68 :
          value_data == [0x25, 0x69] ? 0x69 :
          value_data == [0x25, 0x73] ? 0x73 : 0).as<s4>
        enum: wildcards
      wildcard_code:
        value: wildcard.to_i
        doc: The letter of `%b`, `%f`, `%h`, `%i` or `%s`; 0 for any other value.
enums:
  wildcards:
    0: literal
    0x62: int8
    0x66: float32
    0x68: int16
    0x69: int32
    0x73: text
